import { schemaErrors } from '../support/package';
import { deck } from '../support/pptx/deck';
import { renderDeck, rowsOf } from '../support/pptx/read';
import { solid, table, type Cell } from '../support/pptx/shapes';

async function render(rows: Cell[][], alt: string | undefined, data: unknown, codes?: string[]) {
  const result = await renderDeck(deck([[table(rows, { alt })]]), data, codes);
  const { xml } = result;
  return {
    ...result,
    rows: rowsOf(result.slides[0]!),
    widths: xml.findAll('a:gridCol').map((column) => column.numberAttr('w')! / 12_700),
    spans: xml
      .findAll('a:tr')
      .map((row) =>
        row.childrenNamed('a:tc').map((cell) => cell.attributes.map(({ name, value }) => name[0] + value).join(' ')),
      ),
  };
}

const DYNAMIC = '<<DynamicTable:Sales$t>>';
const ROWS = [
  ['A', 'B', 'C'],
  ['<<Field:a>>', '<<Field:b>>', '<<Field:c>>'],
];
const headers = (...visible: boolean[]) => visible.map((Visible) => ({ Visible }));

test('a dynamic table repeats its last row, with ids of its own, and its frame follows', async () => {
  const { rows, xml } = await render(ROWS, DYNAMIC, {
    t: { Rows: [{}, { a: 1, b: 2, c: 3 }, { a: 4 }, { a: 5, b: 6 }] },
  });
  expect(rows).toEqual([
    ['A', 'B', 'C'],
    ['1', '2', '3'],
    ['4', '', ''],
    ['5', '6', ''],
  ]);
  expect(new Set(xml.findAll('a16:rowId').map((id) => id.attr('val'))).size).toBe(4);
  expect([xml.find('p:xfrm')!.child('a:ext')!.numberAttr('cy'), xml.findAll('p:cNvPr')[1]!.attr('descr')]).toEqual([
    4 * 30 * 12_700,
    'Sales',
  ]);
});

test.each([
  ['hidden', { Headers: headers(true, false, true) }, [100, 100], ['A', 'C']],
  [
    'hidden, at the same total width',
    { Headers: headers(true, false, true), Options: { KeepTotalWidth: true } },
    [150, 150],
    ['A', 'C'],
  ],
  [
    'one of which keeps its width',
    { Headers: [{ Visible: true, KeepWidth: true }, { Visible: true }], Options: { KeepTotalWidth: true } },
    [100, 200],
    ['A', 'B'],
  ],
  [
    'added',
    { Headers: headers(true, true, true, true), Rows: [{ Cells: [{}, {}, {}, { Value: 'D' }] }] },
    [100, 100, 100, 100],
    ['A', 'B', 'C', 'D'],
  ],
])('columns: %s', async (_, model, widths, heading) => {
  const result = await render(ROWS, DYNAMIC, { t: { Rows: [{}], ...model } });
  expect([result.widths, result.rows]).toEqual([widths, [heading]]);
  expect(new Set(result.xml.findAll('a16:colId').map((id) => id.attr('val'))).size).toBe(widths.length);
});

test('a row can be merged, aligned and coloured', async () => {
  const Rows = [
    {},
    { b: 'Group', __mergeCells: true, __alignment: 'Right', Cells: [{ BackgroundColor: '160,220,255' }] },
    { a: 1, b: 2, c: 3 },
  ];
  const { rows, spans, xml, bytes } = await render(ROWS, DYNAMIC, { t: { Rows } });
  expect([rows[1], spans[1], spans[2]]).toEqual([
    ['Group', '', ''],
    ['g3', 'h1', 'h1'],
    ['', '', ''],
  ]);
  const cell = xml.findAll('a:tc')[3]!;
  expect([cell.find('a:pPr')!.attr('algn'), cell.find('a:srgbClr')!.attr('val')]).toEqual(['r', 'A0DCFF']);
  expect(schemaErrors(bytes, 'pptx')).toEqual([]);
});

test.each([
  [undefined, [true, true, true]],
  [true, [true, true, true]],
  [false, [false, false, true]],
])('KeepBottomBorderOnPopulatedRows: %s', async (keep, expected) => {
  const cell = { text: 'x', properties: `<a:tcPr><a:lnB w="38100">${solid('000000')}</a:lnB></a:tcPr>` };
  const { xml } = await render([['A'], [cell]], DYNAMIC, {
    t: { Options: { KeepBottomBorderOnPopulatedRows: keep }, Rows: [{}, {}, {}, {}] },
  });
  expect(
    xml
      .findAll('a:tc')
      .slice(1)
      .map((each) => !!each.find('a:lnB')),
  ).toEqual(expected);
});

describe('merged cells', () => {
  const MERGED: Cell[][] = [
    [
      { text: 'Side', attributes: 'rowSpan="2"' },
      { text: 'Top', attributes: 'gridSpan="2"' },
      { text: '', attributes: 'hMerge="1"' },
    ],
    [{ text: '', attributes: 'vMerge="1"' }, '<<Field:b>>', 'c'],
  ];

  test('grow over the copies of their rows', async () => {
    const { spans } = await render(MERGED, DYNAMIC, { t: { Rows: [{}, { b: 1 }, { b: 2 }] } });
    expect(spans).toEqual([
      ['r3', 'g2', 'h1'],
      ['v1', '', ''],
      ['v1', '', ''],
    ]);
  });

  test('keep their text when their first column is hidden or their rows go', async () => {
    const { spans, rows } = await render(MERGED, DYNAMIC, { t: { Headers: headers(true, false, true), Rows: [{}] } });
    expect([spans, rows]).toEqual([[['', '']], [['Side', 'Top']]]);
  });
});

test('a table without rows or columns leaves the slide', async () => {
  for (const t of [{ Rows: [] }, { Headers: headers(false), Rows: [{}] }])
    expect((await render(ROWS, DYNAMIC, { t })).xml.find('p:graphicFrame')).toBeUndefined();
});

test('RowRepeat repeats its row, and the rows around it stay', async () => {
  const rows = [
    ['Name', 'Sum'],
    ['<<Field:name>>', '<<Field:..unit>><<RowRepeat:lines>>'],
    ['Total', '<<Field:total>>'],
  ];
  expect((await render(rows, undefined, { lines: [{ name: 'a' }, { name: 'b' }], unit: 'kg', total: 3 })).rows).toEqual(
    [
      ['Name', 'Sum'],
      ['a', 'kg'],
      ['b', 'kg'],
      ['Total', '3'],
    ],
  );
  expect((await render(rows, undefined, { lines: [], total: 0 })).rows).toEqual([
    ['Name', 'Sum'],
    ['Total', '0'],
  ]);
});

test("Table sets text and colours, and null keeps the template's", async () => {
  const t = { cellValues: [['x', null], [7, '<<Field:z>>'], ['too many']], cellBackgroundColor: [[null, 'Green']] };
  const { rows, xml } = await render(
    [
      ['*A', 'B'],
      ['', 'D'],
    ],
    '<<Table:t>>',
    { t },
    ['ignored-data'],
  );
  expect(rows).toEqual([
    ['x', 'B'],
    ['7', '<<Field:z>>'],
  ]);
  expect([
    xml.find('a:rPr')!.flag('b'),
    xml.findAll('a:tc').map((cell) => cell.find('a:srgbClr')?.attr('val')),
  ]).toEqual([true, [undefined, '008000', undefined, undefined]]);
});

test('TableFormat hides columns without opening a scope', async () => {
  const { rows } = await render(ROWS, '<<TableFormat:$t>>', {
    a: 1,
    c: 3,
    t: { Headers: headers(true, false, true), Rows: [{}, {}, {}] },
  });
  expect(rows).toEqual([
    ['A', 'C'],
    ['1', '3'],
  ]);
});

test('data of the wrong shape is named', async () => {
  const { messages } = await render(ROWS, DYNAMIC, { t: { Headers: [{ visible: true }], Rows: 'x' } }, [
    'wrong-data',
    'wrong-data',
  ]);
  expect(messages).toEqual([
    'Slide 1, table "Table": Headers[0] has no "Visible". Rename "visible" to it.',
    'Slide 1, table "Table": Rows is "x", not a list.',
  ]);
});

test('columns that run off the side of the slide give a warning', async () => {
  const { messages } = await render(ROWS, DYNAMIC, { t: { Headers: headers(...Array(10).fill(true)), Rows: [{}] } }, [
    'overflow',
  ]);
  expect(messages[0]).toContain('96 pt off the slide. Set KeepTotalWidth');
});

test('a merge that starts on a repeated row grows over its copies, unless its label is an item', async () => {
  const spans = async (label: string) => {
    const rows = [
      [{ text: label, attributes: 'rowSpan="2"' }, '<<RowRepeat:list>>'],
      [{ text: '', attributes: 'vMerge="1"' }, 'Total'],
    ];
    const { xml } = await renderDeck(deck([[table(rows)]]), { list: [1, 2], name: 'Goods' });
    return xml.findAll('a:tr').map((row) => row.child('a:tc')!.attr('rowSpan'));
  };
  expect(await spans('<<Field:..name>>')).toEqual(['3', undefined, undefined]);
  expect(await spans('<<Field:item>>')).toEqual([undefined, '2', undefined]);
});
