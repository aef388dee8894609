import { format as excelFormat } from 'numfmt';
import { formattable, formatValue, type Formattable } from '../../src/bindings/format-value';
import { scanTextTags } from '../../src/bindings/written/text-tags';
import { writeBinding } from '../../src/bindings/written/write-binding';
import { loadTemplate } from '../../src/node';
import { numberFormatCode } from '../../src/xlsx/number-format';
import { serialOf } from '../../src/xlsx/value';
import { generate as generateDocument } from '../docx/generate';
import { control, p, run, wordFile } from '../support/docx/document';
import { readDocument } from '../support/docx/read';
import { deck } from '../support/pptx/deck';
import { readDeck, renderDeck } from '../support/pptx/read';
import { textBox } from '../support/pptx/shapes';
import { bound, readWorkbook } from '../support/xlsx';
import { TABLE_PARTS, tablePart } from '../support/xlsx-parts';
import { generate, load, oneSheet } from '../xlsx/generate';

const ENGLISH: [number | string, string, string][] = [
  [1234.565, 'N2', '1,234.57'],
  ['1200.5', 'N0', '1,201'],
  [-1234.5, 'C0', '-$1,235'],
  [0.256, 'P1', '25.6%'],
  [42, 'D5', '00042'],
  [12345, 'E2', '1.23E+004'],
  [1234.5, 'F1', '1234.5'],
  [1234567890, '#,0.0,,"M"', '1,234.6M'],
  [1234567, '#,0,,.0“M”', '1.2M'],
  [-12500, '#,0,"K";(#,0.0,"K")', '(12.5K)'],
  [0.123, '+0.0%;-0.0%', '+12.3%'],
  [-0.123, '+0.0%;-0.0%', '-12.3%'],
  [0, '0.0;-0.0;"–"', '–'],
  [-3, '0;;"none"', '-3'],
  [-3, '"up";"down";"flat"', 'down'],
  [5, '0.##', '5'],
  [5.25, '0.##', '5.25'],
  [1200, '€#,0.00', '€1,200.00'],
  [1200, '$#,0', '$1,200'],
  [12, '0 days', '12 days'],
  [3.2, '0.0MM', '3.2MM'],
  [5551234, '000-0000', '555-1234'],
  ['2026-03-01', 'd', '3/1/2026'],
  ['2026-03-01', 'D', 'Sunday, March 1, 2026'],
  ['2026-03-01', 'd MMM yyyy', '1 Mar 2026'],
  ['2026-03', 'MMMM', 'March'],
  ['2026-03-01T18:05:00+02:00', 'yyyy-MM-dd HH:mm', '2026-03-01 18:05'],
  ['2026-03-01T18:05:00', 'h:mm tt', '6:05 PM'],
  ['2026-03-01T18:05:00', 'HH:00 "on" dd/MM', '18:00 on 01/03'],
];

describe('formatValue', () => {
  test.each(ENGLISH)('%j in %s is %s', (value, pattern, text) => expect(formatValue(value, pattern)).toEqual({ text }));

  test.each([
    [1234.5, 'C2', '1.234,50 €'],
    [1234567, '#,0.0,,"Mio."', '1,2Mio.'],
    ['2026-03-01', 'd. MMMM yyyy', '1. März 2026'],
    ['12345678901234567890', 'N0', '12.345.678.901.234.567.890'],
    [null, 'N2', ''],
    ['', 'd', ''],
  ])('in German, %j in %s is %j', (value, pattern, text) =>
    expect(formatValue(value, pattern, 'de-DE')).toEqual({ text }),
  );

  test.each([
    ['n/a', 'N2', 'needs a number, and', ''],
    [true, 'N2', 'needs a number', ''],
    ['01/03/2026', 'd', 'needs a date', ''],
    [46082, 'd', 'needs a date', 'N2'],
    [46082, 'dd.MM.yyyy', 'needs a date', 'N2'],
    ['2026-03-01', '0.0%', 'needs a number', 'd'],
    ['2026-03-01', 'F2', 'needs a number', 'd'],
    [1.5, 'D2', 'needs a whole number', 'N0'],
    [5, 'Q', 'is not a format', 'N2'],
    [5, 'currency', 'is not a format', 'N2'],
    ['2026-03-01', 'd de MMMM', 'words go in quotes', 'd'],
    ['2026-03-01', 'dd/mm/yyyy', 'M the month', 'dd/MM/yyyy'],
    ['2026-03-01', 'DD.MM.YYYY HH:MM', 'M the month', 'dd.MM.yyyy HH:mm'],
    ['2026-03-01', 'mmm "Day" d h:mm AM/PM', 'M the month', 'MMM "Day" d h:mm tt'],
  ])('%j in %s stays as it is, and the fault says why', (value, pattern, cause, suggestion) => {
    const fault = { cause: expect.stringContaining(cause), suggestion };
    expect(formatValue(value, pattern)).toEqual({ text: String(value), fault });
  });

  test('does not guess what a comma means where it is the decimal mark, nor what an unknown culture is', () => {
    expect(formatValue('1,200', 'N0', 'de-DE').fault?.cause).toContain('needs a number');
    expect(formatValue(1, 'N0', 'xx-YY').fault).toEqual({ cause: expect.stringContaining('no culture "xx-YY"') });
  });
});

describe('the written form', () => {
  test.each([
    ['<<Field:amount$N2>>', 'amount', 'N2'],
    ['<<Field: amount $ N2 >>', 'amount', 'N2'],
    ['<<Field:amount$$#,0;($#,0)>>', 'amount', '$#,0;($#,0)'],
    ['<<Field:"Price $"$"$"0>>', '"Price $"', '"$"0'],
    ['<<Field:"Price $">>', '"Price $"', undefined],
  ])('%s', (tag, key, Format) => {
    const binding = { type: 'Field', key, options: Format ? { Format } : {} };
    expect(scanTextTags(tag, 'pptx')).toMatchObject([{ reading: { binding } }]);
    expect(writeBinding('pptx', 'text', binding).replaceAll(' ', '')).toBe(tag.replaceAll(' ', ''));
  });

  test('quotes a key that holds $, and refuses a format that would end the tag', () => {
    const write = (key: string, Format: string) =>
      writeBinding('docx', 'text', { type: 'Field', key, options: { Format } });
    expect(write('a.b$c', 'N0')).toBe('<<Field:a."b$c"$N0>>');
    expect(() => write('a', '">"0')).toThrow('cannot hold < or >');
  });

  test('a key that holds $ is read where the data has it', async () => {
    const tags = '<<Field:Price ($)>> <<Field:$id>> <<Field:net $>> <<Field:a $ b>> <<Field:a$N1>>';
    const data = { 'Price ($)': 1, $id: 2, 'net $': 3, 'a $ b': 4, a: 5 };
    expect((await renderDeck(deck([[textBox([tags])]]), data)).texts).toEqual([['1 2 3 4 5.0']]);
  });
});

describe('in a template', () => {
  test("a deck takes its project's culture", async () => {
    const template = await loadTemplate(deck([[textBox(['<<Field:n$C0>> <<Field:d$MMMM>>'])]]));
    const { bytes } = await (await template.withProject({ culture: 'de-DE' })).render({ n: 1200, d: '2026-05-01' });
    expect(readDeck(bytes).texts).toEqual([['1.200 € Mai']]);
  });

  test('Word formats controls and typed tags, and a misfit is a located warning whose fix mends it', async () => {
    const body = p(control('Field', 'n', run('x'), { Format: 'P0' }) + run(' <<Field:d$dd/mm/yyyy>>'));
    const data = { n: 0.5, d: '2026-03-01' };
    const { paragraphs, diagnostics } = await generateDocument(body, data, ['invalid-format']);
    expect(paragraphs()).toEqual(['50% 2026-03-01']);
    expect(diagnostics).toMatchObject([
      { severity: 'warning', location: { binding: 'b2' }, fix: { kind: 'key', option: 'Format', key: 'dd/MM/yyyy' } },
    ]);

    const mended = await (
      await loadTemplate(wordFile(body))
    ).edit(
      { action: 'change', id: 'b2', binding: { type: 'Field', key: 'd', options: { Format: 'dd/MM/yyyy' } } },
      { action: 'change', id: 'b1', binding: { type: 'Field', key: 'n', options: { Format: '0.0"x"' } } },
    );
    expect(readDocument((await mended.render(data)).bytes).paragraphs()).toEqual(['0.5x 01/03/2026']);
  });
});

describe('in Excel', () => {
  const codeOf = (value: number | string, pattern: string, culture?: string) =>
    numberFormatCode(formattable(value, pattern, culture) as Formattable);

  /** The code of each cell's number format. */
  function codesOf(out: ReturnType<typeof readWorkbook>) {
    const styles = (tag: string, attribute: string) => out.all(tag, attribute, 'xl/styles.xml');
    const ids = styles('xf', 'numFmtId').slice(2);
    const code = (style: number) => styles('numFmt', 'formatCode')[styles('numFmt', 'numFmtId').indexOf(ids[style]!)];
    return Object.fromEntries(Object.entries(out.styles()).map(([cell, style]) => [cell, code(style)]));
  }

  test.each(ENGLISH)('another library shows %j in the code for %s as %s', (given, pattern, text) => {
    const { value } = formattable(given, pattern) as Formattable;
    const number = typeof value === 'object' ? serialOf(value.getTime(), false) : value;
    expect(excelFormat(codeOf(given, pattern)!, number, { nbsp: false })).toBe(text);
  });

  test.each([
    [1, 'C2', 'de-DE', '#,##0.00" €"'],
    [1, 'P1', 'fr-FR', '#,##0.0 %'],
    [1, '#,0.0,,"M"', 'en-US', '#,##0.0,,"M"'],
    ['2026-03-01', 'd', 'de-DE', 'dd"."mm"."yyyy'],
    ['2026-03-01', 'MMMM yyyy', 'de-DE', '[$-407]mmmm yyyy'],
    ['2026-03-01', 'MMMM', 'sw-KE', undefined],
    ['2026-03-01', 'h:mm', 'en-US', undefined],
    ['2026-03-01', 'HH:mm zzz', 'en-US', undefined],
    [255, 'X2', 'en-US', undefined],
  ])('%j in %s for %s has the code %s', (value, pattern, culture, code) =>
    expect(codeOf(value, pattern, culture)).toBe(code),
  );

  test('alone in a cell the value stays a number that formulas read, and among text it is text', async () => {
    const cells = {
      A1: { value: '<<Field:n$N1>>', style: 2 },
      B1: 'old',
      C1: 'About <<Field:n$N0>>',
      D1: '<<Field:hex$X2>>',
      A2: '=SUM(A1:A1)',
    };
    const names = [bound('Repeat', 'rows', 'A1:D1'), bound('Field', 'd', 'B1', { options: { Format: 'd MMM' } })];
    const rows = [
      { n: 1200.25, d: '2026-03-01', hex: 255 },
      { n: '3', d: '1850-01-02', hex: null },
      { n: 'n/a', d: null, hex: 1 },
    ];
    const out = await generate(oneSheet(cells, names), { rows }, ['invalid-format', 'invalid-format']);
    expect(out.values()).toEqual({
      ...{ A1: 1200.25, B1: 46082, C1: 'About 1,200', D1: 'FF' },
      ...{ A2: 3, B2: '2 Jan', C2: 'About 3' },
      ...{ A3: 'n/a', C3: 'About n/a', D3: '01', A4: 1203.25 },
    });
    expect(codesOf(out)).toMatchObject({ A1: '#,##0.0', A2: '#,##0.0', A3: undefined, B1: '[$-409]d mmm' });
    expect(out.all('xf', 'fontId', 'xl/styles.xml')[2 + out.styles().A1!]).toBe('1');
  });

  test('a Format binding keeps the number format, and an edit writes the format to the name', async () => {
    const template = await (
      await load(oneSheet({ A1: 0 }, [bound('Format', 'look', 'A1')]))
    ).edit({
      action: 'bind',
      target: 'sheet1',
      cells: 'A1',
      carrier: 'name',
      binding: { type: 'Field', key: 'n', options: { Format: '0.0"%"' } },
    });
    const out = readWorkbook((await template.render({ n: 7, look: { BackgroundColor: 'red' } })).bytes);
    expect([out.values(), codesOf(out)]).toEqual([{ A1: 7 }, { A1: '0.0"%"' }]);
  });

  test("a table's header takes the formatted text", async () => {
    const cells = { A1: '<<Field:d$MMM yyyy>>', B1: 'Amount', A2: 1, B2: 2 };
    const parts = [tablePart('T', 'A1:B2', 'A1:B2', { Month: '', Amount: '' })];
    const out = await generate(oneSheet(cells, [], { after: TABLE_PARTS, parts }), { d: '2026-03-01' });
    expect(out.values().A1).toBe('Mar 2026');
  });
});

test.each([
  ['[$€-407] #,##0.00', 'en-US', '€ 1,513.74'],
  ['#.##0,00 €', 'de-DE', '1.513,74 €'],
  ['0,00', 'de-DE', '1513,74'],
  ['#,##0.00_);[Red](#,##0.00)', 'en-US', '1,513.74'],
  ['#,0', 'en-US', '1,514'],
])('a format that was copied from Excel, %s, works in %s', (pattern, culture, text) => {
  expect(formatValue(1513.74, pattern, culture)).toEqual({ text });
});
