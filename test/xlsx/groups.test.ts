/** Groups with a heading, lines and a subtotal, and what refers to some of their rows. */
import { bound, type CellSpec, type NameSpec, type SheetSpec } from '../support/xlsx';
import { drawingPart, piePart } from '../support/xlsx-parts';
import { generate, oneSheet } from './generate';

const GROUP = {
  A2: '<<Field:name>>',
  A3: 'line',
  B3: '<<Field:item>>',
  A4: '<<Field:name>>',
  B4: '=SUM(B3:B3)',
  C4: '=B4',
};
const REPEATS = [bound('Repeat', 'groups', 'A2:D4'), bound('Repeat', 'lines', 'A3:D3')];
const groups = [
  { name: 'x', lines: [30, 7] },
  { name: 'y', lines: [100, 200, 100] },
];

const report = (cells: Record<string, CellSpec>, names: NameSpec[] = [], more: Partial<SheetSpec> = {}) =>
  oneSheet({ ...GROUP, ...cells }, [...REPEATS, ...names], more);

test.each([
  ['SUM(B4:B4)', 'SUM(B5,B10)', 437],
  ['SUM(B3:B3)', 'SUM(B3:B4,B7:B9)', 437],
  ['SUM(B1:B3)', 'SUM(B1:B4,B6:B9)', 437],
  ['AVERAGE(C4:C4)', 'AVERAGE(C5:C10)', 218.5],
  ['LARGE(B3:B3,2)', 'LARGE((B3:B4,B7:B9),2)', 100],
  ['SUMIF(A4:A4,"y",B4:B4)', '(SUMIF(A5:A5,"y",B5:B5)+SUMIF(A10:A10,"y",B10:B10))', 400],
  ['SUMPRODUCT(B4:B4/SUM(B3:B3))', '(SUMPRODUCT(B5:B5/SUM(B3:B4,B7:B9))+SUMPRODUCT(B10:B10/SUM(B3:B4,B7:B9)))', 1],
  ['SUM(Subtotals)', 'SUM(Subtotals)', 437],
  ['COUNTIF(Subtotals,">50")', '(COUNTIF(S!$B$5:$B$5,">50")+COUNTIF(S!$B$10:$B$10,">50"))', 1],
])('below the groups, %s means those rows of every group', async (formula, written, result) => {
  const out = await generate(report({ B5: `=${formula}` }, [{ name: 'Subtotals', ref: 'S!$B$4:$B$4' }]), { groups });
  expect([out.formulas().B11, out.values().B11]).toEqual([written, result]);
  expect(out.names()).toEqual({ Subtotals: '(S!$B$5,S!$B$10)' });
});

test('a fixed range gives a share of the group in a line, and of all groups in a subtotal', async () => {
  const out = await generate(report({ D3: '=B3/SUM($B$3:$B$3)', D4: '=B4/SUM($B$4:$B$4)' }), { groups });
  expect(out.values()).toMatchObject({ D8: 0.5, D5: 37 / 437, D10: 400 / 437 });
});

test('a bound name adds up its own copies and nothing between them', async () => {
  const out = await generate(report({ B5: '=SUM(Amount)' }, [bound('Field', 'item', 'B3', { name: 'Amount' })]), {
    groups,
  });
  expect(out.values().B11).toBe(437);
});

test('the advice for a total of one cell gives the right number', async () => {
  const { messages } = await generate(report({ B5: '=SUM(B4)' }), { groups }, ['first-copy-only']);
  expect(messages[0]).toContain('Write B4:B4');
});

test('charts, filters, print areas and rules reach every group', async () => {
  const rule = '<cfRule type="expression" dxfId="0" priority="1"><formula>B4=MAX($B$4:$B$4)</formula></cfRule>';
  const after = `<autoFilter ref="A1:B3"/><conditionalFormatting sqref="B4">${rule}</conditionalFormatting><drawing r:id="rId1"/>`;
  const parts = [drawingPart(piePart('S!$A$4', 'S!$B$4'), [0, 6], [5, 14])];
  const printed = { name: '_xlnm.Print_Area', ref: 'S!$A$1:$D$3', sheet: 0 };
  const out = await generate(report({}, [printed], { after, parts }), { groups });
  expect([out.all('autoFilter', 'ref'), out.names()]).toEqual([['A1:B9'], { [printed.name]: 'S!$A$1:$D$9' }]);
  expect(out.all('formula')).toEqual(['B5=MAX($B$5,$B$10)']);
  expect(out.all('c:f', '', 'xl/charts/chart1.xml')[1]).toBe('(S!$B$5,S!$B$10)');
  expect(out.all('c:v', '', 'xl/charts/chart1.xml')).toEqual(['x', 'y', '37', '400']);
});

test('what cannot be written is a warning, whose advice gives the right number', async () => {
  const many = Array.from({ length: 2500 }, () => groups[0]);
  const out = await generate(report({ B5: '=SUM(B4:B4)', C5: '=SUM(C4:C4)' }), { groups: many }, ['scattered-range']);
  expect(out.messages[0]).toMatch(/^Sheet "S", cell B5: B4:B4 .* otherwise leaves empty/);
  expect(out.sheetText()).toContain('<f>SUM(C5:C10001)</f><v>92500</v>');
});

describe("a group's cell", () => {
  const lines = bound('Repeat', 'lines', 'B2');

  test('that is merged down to its lines takes in all of them', async () => {
    const cells = { A1: '<<Field:name>>', A2: { style: 2 }, B2: '<<Field:item>>' };
    const after = '<mergeCells count="1"><mergeCell ref="A1:A2"/></mergeCells>';
    const out = await generate(oneSheet(cells, [bound('Repeat', 'groups', 'A1:B2'), lines], { after }), { groups });
    expect([out.all('mergeCell', 'ref'), out.styles().A7]).toEqual([['A1:A3', 'A4:A7'], 2]);
  });

  test('on the row of its lines is merged down when the repeat says so', async () => {
    const cells = { A2: '<<Field:name>>', B2: '<<Field:item>>', C2: '=SUM(B2:B2)' };
    const names = [bound('Repeat', 'groups', 'A2:C2', { options: { Merge: true } }), lines];
    const out = await generate(oneSheet(cells, names), { groups: [...groups, { name: 'z', lines: [1] }] });
    expect(out.all('mergeCell', 'ref')).toEqual(['A2:A3', 'A4:A6', 'C2:C3', 'C4:C6']);
    expect(out.values()).toMatchObject({ A4: 'y', C4: 400, A7: 'z' });
  });
});
