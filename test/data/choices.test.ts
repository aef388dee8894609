import { type DataOptions, readData } from '../../src/data';
import type { ColumnType, ReadingChoices } from '../../src/data/options';
import { complaintOf, dataOf, read } from './read';

const column = (type: ColumnType, cells: string[]): [string, DataOptions] => [
  ['id\tvalue', ...cells.map((cell, index) => `${index}\t${cell}`)].join('\n'),
  { types: { value: type } },
];
const valuesOf = async (type: ColumnType, cells: string[]) =>
  (await dataOf(...column(type, cells))).map(({ value }: any) => value);
const messagesOf = async (file: string, options: DataOptions) =>
  (await read(file, options)).diagnostics.map(({ message }) => message);

describe("a column's chosen type", () => {
  test.each<[ColumnType, string[], unknown[]]>([
    [
      'number',
      ['$1,200.50', '-$5', '$-5', '($7.25)', '$ (3.00)', '$ -', '', '007', '+4', '12 USD'],
      [1200.5, -5, -5, -7.25, -3, 0, null, 7, 4, 12],
    ],
    ['number', ['1.200,50 €', '€ 1.000', '-3,5 €', 'EUR 5,-'], [1200.5, 1000, -3.5, 5]],
    ['number', ['kr. 1 200,50', '12 kr'], [1200.5, 12]],
    ['percent', ['12%', '7.1 %', '-0.5%', '(3%)', '0.25'], [0.12, 0.071, -0.005, -0.03, 0.25]],
    ['percent-points', ['12', '7,1', '3 %'], [0.12, 0.071, 0.03]],
    [
      'date-dmy',
      ['01/02/2024', '1.2.24', '29-Feb-24', '1. März 2024', '31/12/99 13:05', '01022024'],
      ['2024-02-01', '2024-02-01', '2024-02-29', '2024-03-01', '1999-12-31T13:05:00', '2024-02-01'],
    ],
    [
      'date-mdy',
      ['01/02/2024', 'Jan 31st, 2024', '1/2/2024 12:30 AM', '1/2/2024 1:30:15 pm', '2024-02-01', 'Mar 2024'],
      ['2024-01-02', '2024-01-31', '2024-01-02T00:30:00', '2024-01-02T13:30:15', '2024-02-01', '2024-03-01'],
    ],
    [
      'date-ymd',
      ['20240201', '24/2/1', '2024年2月1日', '2024-02'],
      ['2024-02-01', '2024-02-01', '2024-02-01', '2024-02-01'],
    ],
    ['yes-no', ['Yes', 'no', 'JA', 'Nein', '1', '0', 'x', ''], [true, false, true, false, true, false, true, null]],
    ['text', ['1200', '1.50', 'true'], ['1200', '1.50', 'true']],
  ])('%s reads %j', async (type, cells, wanted) => expect(await valuesOf(type, cells)).toEqual(wanted));

  test.each<[ColumnType, string]>([
    ['number', '$1.2M'],
    ['number', '5 MIO'],
    ['number', '12%'],
    ['number', '50¢'],
    ['number', 'n/a'],
    ['percent', '$5'],
    ['date-dmy', '30/02/2024'],
    ['date-dmy', '12/31/2024'],
    ['date-mdy', '2024-02-30'],
    ['date-ymd', '01/02/2024'],
    ['date-dmy', 'Jan-24'],
    ['date-dmy', '1/2/2024 25:00'],
    ['yes-no', 'maybe'],
  ])('%s makes no guess at %s', async (type, cell) => {
    const { value, diagnostics } = await read(...column(type, [cell]));
    expect(value).toEqual([{ id: 0, value: null }]);
    expect(diagnostics).toMatchObject([
      { severity: 'warning', code: 'irregular-data', location: { place: 'Data, line 2' } },
    ]);
    expect(diagnostics[0].message).toContain(cell);
  });

  test('many cells that do not fit are counted, not listed', async () => {
    const messages = await messagesOf(...column('number', ['1', ...'abcdefg']));
    expect(messages).toHaveLength(3);
    expect(messages[2]).toMatch(/line 5.*is not a number, and is read as empty. So are 4 more cells/);
  });

  test('what fits and may mislead is named', async () => {
    expect(await complaintOf(...column('number', ['$5', '$6', '€7']))).toMatch(/line 4.*another currency/);
    expect(await complaintOf(...column('percent', ['12', '30']))).toMatch(/line 2.*read as 1200%/);
    expect(await complaintOf(...column('number', ['$1,200']))).toMatch(/read as 1200, but could be 1.2/);
  });

  test('a column that was renamed is missed', async () => {
    expect(await complaintOf('Amounts,constructor\n$5,1', { types: { Amount: 'number' } })).toMatch(
      /no column "Amount".*"Amounts"/,
    );
    expect(await complaintOf('Area,n\nTotal,1', { leaveOut: [{ column: 'Region', test: 'is-empty' }] })).toMatch(
      /no column "Region", by which rows/,
    );
  });
});

describe('rows that are left out', () => {
  const report = (count: number) =>
    [
      'Region,Sales',
      ...Array.from({ length: count }, (_, at) => `R${at},${at}`),
      'Subtotal north,n/a',
      ',9',
      'TOTAL:,99',
      'Printed, by Ann, today',
    ].join('\n');
  const choices: ReadingChoices = {
    leaveOutLast: 1,
    leaveOut: [
      { column: 'Region', test: 'is', text: 'Total' },
      { column: 'Region', test: 'starts-with', text: 'subtotal' },
      { column: 'Region', test: 'is-empty' },
    ],
  };

  test.each([2, 40])('are the right ones of %d rows, and count for no type, column or check', async (count) => {
    expect(await dataOf(report(count), choices)).toEqual(
      Array.from({ length: count }, (_, at) => ({ Region: `R${at}`, Sales: at })),
    );
  });

  test('may be all', async () => expect(await dataOf('a,b\n1,2', { leaveOutLast: 5 })).toEqual([]));
});

describe('label and value pairs', () => {
  test('give one record, whose values each have a type', async () => {
    const file = 'Client:\tAda Ltd\nZip\t05067\nCount\t3\nPaid\ttrue\nDue\t01/02/2024\nNote\t\n__proto__\tx';
    const record = await dataOf(file, { layout: 'record', types: { Due: 'date-dmy' } });
    expect(JSON.stringify(record)).toBe(
      '{"Client":"Ada Ltd","Zip":"05067","Count":3,"Paid":true,"Due":"2024-02-01","Note":null,"__proto__":"x"}',
    );
  });

  test('may have a header, and warn of what they leave out', async () => {
    expect(await dataOf('Key,Value\na,1', { layout: 'record', header: 1 })).toEqual({ a: 1 });
    expect(await messagesOf('a,1\n,2\na,3,4', { layout: 'record' })).toEqual([
      expect.stringMatching(/line 2.*no label/),
      expect.stringMatching(/line 3.*further cells/),
      expect.stringMatching(/line 3.*"a_2"/),
    ]);
  });
});

describe("a template's choices", () => {
  const valueOf = async (content: string | Uint8Array, stored: ReadingChoices, options?: DataOptions) =>
    (await readData(content, options, stored)).value;

  test('give way to options', async () => {
    const file = 'x;y\na;b\n1,5;2';
    expect(await valueOf(file, { header: 2 }, { header: undefined })).toEqual([{ a: 1.5, b: 2 }]);
    expect(await valueOf(file, { header: 2 }, { header: 1 })).toHaveLength(2);
  });

  test('do no harm to a file of another kind', async () => {
    const stored: ReadingChoices = { encoding: 'windows-1250', separator: ';', sheet: 'Orders' };
    expect(await valueOf(Buffer.from('["Łódź"]'), stored)).toEqual(['Łódź']);
    expect(await valueOf('a\tb\n1\t2', stored)).toEqual([{ a: 1, b: 2 }]);
    expect(await valueOf(Buffer.from('a;b\n\xa3;2', 'latin1'), stored)).toEqual([{ a: 'Ł', b: 2 }]);
  });
});

describe('cells copied from Excel', () => {
  test('keep a lone header over values with commas', async () => {
    const file = 'name\nSmith, John\nDoe, Jane\nCher';
    const names = [{ name: 'Smith, John' }, { name: 'Doe, Jane' }, { name: 'Cher' }];
    expect((await read(file)).value).toEqual(names);
    expect(await complaintOf(file)).toMatch(/line 1.*one column.*--separator/);
    expect(await dataOf(file, { separator: 'none' })).toEqual(names);
    expect(await dataOf('Prices\nname, price\nAnn, 5')).toEqual([{ name: 'Ann', price: 5 }]);
  });

  test('may start with a name in brackets', async () => {
    expect(await dataOf('[ID]\tName\n1\tAda')).toEqual([{ '[ID]': 1, Name: 'Ada' }]);
    expect(await dataOf('[ID]\n1')).toEqual([{ '[ID]': 1 }]);
    expect(await dataOf('[true]\n[false]')).toEqual([[true], [false]]);
  });
});
