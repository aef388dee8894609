import { bound, type CellSpec, type NameSpec, type SheetSpec } from '../support/xlsx';
import { chartPart, drawingPart, TABLE_PARTS, tablePart } from '../support/xlsx-parts';
import { generate, load, oneSheet } from './generate';

const months = [
  { name: 'Jan', n: 1 },
  { name: 'Feb', n: 2 },
  { name: 'Mar', n: 4 },
];
const MONTHS = { A1: 'Month', B1: '<<Field:name>>', A2: 'N', B2: '<<Field:n>>' };
const across = (cells: Record<string, CellSpec>, more: Partial<SheetSpec> = {}, names: NameSpec[] = []) =>
  oneSheet({ ...MONTHS, ...cells }, [bound('RepeatColumns', 'months', 'B1:B6'), ...names], more);

test('references move as they do for rows', async () => {
  const cells = {
    C2: '=SUM(B2:B2)',
    B3: '=SUM($B2:B2)',
    A4: 10,
    B4: '=A4+B2',
    B5: '=B2/SUM($B2:$B2)',
    B6: '=B2/C2',
    B8: 'note',
    C8: '=B2',
  };
  const out = await generate(across(cells), { months });
  expect(out.formulas()).toMatchObject({
    E2: 'SUM(B2:D2)',
    D3: 'SUM($B2:D2)',
    D4: 'C4+D2',
    C5: 'C2/SUM($B2:$D2)',
    D6: 'D2/E2',
    E8: 'B2',
  });
  expect(out.values()).toMatchObject({ D1: 'Mar', E2: 7, D3: 7, D4: 17, C5: 2 / 7, B8: 'note' });
  expect(out.values().C8).toBeUndefined();
});

test('widths, panes, merges, rules, breaks and names follow', async () => {
  const before =
    '<sheetViews><sheetView workbookViewId="0"><pane xSplit="3" topLeftCell="D1" state="frozen"/></sheetView></sheetViews>' +
    '<cols><col min="2" max="2" width="20" customWidth="1"/><col min="3" max="16384" width="5"/></cols>';
  const after =
    '<mergeCells count="2"><mergeCell ref="B3:B4"/><mergeCell ref="A9:C9"/></mergeCells>' +
    '<conditionalFormatting sqref="B2"><cfRule type="expression" dxfId="0" priority="1"><formula>B2=MAX($B$2:$B$2)</formula></cfRule></conditionalFormatting>' +
    '<colBreaks count="1" manualBreakCount="1"><brk id="3" max="1048575" man="1"/></colBreaks>';
  const printed = { name: '_xlnm.Print_Area', ref: 'S!$A$1:$B$6', sheet: 0 };
  const out = await generate(across({}, { before, after }, [printed]), { months });
  expect([out.all('col', 'min'), out.all('col', 'max'), out.all('pane', 'xSplit')]).toEqual([
    ['2', '5'],
    ['4', '16384'],
    ['5'],
  ]);
  expect(out.all('mergeCell', 'ref')).toEqual(['B3:B4', 'C3:C4', 'D3:D4', 'A9:E9']);
  expect([out.all('conditionalFormatting', 'sqref'), out.all('formula')]).toEqual([['B2:D2'], ['B2=MAX($B$2:$D$2)']]);
  expect([out.all('brk', 'id'), out.names()]).toEqual([['5'], { [printed.name]: 'S!$A$1:$D$6' }]);
});

test('a cell is traced to its column in the template', async () => {
  const { trace } = await (await load(across({ D2: 1 }))).renderTraced({ months });
  expect(['D2', 'F2'].map((cell) => trace({ sheet: 'S', cell })[0].templateCell)).toEqual(['B2', 'D2']);
});

test('each copy has its own format, condition and list of rows', async () => {
  const names = [
    bound('Visibility', 'shown', 'B:B'),
    bound('Repeat', 'lines', 'B3'),
    bound('Field', 'n', 'B2', { options: { Format: 'N2' } }),
  ];
  const data = months.map((month, at) => ({ ...month, shown: at !== 1, lines: [10, 20, 30].slice(at) }));
  const out = await generate(across({ B3: '<<Field:item>>', B4: '=SUM(B3:B3)' }, {}, names), { months: data });
  expect(out.values()).toMatchObject({ D2: 4, B5: 30, D3: 30, B6: 60, D6: 30 });
  expect([out.values().C1, out.values().D4, out.all('col', 'min')]).toEqual([undefined, undefined, ['3']]);
});

test('groups of columns nest, and a total takes the subtotal of each', async () => {
  const cells = { A1: '<<Field:item>>', B1: '=SUM(A1:A1)', C1: '=SUM(B1:B1)' };
  const names = [bound('RepeatColumns', 'years', 'A1:B1'), bound('RepeatColumns', 'item', 'A1')];
  const out = await generate(oneSheet(cells, names), {
    years: [
      [1, 2],
      [4, 8, 16],
    ],
  });
  expect(out.formulas()).toEqual({ C1: 'SUM(A1:B1)', G1: 'SUM(D1:F1)', H1: 'SUM(C1,G1)' });
  expect(out.values().H1).toBe(31);
});

describe('a cross table', () => {
  const cells = {
    B1: '<<Field:item>>',
    A2: '<<Field:name>>',
    B2: '<<Field:n>>',
    C2: '=SUM(B2:B2)',
    B3: '=SUM(B2:B2)',
    C3: '=SUM(B2:B2)',
  };
  const rows = bound('Repeat', 'rows', 'A2:C2');
  const inRow = bound('RepeatColumns', 'values', 'B2');
  const apart = [rows, inRow, bound('RepeatColumns', 'months', 'B1'), bound('RepeatColumns', 'months', 'B3')];
  const crossing = [rows, bound('RepeatColumns', 'months', 'B1:B3')];
  const dataOf = (second: object[]) => ({
    months: ['Jan', 'Feb', 'Mar'],
    rows: [
      { name: 'x', values: [{ n: 1 }, { n: 2 }, { n: 4 }] },
      { name: 'y', values: second },
    ],
  });
  const full = dataOf([{ n: 8 }, { n: 16 }, { n: 32 }]);

  test.each([[apart], [[...crossing, inRow]]])('adds up both ways', async (names) => {
    const out = await generate(oneSheet(cells, names), full);
    expect(out.values()).toMatchObject({ D1: 'Mar', A3: 'y', C3: 16, E2: 7, E3: 56, B4: 9, D4: 36, E4: 63 });
    expect(out.formulas()).toMatchObject({ E3: 'SUM(B3:D3)', C4: 'SUM(C2:C3)', E4: 'SUM(B2:D3)' });
  });

  test('puts a value under the heading that it names', async () => {
    const out = await generate(
      oneSheet(cells, apart),
      dataOf([
        { month: 'Mar', n: 8 },
        { month: 'Jan', n: 16 },
      ]),
    );
    expect([out.values().B3, out.values().C3, out.values().D3]).toEqual([16, undefined, 8]);
  });

  test('warns of a shorter list that names none, and of a value that no column gives an item', async () => {
    const short = await generate(oneSheet(cells, apart), dataOf([{ n: 8 }]), ['uneven-columns']);
    expect(short.messages[0]).toContain('In item 2, "values" has 1 values for 3 headings');
    const { diagnostics } = await load(oneSheet(cells, crossing));
    expect(diagnostics.map(({ message }) => message)).toEqual([
      expect.stringContaining('Put a RepeatColumns on B2 too'),
    ]);
  });

  test('gives a chart a series for each row', async () => {
    const ref = (kind: string, cell: string) => `<c:${kind}Ref><c:f>S!${cell}</c:f></c:${kind}Ref>`;
    const series = `<c:ser><c:idx val="0"/><c:order val="0"/><c:tx>${ref('str', '$A$2')}</c:tx><c:cat>${ref('str', '$B$1')}</c:cat><c:val>${ref('num', '$B$2')}</c:val></c:ser>`;
    const chart = chartPart(`<c:chart><c:plotArea><c:lineChart>${series}</c:lineChart></c:plotArea></c:chart>`);
    const more = { after: '<drawing r:id="rId1"/>', parts: [drawingPart(chart, [3, 5], [8, 12])] };
    const out = await generate(oneSheet(cells, apart, more), full);
    expect(out.all('c:f', '', chart.name).slice(3)).toEqual(['S!$A$3', 'S!$B$1:$D$1', 'S!$B$3:$D$3']);
    expect(out.all('c:v', '', chart.name).slice(7)).toEqual(['y', 'Jan', 'Feb', 'Mar', '8', '16', '32']);
    expect(out.all('xdr:col', '', 'xl/drawings/drawing1.xml')).toEqual(['5', '10']);
  });
});

test('a table in the way, and more columns than a sheet has, are errors', async () => {
  const parts = [tablePart('T', 'A8:C9', 'A8:C9', { a: '', b: '', c: '' })];
  const { diagnostics } = await load(across({}, { after: TABLE_PARTS, parts }));
  expect(diagnostics[0].message).toContain('New columns would go through the table T');
  await generate(across({}), { months: Array(16_384).fill(months[0]) }, ['excel-limit']);
});

test('what only shares the columns of a repeat keeps its size', async () => {
  const cells = { A9: 2, B9: '<<Field:item>>', C10: '=SUMPRODUCT(A9:A9,B9:B9)' };
  const out = await generate(across(cells, {}, [bound('Repeat', 'list', 'A9:B9')]), { months, list: [3, 4] });
  expect([out.formulas().E11, out.values().E11]).toEqual(['SUMPRODUCT(A9:A10,B9:B10)', 14]);
});
