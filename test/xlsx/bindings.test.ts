import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { loadTemplate } from '../../src/node';
import { bound, buildWorkbook, escape, readWorkbook } from '../support/xlsx';
import { chartPart, drawingPart, piePart, TABLE_PARTS, tablePart } from '../support/xlsx-parts';
import { generate, load, oneSheet } from './generate';

const PNG = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGP4BAAA9ADz7eNCbgAAAABJRU5ErkJggg==';

describe('Field', () => {
  const fill = async (value: unknown, style = 0, date1904 = false, codes: string[] = []) =>
    generate(
      { ...oneSheet({ A1: { value: 'old', style } }, [bound('Field', 'v', 'A1')]), date1904 },
      { v: value },
      codes,
    );

  test.each([
    [12.5, 0, 12.5],
    [false, 0, false],
    ['007', 0, '007'],
    ['=1+1', 0, '=1+1'],
    [' <<Field:v>> & co ', 0, ' <<Field:v>> & co '],
    ['a\r\nb\u0001', 0, 'a\nb'],
    ['_x0041_', 0, '_x005F_x0041_'],
    [null, 0, undefined],
    ['2026-03-01', 0, '2026-03-01'],
    ['2026-03-01', 1, 46082],
    ['2026-03-01T18:00:00+02:00', 1, 46082.75],
    [new Date('2026-03-01T06:00:00Z'), 1, 46082.25],
    ['2026-02-30', 1, '2026-02-30'],
  ])('writes %j in style %d as %j', async (value, style, expected) => {
    const out = await fill(value, style);
    expect([out.values().A1, out.styles().A1, out.formulas()]).toEqual([expected, style, {}]);
  });

  test('counts from 1904 where the workbook does', async () => {
    expect((await fill('2026-03-01', 1, true)).values().A1).toBe(46082 - 1462);
  });

  test('fills a cell that is not in the file, in the style of its column', async () => {
    const before = '<cols><col min="2" max="2" width="12" style="1"/></cols>';
    const out = await generate(oneSheet({ A1: 1 }, [bound('Field', 'v', 'B4:C5', { sheet: 0 })], { before }), {
      v: '1900-03-01',
    });
    expect([out.values(), out.styles().B4, out.names()]).toEqual([{ A1: 1, B4: 61 }, 1, {}]);
  });

  test('refuses more text than a cell holds', async () => {
    const { messages } = await fill('x'.repeat(32_768), 0, false, ['excel-limit']);
    expect(messages[0]).toBe(
      'Sheet "S", cell A1 (name Bound_1): The text has 32,768 characters. A cell holds at most 32,767.',
    );
  });

  test('reports a list where a value belongs', () => fill([1], 0, false, ['wrong-data']));
});

describe('typed tags', () => {
  test('give a typed value when alone, and text among other text', async () => {
    const cells = { A1: '<<Field:n>>', A2: '«field: n» of <<Field:who>>', A3: 'a << b', A4: '=A1*2' };
    const out = await generate(oneSheet(cells), { n: 4, who: 'R&D' });
    expect(out.values()).toEqual({ A1: 4, A2: '4 of R&D', A3: 'a << b', A4: 8 });
    expect(out.text('xl/sharedStrings.xml')).not.toMatch(/field/i);
  });

  test('keep the fonts of their runs', async () => {
    const rich =
      '<r><t xml:space="preserve">Dear </t></r><r><rPr><b/></rPr><t>&lt;&lt;Fie</t></r><r><t>ld:who&gt;&gt;!</t></r>';
    const out = await generate(oneSheet({ A1: { rich } }), { who: 'Ada' });
    expect(out.sheetText()).toContain('Dear </t></r><r><rPr><b/></rPr><t>Ada</t></r><r><t>!</t></r>');
  });

  const footer = (text: string) =>
    oneSheet({ A1: 1 }, [], { after: `<headerFooter><oddFooter>${text}</oddFooter></headerFooter>` });

  test('work in a footer without any cell binding, and never become its codes', async () => {
    const out = await generate(footer('&amp;L&amp;9&lt;&lt;Field:v&gt;&gt;&amp;R&amp;P'), { v: '3 R&D' });
    expect(out.all('oddFooter')).toEqual(['&L&9 3 R&&D&R&P']);
  });

  test('cannot make a footer too long to open', async () => {
    const out = await generate(footer('For &lt;&lt;Field:v&gt;&gt;'), { v: 'x'.repeat(252) }, ['excel-limit']);
    expect([out.all('oddFooter'), out.messages[0]]).toEqual([['For '], expect.stringContaining('Sheet "S", footer: ')]);
  });
});

describe('Format', () => {
  const names = [bound('Repeat', 'rows', 'A1:B1'), bound('Format', 'look', '1:1')];
  const red = { look: { ForegroundColor: 'FF0000', BackgroundColor: '0,122,255' } };

  test('colours each copy by its own item, and adds each style once', async () => {
    const out = await generate(oneSheet({ A1: { value: 1, style: 2 }, B1: '=A1' }, names), {
      rows: [red, { look: null }, red],
    });
    expect(out.styles()).toEqual({ A1: 3, B1: 4, A2: 2, B2: 0, A3: 3, B3: 4 });
    expect(out.formulas()).toEqual({ B1: 'A1', B2: 'A2', B3: 'A3' });
    expect(out.text('xl/styles.xml')).toContain(
      '<font><b/><sz val="11"/><color rgb="FFFF0000"/><name val="Calibri"/></font>',
    );
    expect(out.all('fgColor', 'rgb', 'xl/styles.xml')).toEqual(['FF007AFF']);
  });

  test('applies a named style, and suggests one for a slip', async () => {
    const rows = [{ look: { Style: 'strong' } }, { look: { Style: 'Strnog' } }];
    const out = await generate(oneSheet({ A1: 1 }, names), { rows }, ['ignored-data']);
    expect([out.all('xf', 'fontId', 'xl/styles.xml').at(-1), out.messages[0]]).toEqual([
      '1',
      expect.stringContaining('"Strong"'),
    ]);
  });

  test('works in a workbook without styles', async () => {
    const out = await generate({ ...oneSheet({ A1: 1 }, names), styles: '' }, { rows: [red] });
    expect([out.styles().A1, out.all('cellXfs', 'count', 'xl/styles1.xml')]).toEqual([1, ['2']]);
  });
});

describe('Visibility', () => {
  test('hides rows, and keeps of them only what a formula needs', async () => {
    const cells = {
      A1: 'secret',
      B1: 5,
      A2: 'open',
      B2: 7,
      B3: '=SUM(B1:B2)',
      C3: { formula: 'SUBTOTAL(109,B1:B2)', value: 12 },
    };
    const out = await generate(oneSheet(cells, [bound('Visibility', 'show', 'A1')]), { show: false });
    expect(out.all('row', 'hidden')).toEqual(['1', null, null]);
    expect(out.values()).toEqual({ B1: 5, A2: 'open', B2: 7, B3: 12, C3: 7 });
    expect(out.text('xl/sharedStrings.xml')).not.toContain('secret');
  });

  test('hides columns, and splits their definitions', async () => {
    const before = '<cols><col min="1" max="3" width="20"/></cols>';
    const out = await generate(oneSheet({ A1: 1, B1: 2 }, [bound('Visibility', 'show', 'B:B')], { before }), {});
    expect([out.all('col', 'min'), out.all('col', 'hidden'), out.values()]).toEqual([
      ['1', '2', '3'],
      [null, '1', null],
      { A1: 1 },
    ]);
  });

  test('decides for each copy of a repeat', async () => {
    const spec = oneSheet({ A1: '<<Field:@number>>' }, [
      bound('Repeat', 'rows', 'A1:B1'),
      bound('Visibility', 'item', 'A1:B1'),
    ]);
    expect((await generate(spec, { rows: [true, false, true] })).values()).toEqual({ A1: 1, A3: 3 });
  });

  test('takes a chart on hidden rows out of the file', async () => {
    const more = { after: '<drawing r:id="rId1"/>', parts: [drawingPart(piePart('S!$A$1', 'S!$A$1'), [0, 2], [4, 6])] };
    const out = await generate(oneSheet({ A1: 1 }, [bound('Visibility', 'show', '3:6')], more), {});
    expect(out.partNames.filter((name) => name.includes('chart'))).toEqual([]);
  });
});

test('Hyperlink links each copy, and refuses other schemes', async () => {
  const spec = oneSheet({}, [bound('Repeat', 'rows', 'A1'), bound('Hyperlink', 'item', 'A1')]);
  const out = await generate(spec, { rows: ['https://example.com/?a&b', null, 'file:///notes.txt'] }, ['invalid-link']);
  expect([out.all('hyperlink', 'ref'), out.values()]).toEqual([['A1'], { A1: 'https://example.com/?a&b' }]);
  expect(out.all('Relationship', 'Target', 'xl/worksheets/_rels/sheet1.xml.rels')).toEqual([
    'https://example.com/?a&b',
  ]);
});

test('Image covers the merged cell of each copy, and is stored once', async () => {
  const after = '<mergeCells><mergeCell ref="B1:C1"/></mergeCells>';
  const spec = oneSheet({}, [bound('Repeat', 'rows', 'A1:C1'), bound('Image', 'item', 'B1')], {
    after,
    rows: { 1: 'ht="48"' },
  });
  const out = await generate(spec, { rows: [PNG, null, PNG] });
  const drawing = 'xl/drawings/drawing1.xml';
  expect([out.all('xdr:row', '', drawing), out.all('xdr:col', '', drawing)]).toEqual([
    ['0', '1', '2', '3'],
    ['1', '3', '1', '3'],
  ]);
  expect([out.all('a:ext', 'cy', drawing), out.all('a:srcRect', 'l', drawing)]).toEqual([
    ['609600', '609600'],
    ['-49976', '-49976'],
  ]);
  expect(out.partNames.filter((name) => name.includes('media'))).toHaveLength(1);
});

describe('mistakes', () => {
  const faults = async (...given: Parameters<typeof oneSheet>) =>
    (await load(oneSheet(...given))).diagnostics.map(({ code, message }) => `${code} ${message}`);

  test('a bound name whose cells were deleted is an error, and other such names are left alone', async () => {
    const names = [
      { ...bound('Field', 'v', 'A1'), name: 'Lost', ref: 'S!#REF!' },
      { name: 'Other', ref: '#REF!' },
    ];
    expect(await faults({}, names)).toEqual([expect.stringMatching(/^broken-range Name Lost: Its cells were deleted/)]);
    expect((await generate(oneSheet({}, names), {}, ['broken-range'])).names()).toEqual({ Other: '#REF!' });
  });

  test('repeats that cross', async () => {
    const names = [bound('Repeat', 'a', 'A1:B3'), bound('Repeat', 'b', 'B3:C4')];
    expect(await faults({}, names)).toEqual([expect.stringContaining('overlaps the one on A1:B3')]);
  });

  test("a repeat over a table's header", async () => {
    const more = { after: TABLE_PARTS, parts: [tablePart('T', 'A1:A2', 'A1:A2', { Name: '' })] };
    expect(await faults({ A1: 'Name' }, [bound('Repeat', 'a', 'A1:A2')], more)).toEqual([
      expect.stringContaining('the table T'),
    ]);
  });

  test('a formatted last row is not one: LibreOffice writes it, and it is pushed off', async () => {
    const spec = oneSheet({ A1: 1 }, [bound('Repeat', 'rows', 'A1')], { rows: { 1048576: 'ht="12.8"' } });
    expect((await generate(spec, { rows: [0, 0] })).all('row', 'r')).toEqual(['1', '2']);
  });

  test('more rows than a sheet has', async () => {
    const spec = oneSheet({ A1: 1, A1048570: 2 }, [bound('Repeat', 'rows', 'A1')]);
    expect((await generate(spec, { rows: Array(7).fill(0) })).values().A1048576).toBe(2);
    const { messages } = await generate(spec, { rows: Array(8).fill(0) }, ['excel-limit']);
    expect(messages[0]).toMatch(/^Sheet "S", cell A1 .*With 8 items/);
  });
});

describe('tags outside cells', () => {
  const paragraph = (...runs: string[]) =>
    `<a:p>${runs.map((text) => `<a:r><a:t>${escape(text)}</a:t></a:r>`).join('')}</a:p>`;
  const chart = chartPart(
    `<c:chart><c:title><c:tx><c:rich><a:bodyPr/>${paragraph('Sales of <<Fie', 'ld:year>>')}</c:rich></c:tx></c:title></c:chart>`,
  );
  const drawing = drawingPart(chart, [0, 5], [5, 14]);
  const box = drawingPart(chart, [2, 1], [3, 2]).xml.match(/<xdr:twoCellAnchor.*<\/xdr:to>/)![0];
  drawing.xml = drawing.xml.replace(
    '</xdr:wsDr>',
    `${box}<xdr:sp><xdr:nvSpPr><xdr:cNvPr id="3" name="Box"/></xdr:nvSpPr><xdr:txBody>${paragraph('<<Field:id>>!')}</xdr:txBody></xdr:sp></xdr:twoCellAnchor></xdr:wsDr>`,
  );
  const after = '<hyperlinks><hyperlink ref="A2" r:id="link"/></hyperlinks><drawing r:id="rId1"/>';
  const RELS = 'xl/worksheets/_rels/sheet1.xml.rels';

  function template() {
    const files = unzipSync(
      buildWorkbook(oneSheet({ A2: 'Open' }, [bound('Repeat', 'rows', 'A2:C2')], { after, parts: [drawing] })),
    );
    const link = `<Relationship Id="link" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/hyperlink" Target="https://example.com/?q=%3c%3cField:id%3e%3e" TargetMode="External"/>`;
    files[RELS] = strToU8(strFromU8(files[RELS]).replace('</Rel', `${link}</Rel`));
    return loadTemplate(zipSync(files));
  }

  test('are filled in text boxes, chart titles and link addresses, in each copy', async () => {
    const { bytes, diagnostics } = await (await template()).render({ year: 2026, rows: [{ id: 'a&b' }, { id: 7 }] });
    const out = readWorkbook(bytes);
    expect([diagnostics, out.all('a:p', '', chart.name), out.all('a:p', '', drawing.name)]).toEqual([
      [],
      ['Sales of 2026'],
      ['a&b!', '7!'],
    ]);
    expect(out.all('Relationship', 'Target', RELS).slice(1)).toEqual([
      'https://example.com/?q=a%26b',
      'https://example.com/?q=7',
    ]);
  });

  test('can be changed', async () => {
    const before = await template();
    const edits = before.bindings
      .slice(1)
      .map(({ id }) => ({ action: 'change', id, binding: { type: 'Field', key: 'k', options: {} } }) as const);
    expect((await before.edit(...edits)).bindings.map(({ key, place }) => `${place}: ${key}`).slice(1)).toEqual([
      'Sheet "S", link on A2: k',
      'Sheet "S", chart "Chart": k',
      'Sheet "S", shape "Box": k',
    ]);
  });
});
