import { bound, MAIN } from '../support/xlsx';
import { drawingPart, piePart, TABLE_PARTS, tablePart } from '../support/xlsx-parts';
import { generate, oneSheet } from './generate';

const rows = [
  { name: 'a', n: 1 },
  { name: 'b', n: 2 },
  { name: 'c', n: 4 },
];
const LIST = { A1: 'Name', B1: 'N', A2: '<<Field:name>>', B2: '<<Field:n>>' };
const REPEAT = bound('Repeat', 'rows', 'A2:D2');
const X14 =
  'xmlns:x14="http://schemas.microsoft.com/office/spreadsheetml/2009/9/main" xmlns:xm="http://schemas.microsoft.com/office/excel/2006/main"';
const withFeatures = (after: string, cells = {}) =>
  generate(oneSheet({ ...LIST, ...cells }, [REPEAT], { after }), { rows });

describe('cells and formulas', () => {
  test('totals grow, running totals run, and cells beside the repeat appear once', async () => {
    const cells = {
      ...LIST,
      C2: '=SUM(B$2:B2)',
      D1: 100,
      D2: '=D1-B2',
      F2: 'note',
      B3: '=SUM(B2:B2)',
      C3: '=B2&"B2"',
      D3: '=B3*2',
    };
    const out = await generate(
      oneSheet(cells, [REPEAT], { rows: { 2: 'ht="30" customHeight="1" outlineLevel="1"' } }),
      { rows },
    );
    expect(out.formulas()).toMatchObject({
      C4: 'SUM(B$2:B4)',
      D2: 'D1-B2',
      D4: 'D3-B4',
      B5: 'SUM(B2:B4)',
      C5: 'B2&"B2"',
      D5: 'B5*2',
    });
    expect(out.values()).toMatchObject({ A4: 'c', C3: 3, C4: 7, D4: 93, F2: 'note', B5: 7, C5: '1B2', D5: 14 });
    expect([out.values().F3, out.all('row', 'outlineLevel')]).toEqual([undefined, [null, '1', '1', '1', null]]);
  });

  test('a range that ends just above, in its own column, numbers the rows', async () => {
    const out = await generate(oneSheet({ ...LIST, C2: '=MAX(C$1:C1)+1' }, [REPEAT]), { rows });
    expect([out.formulas().C4, out.values().C4]).toEqual(['MAX(C$1:C3)+1', 3]);
  });

  test('an empty list leaves one blank copy', async () => {
    const out = await generate(oneSheet({ ...LIST, B3: '=SUM(B2:B2)' }, [REPEAT]), { rows: [] });
    expect(out.values()).toEqual({ A1: 'Name', B1: 'N', B3: 0 });
  });

  test('groups nest, each with its own subtotal', async () => {
    const cells = {
      A1: '<<Field:name>>',
      B2: '<<Field:item>>',
      C2: '=B2/B$3',
      A2: '<<Field:..name>>',
      B3: '=SUBTOTAL(9,B2:B2)',
      B4: '=SUBTOTAL(9,B1:B3)',
    };
    const names = [bound('Repeat', 'items', 'A2:C2'), bound('Repeat', 'groups', 'A1:C3')];
    const out = await generate(oneSheet(cells, names), {
      groups: [
        { name: 'x', items: [1, 3] },
        { name: 'y', items: [2, 3, 5] },
      ],
    });
    expect(out.formulas()).toMatchObject({
      B4: 'SUBTOTAL(9,B2:B3)',
      C8: 'B8/B$9',
      B9: 'SUBTOTAL(9,B6:B8)',
      B10: 'SUBTOTAL(9,B1:B9)',
    });
    expect(out.values()).toMatchObject({ A8: 'y', B4: 4, C8: 0.5, B9: 10, B10: 14 });
  });

  test('repeats side by side share the new rows', async () => {
    const cells = { A1: '<<Field:item>>', C1: '<<Field:item>>', A2: '=SUM(A1:A1)', C2: '=SUM(C1:C1)' };
    const out = await generate(oneSheet(cells, [bound('Repeat', 'a', 'A1'), bound('Repeat', 'b', 'C1')]), {
      a: [1, 2],
      b: [3, 4, 5],
    });
    expect(out.values()).toEqual({ A1: 1, A2: 2, C1: 3, C2: 4, C3: 5, A4: 3, C4: 12 });
  });

  test('warns of a reference to the row above in another column, and of a total of one cell', async () => {
    const out = await generate(oneSheet({ ...LIST, C2: '=B2&A1', B3: '=SUM(B2)' }, [REPEAT]), { rows }, [
      'fixed-target',
      'first-copy-only',
    ]);
    expect(out.messages).toEqual([
      expect.stringMatching(/cell C2: .*Write A\$1/),
      expect.stringMatching(/cell B3: .*Write B2:B2/),
    ]);
    expect(out.formulas()).toMatchObject({ C4: 'B4&A1', B5: 'SUM(B2)' });
  });

  test('a range with both rows fixed means all copies', async () => {
    const out = await generate(oneSheet({ ...LIST, C2: '=B2/SUM(B$2:B$2)', D2: '=B2/SUM(B$1:B$2)' }, [REPEAT]), {
      rows,
    });
    expect(out.formulas()).toMatchObject({ C3: 'B3/SUM(B$2:B$4)', D3: 'B3/SUM(B$1:B$4)' });
    expect(out.values().C4).toBe(4 / 7);
  });

  test('shared, array and dynamic formulas follow, on other sheets too', async () => {
    const other = {
      A1: { f: `<f t="shared" ref="A1:B1" si="0">COUNTA('My list'!A2:A3)</f>`, value: 0 },
      B1: { f: '<f t="shared" si="0"/>', value: 0 },
      C1: { f: `<f t="array" ref="C1">SUM('My list'!B2:B2*2)</f>`, value: 0 },
      D1: { f: `<f t="array" ref="D1">_xlfn._xlws.SORT('My list'!B2:B2,1,-1)</f>`, value: 0, cm: true },
      E1: { formula: 'D3*10', value: 0 },
    };
    const out = await generate(
      {
        sheets: { 'My list': { cells: LIST }, O: { cells: other } },
        names: [bound('Repeat', 'rows', "'My list'!A2:B2")],
      },
      { rows },
    );
    expect(out.formulas(2)).toMatchObject({ A1: "COUNTA('My list'!A2:A5)", B1: "COUNTA('My list'!B2:B5)" });
    expect(out.values(2)).toEqual({ A1: 3, B1: 3, C1: 14, D1: 4, D2: 2, D3: 1, E1: 10 });
    expect(out.sheetText(2)).toContain('t="array" ref="D1:D3"');
  });
});

describe('names', () => {
  test('move, and bound ones leave unless a formula uses them', async () => {
    const names = [
      REPEAT,
      bound('Field', 'n', 'B2', { name: 'Amount' }),
      { name: '_xlnm.Print_Area', ref: 'S!$A$1:$D$3', sheet: 0 },
      { name: '_xlnm.Print_Titles', ref: 'S!$A:$A,S!$1:$1', sheet: 0 },
      { name: 'Twice', ref: 'S!$B$3*2' },
      { name: 'Above', ref: 'S!A1048576' },
    ];
    const out = await generate(
      oneSheet({ ...LIST, B2: 0, C2: '=Amount*10', B3: '=SUM(Amount)', B4: '=Twice+Above' }, names),
      { rows },
    );
    expect(out.names()).toEqual({
      Amount: 'S!$B$2:$B$4',
      '_xlnm.Print_Area': 'S!$A$1:$D$5',
      '_xlnm.Print_Titles': 'S!$A:$A,S!$1:$1',
      Twice: 'S!$B$5*2',
      Above: 'S!A1048576',
    });
    expect(out.values()).toMatchObject({ C3: 20, B5: 7, B6: 21 });
    expect(out.text('xl/workbook.xml')).not.toContain('comment');
  });

  test('a bound cell beside the repeat stays one cell', async () => {
    const names = [REPEAT, bound('Field', 'rate', 'F2', { name: 'Rate' })];
    const out = await generate(oneSheet({ ...LIST, C2: '=B2*Rate' }, names), { rows, rate: 10 });
    expect([out.names(), out.values().C4]).toEqual([{ Rate: 'S!$F$2' }, 40]);
  });

  test('a bound name in a taller repeat means the cell of its own copy', async () => {
    const names = [bound('Repeat', 'rows', 'A1:A2'), bound('Field', 'n', 'A1', { name: 'Amount' })];
    expect((await generate(oneSheet({ A2: '=Amount*10' }, names), { rows })).values()).toMatchObject({
      A2: 10,
      A4: 20,
      A6: 40,
    });
  });
});

describe('tables', () => {
  const columns = {
    Name: ' totalsRowLabel="All"/>',
    N: ' totalsRowFunction="sum"/>',
    Twice: '><calculatedColumnFormula>T[[#This Row],[N]]*2</calculatedColumnFormula></tableColumn>',
  };
  const cells = { ...LIST, C1: 'Twice', C2: '=T[[#This Row],[N]]*2', A3: 'All', B3: '=SUBTOTAL(109,T[N])' };
  const more = { after: TABLE_PARTS, parts: [tablePart('T', 'A1:C3', 'A1:C2', columns)] };
  const TABLE = 'xl/tables/table1.xml';

  test('grow with a repeat that is named by the table', async () => {
    const out = await generate(oneSheet(cells, [{ ...REPEAT, ref: 'T[]' }], more), { rows });
    expect([out.all('table', 'ref', TABLE), out.all('autoFilter', 'ref', TABLE)]).toEqual([['A1:C5'], ['A1:C4']]);
    expect(out.values()).toMatchObject({ C4: 8, B5: 7 });
  });

  test('take bound headers as unique column names, in formulas too', async () => {
    const names = [REPEAT, bound('Field', 'head', 'B1'), bound('Field', 'label', 'A3')];
    const out = await generate(oneSheet(cells, names, more), { rows, head: 'name', label: 'Sum' });
    expect(out.all('tableColumn', 'name', TABLE)).toEqual(['Name', 'name2', 'Twice']);
    expect(out.all('tableColumn', 'totalsRowLabel', TABLE)[0]).toBe('Sum');
    expect(out.all('calculatedColumnFormula', '', TABLE)).toEqual(['T[[#This Row],[name2]]*2']);
    expect([out.formulas().B5, out.values().B1, out.values().B5]).toEqual(['SUBTOTAL(109,T[name2])', 'name2', 7]);
  });
});

describe('rules', () => {
  const rule = (formula: string) =>
    `<cfRule type="expression" dxfId="0" priority="1"><formula>${formula}</formula></cfRule>`;

  test.each([
    ['A2:B2', '$B2&gt;$B$3', ['A2:B4'], ['$B2>$B$5']],
    ['A2:A9', 'A2&lt;&gt;A1', ['A2:A11'], ['A2<>A1']],
    ['A3 C3', 'SUM(B2:B2)&gt;B3', ['A5 C5'], ['SUM(B2:B4)>B5']],
    ['B2', 'B2&gt;B9', ['B2', 'B3', 'B4'], ['B2>B11', 'B3>B11', 'B4>B11']],
    ['B2', 'B2=MAX($B$2:$B$2)', ['B2:B4'], ['B2=MAX($B$2:$B$4)']],
    ['A1:A1048576', 'A1=1', ['A1:A1048576'], ['A1=1']],
  ])('a conditional format on %s with %s', async (sqref, formula, areas, formulas) => {
    const out = await withFeatures(`<conditionalFormatting sqref="${sqref}">${rule(formula)}</conditionalFormatting>`);
    expect([out.all('conditionalFormatting', 'sqref'), out.all('formula')]).toEqual([areas, formulas]);
  });

  test('a top ten stays whole when the rule beside it is split', async () => {
    const top = '<cfRule type="top10" dxfId="0" priority="2" rank="1"/>';
    const out = await withFeatures(
      `<conditionalFormatting sqref="B2">${rule('B2&gt;B9')}${top}</conditionalFormatting>`,
    );
    expect(out.all('conditionalFormatting', 'sqref')).toEqual(['B2', 'B3', 'B4', 'B2:B4']);
  });

  test('validations, in both forms, and sparklines', async () => {
    const out = await withFeatures(
      '<dataValidations count="1"><dataValidation type="list" sqref="A5"><formula1>$A$2:$A$2</formula1></dataValidation></dataValidations>' +
        `<extLst><ext uri="v" ${X14}><x14:dataValidations count="1"><x14:dataValidation type="list"><x14:formula1><xm:f>S!$A$8:$A$9</xm:f></x14:formula1><xm:sqref>C2</xm:sqref></x14:dataValidation></x14:dataValidations></ext>` +
        `<ext uri="s" ${X14}><x14:sparklineGroups><x14:sparklineGroup><x14:sparklines><x14:sparkline><xm:f>S!A2:C2</xm:f><xm:sqref>D2</xm:sqref></x14:sparkline>` +
        '<x14:sparkline><xm:f>S!B2:B2</xm:f><xm:sqref>B3</xm:sqref></x14:sparkline></x14:sparklines></x14:sparklineGroup></x14:sparklineGroups></ext></extLst>',
    );
    expect([out.all('dataValidation', 'sqref'), out.all('formula1')]).toEqual([['A7'], ['$A$2:$A$4']]);
    expect(out.all('xm:f')).toEqual(['S!$A$10:$A$11', 'S!A2:C2', 'S!A3:C3', 'S!A4:C4', 'S!B2:B4']);
    expect(out.all('xm:sqref')).toEqual(['C2:C4', 'D2', 'D3', 'D4', 'B5']);
  });
});

test('filters, merges, links and page breaks follow', async () => {
  const out = await withFeatures(
    '<autoFilter ref="A1:B2"/><mergeCells count="2"><mergeCell ref="C2:D2"/><mergeCell ref="A3:B4"/></mergeCells>' +
      '<hyperlinks><hyperlink ref="A2" location="S!A3"/></hyperlinks><rowBreaks count="1" manualBreakCount="1"><brk id="3" max="16383" man="1"/></rowBreaks>',
  );
  expect([out.all('autoFilter', 'ref'), out.all('brk', 'id')]).toEqual([['A1:B4'], ['5']]);
  expect(out.all('mergeCell', 'ref')).toEqual(['C2:D2', 'C3:D3', 'C4:D4', 'A5:B6']);
  expect([out.all('hyperlink', 'ref'), out.all('hyperlink', 'location')[2]]).toEqual([['A2', 'A3', 'A4'], 'S!A5']);
});

test.each([
  ['F1:G2', 'F1:G2'],
  ['F2:G2', 'F2:G2'],
  ['F2:F3', 'F2:F5'],
  ['F3:F4', 'F5:F6'],
])('a merge on %s, beside the repeat, is left as inserted rows leave it', async (before, after) => {
  const out = await withFeatures(`<mergeCells count="1"><mergeCell ref="${before}"/></mergeCells>`);
  expect(out.all('mergeCell', 'ref')).toEqual([after]);
});

test('frozen rows stay frozen, and only a height that the author set is copied', async () => {
  const before =
    '<sheetViews><sheetView workbookViewId="0"><pane ySplit="3" topLeftCell="A4" state="frozen"/></sheetView></sheetViews>';
  const heights = { 1: 'ht="20"', 2: 'ht="30"', 3: 'ht="40" customHeight="1"' };
  const cells = { ...LIST, A3: '<<Field:title>>' };
  const out = await generate(oneSheet(cells, [REPEAT], { before, rows: heights }), { rows, title: 'x' });
  expect([out.all('pane', 'ySplit'), out.all('pane', 'topLeftCell')]).toEqual([['5'], ['A6']]);
  expect(out.all('row', 'ht')).toEqual(['20', null, null, null, '40']);
});

test('notes move with their boxes, and pivot sources grow and refresh', async () => {
  const notes = {
    kind: 'comments',
    name: 'xl/comments1.xml',
    type: 'spreadsheetml.comments+xml',
    xml: `<comments ${MAIN}><authors><author/></authors><commentList><comment ref="A3" authorId="0"><text><t>x</t></text></comment></commentList></comments>`,
  };
  const boxes = {
    kind: 'vmlDrawing',
    name: 'xl/drawings/notes.vml',
    type: 'vmlDrawing',
    xml: '<xml xmlns:v="urn:schemas-microsoft-com:vml" xmlns:x="urn:schemas-microsoft-com:office:excel"><v:shape id="_x0000_s1025"><x:ClientData ObjectType="Note"><x:Anchor>1, 15, 1, 2, 3, 15, 5, 16</x:Anchor><x:Row>2</x:Row><x:Column>0</x:Column></x:ClientData></v:shape></xml>',
  };
  const cache = {
    kind: 'pivotCacheDefinition',
    name: 'xl/pivotCache/cache.xml',
    type: 'spreadsheetml.pivotCacheDefinition+xml',
    xml: `<pivotCacheDefinition ${MAIN}><cacheSource type="worksheet"><worksheetSource ref="A1:B2" sheet="S"/></cacheSource><cacheFields/></pivotCacheDefinition>`,
  };
  const spec = oneSheet(LIST, [REPEAT], { after: '<legacyDrawing r:id="rId2"/>', parts: [notes, boxes] });
  const out = await generate({ ...spec, parts: [cache] }, { rows });
  expect(out.all('comment', 'ref', notes.name)).toEqual(['A5']);
  expect(out.text(boxes.name)).toContain('<x:Anchor>1, 15, 3, 2, 3, 15, 7, 16</x:Anchor><x:Row>4</x:Row>');
  expect([
    out.all('worksheetSource', 'ref', cache.name),
    out.all('pivotCacheDefinition', 'refreshOnLoad', cache.name),
  ]).toEqual([['A1:B4'], ['1']]);
});

describe('charts', () => {
  const CHART = 'xl/charts/chart1.xml';
  const after = '<drawing r:id="rId1"/>';

  test('move, grow from one cell, and store the new values', async () => {
    const parts = [drawingPart(piePart('S!$A$2', 'S!$C$2'), [0, 4], [5, 14])];
    const out = await generate(oneSheet({ ...LIST, C2: '=B2*10' }, [REPEAT], { after, parts }), { rows });
    expect(out.all('xdr:row', '', 'xl/drawings/drawing1.xml')).toEqual(['6', '16']);
    expect([out.all('c:f', '', CHART), out.all('c:v', '', CHART)]).toEqual([
      ['S!$A$2:$A$4', 'S!$C$2:$C$4'],
      ['a', 'b', 'c', '10', '20', '40'],
    ]);
    expect(out.all('c:strRef', '', CHART)).toHaveLength(1);
  });

  test('that only start on a repeated row appear once', async () => {
    const drawing = drawingPart(piePart('S!$A$2', 'S!$B$2'), [2, 1], [0, 0]);
    drawing.xml = drawing.xml
      .replace(/<xdr:to>.*<\/xdr:to>/, '<xdr:ext cx="3000000" cy="2000000"/>')
      .replace(/twoCellAnchor[^>]*/g, 'oneCellAnchor');
    const out = await generate(oneSheet(LIST, [REPEAT], { after, parts: [drawing] }), { rows });
    expect(out.all('xdr:row', '', drawing.name)).toEqual(['1']);
  });

  test('inside a repeat are copied, each with its own data', async () => {
    const names = [bound('Repeat', 'groups', 'A1:F9'), bound('Repeat', 'item', 'A1')];
    const parts = [drawingPart(piePart('S!$A$1', 'S!$A$1'), [0, 2], [5, 9])];
    const out = await generate(oneSheet({ A1: '<<Field:item>>' }, names, { after, parts }), {
      groups: [
        [1, 2],
        [3, 4, 5],
      ],
    });
    expect(out.all('xdr:cNvPr', 'id', 'xl/drawings/drawing1.xml')).toEqual(['2', '3']);
    expect(out.all('c:f', '', 'xl/charts/chart2.xml')[1]).toBe('S!$A$11:$A$13');
    expect([out.all('c:v', '', CHART).slice(2), out.all('c:v', '', 'xl/charts/chart2.xml').slice(3)]).toEqual([
      ['1', '2'],
      ['3', '4', '5'],
    ]);
  });
});
