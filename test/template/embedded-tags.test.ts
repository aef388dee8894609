import { loadTemplate } from '../../src/node';
import { base64, generate } from '../docx/generate';
import { corpusFile, describeWithCorpus } from '../support/corpus';
import * as word from '../support/docx/document';
import { code, live } from '../support/docx/fields';
import { changeParts, textParts } from '../support/package';
import { pictureBytes } from '../support/pictures';
import { deck } from '../support/pptx/deck';
import { renderDeck } from '../support/pptx/read';
import { picture, table, textBox } from '../support/pptx/shapes';

const { control, p, run, wordFile } = word;
const TAG = '&lt;&lt;Field:item&gt;&gt;';
const AWKWARD = 'R&D "<<Field:x>>"';
const LINK = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships/hyperlink';
const MATH = 'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"';
const EQUATION = `<m:oMath ${MATH}><m:r><m:t>x=≪Field:</m:t></m:r><m:r><m:t>item≫</m:t></m:r></m:oMath>`;

const linking = (file: Uint8Array, owner: string, address: string) =>
  changeParts(file, {
    [owner.replace(/[^/]+$/, '_rels/$&.rels')]: (xml: string) =>
      xml.replace('</', `<Relationship Id="link" Type="${LINK}" Target="${address}" TargetMode="External"/></`),
  });
const addresses = (links: string) => [...links.matchAll(/Target="([^"]*)" TargetMode/g)].map(([, address]) => address);
const repeated = (content: string) => control('Repeat', 'list', p(content));
const linkedLetter = (address: string) =>
  linking(wordFile(repeated(`<w:hyperlink r:id="link">${run('Open')}</w:hyperlink>`)), 'word/document.xml', address);

describe('in Word, a tag is filled', () => {
  test("in a link's address, where a value cannot end its part or choose another scheme", async () => {
    const out = await generate(linkedLetter('https://example.com/?q=%3c%3cField:item%3e%3e'), {
      list: ['a&b #c', 'd'],
    });
    expect(addresses(out.links)).toEqual(['https://example.com/?q=a%26b%20%23c', 'https://example.com/?q=d']);
    const whole = await generate(linkedLetter(TAG), { list: ['www.example.com', null, 'file:///etc/passwd'] }, [
      'invalid-link',
    ]);
    expect(addresses(whole.links)).toEqual(['https://www.example.com']);
  });

  test("in a field's code, where a value stays one text", async () => {
    const fields = [
      live(code(' DISPLAYBARCODE "<<Fie') + code('ld:item>>" QR ')),
      live('DISPLAYBARCODE <<Field:item>> QR'),
      live(code(' QUOTE "') + control('Field', 'item', code('x')) + code('" ')),
      live('HYPERLINK "mailto:%3c%3cField:item%3e%3e" \\o "<<Field:item>>"'),
    ];
    const out = await generate(repeated(fields.join('')), { list: ['a" \\q'] });
    expect([...out.xml().matchAll(/<w:instrText[^>]*>([^<]*)/g)].map(([, text]) => text).join('')).toBe(
      ' DISPLAYBARCODE "a\\" \\\\q" QR  DISPLAYBARCODE "a\\" \\\\q" QR  QUOTE "a\\" \\\\q"  HYPERLINK "mailto:a%22%20%5Cq" \\o "a\\" \\\\q" ',
    );
  });

  test('in a watermark, an equation and alt text, and a replaced picture loses any other description', async () => {
    const described = (text: string) =>
      word.picture('image1').replace('name="picture"', `name="picture" descr="${text}"`);
    const body = repeated(
      `<w:r><w:pict><v:shape id="mark"><v:textpath string="${TAG}"/></v:shape></w:pict></w:r>${EQUATION}` +
        control('FitImage', '..photo', described(`Photo of ${TAG}`)) +
        control('FitImage', '..photo', described('A cat')),
    );
    const out = await generate(wordFile(body, { image1: pictureBytes(2, 2) }), {
      list: [AWKWARD],
      photo: base64(pictureBytes(3, 3)),
    });
    expect(out.all('v:textpath', 'string')).toEqual([AWKWARD]);
    expect(out.all('wp:docPr', 'descr')).toEqual([`Photo of ${AWKWARD}`, undefined]);
    expect(out.xml()).toContain('>x=R&amp;D "&lt;&lt;Field:x&gt;&gt;"</m:t>');
  });

  test("in each copy's SmartArt, whose data still names its drawing", async () => {
    const text = `<a:p><a:r><a:t>${TAG}</a:t></a:r></a:p>`;
    const related = {
      diagramData1: `${text}<dsp:dataModelExt xmlns:dsp="http://schemas.microsoft.com/office/drawing/2008/diagram" relId="diagramDrawing1"/>`,
      diagramDrawing1: text,
    };
    const ids =
      '<dgm:relIds xmlns:dgm="http://schemas.openxmlformats.org/drawingml/2006/diagram" r:dm="diagramData1"/>';
    const out = await generate(wordFile(repeated(word.chart('x').replace('<c:chart r:id="x"/>', ids)), related), {
      list: ['A', 'B'],
    });
    const names = ['diagramData1', 'diagramDrawing1', 'diagramData2', 'diagramDrawing2'];
    expect(names.map((name) => /<a:t>(\w)/.exec(out.xml(name))![1])).toEqual(['A', 'A', 'B', 'B']);
    expect(out.links).toMatch(
      new RegExp(`Id="${/relId="(\w+)"/.exec(out.xml('diagramData2'))![1]}"[^>]*diagramDrawing2`),
    );
  });

  test("in each copy's chart, and one in the chart's data or a list's numbering is reported", async () => {
    const title = `<c:title><c:tx><c:rich><a:bodyPr/><a:p><a:r><a:t>Sales of ${TAG}</a:t></a:r></a:p></c:rich></c:tx></c:title>`;
    const chart1 = `<c:chart>${title}<c:plotArea><c:pieChart><c:ser><c:tx><c:v>${TAG}</c:v></c:tx></c:ser></c:pieChart></c:plotArea></c:chart>`;
    const numbering = word.NUMBERING.replace('%1.', TAG);
    const out = await generate(wordFile(repeated(word.chart('chart1')), { chart1, numbering }), { list: ['A', 'B'] }, [
      'unfilled-tag',
      'unfilled-tag',
    ]);
    expect([out.xml('chart1'), out.xml('chart2')].map((xml) => /Sales of \w/.exec(xml)?.[0])).toEqual([
      'Sales of A',
      'Sales of B',
    ]);
  });
});

test('on a slide, a tag is filled in links, alt text and equations', async () => {
  const linked = `<a:r><a:rPr><a:hlinkClick r:id="link"/></a:rPr><a:t>${TAG}</a:t></a:r>`;
  const formula = `<a:r><a:t></a:t></a:r><a14:m xmlns:a14="http://schemas.microsoft.com/office/drawing/2010/main">${EQUATION}</a14:m>`;
  const shapes = [
    table([[['<<RowRepeat:list>>', linked]]]),
    textBox([['<<List:list>', formula, '<>>']]),
    picture(pictureBytes(2, 2), { alt: '<<Image:Photo of <<Field:name>>$photo>>', box: [600, 0, 50, 50] }),
    picture(pictureBytes(2, 2), { alt: 'A cat <<Image:$photo>>', box: [700, 0, 50, 50] }),
    textBox([''], { alt: 'For <<Field:name>>' }),
  ];
  const template = linking(deck([shapes]), 'ppt/slides/slide1.xml', 'https://example.com/%3c%3cField:item%3e%3e');
  const { xml, slides } = await renderDeck(template, {
    list: ['a', 'b c'],
    name: AWKWARD,
    photo: base64(pictureBytes(3, 3)),
  });
  expect(slides[0]!.relationships.filter(({ external }) => external).map(({ target }) => target)).toEqual([
    'https://example.com/a',
    'https://example.com/b%20c',
  ]);
  expect(xml.findAll('m:oMath').map(({ text }) => text)).toEqual(['x=a', 'x=b c']);
  expect(xml.findAll('p:cNvPr').flatMap((each) => each.attr('descr') ?? [])).toEqual([
    `Photo of ${AWKWARD}`,
    `For ${AWKWARD}`,
  ]);
});

test('such a tag can be changed and removed as any other, in one list with them', async () => {
  const template = await loadTemplate(linkedLetter('https://example.com/%3c%3cField:item%3e%3e'));
  const [repeat, tag] = template.bindings;
  expect(tag).toMatchObject({ place: 'Paragraph 1, link', scope: repeat!.id });
  const changed = await template.edit([
    { action: 'remove', id: repeat!.id },
    { action: 'change', id: tag!.id, binding: { type: 'Field', key: 'order number', options: {} } },
  ]);
  expect(addresses((await generate(changed.bytes, { 'order number': 7 })).links)).toEqual(['https://example.com/7']);
  expect((await changed.edit({ action: 'remove', id: 'b1' })).bindings).toEqual([]);
});

describeWithCorpus('in a real file', () => {
  test.each(['docx/rtl-arabic.docx', 'pptx/chart-bar-pie.pptx'])('the properties of %s are filled', async (name) => {
    const file = changeParts(corpusFile(name), {
      'docProps/core.xml': (xml) =>
        xml.replace(/<dc:title.*?(<\/dc:title>|\/>)/, '').replace(/<\/cp:coreP/, `<dc:title>For ${TAG}</dc:title>$&`),
    });
    const { bytes, diagnostics } = await (await loadTemplate(file)).render({ item: 'R&D' });
    expect([diagnostics, /<dc:title>([^<]*)/.exec(textParts(bytes)['docProps/core.xml']!)![1]]).toEqual([
      [],
      'For R&amp;D',
    ]);
  });
});
