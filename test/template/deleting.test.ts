import type { Edit } from '../../src/bindings/target';
import { loadTemplate } from '../../src/node';
import { corpusFile, describeWithCorpus } from '../support/corpus';
import * as word from '../support/docx/document';
import { readDocument } from '../support/docx/read';
import { packageFaults, schemaErrors, textParts } from '../support/package';
import { deck } from '../support/pptx/deck';
import { readDeck, rowsOf } from '../support/pptx/read';
import { table, textBox } from '../support/pptx/shapes';
import { bound, buildWorkbook, readWorkbook, type WorkbookSpec } from '../support/xlsx';
import { TABLE_PARTS, tablePart } from '../support/xlsx-parts';

const gone = (target: string, through?: string): Edit => ({ action: 'delete', target, through });
const cells = (address: string): Edit => ({ action: 'delete', target: 'sheet1', cells: address });

async function edited(file: Uint8Array, ...edits: Edit[]) {
  const { bytes } = await (await loadTemplate(file)).edit(edits);
  expect(packageFaults(bytes)).toEqual([]);
  return bytes;
}

describe('a deck', () => {
  test('loses slides with their emptied sections, and paragraphs but never its last', async () => {
    const file = deck([[textBox(['a', 'b', 'c']), textBox(['d'])], [textBox(['e'])], [textBox(['f'])]], {
      sections: [
        ['One', 1],
        ['<<Repeat:$rows>>', 1],
        ['Three', 1],
      ],
    });
    const { texts, sections } = readDeck(
      await edited(file, gone('s257'), gone('s256/2/p0', 's256/2/p1'), gone('s256/3/p0')),
    );
    expect(texts).toEqual([['c', ''], ['f']]);
    expect(sections).toEqual([
      ['One', 1],
      ['Three', 1],
    ]);
  });

  test('hands a merge on to the first row that stays', async () => {
    const below = { text: '', attributes: ' vMerge="1"' };
    const file = deck([
      [
        table([
          [{ text: 'm', attributes: ' rowSpan="3"' }, '1'],
          [below, '2'],
          [below, '3'],
        ]),
      ],
    ]);
    const { slides, xml } = readDeck(await edited(file, gone('s256/2/r0')));
    expect(rowsOf(slides[0]!).map((row) => row.join())).toEqual(['m,2', ',3']);
    expect(xml.findAll('a:tc').map((cell) => cell.attr('rowSpan') ?? cell.attr('vMerge'))).toEqual([
      '2',
      undefined,
      '1',
      undefined,
    ]);
  });
});

describe('a Word document', () => {
  test('loses an emptied control, and keeps a cell’s last paragraph, a section break and both ends of a bookmark', async () => {
    const file = word.wordFile(
      word.control('Repeat', 'rows', word.p('a') + word.p('<w:bookmarkStart w:id="1" w:name="m"/>' + word.run('b'))) +
        word.p('c', '<w:sectPr/>') +
        word.table([10], word.row('d')) +
        word.p(word.run('e') + '<w:bookmarkEnd w:id="1"/>'),
    );
    const out = readDocument(await edited(file, gone('body/text0', 'body/text2'), gone('body/text3')));
    expect(out.paragraphs()).toEqual(['', '', 'e']);
    expect(['w:sdt', 'w:sectPr', 'w:bookmarkStart'].map((name) => out.count(name))).toEqual([0, 2, 1]);
  });

  test('starts a merge in the next row, and loses a table with its last row', async () => {
    const merged = (text: string, value: string) =>
      `<w:tr>${word.cell(word.p(text), `<w:vMerge w:val="${value}"/>`)}</w:tr>`;
    const file = word.wordFile(
      word.table([10], merged('a', 'restart') + merged('b', 'continue') + merged('c', 'continue')) + word.p('end'),
    );
    expect(readDocument(await edited(file, gone('body/row0'))).all('w:vMerge')).toEqual(['restart', 'continue']);
    expect(readDocument(await edited(file, gone('body/row0', 'body/row2'))).count('w:tbl')).toBe(0);
  });
});

describe('a workbook', () => {
  const spec: WorkbookSpec = {
    sheets: {
      S: {
        cells: {
          A1: 'n',
          A2: 1,
          A3: 2,
          A4: 3,
          A5: 4,
          A6: { formula: 'SUM(A2:A5)', value: 10 },
          C3: 'side',
          C6: '=A3+A5',
          D1: 'x',
        },
        after:
          '<mergeCells count="2"><mergeCell ref="E3:F3"/><mergeCell ref="E4:F7"/></mergeCells>' +
          '<conditionalFormatting sqref="A3:A5"><cfRule type="expression" priority="1"><formula>A3&gt;$A$6</formula></cfRule></conditionalFormatting>' +
          TABLE_PARTS,
        parts: [tablePart('T', 'A1:A5', 'A1:A5', { n: '' })],
      },
      U: { cells: { A1: { formula: 'S!A6*2', value: 20 }, A2: 5, A3: '=A2' } },
    },
    names: [{ name: 'Total', ref: 'S!$A$6' }, bound('Field', 'x', 'D1'), bound('Field', 'lost', 'D4')],
  };

  test('loses rows, and all that refers to them follows', async () => {
    const bytes = await edited(buildWorkbook(spec), cells('3:4'));
    const { text, names } = readWorkbook(bytes);
    const sheet = text('xl/worksheets/sheet1.xml');
    expect(sheet).toContain('<f>SUM(A2:A3)</f>');
    expect(sheet).toContain('<f>#REF!+A3</f>');
    expect(sheet).toContain('<mergeCells count="1"><mergeCell ref="E3:F5"/></mergeCells>');
    expect(sheet).toMatch(/sqref="A3".*<formula>A3&gt;\$A\$4</);
    expect(text('xl/worksheets/sheet2.xml')).toMatch(/<f>S!A4\*2<\/f>.*<f>A2<\/f>/);
    expect(Object.values(names())).toEqual(['S!$A$4', 'S!$D$1']);
    const out = readWorkbook((await (await loadTemplate(bytes)).render({ x: 'X' })).bytes);
    expect([out.values().A4, out.text('xl/worksheets/sheet2.xml')]).toEqual([5, expect.stringContaining('<v>10</v>')]);
  });

  test('loses cells, and what stands beside them stays', async () => {
    const bytes = await edited(buildWorkbook(spec), cells('A3:A4'));
    const out = readWorkbook((await (await loadTemplate(bytes)).render({ x: 'X', lost: 'L' })).bytes);
    expect(out.values()).toMatchObject({ A2: 1, A3: 4, A4: 5, C3: 'side', D4: 'L' });
  });

  test.each([
    ['1:2', /header or the totals of the table T/],
    ['2:5', /must keep one data row/],
    ['E2:E2', /part of the merged cells E3:F3/],
    ['B:B', /not whole columns/],
  ])('refuses to lose %s', async (address, message) => {
    await expect(edited(buildWorkbook(spec), cells(address))).rejects.toThrow(message);
  });
});

describeWithCorpus('real files', () => {
  test.each([
    ['pptx/hyperlinks-slide-jumps.pptx', 'slide'],
    ['pptx/custom-shows.pptx', 'slide'],
    ['pptx/table-merged-cells.pptx', 'row'],
    ['docx/tables-merged-nested.docx', 'row'],
    ['docx/controls-header-footer-footnote-cell.docx', 'text'],
    ['xlsx/budget-names-table-chart.xlsx', '6:7'],
    ['xlsx/sparklines.xlsx', '2:2'],
  ])(
    '%s stays valid without every other %s',
    async (path, what) => {
      const file = corpusFile(path);
      const targets = (await loadTemplate(file)).targets().filter(({ kind }) => kind === what);
      const edits = path.startsWith('xlsx')
        ? [cells(what)]
        : targets.filter((_, at) => at % 2 === 0).map(({ id }) => gone(id));
      const extension = path.slice(0, 4);
      expect(edits.length).toBeGreaterThan(0);
      expect(schemaErrors(await edited(file, ...edits), extension).length).toBeLessThanOrEqual(
        schemaErrors(file, extension).length,
      );
    },
    60_000,
  );
});

describeWithCorpus('a chart beside deleted rows', () => {
  test('keeps its size', async () => {
    const template = await loadTemplate(corpusFile('xlsx/budget-names-table-chart.xlsx'));
    const sheet = template.targets().find(({ kind }) => kind === 'sheet')!;
    const { bytes } = await template.edit({ action: 'delete', target: sheet.id, cells: '12:22' });
    const [anchor] = /<xdr:twoCellAnchor.*?<\/xdr:to>/s.exec(textParts(bytes)['xl/drawings/drawing1.xml'])!;
    expect([...anchor.matchAll(/<xdr:row>(\d+)/g)].map(([, row]) => Number(row))).toEqual([10, 23]);
    expect(anchor).toContain('editAs="oneCell"');
  });
});
