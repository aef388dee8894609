import { strToU8, zipSync } from 'fflate';
import { corpusFile, corpusPaths, describeWithCorpus } from '../support/corpus';
import { buildWorkbook } from '../support/xlsx';
import { complaintOf, dataOf, read } from './read';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const OFFICE = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const links = (...targets: string[][]) =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${targets
    .map(([kind, target], id) => `<Relationship Id="r${id}" Type="${OFFICE}/${kind}" Target="${target}"/>`)
    .join('')}</Relationships>`;

const cell = (value: string | number) =>
  typeof value === 'number'
    ? `<c><v>${value}</v></c>`
    : value[0] === '<'
      ? value
      : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
const styled = (style: number, value: number) => `<c s="${style}"><v>${value}</v></c>`;

/** A sheet whose name starts with a dot is hidden. */
function workbook(sheets: Record<string, (string | number)[][]>, properties = '') {
  const names = Object.keys(sheets);
  const list = names.map(
    (name, id) => `<sheet name="${name}" r:id="r${id}" state="${name[0] === '.' ? 'hidden' : 'visible'}"/>`,
  );
  const parts: Record<string, string> = {
    '[Content_Types].xml': '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>',
    '_rels/.rels': links(['officeDocument', 'book.xml']),
    '_rels/book.xml.rels': links(
      ...names.map((_, id) => ['worksheet', `${id}.xml`]),
      ['styles', 'styles.xml'],
      ['sharedStrings', 'texts.xml'],
    ),
    'book.xml': `<workbook xmlns="${MAIN}" xmlns:r="${OFFICE}">${properties}<sheets>${list.join('')}</sheets></workbook>`,
    'texts.xml': `<x:sst xmlns:x="${MAIN}"><x:si/><x:si><x:r><x:t>A &amp;_x000A_</x:t></x:r><x:r><x:t>B</x:t></x:r><x:rPh><x:t>no</x:t></x:rPh></x:si></x:sst>`,
    'styles.xml': `<styleSheet xmlns="${MAIN}"><numFmts><numFmt numFmtId="164" formatCode="00000"/><numFmt numFmtId="165" formatCode="[h]:mm"/>
      <numFmt numFmtId="166" formatCode="0 &quot;days&quot;"/></numFmts><cellXfs>${[0, 14, 164, 165, 166].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
  };
  names.forEach((name, id) => {
    const rows = sheets[name].map((row) => `<row>${row.map(cell).join('')}</row>`);
    parts[`${id}.xml`] =
      `<worksheet xmlns="${MAIN}"><sheetData>${rows.join('')}<row/></sheetData><rowBreaks/></worksheet>`;
  });
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)])));
}

test.each([
  [styled(1, 45322), '2024-01-31'],
  [styled(1, 45322.5), '2024-01-31T12:00:00'],
  [styled(1, 1), '1900-01-01'],
  [styled(2, 5067), '05067'],
  [styled(3, 1.25), '30:00:00'],
  [styled(4, 3), 3],
  ['<c><f>0.1+0.2</f><v>0.30000000000000004</v></c>', 0.3],
  ['<c t="s"><v>1</v></c>', 'A &\nB'],
  ['<c t="b"><v>0</v></c>', false],
  ['<c t="d"><v>2024-01-31T00:00:00Z</v></c>', '2024-01-31'],
  ['12.5', 12.5],
])('%s is %j', async (written, value) =>
  expect(
    await dataOf(
      workbook({
        S: [
          ['k', 'v'],
          ['x', written],
        ],
      }),
    ),
  ).toEqual([{ k: 'x', v: value }]),
);

test('dates from 1904', async () =>
  expect(await dataOf(workbook({ S: [['on'], [styled(1, 1)]] }, '<workbookPr date1904="1"/>'))).toEqual([
    { on: '1904-01-02' },
  ]));

test('a title is skipped, and notes beside one row do not move the header', async () => {
  const rows = await dataOf(
    workbook({ S: [['Sales'], [], ['a', 'b'], ['x', 'y'], ['v', 'w', 'see', 'also', 'this']] }),
  );
  expect(rows).toMatchObject([
    { a: 'x', b: 'y' },
    { a: 'v', column3: 'see' },
  ]);
});

test('several sheets give an object, without the empty and the hidden', async () => {
  const file = workbook({ Orders: [['a'], [1]], Empty: [], '.Lists': [['c'], [3]], People: [['b'], [2]] });
  expect(await dataOf(file)).toEqual({ Orders: [{ a: 1 }], People: [{ b: 2 }] });
  expect(await dataOf(file, { sheet: '.lists' })).toEqual([{ c: 3 }]);
  expect(await complaintOf(file, { sheet: 'Ordres' })).toContain('Did you mean "Orders"?');
});

test.each([
  ['<c t="e"><v>#DIV/0!</v></c>', 'shows #DIV/0!'],
  ['<c><f>A1</f></c>', 'no stored result'],
])('%s is reported', async (written, words) => {
  const complaint = await complaintOf(
    workbook({
      S: [
        ['k', 'v'],
        ['x', written],
      ],
    }),
  );
  expect(complaint).toMatch(/^warning: Data, sheet "S", row 2/);
  expect(complaint).toContain(words);
});

test('an old or a cut file gets one clear line', async () => {
  expect(await complaintOf(Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0, 0), { name: 'a.xls' })).toMatch(
    /^error: a.xls: .*old Office format/,
  );
  expect(await complaintOf(workbook({ S: [['a']] }).slice(0, 200))).toContain('damaged');
});

test('each sheet may have choices of its own', async () => {
  const file = workbook({
    Facts: [
      ['Client', 'Ada'],
      ['Rate', '12%'],
    ],
    Lines: [
      ['Item', 'Price'],
      ['Tea', '$3'],
      ['All', 3],
    ],
  });
  const facts = { layout: 'record', types: { Rate: 'percent' } } as const;
  expect(await dataOf(file, { types: { Price: 'number' }, sheets: { facts, Lines: { leaveOutLast: 1 } } })).toEqual({
    Facts: { Client: 'Ada', Rate: 0.12 },
    Lines: [{ Item: 'Tea', Price: 3 }],
  });
  expect(await complaintOf(file, { sheets: { Line: { leaveOutLast: 1 } } })).toMatch(/no sheet "Line".*"Lines"/);
});

describeWithCorpus('real workbooks', () => {
  test('each gives rows', async () => {
    for (const path of corpusPaths('xlsx')) {
      const { value, diagnostics } = await read(corpusFile(path));
      expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
      expect(Object.values(value!).flat().length).toBeGreaterThan(0);
    }
  });
});

describe('merged cells', () => {
  /** Each row is its cells with commas between them. */
  function merged(rows: string[], merges: string) {
    const cells = rows.flatMap((row, at) =>
      row.split(',').flatMap((text, column) => (text ? [[`${'ABCDE'[column]}${at + 1}`, Number(text) || text]] : [])),
    );
    const after = `<mergeCells>${merges.replace(/(\S+) ?/g, '<mergeCell ref="$1"/>')}</mergeCells>`;
    return dataOf(buildWorkbook({ sheets: { S: { cells: Object.fromEntries(cells), after } } }));
  }

  test('hold their value on each row', async () => {
    expect(await merged(['Region,Sales', 'North,1', ',2', 'South,3', ',4'], 'A2:A3 A4:A5')).toEqual(
      ['North', 'North', 'South', 'South'].map((Region, at) => ({ Region, Sales: at + 1 })),
    );
  });

  test('in a header name each column that has values', async () => {
    expect(await merged(['People', 'Name,,Place', 'Ann,Lee,Oslo', 'Bo,Berg,Rome'], 'A1:D1 A2:B2 C2:D2 C3:D3')).toEqual([
      { Name: 'Ann', 'Name 2': 'Lee', Place: 'Oslo' },
      { Name: 'Bo', 'Name 2': 'Berg', Place: 'Rome' },
    ]);
  });

  test('in a title with a date beside it are no part of the header', async () => {
    expect(await merged(['Report,,,March', 'Region,Q1,Q2,Q3', 'North,1,2,3', 'South,4,5,6'], 'A1:C1')).toMatchObject([
      { Region: 'North', Q3: 3 },
      { Region: 'South', Q1: 4 },
    ]);
  });

  test.each([
    [['Region,Sales,,Note', ',Q1,Q2'], 'A1:A2 B1:C1 D1:D2'],
    [['Report', ',Sales', 'Region,Q1,Q2,Note'], 'A1:D1 B2:C2'],
  ])('join the header %j', async (header, merges) => {
    expect(await merged([...header, 'North,1,2,new'], merges)).toEqual([
      { Region: 'North', 'Sales Q1': 1, 'Sales Q2': 2, Note: 'new' },
    ]);
  });
});
