import { loadTemplate } from '../../src/node';
import { cell, control, field, p, row, run, table, textBox, wordFile } from '../support/docx/document';
import { schemaErrors } from '../support/package';
import { pictureBytes } from '../support/pictures';
import { base64, generate } from './generate';

const TRACKED = 'w:author="A" w:date="2020-01-01T00:00:00Z"';

test('a field works at every level, and keeps the look and the shape around it', async () => {
  const out = await generate(
    p(run('Dear ') + field('a', '<w:b/>')) +
      control('Field', 'a', p('one', '<w:jc w:val="center"/>') + p('two')) +
      table(
        [10, 10],
        row(control('Field', 'a', cell(p('x') + p('y'))), 'kept') + control('Field', 'a', row('x', 'kept')),
      ),
    { a: 'Ada' },
  );
  expect(out.paragraphs().slice(0, 2)).toEqual(['Dear Ada', 'Ada']);
  expect(out.rows()).toEqual([
    ['Ada', 'kept'],
    ['Ada', 'kept'],
  ]);
  expect([out.count('w:b'), out.all('w:jc'), out.count('w:sdt')]).toEqual([1, ['center'], 0]);
});

test('fields work in headers, notes, both branches of a text box and tracked changes', async () => {
  const body =
    p(textBox(p(field('a')))) +
    p(
      `<w:ins w:id="1" ${TRACKED}>${field('a')}</w:ins><w:del w:id="2" ${TRACKED}>${field('a')}</w:del><w:r><w:footnoteReference w:id="2"/></w:r>`,
    );
  const note = `<w:footnote w:id="2">${control('Field', 'a', p(`<w:r><w:footnoteRef/></w:r>${run('x')}`))}</w:footnote>`;
  const file = wordFile(
    body,
    { header1: p(field('a')), footnotes: note },
    '<w:headerReference w:type="default" r:id="header1"/>',
  );
  const out = await generate(file, { a: 'Ada' });
  expect([out.paragraphs('header1'), out.paragraphs('footnotes'), out.count('w:footnoteRef', 'footnotes')]).toEqual([
    ['Ada'],
    ['Ada'],
    1,
  ]);
  expect([out.count('w:t'), out.count('w:delText')]).toEqual([3, 1]);
  expect((await loadTemplate(file)).bindings).toHaveLength(5);
});

test('no prompt, placeholder style or data binding survives', async () => {
  const binding = '<w:showingPlcHdr/><w:dataBinding w:xpath="/a" w:storeItemID="{0}"/>';
  const inner = control('Field', 'a', run('Click here', '<w:rStyle w:val="Pladsholder"/>'), {}, binding);
  const styles = '<w:style w:type="character" w:styleId="Pladsholder"><w:name w:val="Placeholder Text"/></w:style>';
  const out = await generate(
    wordFile(p(`<w:sdt><w:sdtPr>${binding}</w:sdtPr><w:sdtContent>${inner}</w:sdtContent></w:sdt>`), { styles }),
    { a: 'x' },
  );
  expect(out.xml()).not.toMatch(/Click|Pladsholder|dataBinding|showingPlcHdr/);
  expect(out.count('w:sdt')).toBe(1);
});

test('a value is text, with its breaks and tabs', async () => {
  const out = await generate(p(field('a')), { a: ' <<Field:a>> & </w:t>\r\nb\tc\u0000' });
  expect(out.paragraphs()).toEqual([' <<Field:a>> & </w:t>\nb\tc']);
});

test('a typed tag may be split over runs, and a wrong one is an error with its place', async () => {
  const out = await generate(
    p(run('a << b <<Fi', '<w:i/>') + run('eld:x>> «Field:y»!')) + p('<<Field:>>'),
    { x: 1, y: 2 },
    ['invalid-binding'],
  );
  expect(out.paragraphs()).toEqual(['a << b 1 2!', '<<Field:>>']);
  expect(out.xml()).toContain(run('1', '<w:i/>'));
  expect(out.diagnostics[0]!.location.place).toBe('Paragraph 2');
});

test('each stretch of a value has its own direction, and the fonts stay', async () => {
  const fonts = '<w:rFonts w:eastAsia="MS Mincho" w:cs="Arial"/>';
  const out = await generate(p(field('a', `${fonts}<w:b/>`)) + p(field('a', '<w:rtl/>')) + p(field('b', fonts)), {
    a: 'Acme שלום עולם!',
    b: '東京',
  });
  expect(out.xml()).toContain(run('Acme ', `${fonts}<w:b/>`) + run('שלום עולם!', `${fonts}<w:b/><w:bCs/><w:rtl/>`));
  expect(out.xml()).toContain(run('Acme') + run(' שלום עולם!', '<w:rtl/>'));
  expect(out.xml()).toContain(run('東京', fonts));
});

test('a false condition leaves no empty paragraph, no table without rows and no cell without a paragraph', async () => {
  const hidden = (content: string) => control('Visibility', 'no', content);
  const out = await generate(
    p(hidden(run('a')) + run(' ') + hidden(run('b'))) +
      hidden(p('c')) +
      p(run('d') + hidden(run('e'))) +
      table([10], hidden(row('f'))) +
      table([10, 10, 10], row(cell(hidden(p('g'))), hidden(cell(p('h'))), cell(table([5], row('i')) + hidden(p('j'))))),
    {},
  );
  expect(out.paragraphs()).toEqual(['d', '', '', 'i', '', '']);
  expect([out.count('w:tbl'), out.count('w:tc')]).toEqual([2, 4]);
});

test('Format sets colours, size and style, and the nearest one decides', async () => {
  const data = {
    a: { ForegroundColor: '0,122,255', BackgroundColor: 'FF7A00', FontSize: '10.5' },
    b: { ForegroundColor: 'red' },
    c: { Style: 'Heading 1' },
  };
  const out = await generate(
    p(run('plain') + control('Format', 'a', run('x') + control('Format', 'b', field('@@.b.ForegroundColor')))) +
      p(control('Format', 'c', run('Title'))) +
      table([10], control('Format', 'a', row('cell'))),
    data,
  );
  expect(out.all('w:color')).toEqual(['007AFF', 'FF0000', '007AFF']);
  expect([out.all('w:sz'), out.all('w:pStyle')]).toEqual([['21', '21', '21'], ['Heading1']]);
  expect(out.xml()).toContain('<w:tcPr><w:shd w:val="clear" w:color="auto" w:fill="FF7A00"/></w:tcPr>');
  expect(out.all('w:name', 'w:val', 'styles')).toEqual(['heading 1']);
  await generate(control('Format', 'a', p('x')), { a: { Style: 'Fancy', FontSize: -1 } }, [
    'wrong-data',
    'unknown-style',
  ]);
});

test('Hyperlink has two written forms, works in a tracked change, and refuses other schemes', async () => {
  const out = await generate(
    p(control('Hyperlink', 'url', run('a'), { BindingAltText: 'tip' })) +
      control('Hyperlink', '', p('b'), { BindingHyperlink: 'url' }) +
      p(`<w:ins w:id="1" ${TRACKED}>${control('Hyperlink', 'url', run('c'))}</w:ins>`) +
      p(control('Hyperlink', 'bad', run('d'))) +
      p(control('Hyperlink', 'url', run('Click here'), {}, '<w:showingPlcHdr/>')),
    { url: 'https://example.com/?a&b', tip: 'Go', bad: 'javascript:x' },
    ['invalid-link'],
  );
  expect(out.all('w:hyperlink', 'w:tooltip')).toEqual(['Go', undefined, undefined]);
  expect(out.xml()).toContain('HYPERLINK "https://example.com/?a&amp;b"');
  expect(out.paragraphs()).toEqual(['a', 'b', 'c', 'd', 'https://example.com/?a&b']);
});

test('Locked stays a control, locked or not', async () => {
  const out = await generate(control('Locked', 'yes', p(control('Locked', 'no', field('yes')))), { yes: true });
  expect([out.count('w:sdt'), out.all('w:lock'), out.paragraphs()]).toEqual([2, ['sdtContentLocked'], ['true']]);
});

test('HTML becomes headings, lists, links, tables and pictures that the schema allows', async () => {
  const html = `<h2>Plan</h2><p>a <b>b</b><sup>2</sup> <font color="red" size="5">c</font> <a href="https://example.com">d</a></p>
    <ol start="3"><li>one<ul><li>deep</ul><li>two</ol>
    <table><tr><th colspan="2">head<tr><td rowspan="2">x<td>y<tr><td><img src="data:image/png;base64,${base64(pictureBytes(4000, 2000))}"></table>`;
  const out = await generate(table([9000], row(control('RichHtmlText', 'html', run('x')))), { html });
  expect(out.paragraphs().filter(Boolean)).toEqual(['Plan', 'a b2 c d', 'one', 'deep', 'two', 'head', 'x', 'y']);
  expect([out.all('w:numId'), out.all('w:startOverride', 'w:val', 'numbering')]).toEqual([['1', '2', '1'], ['3']]);
  expect([out.all('w:vMerge'), out.all('w:gridSpan')]).toEqual([['restart', undefined], ['2']]);
  expect(Number(out.all('wp:extent', 'cx')[0])).toBeLessThan(4513 * 635);
  expect(schemaErrors(out.bytes, 'docx')).toEqual([]);
});

test('HTML in a line continues it, and splits it only for more paragraphs', async () => {
  const line = (key: string) => p(run('[') + control('RichHtmlText', key, run('x')) + run(']'));
  const inLink = p(control('Hyperlink', 'url', control('RichHtmlText', 'list', run('x'))));
  const out = await generate(line('bare') + line('many') + inLink, {
    bare: 'a <i>b</i>',
    many: '<p>a<p>b<p>c',
    list: '<ol><li>a<li>b',
    url: 'tel:1',
  });
  expect(out.paragraphs()).toEqual(['[a b]', '[a', 'b', 'c]', '1. a\n2. b']);
});
