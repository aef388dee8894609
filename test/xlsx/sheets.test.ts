import fc from 'fast-check';
import { describeWith } from '../support/programs';
import { schemaErrors } from '../support/validator';
import { bound, type CellSpec, type NameSpec, type WorkbookSpec } from '../support/xlsx';
import { drawingPart, piePart, tablePart } from '../support/xlsx-parts';
import { agree, generate, load } from './generate';
import { recalculated } from './recalculated';

const REPEAT = bound('RepeatSheet', 'teams', 'S!A1', { options: { Name: 'title' } });
const teams = [
  { title: 'North', lines: [1, 2] },
  { title: 'South & East', lines: [4, 8, 16] },
];

/** The sheet `S` has a table, a chart and a total in B3. `Summary` stands before it, and `End` after it. */
function report(summary: Record<string, CellSpec>, names: NameSpec[] = []): WorkbookSpec {
  const cells = {
    A1: 'Name',
    B1: 'N',
    A2: '<<Field:..title>>',
    B2: '<<Field:item>>',
    B3: '=SUBTOTAL(109,T[N])',
    D1: '=S!B3+Own',
  };
  const parts = [
    tablePart('T', 'A1:B3', 'A1:B2', { Name: '', N: ' totalsRowFunction="sum"/>' }),
    drawingPart(piePart('S!$A$2', 'S!$B$2'), [0, 5], [5, 14]),
  ];
  const after =
    '<headerFooter><oddHeader>&lt;&lt;Field:title&gt;&gt;</oddHeader></headerFooter><drawing r:id="rId2"/><tableParts count="1"><tablePart r:id="rId1"/></tableParts>';
  return {
    sheets: { Summary: { cells: summary }, S: { cells, after, parts }, End: { cells: {} } },
    names: [
      REPEAT,
      bound('Repeat', 'lines', 'A2:B2'),
      { name: 'Own', ref: 'S!$B$3' },
      { name: '_xlnm.Print_Area', ref: 'S!$A$1:$D$3', sheet: 1 },
      ...names,
    ],
  };
}

test('each sheet has its own table, chart, names and header', async () => {
  const out = await generate(report({}), { teams });
  expect(out.sheetNames).toEqual(['Summary', 'North', 'South & East', 'End']);
  expect(out.formulas('South & East')).toEqual({ B5: 'SUBTOTAL(109,T_2[N])', D1: "'South & East'!B5+Own" });
  expect([out.values('North').D1, out.values('South & East').D1]).toEqual([6, 56]);
  expect(out.sheetText('South & East')).toContain('<oddHeader>South &amp;&amp; East</oddHeader>');
  expect(out.all('c:v', '', 'xl/charts/chart2.xml').slice(3)).toEqual(['4', '8', '16']);
  expect(out.all('definedName', 'localSheetId', 'xl/workbook.xml')).toEqual([null, '2', '1', '2']);
  expect(out.all('definedName', '', 'xl/workbook.xml').at(-1)).toBe("'South & East'!$A$1:$D$5");
});

test.each([
  ['SUM(S!B3)', "SUM(North!B4,'South & East'!B5)", 31],
  ['SUM(S:End!B3)', "SUM(North!B4,'South & East'!B5,End!B3)", 31],
  ['MAX(S!D1)', "MAX('North:South & East'!D1)", 56],
  ['SUM(T[N])', 'SUM(T[N],T_2[N])', 31],
  ['SUM(Own)', "SUM(Own,'South & East'!Own)", 31],
])('%s on another sheet takes in all copies', async (formula, written, result) => {
  const out = await generate(report({ A1: { formula, value: 0 } }), { teams });
  expect([out.formulas('Summary').A1, out.values('Summary').A1]).toEqual([written, result]);
});

test('a name that adds up cells of the sheet means the same on each copy', async () => {
  const spec = report({ A1: '=SUM(All)' }, [{ name: 'All', ref: 'SUM(S!$B$2:$B$2)' }]);
  spec.sheets.S.cells.E1 = '=All';
  const out = await generate(spec, { teams });
  expect([out.values('North').E1, out.values('South & East').E1, out.values('Summary').A1]).toEqual([3, 28, 31]);
});

test('any other reference means the first copy, with a warning', async () => {
  const out = await generate(report({ A1: '=S!B3*2' }), { teams }, ['first-copy-only']);
  expect([out.formulas('Summary').A1, out.messages[0]]).toEqual([
    'North!B4*2',
    expect.stringMatching(/^Sheet "Summary", cell A1: S!B3/),
  ]);
});

test('a row that repeats over the same list reads, and links to, the sheet of its own item', async () => {
  const after = '<hyperlinks><hyperlink ref="A1" location="S!A1"/></hyperlinks>';
  const sheets = {
    All: { cells: { A1: '=S!B1', B1: '=MAX(S!A1:A1)', A2: '=SUM(A1:A1)' }, after },
    S: { cells: { A1: '<<Field:item>>', B1: '=SUM(A1:A1)' } },
  };
  const names = [REPEAT, bound('Repeat', 'teams', 'All!A1:B1'), bound('RepeatColumns', 'lines', 'A1')];
  const out = await generate({ sheets, names }, { teams });
  expect(out.values('All')).toEqual({ A1: 3, B1: 2, A2: 28, B2: 16, A3: 31 });
  expect(out.formulas('All')).toMatchObject({ A1: 'North!C1', A2: "'South & East'!D1" });
  expect(out.all('hyperlink', 'location')).toEqual(['North!A1', "'South & East'!A1"]);
});

test('names are valid and unique', async () => {
  const titles = ['a/b: [c]?', 'summary', 'x'.repeat(40), 'X'.repeat(40), "'q'", null, 2026, 'History'];
  const out = await generate(report({}), { teams: titles.map((title) => ({ title, lines: [] })) });
  expect(out.sheetNames.slice(1, -1)).toEqual([
    'a-b- (c)',
    'summary (2)',
    'x'.repeat(31),
    `${'X'.repeat(27)} (2)`,
    'q',
    'S',
    '2026',
    'History (2)',
  ]);
});

describe('a sheet that is left out', () => {
  const secret = (summary: Record<string, CellSpec>): WorkbookSpec => ({
    sheets: { Costs: { cells: { A1: 'Margin', B1: 5 } }, Offer: { cells: { A1: 'Offer', ...summary } } },
    names: [bound('SheetVisibility', 'internal', 'Costs!A1')],
  });

  test('leaves the file with its texts', async () => {
    const out = await generate(secret({}), { internal: false });
    expect([out.sheetNames, out.text('xl/sharedStrings.xml').includes('Margin')]).toEqual([['Offer'], false]);
    expect((await generate(secret({}), { internal: true })).sheetNames).toEqual(['Costs', 'Offer']);
  });

  test('stays hidden, with only the cells that a formula reads', async () => {
    const out = await generate(secret({ B1: '=Costs!B1*2' }), { internal: false });
    expect([out.values('Costs'), out.values('Offer').B1]).toEqual([{ B1: 5 }, 10]);
    expect([
      out.all('sheet', 'state', 'xl/workbook.xml'),
      out.all('workbookView', 'activeTab', 'xl/workbook.xml'),
    ]).toEqual([['hidden', null], ['1']]);
  });

  test('may be one copy, or all when the list is empty', async () => {
    const spec = report({ A1: '=SUM(S!B3)' }, [bound('SheetVisibility', 'lines', 'S!A1')]);
    const some = await generate(spec, { teams: [{ title: 'West', lines: [] }, ...teams] });
    expect([some.sheetNames.length, some.values('Summary').A1]).toEqual([4, 31]);
    expect((await generate(spec, { teams: [] })).values('Summary').A1).toBe(0);
    expect((await generate(report({}), { teams: [] })).sheetNames).toEqual(['Summary', 'End']);
  });
});

test('a cell of a copy is traced to the template', async () => {
  const { trace } = await (await load(report({}))).renderTraced({ teams });
  expect(trace({ sheet: 'South & East', cell: 'B4' })).toMatchObject([
    { templateSheet: 'S', templateCell: 'B2', item: ['teams', 1, 'lines', 2] },
  ]);
});

describeWith('libreoffice', 'sheets of cross tables with groups', () => {
  const GRID = {
    B1: '<<Field:item>>',
    A2: '<<Field:name>>',
    B3: '<<Field:item>>',
    C3: '=SUM(B3:B3)',
    D3: '=C3/SUM($C$3:$C$3)',
    B4: '=SUM(B3:B3)',
    C4: '=SUM(B4:B4)',
    B5: '=SUM(B4:B4)',
    C5: '=SUM(B3:B3)',
    D5: '=COUNTIF(B3:B3,">50")',
    E5: '=LARGE(C4:C4,1)',
    A6: 0,
    B6: '=A6+B5',
    C6: '=MAX(B6:B6)',
  };
  const spec: WorkbookSpec = {
    sheets: {
      All: { cells: { A1: '=SUM(S!C5)', A2: '=SUM(S!C6)', A3: '=COUNT(S!B3:B3)', A4: '=MAX(S!B3:B3)' } },
      S: { cells: GRID },
    },
    names: [
      REPEAT,
      bound('RepeatColumns', 'months', 'B1:B6'),
      bound('Repeat', 'groups', 'A2:D4'),
      bound('Repeat', 'rows', 'A3:D3'),
      bound('RepeatColumns', 'item', 'B3'),
    ],
  };
  const list = <Item>(item: fc.Arbitrary<Item>, maxLength: number, minLength = 1) =>
    fc.array(item, { minLength, maxLength });
  const team = fc.integer({ min: 1, max: 5 }).chain((count) =>
    fc.record({
      title: fc.string({ maxLength: 12 }),
      months: fc.constant([...'abcde'].slice(0, count)),
      groups: list(
        fc.record({ name: fc.constant('g'), rows: list(list(fc.integer({ min: 1, max: 99 }), count, count), 3) }),
        3,
      ),
    }),
  );

  test('add up, as LibreOffice calculates too, and pass the validator', async () => {
    const samples = fc.sample(list(team, 4), { seed: 20_262, numRuns: 12 });
    const books = await Promise.all(samples.map((sample) => generate(spec, { teams: sample })));
    const office = recalculated(books.map(({ bytes }) => bytes));
    books.forEach((out, at) => {
      const numbers = samples[at].flatMap(({ groups }) => groups.flatMap(({ rows }) => rows.flat()));
      const sum = numbers.reduce((total, number) => total + number);
      expect(out.values('All')).toEqual({ A1: sum, A2: sum, A3: numbers.length, A4: Math.max(...numbers) });
      out.sheetNames.forEach((name, sheet) => {
        const [ours, theirs] = [out.values(name), office[at].values(sheet + 1)];
        expect(Object.keys(out.formulas(name)).filter((cell) => !agree(ours[cell], theirs[cell]))).toEqual([]);
      });
    });
    expect(schemaErrors(books[0].bytes, 'xlsx')).toEqual([]);
    expect(schemaErrors((await generate(report({ A1: '=SUM(S!B3)' }), { teams })).bytes, 'xlsx')).toEqual([]);
  });
});
