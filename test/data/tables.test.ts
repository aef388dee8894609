import { complaintOf, dataOf, read } from './read';

const ROWS = [
  { name: 'Ann, Jr', zip: '05067', price: 1234.5 },
  { name: 'Bo', zip: '80331', price: -2 },
];
const CSV = 'name,zip,price\n"Ann, Jr",05067,1234.5\nBo,80331,-2\n';

test.each([
  ['commas', CSV],
  ['CRLF and empty rows', CSV.replaceAll('\n', '\r\n,,\r\n\r\n')],
  ['CR', CSV.replaceAll('\n', '\r')],
  ['a title', `Prices, 2024\n\n${CSV}`],
  ['a title padded with commas, and a note', `Prices,,\nExported,today,\n,,\n${CSV}`],
  ['a repeated header', CSV.replace('Bo', 'name,zip,price\nBo')],
  ['semicolons and decimal commas', 'name;zip;price\nAnn, Jr;05067;1.234,50\nBo;80331;-2'],
  ['tabs', 'name\tzip\tprice\nAnn, Jr\t05067\t1,234.50\nBo\t80331\t(2)'],
  ['a sep= line', 'sep=:\nname:zip:price\nAnn, Jr:05067:1 234,5\nBo:80331:2-'],
  ['spaces and formulas for text', 'zip, name, price,\n="05067", "Ann, Jr", 1234.5,\n="80331", Bo , -2,'],
])('%s', async (_, text) => expect(await dataOf(text)).toEqual(ROWS));

test.each([
  [
    ['1', '', '3'],
    [1, null, 3],
  ],
  [
    ['1', '12345678901234567891'],
    ['1', '12345678901234567891'],
  ],
  [
    ['+4512345678', '12345678'],
    ['+4512345678', '12345678'],
  ],
  [
    ['12E3', '4'],
    ['12E3', '4'],
  ],
  [
    ['1.5E+03', '0.25'],
    [1500, 0.25],
  ],
  [
    ['1,23,456', '7'],
    [123456, 7],
  ],
  [
    ['TRUE', 'false', ''],
    [true, false, null],
  ],
  [
    ['01.02.2024', '2024-02-01'],
    ['01.02.2024', '2024-02-01'],
  ],
  [
    ['two\nlines', 'a ""b""'],
    ['two\nlines', 'a "b"'],
  ],
])('a column of %j', async (cells, values) => {
  const rows = await dataOf(`k,v\n${cells.map((cell) => `x,"${cell}"`).join('\n')}`);
  expect(rows.map((row: any) => row.v)).toEqual(values);
});

test.each([
  ['amount\n1,5\n2,25', {}, [{ amount: 1.5 }, { amount: 2.25 }]],
  ['name\nAnn\nLee, Bo\nCy', {}, [{ name: 'Ann' }, { name: 'Lee, Bo' }, { name: 'Cy' }]],
  [',2023,2024\nOslo,1,2', {}, [{ column1: 'Oslo', 2023: 1, 2024: 2 }]],
  ['a,b', {}, []],
  ['a;b\n1.234;0,5', {}, [{ a: 1234, b: 0.5 }]],
  ['a;b\n1.234;x', { decimal: '.' }, [{ a: 1.234, b: 'x' }]],
  ['Ann,1.5', { header: 0 }, [{ column1: 'Ann', column2: 1.5 }]],
  ['x,y\n\na,b\n1,2', { header: 3 }, [{ a: 1, b: 2 }]],
  ['a b\n1 2', { separator: ' ' }, [{ a: 1, b: 2 }]],
  ['[id],b\n1,2', { name: 'a.csv' }, [{ '[id]': 1, b: 2 }]],
] as const)('%j with %j', async (text, options, rows) => expect(await dataOf(text, options)).toEqual(rows));

test.each([
  ['a;b\nx;1.234', /^warning: Data, line 2: "1.234" .* read as 1234, but could be 1.234.*--decimal/],
  ['Ann,1.5\nBo,2', /^warning: Data, line 1: .*1.5 looks like data.*--header/],
  ['a,b\n"x\ny",1\nz,n/a', /^warning: Data, line 4: The column "b" is read as text, since "n\/a"/],
  ['a;b\nx;1.5\ny;2,5', /^warning: .*another decimal mark/],
  ['a,b\nx,1\ny,2\nTotal,3', /^warning: Data, line 4: The last row looks like a total/],
  ['a,b\nx,1\ny,2\nGrand Total,3\nPrinted today,', /^warning: Data, line 4: The last row looks like a total/],
  ['a,b\nx,1\ny,2\nGesamtergebnis,3', /^warning: Data, line 4: The last row looks like a total/],
  ['a,b\nx,1\ny,2\nTotal sales,3', /^warning: Data, line 4: The last row looks like a total/],
  ['a,b\nx,1\ny', /^warning: Data, line 3: .*only 1/],
  ['a,b\nx,1\nLee, Bo,2\ny,3', /^error: Data, line 3: This line has 3 values, but the header on line 1 has 2/],
  ['a,b\nx,1\n"y,2\nz,3', /^error: Data, line 3: A quote .* never closed/],
])('%j is reported', async (text, pattern) => expect(await complaintOf(text)).toMatch(pattern));

test('columns with one name both stay', async () => {
  const { value, diagnostics } = await read('a,a,a_2\n1,2,3');
  expect(value).toEqual([{ a: 1, a_3: 2, a_2: 3 }]);
  expect(diagnostics[0].message).toContain('"a_3"');
});

test('the limit on cells', async () =>
  expect(await complaintOf(CSV, { limits: { dataCells: 5 } })).toContain('"dataCells"'));

test.each([
  'Region,Sales,,Costs,\n,Q1,Q2,Q1,Q2\n',
  'Report,,,,\n,Sales,,Costs,\nRegion,Q1,Q2,Q1,Q2\n',
  'Region,Sales,Sales,Costs,Costs\n,Q1,Q2,Q1,Q2\n',
])('the two rows of the header %j join', async (header) => {
  expect(await dataOf(`${header}North,1,2,3,4\n`)).toEqual([
    { Region: 'North', 'Sales Q1': 1, 'Sales Q2': 2, 'Costs Q1': 3, 'Costs Q2': 4 },
  ]);
});

test('a first record without its first value is no second row of the header', async () => {
  expect(await dataOf('id,name,\n,Ann,new\n2,Bo,old\n')).toHaveLength(2);
});

test.each([
  ['192.168.100.200 10.200.100.101', ['192.168.100.200', '10.200.100.101']],
  ['1.1 1.10 2.5', ['1.1', '1.10', '2.5']],
  ['1.2 1.19 1.20', ['1.2', '1.19', '1.20']],
  ['1.10 1.25 2.5', [1.1, 1.25, 2.5]],
  ['1.5 1.50 2', [1.5, 1.5, 2]],
  ['1.234.567.890 2.000.000.000', [1_234_567_890, 2e9]],
])('the column %s is %j', async (column, expected) => {
  const rows = await dataOf(`a,b\n${column.replace(/\S+ ?/g, 'x,$&\n')}`);
  expect(rows.map(({ b }: { b: unknown }) => b)).toEqual(expected);
});

test('one column whose texts hold commas stays whole', async () => {
  const notes = ['Flat 2, 14, High St', 'Rome', 'Oslo, Norway'];
  expect(await dataOf(['Address', ...notes].join('\n'))).toEqual(notes.map((Address) => ({ Address })));
});
