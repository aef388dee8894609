import { transform } from '../../src/transform';
import { marksOf, messageOf, valueOf } from './run';

const DATA = {
  a: 7,
  b: 2,
  text: '1,200.5',
  none: null,
  list: [{ n: 1 }, { n: 2 }],
  'unit-price': 3,
  day: '2026-01-31',
};

test.each([
  ['1 + 2 * 3', 7],
  ['(1 + 2) * 3', 9],
  ['a - b - 1', 4],
  ['a -1', 6],
  ['a-1*2', 5],
  ['a * -1', -7],
  ['-a + 10', 3],
  ['12 / b / 3', 2],
  ['89 - 88.02', 0.98],
  ['1.1 * 3', 3.3],
  ['a × b ÷ 7 − 1', 1],
  ['text + 1', 1201.5],
  ['a + 1 > b * 3 && b', 2],
  ['list[-1].n + list[0].n', 3],
  ['list[?n * 2 > 3].n', [2]],
  ['list[*].n | sum(@) * 2', 6],
  ['[1 + 1, 3]', [2, 3]],
  ['[-1 * a]', [-7]],
  ['{x: a / b} // half', { x: 3.5 }],
  ['day + 30', '2026-03-02'],
  ["'2026-03-02' - day", 30],
])('%s', async (source, result) => {
  expect(await valueOf(source, DATA)).toEqual(result);
});

test('plain JMESPath has neither operators nor bare numbers', async () => {
  for (const source of ['a + b', 'a * b', 'a - b', 'a / b', '-a', 'a > 1']) {
    const { diagnostics } = await transform(source, DATA, { standard: true });
    expect(diagnostics[0].code).toBe('syntax');
  }
});

test('an operand that is no number is marked, once', async () => {
  expect(await marksOf('(a * none) + 1', DATA)).toEqual([['invalid-type', 'none', 'or_zero(none)']]);
  expect(await marksOf('a / (b - 2)', DATA)).toEqual([['invalid-value', '(b - 2)']]);
  expect(await marksOf('unit-price', DATA)).toEqual([['invalid-type', 'unit-price', '"unit-price"']]);
  expect(await messageOf('list[*].n * 2', DATA)).toContain('list[*].n is a list, and one number is needed.');
  expect(await marksOf('day * 2', DATA)).toEqual([['invalid-type', 'day']]);
});

test('to_number warns where it turns a text into null, unless that is expected', async () => {
  const rows = [{ amount: '$1,200.00' }, { amount: '' }, { amount: '5' }];
  expect(await marksOf('sum([*].to_number(amount))', rows)).toEqual([['invalid-value', 'to_number(amount)']]);
  for (const guarded of [
    '[*].[to_number(amount) || `0`]',
    '[*].not_null(to_number(amount), `0`)',
    '[*].safe_not_null(amount, &to_number(@))',
    '[?to_number(amount) != `null`]',
    '[?to_number(amount)]',
    "[*].if(to_number(amount), 'yes', 'no')",
    '[0].to_number(amount) | not_null(@, `0`)',
    '[1:].to_number(amount)',
  ])
    expect([guarded, await marksOf(guarded, rows)]).toEqual([guarded, []]);
});

test('ordering a number against money that was read as text warns', async () => {
  expect(await marksOf('[?a > 100]', [{ a: '$1,200' }])).toEqual([['invalid-type', 'a > 100']]);
  expect(await marksOf('[?a > 100]', [{ a: 'n/a' }])).toEqual([]);
});
