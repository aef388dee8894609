import { transform } from '../../src/transform';
import { marksOf, messageOf, valueOf } from './run';

const DATA = {
  name: 'Ann',
  phone1: '1',
  rows: [
    { city: 'Oslo', qty: 5 },
    { city: 'Rome', qty: 200, note: 'x' },
  ],
};

test.each([
  ["rows[?city = 'Oslo']", 'syntax', '=', '=='],
  ['rows[?qty and note]', 'syntax', 'and', '&&'],
  ['rows[?city == “Oslo”]', 'syntax', '“Oslo”', "'Oslo'"],
  ['rows[?city == `Oslo`]', 'syntax', '`Oslo`', "'Oslo'"],
  ['rows[*].{a: Net unit price}', 'syntax', 'Net unit price', '"Net unit price"'],
  ['{a: name\n b: name}', 'syntax', 'name', 'name,'],
  ['{a: name,}', 'syntax', ',', ''],
  ["{'a b': name}", 'syntax', "'a b'", '"a b"'],
  ['{name}', 'syntax', 'name', 'name: name'],
  ['rows[0}', 'syntax', '}', ']'],
  ['lenght(rows)', 'unknown-function', 'lenght', 'length'],
  ['rows[*].ctiy', 'unknown-key', 'ctiy', 'city'],
  ['rows.city', 'unknown-key', 'city'],
  ['Name', 'unknown-key', 'Name', 'name'],
  ['rows[?city == "Oslo"]', 'unknown-key', '"Oslo"', "'Oslo'"],
  ['rows[?note == true]', 'unknown-key', 'true', '`true`'],
  ['{total: name, b: $.totl}', 'unknown-key', 'totl', 'total'],
])('%s is corrected', async (source, ...mark) => expect(await marksOf(source, DATA)).toEqual([mark]));

test.each([
  'rows[*].note',
  'phone2',
  'Name || name',
  'not_null(Name, name)',
  'nickname',
  'rows.nickname',
  'rows.city || name',
])('%s is no slip', (source) => valueOf(source, DATA));

test('every mistake is reported in one pass, in the order of the text', async () => {
  const source = '{\n a: qty % qty,\n b: lenght(rows),\n c: sum(rows[*].qty,\n d: name.,\n e: [name\n}';
  expect(await marksOf(source, DATA)).toEqual([
    ['syntax', '%'],
    ['unknown-function', 'lenght', 'length'],
    ['syntax', '('],
    ['syntax', ','],
    ['syntax', '['],
  ]);
});

test('a failing call gives null, once, and the rest goes on', async () => {
  const source = '{a: rows[*].{n: multiply(add(city, qty), qty)}, b: name}';
  const { value, diagnostics } = await transform(source, DATA);
  expect(value).toEqual({ a: [{ n: null }, { n: null }], b: 'Ann' });
  expect(diagnostics.map(({ message }) => message)).toEqual([
    'Transform, line 1, column 30: add: "left" must be a number, but it is "Oslo". This happened 2 times.',
  ]);
});

test('inside safe_not_null an expression with a failure counts as null', async () =>
  expect(await valueOf("safe_not_null(@, &{a: abs(name)}, &'next')", DATA)).toBe('next'));

test.each([
  ['length(rows, name)', 'length(value) takes 1 argument, but it is given 2.'],
  ["if(`-1`, 'a', 'b')", 'a negative number counts as false'],
  ["rows[?qty == '5']", 'compares text with a number'],
  ['phone1 > `0`', 'compares text with a number'],
])('%s says %s', async (source, words) => expect(await messageOf(source, DATA)).toContain(words));

describe('limits', () => {
  const loop = (body: string) => ({ functions: { F: { parameters: ['n'], body } } });
  const less = '#F(subtract(#n, `1`))';

  test.each([
    ['transformNesting', '('.repeat(100_000), {}],
    ['transformNesting', `a${'.a'.repeat(100_000)}`, {}],
    ['transformNesting', `calculate('${'-'.repeat(100_000)}1')`, {}],
    ['transformRecursion', '#F(@)', loop('#F(#n)')],
    ['transformRecursion', 'safe_not_null(@, &#F(@))', loop('#F(#n)')],
    ['transformSteps', '#F(`60`)', { ...loop(`if(#n, [${less}, ${less}])`), limits: { transformSteps: 1e6 } }],
    ['transformSteps', 'list_range_fill(`[0, 1e12]`, &@, &add(@, `1`), &__key)', { limits: { transformSteps: 1e6 } }],
    ['transformSteps', `${'[@, @][] | '.repeat(60)}@`, { limits: { transformSteps: 1e6 } }],
    [
      'transformSteps',
      `(${'[@, @] | '.repeat(60)}@) == (${'[@, @] | '.repeat(60)}@)`,
      { limits: { transformSteps: 1e6 } },
    ],
    ['transformResultSize', `${'[@, @] | '.repeat(60)}@`, { limits: { transformResultSize: 1e6 } }],
    ['transformResultSize', 'pad_left(@, `1e9`)', {}],
    [
      'transformCalls',
      "`[1, 2, 3]`[*].service('s', 'o', @)",
      { limits: { transformCalls: 2 }, service: async () => 1 },
    ],
  ])('%s stops case %#', async (limit, source, options) => {
    const { value, diagnostics } = await transform(source, 'ab', options);
    expect(value).toBeNull();
    expect(diagnostics).toMatchObject([{ code: 'limit', message: expect.stringContaining(`"${limit}"`) }]);
  });

  test('data that holds itself is an error, not a crash', async () => {
    const data: any = {};
    data.self = data;
    for (const source of ['@', 'distinct([@])'])
      expect(await marksOf(source, data)).toMatchObject([['limit', expect.anything()]]);
  });
});

test('a culture that was not found gives a warning, and one that is left out does not', async () => {
  const { value, diagnostics } = await transform("[format(`5`, 'C0', culture), format(`5`, 'C0')]", {});
  expect([value, diagnostics.map(({ code }) => code)]).toEqual([['$5', '$5'], ['missing-culture']]);
});
