import { checkTransform, completionsAt, highlights, signatureAt, valueAt } from '../../src/transform/editor';

const DATA = {
  name: 'Ann',
  rows: [
    { city: 'Oslo', 'Unit price': 2 },
    { city: 'Rome', extra: { x: 1 } },
  ],
};
const ROW_KEYS = ['city', '"Unit price"', 'extra'];
const OPTIONS = {
  functions: { Total: { parameters: ['rows', '&of'], body: '// Adds up.\nsum(#rows[*].#of)' } },
  dataSources: { Rates: [{ code: 'DKK', rate: 7 }] },
};

/** ¦ marks the cursor. */
const at = (marked: string) => [marked.replace('¦', ''), marked.indexOf('¦')] as const;

test.each([
  ['¦', ['name', 'rows']],
  ['rows[*].¦', ROW_KEYS],
  ['rows[?¦', ROW_KEYS],
  ['sort_by(rows, &¦', ROW_KEYS],
  ['map(ci¦, rows)', ROW_KEYS],
  ['#Total(rows, &¦)', ROW_KEYS],
  ['rows[*].{a: format(¦', ROW_KEYS],
  ['{a: rows[0].¦\n b: name}', ['city', '"Unit price"']],
  ['rows[*].{a: @@.¦}', ['name', 'rows']],
  ['rows[*].parent(@).¦', ['name', 'rows']],
  ['{a: name, b: {c: name, d: $.¦}}', ['c', 'a']],
  ['{r: rows, s: $.r[*].¦}', ROW_KEYS],
  ["if(`false`, rows[*].extra.¦, 'x')", ['x']],
  ['name || rows[1].extra.¦', ['x']],
  ["rows[?city == '¦']", ["'Oslo'", "'Rome'"]],
  ["datasource('¦", ["'Rates'"]],
  ["datasource('Rates', '¦')", ["'code'", "'rate'"]],
])('%s offers %j', (marked, expected) => {
  const { items } = completionsAt(...at(marked), DATA, OPTIONS)!;
  expect(items.filter(({ kind }) => kind === 'key' || kind === 'text').map(({ insert }) => insert)).toEqual(expected);
});

test.each(['// ro¦', '`1¦`', '{a: name, ro¦'])('%s offers nothing', (marked) =>
  expect(completionsAt(...at(marked), DATA)).toBeUndefined(),
);

test('a completion replaces the whole word, and a function brings its help', () => {
  const { start, end, items } = completionsAt(...at('[#To¦t, name]'), DATA, OPTIONS)!;
  expect([start, end]).toEqual([1, 5]);
  expect(items).toContainEqual({
    kind: 'function',
    label: '#Total',
    insert: '#Total(',
    detail: '#Total(rows, &of)',
    help: 'Adds up.',
  });
});

test('the editor never calls a service', () => {
  const service = jest.fn();
  completionsAt(...at("service('a', 'b').¦"), DATA, { service });
  expect(service).not.toHaveBeenCalled();
});

test.each([
  ["format(sum([a, b]), 'N2',¦", 'format', '[culture]'],
  ['format(sum([a, b¦', 'sum', 'numbers'],
  ['not_null(a, b, ¦)', 'not_null', 'value…'],
  ['#Total(rows, ¦)', '#Total', '&of'],
])('%s is in %s at %s', (marked, name, parameter) => {
  const help = signatureAt(...at(marked), OPTIONS)!;
  expect([help.name, help.parameters[help.active]]).toEqual([name, parameter]);
});

test.each([
  ['rows[*].ci¦ty', 'city', 'Oslo', 2],
  ['rows[1].ex¦tra.x', 'rows[1].extra', { x: 1 }, 1],
  ['{to¦tal: length(rows)}', 'total', 2, 1],
  ['{a: up¦per(name), b: 5', 'upper(name)', 'ANN', 1],
])('the value at %s', (marked, text, value, count) => {
  const [source, offset] = at(marked);
  const found = valueAt(source, offset, DATA)!;
  expect([source.slice(found.start, found.end), found.value, found.count]).toEqual([text, value, count]);
});

test('highlights', () =>
  expect(
    highlights("{a: f($.b, 'x') > `1`} ^ // c")
      .map(({ kind }) => kind)
      .filter((kind) => kind !== 'punctuation'),
  ).toEqual(['definition', 'function', 'variable', 'key', 'string', 'operator', 'number', 'invalid', 'comment']));

test('checking needs no data', () =>
  expect(checkTransform('[nope(a), abs(), abs(a)]').map(({ code }) => code)).toEqual([
    'unknown-function',
    'invalid-arity',
  ]));
