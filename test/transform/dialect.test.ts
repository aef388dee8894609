import { transform } from '../../src/transform';
import { marksOf, messageOf, valueOf } from './run';

const SHOP = {
  name: 'Shop',
  teams: [
    { team: 'B', people: [{ age: 41 }], tags: ['x', 'y'] },
    { team: 'A', people: [{ age: 29 }, { age: 35 }], tags: ['w'] },
  ],
};

test.each([
  ['{a: name, b: {c: $.a, a: `1`, d: $.a}}.b', { c: 'Shop', a: 1, d: 1 }],
  ["{t: 'A', n: teams[?team == $.t].length(people)}.n", [2]],
  ['{a: `1`, b: $, c: `2`}', { a: 1, b: { a: 1 }, c: 2 }],
  ['teams[*].[@@.name, team][]', ['Shop', 'B', 'Shop', 'A']],
  ["teams[?team < 'B'].team // a comment", ['A']],
  ['teams[?!people[1].age].team', ['B']],
  ['teams[*].{t: team}.t', ['B', 'A']],
  ['sort_by(teams, team)[0].team', 'A'],
  ["`['a', \"it's\"]`", ['a', "it's"]],
  ['{größe: name}.größe', 'Shop'],
  ['parent(@)', null],
  ['parent(name).name', 'Shop'],
  ['parent(parent(teams[0].people[0])).name', 'Shop'],
  ['sort(teams[].tags[])[*].parent(@).team', ['A', 'B', 'B']],
  ['sort_by(teams[].people[], &age)[*].parent(@).team', ['A', 'A', 'B']],
  ['group_adjacent(teams[].people[], &age > `30`)[*].parent([0]).team', ['B', 'A', 'A']],
  ["teams[].people[] | [?parent(@).team == 'A' && age].age", [29, 35]],
  ['map(&parent(@).team, reverse(teams[].tags[]))', ['A', 'B', 'B']],
  ['{own: teams[0].tags, p: keys(parent($.own[0]))}.p', ['own']],
  ["type(to_datetime('2024-01-31'))", 'datetime'],
  ["to_datetime('2024-01-31T01:00+02:00') < '2024-01-31'", true],
  ["to_datetime('2024-01-31') == to_datetime('31.01.2024', 'd', 'de-DE')", true],
  ["to_datetime('2024-01-31').[offset, getTime]", [null, null]],
  ['[teams.length, name.length, constructor, __proto__]', [null, null, null, null]],
])('%s', async (source, result) => expect(await valueOf(source, SHOP)).toEqual(result));

test('__proto__ is an ordinary key', async () => {
  const data = JSON.parse('{"__proto__": {"a": 1}}');
  for (const source of [
    '{__proto__: __proto__}',
    '{__proto__: __proto__, b: $.__proto__} | {__proto__: b}',
    'merge(@)',
    'from_items(items(@))',
  ])
    expect(JSON.stringify(await valueOf(source, data))).toBe('{"__proto__":{"a":1}}');
  expect(Object.keys(await valueOf('group_by(@, &@)', ['__proto__']))).toEqual(['__proto__']);
});

test("a program's Date is a date", async () => {
  const data = { at: new Date('2024-01-31T10:00:00Z') };
  expect(await valueOf("[format(at, 'HH:mm'), at]", data)).toEqual(['10:00', '2024-01-31T10:00:00.000Z']);
});

test('changing a result does not change the next one', async () => {
  (await valueOf('`[1]`')).push(2);
  expect(await valueOf('`[1]`')).toEqual([1]);
});

test('standard mode has none of the dialect', async () => {
  for (const source of [
    '@@',
    '$.a',
    'a // b',
    '#F()',
    'add(`1`, `2`)',
    "abs('1')",
    'sort_by(@, a)',
    "to_number('1', 'en-US')",
  ])
    expect((await transform(source, [], { standard: true })).diagnostics[0]?.severity).toBe('error');
});

describe('custom functions', () => {
  const functions = {
    Total: { parameters: ['rows', '&of'], body: 'sum(#rows[*].#of)' },
    Factorial: { parameters: ['n'], body: '{ if(#n, multiply(#n, #Factorial(subtract(#n, `1`))), `1`) }' },
    Label: { parameters: [], body: '{team: team, shop: @@.name, prefix: $.prefix}' },
    Broken: { parameters: ['x'], body: '\n  abs(#y)' },
  };

  test.each([
    ['#Total(teams[].people[], &age)', 105],
    ['#Total(teams, #Total(people, age))', 105],
    ['#Factorial(`5`)', 120],
    ["{prefix: 'p', label: teams[0].#Label()}.label", { team: 'B', shop: 'Shop', prefix: 'p' }],
  ])('%s', async (source, result) => expect(await valueOf(source, SHOP, { functions })).toEqual(result));

  test('a mistake in a body names the function', async () =>
    expect(await messageOf('#Broken(name)', SHOP, { functions })).toMatch(
      /^Function #Broken, line 2, column 7: .*"#y"/,
    ));

  test('a call without its # is corrected', async () =>
    expect(await marksOf('Factorial(`1`)', SHOP, { functions })).toEqual([
      ['unknown-function', 'Factorial', '#Factorial'],
    ]));

  test('a changed body is not served from the cache', async () => {
    for (const body of ['`1`', '`2`'])
      expect(await valueOf('#F()', {}, { functions: { F: { parameters: [], body } } })).toBe(Number(body[1]));
  });
});

describe('service and template', () => {
  test('equal calls are made once, independent ones together, and dependent ones after', async () => {
    const calls: unknown[] = [];
    let [open, mostOpen] = [0, 0];
    const service = async (_: string, operation: string, payload: any) => {
      calls.push([operation, payload]);
      mostOpen = Math.max(mostOpen, ++open);
      await new Promise(setImmediate);
      open--;
      return operation === 'double' ? payload * 2 : payload.length;
    };
    const source = "{twice: @[*].service('s', 'double', @), count: service('s', 'count', $.twice)}";
    expect(await valueOf(source, [1, 2, 1, 3], { service })).toEqual({ twice: [2, 4, 2, 6], count: 4 });
    expect(calls).toEqual([
      ['double', 1],
      ['double', 2],
      ['double', 3],
      ['count', [2, 4, 2, 6]],
    ]);
    expect(mostOpen).toBe(3);
  });

  test('a branch that is not taken calls nothing, and a random payload is sent once', async () => {
    const service = jest.fn(async () => true);
    await valueOf("if(service('s', 'a', calculate('random()')), 'x', service('s', 'b'))", {}, { service });
    expect(service).toHaveBeenCalledTimes(1);
  });

  test('a failure is a diagnostic, unless safe_not_null has another way', async () => {
    const service = () => Promise.reject(new Error('503'));
    expect(await messageOf("service('Crm', 'Get')", {}, { service })).toMatch(/"Crm".*failed: 503/);
    expect(await valueOf("safe_not_null(@, &service('Crm', 'Get'), &'none')", {}, { service })).toBe('none');
  });

  test('without a port the call says so', async () =>
    expect(await messageOf("template('terms', '', @)")).toContain('"terms" cannot be reached from here'));

  test('an empty stage is null, and a date is sent as text', async () => {
    const template = jest.fn(async () => 'UEs=');
    await valueOf("template('t', '', {on: to_datetime('2024-01-31')})", {}, { template });
    expect(template.mock.calls).toEqual([['t', null, { on: '2024-01-31T00:00:00' }]]);
  });
});

test.each([
  ['max(@)', ['$1,200.50', '$900.00'], true],
  ['sort(@)', ['100%', '7.5%', ''], true],
  ["sort(@, 'de-DE')", ['1.200,50 €', '900 €'], true],
  ['min(@)', ['+12', '+5', '-3'], true],
  ['[0] < [1]', ['$1,200.50', '$900.00'], true],
  ['sum(@)', ['$1', '$2'], true],
  ['sort(@)', ['+4512345678', '+4687654321'], false],
  ['sort(@)', ['$5 off', '10% more'], false],
])('%s of %j advises a column type: %s', async (source, data, advises) => {
  const { diagnostics } = await transform(source, data);
  expect(diagnostics.map(({ message }) => message.includes('the type Number or Percent'))).toEqual(
    advises ? [true] : [],
  );
});
