import {
  chart,
  control,
  field,
  numbered,
  NUMBERING,
  p,
  picture,
  row,
  run,
  table,
  wordFile,
} from '../support/docx/document';
import { schemaErrors } from '../support/package';
import { pictureBytes, withOrientation } from '../support/pictures';
import { axes, bars, plotArea, series } from '../support/pptx/charts';
import { base64, expectUnique, generate } from './generate';

const image1 = pictureBytes(2, 2);
const media = (parts: object) => Object.keys(parts).filter((name) => name.includes('media/'));

test.each([
  ['FillImage', '<a:srcRect l="25000" r="25000"/>'],
  ['FitImage', '<a:srcRect t="-50000" b="-50000"/>'],
  ['StretchImage', '</a:blip><a:stretch>'],
])('%s keeps the frame, and takes a link', async (type, crop) => {
  const file = wordFile(p(control(type, 'image', picture('image1'), { BindingHyperlink: 'url' })), { image1 });
  const out = await generate(file, { image: base64(pictureBytes(40, 20)), url: 'https://example.com' });
  expect(out.xml()).toContain(crop);
  expect([out.count('a:hlinkClick'), media(out.parts)]).toEqual([1, ['word/media/image2.png']]);
  expect(media((await generate(file, { image: null })).parts)).toEqual([]);
});

test('a photograph on its side is turned upright', async () => {
  const file = wordFile(p(control('FillImage', 'image', picture('image1', 2000, 1000))), { image1 });
  const out = await generate(file, { image: base64(withOrientation(pictureBytes(20, 40, 'jpeg'), 6)) });
  expect([out.all('a:xfrm', 'rot'), out.all('wp:extent', 'cx'), out.count('a:srcRect')]).toEqual([
    ['5400000'],
    ['1000'],
    0,
  ]);
});

test('each copy of a chart has its own data', async () => {
  const chart1 = `<c:chart>${plotArea(bars(series(0)), axes())}</c:chart>`;
  const file = wordFile(control('Repeat', 'charts', p(control('Chart', '@', chart('chart1')))), { chart1 });
  const out = await generate(file, {
    charts: ['first', 'second'].map((name) => ({ categories: ['a'], series: [{ name, values: [1] }] })),
  });
  expectUnique(out.all('c:chart', 'r:id'), 2);
  expect([out.xml('chart1').includes('first'), out.xml('chart2').includes('second')]).toEqual([true, true]);
});

test('PageLayout sets the section that it stands in', async () => {
  const body = p(control('PageLayout', 'a', run('x')), '<w:sectPr/>') + control('PageLayout', 'b', p('y'));
  const a = { Orientation: 'Landscape', Size: 'A5', Margin: 'Narrow' };
  const out = await generate(body, { a, b: { Size: { Width: 10, Height: 20 }, Margin: { Top: 1 } } });
  expect([out.all('w:pgSz', 'w:w'), out.all('w:pgSz', 'w:orient'), out.all('w:pgMar', 'w:top')]).toEqual([
    ['11906', '5669'],
    ['landscape', undefined],
    ['720', '567'],
  ]);
  await generate(body, { a: { Size: 'B52' }, b: { Margin: { Top: -1 } } }, ['wrong-data', 'wrong-data']);
});

describe('TextElement', () => {
  const style = (color: string) =>
    `<w:style w:type="paragraph" w:customStyle="1" w:styleId="Clause"><w:name w:val="Clause"/><w:rPr><w:color w:val="${color}"/></w:rPr></w:style>`;
  const clause = '<w:pStyle w:val="Clause"/>';
  const insert = (content: string, options = {}) => control('TextElement', 'part.file', content, options);
  const part = (body: string, related = {}) => ({ part: { name: 'Ada', file: base64(wordFile(body, related)) } });

  test("brings its styles, lists, pictures and notes, and leaves the host's alone", async () => {
    const data = part(
      p(field('name') + '<w:r><w:footnoteReference w:id="2"/></w:r>', clause + numbered()) + p(picture('image1')),
      {
        styles: style('FF0000'),
        numbering: NUMBERING,
        footnotes: `<w:footnote w:id="2">${p(field('name'))}</w:footnote>`,
        image1,
      },
    );
    const body =
      p('host', clause + numbered()) + insert(p('x'), { KeepTextElementTogether: 'true' }) + p(insert(run('x')));
    const out = await generate(wordFile(body, { styles: style('0000FF'), numbering: NUMBERING }), data);
    expect(out.paragraphs()).toEqual(['host', 'Ada', '', 'Ada', '']);
    expect([out.all('w:pStyle'), out.all('w:color', 'w:val', 'styles')]).toEqual([
      ['Clause', 'Clause2', 'Clause2'],
      ['0000FF', 'FF0000'],
    ]);
    expectUnique(out.all('w:numId'), 3);
    expect([out.paragraphs('footnotes').slice(2), out.count('w:keepNext'), media(out.parts).length]).toEqual([
      ['Ada', 'Ada'],
      2,
      1,
    ]);
    expect(schemaErrors(out.bytes, 'docx')).toEqual([]);
  });

  test('stands within the line when it is inline', async () => {
    const out = await generate(
      p(run('[') + insert(run('x'), { Inline: 'true' }) + run(']')),
      part(p(field('name')) + p('b') + p()),
    );
    expect(out.paragraphs()).toEqual(['[Ada\nb]']);
  });

  test('keeps the lines of a locked stretch apart when it is inline', async () => {
    const out = await generate(
      p(insert(run('x'), { Inline: 'true' })),
      part(control('Locked', 'name', p('a') + p('b')) + p('c')),
    );
    expect(out.paragraphs()).toEqual(['a\nb\nc']);
  });

  test('ends a cell in a paragraph, and brings no section', async () => {
    const out = await generate(
      table([10], row(insert(run('x')))) + p('end'),
      part(p('a', '<w:sectPr/>') + table([5], row('b'))),
    );
    expect([out.paragraphs(), out.count('w:sectPr')]).toEqual([['a', 'b', '', 'end'], 1]);
  });

  test('reports what is no document, and stops one that inserts itself', async () => {
    await generate(insert(p('x')), { part: { file: base64(image1) } }, ['invalid-element']);
    const file = wordFile(control('TextElement', 'file', p('x')));
    await expect(generate(file, { file: base64(file) })).rejects.toMatchObject({ code: 'limit' });
  });
});

test('a Reference lists bookmarks that come after it', async () => {
  const chapters = control('Repeat', 'names', control('Bookmark', 'item', p(run('On ') + field('item')) + p('text')));
  const out = await generate(control('Reference', 'names', p('x')) + chapters, { names: ['a & b', 'c'] });
  expect(out.paragraphs()).toEqual(['On a & b', 'On c', 'On a & b', 'text', 'On c', 'text']);
  expectUnique(out.all('w:hyperlink', 'w:anchor'), 2);
  expect(out.all('w:hyperlink', 'w:anchor')).toEqual(out.all('w:bookmarkStart', 'w:name'));
  await generate(control('Reference', 'names', p('x')), { names: ['a'] }, ['invalid-link']);
});

test('an option asks Word to refresh its fields', async () => {
  const file = wordFile(p(field('a')), { settings: '<w:zoom w:percent="100"/><w:compat/>' });
  expect((await generate(file, { a: 1 })).count('w:updateFields', 'settings')).toBe(0);
  expect((await generate(file, { a: 1 }, [], { updateFields: true })).xml('settings')).toContain(
    '<w:updateFields w:val="true"/><w:compat/>',
  );
});
