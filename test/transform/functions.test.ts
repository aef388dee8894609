import { createCanvas, loadImage } from '@napi-rs/canvas';
import { transform } from '../../src/transform';
import { FAMILIES } from '../../src/transform/functions';
import { BARCODE_KINDS } from '../../src/transform/functions/barcodes';
import { messageOf, valueOf } from './run';

describe.each(Object.values(FAMILIES).flat())('the reference for $name', ({ name, examples }) => {
  test.each(examples)('$expression', async ({ expression, data, options, result }) => {
    expect(expression).toContain(`${name}(`);
    expect(await valueOf(expression, data, options)).toEqual(result);
  });
});

test.each([
  ['add(`0.1`, `0.7`)', 0.8],
  ['subtract(`89`, avg(`[95.2, 88.3, 92.7, 78.9, 85]`))', 0.98],
  ['add(`1e21`, `1e21`)', 2e21],
  ['add(`0.0000000001`, `0.0000000002`)', 3e-10],
  ['multiply(`1234567.89`, `1234567.89`)', 1524157875019.052],
  ['multiply(`-1`, `0`)', 0],
  ['divide(`1`, `3`)', 1 / 3],
  ['divide(`1e-12`, `4e-13`)', 2.5],
  ["add('1,200.5', `true`)", 1201.5],
  ['sum(`[0.1, 0.2, null, "1"]`)', 1.3],
  ['abs(`null`)', 0],
  ['round(`2.675`, `2`)', 2.68],
  ['round(`-0.4`)', 0],
  ['max(`[9, "10"]`)', '10'],
  ["to_number('1 234,5', 'fr-FR')", 1234.5],
  ["to_number('1’234.5', 'de-CH')", 1234.5],
  ["to_number('', 'en-US')", null],
  ["calculate('-2^2 + 2^3^2 % 10')", -2],
  ["calculate('0.1 + 0.2 == 0.3')", 1],
  ["calculate('5.5 % 0.4')", 0.3],
  ["calculate('if(n == 0, 0, 1 / n)', {n: `0`})", 0],
  ["calculate('logn(1000, 10) + median(4, 1, 2, 9) + !0')", 7],
  ["calculate('a + B', {a: '10', b: '20'})", 30],
  ["substring('a😀bc', `1`, `2`)", '😀b'],
  ["find_first('a😀bc', 'b')", 2],
  ["find_last('subject string', 't', `-100`, `-5`)", 6],
  ["split('abc', '', `1`)", ['a', 'bc']],
  ["split_on('a.b..c', `false`, '.')", ['a', 'b', '', 'c']],
  ["replace('a.b', '.', '$&')", 'a$&b'],
  ['distinct(`[{"a": 1, "b": 2}, {"b": 2, "a": 1}, 1, "1", null, null]`)', [{ a: 1, b: 2 }, 1, '1', null]],
  ['distinct_by(`null`, &a)', null],
  ['append(`[1]`, `null`)', [1, null]],
  ["date_add('2024-02-29T10:00+02:00', `1`, 'year')", '2025-02-28T10:00:00+02:00'],
  ["date_diff('2024-03-31', '2024-02-29', 'months')", -1],
  ["date_diff('2024-01-01T23:00Z', '2024-01-02T03:00+02:00', 'hours')", 2],
  ['to_table(`[{"a": 1}, {"b": 2}]`).Rows[0]', { a: 'a', b: 'b' }],
  [
    "to_table(`[]`, ['a', {key: 'b', title: 'B', visible: `false`}])",
    { Headers: [{ Visible: true }, { Visible: false }], Rows: [{ a: 'a', b: 'B' }] },
  ],
])('%s', async (source, result) => expect(await valueOf(source)).toEqual(result));

test.each([
  ["add('1,5', `1`)", 'to_number'],
  ['add(`null`, `1`)', '"left" must be a number, but it is null'],
  ["avg([`1`, 'n/a'])", '[1] is "n/a"'],
  ['multiply(`1e200`, `1e200`)', 'not a number that can be written'],
  ["to_number('12 kr', 'da-DK')", '"12 kr" is not a number'],
  ["to_number('1.5', 'fr-FR')", '"1.5" is not a number'],
  ["to_number('1234567.89', 'en-US')", 'became 1234567.9'],
  ["calculate('nett * 2', {net: `1`})", 'Did you mean "net"?'],
  ["calculate('1 +')", 'it ends'],
  ["calculate('1 / 0')", 'divides by 0'],
  ["calculate('constructor')", 'not among the variables'],
  ["join('', [`null`])", 'join_hide'],
  ['chunk(`[1]`, `0`)', '1 or more'],
  ['sort_by(`[{"a": 1}, {}]`, &a)', '[1] gives null'],
  ['list_range_fill(`[1, 5]`, &@, &@, &__key)', 'must rise'],
  ["date_add('2024-01-01', `1`, 'mnths')", 'Did you mean "months"?'],
  ["date_add('2024-01-01', `1e9`, 'years')", 'outside the years'],
  ["datasource('Rates', 'a', 'b')", 'no data source "Rates"'],
  ['to_chart(`[{"v": "many"}]`, &a, &b, &v)', '[0] gives "many"'],
  ['to_table(`[{"name": 1}]`, [\'nmae\'])', 'Did you mean "name"?'],
])('%s says %s', async (source, words) => expect(await messageOf(source)).toContain(words));

test('no function throws, whatever it is given', async () => {
  const values = [
    '`null`',
    '`-1.5`',
    '`1e308`',
    "''",
    "'2024-01-31'",
    '`[null, [1], {}]`',
    '`{"a": 1}`',
    'current_time()',
  ];
  for (const { name, parameters } of Object.values(FAMILIES).flat())
    for (const first of values)
      for (const other of values) {
        const source = `${name}(${parameters.map((_, index) => (index === 0 ? first : other)).join(', ')})`;
        const { value, diagnostics } = await transform(source, {});
        expect([source, JSON.stringify(value)]).toEqual([source, expect.any(String)]);
        expect([source, diagnostics.filter(({ message }) => message.includes('too deeply'))]).toEqual([source, []]);
      }
});

test('an EAN-13 barcode has the bars that the standard gives for its digits', async () => {
  const picture = await loadImage(await valueOf("barcode('400638133393', 'EAN-13')"));
  const context = createCanvas(picture.width, 1).getContext('2d');
  context.drawImage(picture, 0, 0);
  const { data } = context.getImageData(0, 0, picture.width, 1);
  const modules = Array.from({ length: picture.width / 6 }, (_, at) => Number(data[at * 24] === 0)).join('');
  // The leading 4 sets the parities LGLLGG of 006381, and the check digit after 33393 is 1.
  const left = ['0001101', '0100111', '0101111', '0111101', '0001001', '0110011'].join('');
  const right = ['1000010', '1000010', '1000010', '1110100', '1000010', '1100110'].join('');
  expect(modules).toBe(`${'0'.repeat(11)}101${left}01010${right}101${'0'.repeat(11)}`);
  expect(await messageOf("barcode('4006381333932', 'ean13')")).toContain('the right check digit');
});

test.each(BARCODE_KINDS)('a barcode of the kind %s is drawn, and a text that it cannot hold is named', async (kind) => {
  const digits = '1'.repeat({ ean13: 12, ean8: 7, upca: 11, itf14: 13 }[kind as string] ?? 5);
  expect(await valueOf('barcode(text, kind)', { text: digits, kind })).toMatch(/^data:image\/png/);
  for (const text of ['é€'.repeat(1500), 'x'.repeat(5000)])
    expect(await messageOf('barcode(text, kind)', { text, kind })).toContain(`A barcode of the kind ${kind} holds`);
});
