import { loadImage } from '@napi-rs/canvas';
import { corpusFile, describeWithCorpus } from '../support/corpus';
import { schemaErrors, textParts, zipParts } from '../support/package';
import { pictureBytes, withOrientation } from '../support/pictures';
import { deck } from '../support/pptx/deck';
import { linesOf, renderDeck } from '../support/pptx/read';
import { connector, group, picture, placeholder, textBox } from '../support/pptx/shapes';
import { unzipSync } from 'fflate';

const OLD = pictureBytes(4, 4);
const WIDE = pictureBytes(40, 20).toString('base64');
const media = (bytes: Uint8Array) => Object.keys(textParts(bytes)).filter((name) => name.includes('media'));

test.each([
  ['Fit', '<a:srcRect t="-50000" b="-50000"/>'],
  ['RawFit', '<a:srcRect t="-50000" b="-50000"/>'],
  ['fill', '<a:srcRect l="25000" r="25000"/>'],
  ['RawFill', '<a:srcRect l="25000" r="25000"/>'],
  ['Stretch', undefined],
])('a picture twice as wide as its frame, in mode %s', async (mode, crop) => {
  const { xml, slides } = await renderDeck(deck([[picture(OLD, { alt: `<<Image:Logo$logo$${mode}>>` })]]), {
    logo: `data:image/png;base64,${WIDE}`,
  });
  expect(xml.find('a:srcRect')?.markup).toBe(crop);
  expect(Buffer.from(slides[0]!.target(xml.find('a:blip')!.attr('r:embed'))!.bytes()).toString('base64')).toBe(WIDE);
});

test('a picture used twice is stored once, the old ones go, and a download is made once', async () => {
  const download = jest.fn(async () => Buffer.from(WIDE, 'base64'));
  const template = deck([['a', 'b', 'b'].map((key) => picture(OLD, { alt: `<<Image:${key}>>` }))]);
  const { bytes } = await renderDeck(template, { a: WIDE, b: 'https://example.com/a.png' }, [], { download });
  expect([media(bytes).length, download.mock.calls.length]).toEqual([1, 1]);
});

test("a camera's picture is turned upright in the same area", async () => {
  const photo = withOrientation(pictureBytes(40, 20, 'jpeg'), 6).toString('base64');
  const { xml, slides } = await renderDeck(
    deck([[picture(OLD, { alt: '<<Image:$photo$Fill>>', box: [0, 0, 100, 200] })]]),
    { photo },
  );
  expect(xml.find('a:xfrm')!.markup).toBe(
    '<a:xfrm rot="5400000"><a:off x="-635000" y="635000"/><a:ext cx="2540000" cy="1270000"/></a:xfrm>',
  );
  expect(xml.find('a:srcRect')).toBeUndefined();
  expect(Buffer.from(slides[0]!.related('image')[0]!.bytes())).toEqual(
    withOrientation(pictureBytes(40, 20, 'jpeg'), 1),
  );
});

test('an SVG has a drawn fallback, and a GIF is taken as it is', async () => {
  const svg =
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 10"><rect width="20" height="10" fill="red"/></svg>';
  const gif = 'R0lGODlhAQABAIAAAAAAAP///ywAAAAAAQABAAACAUwAOw==';
  const { xml, slides, bytes } = await renderDeck(
    deck([[picture(OLD, { alt: '<<Image:svg>>' }), picture(OLD, { alt: '<<Image:gif>>' })]]),
    { svg, gif },
  );
  const parts = xml.findAll('a:blip', 'asvg:svgBlip').map((blip) => slides[0]!.target(blip.attr('r:embed'))!);
  expect(parts.map(({ contentType }) => contentType)).toEqual(['image/png', 'image/svg+xml', 'image/gif']);
  expect(await loadImage(Buffer.from(parts[0]!.bytes()))).toMatchObject({ width: 1200, height: 600 });
  expect(schemaErrors(bytes, 'pptx')).toEqual([]);
});

test('an empty placeholder becomes a picture in the frame that it inherits, and a shape with text is filled', async () => {
  const template = deck([
    [placeholder('idx="1"', [''], { alt: '<<Image:$logo$Fill>>' }), textBox(['Caption'], { alt: '<<Image:logo>>' })],
  ]);
  const { xml, bytes } = await renderDeck(template, { logo: WIDE });
  expect([
    xml.find('p:pic')!.find('p:ph')!.attr('idx'),
    xml.find('p:pic')!.find('a:srcRect')!.attr('t'),
    !!xml.find('p:sp')!.find('a:blipFill'),
  ]).toEqual(['1', '6368', true]);
  expect(schemaErrors(bytes, 'pptx')).toEqual([]);
});

test.each([
  [null, [], undefined],
  [Buffer.from('RIFF0000WEBPVP8 0000000000000').toString('base64'), ['invalid-image'], /is a WebP picture/],
  [
    'https://example.com/a.png?token=secret',
    ['download-failed'],
    /^Slide 1, picture "Picture": The picture https:\/\/example.com\/a.png cannot be read: the server answered 404\.$/,
  ],
  ['logo.png', ['invalid-image'], /not base64/],
])("without a usable picture, the template's own does not stay: %s", async (logo, codes, message) => {
  const download = () => Promise.reject(new Error('the server answered 404'));
  const { bytes, messages } = await renderDeck(deck([[picture(OLD, { alt: '<<Image:logo>>' })]]), { logo }, codes, {
    download,
  });
  expect(media(bytes)).toEqual([]);
  if (message) expect(messages[0]).toMatch(message);
});

test('several bindings stand on one shape, also with curly quotes', async () => {
  const alt =
    '{“Bindings”: {“Hyperlink”: [“url”], “FillColor”: [“color”], “ShapeVisible”: [“show”], “AltText”: “Status”}}';
  const { xml, slides } = await renderDeck(deck([[group([textBox(['x'], { alt })])]]), {
    url: 'mailto:a@example.com',
    color: 'accent2',
    show: true,
  });
  const shape = xml.find('p:sp')!;
  expect([
    shape.find('p:cNvPr')!.attr('descr'),
    shape.find('a:schemeClr')!.attr('val'),
    slides[0]!.relationship(shape.find('a:hlinkClick')!.attr('r:id'))!.target,
  ]).toEqual(['Status', 'accent2', 'mailto:a@example.com']);
});

test('a binding on the wrong kind of shape is an error', async () => {
  const { messages } = await renderDeck(deck([[textBox(['x'], { alt: '<<Chart:Sales$sales>>' })]]), {}, [
    'misplaced-binding',
  ]);
  expect(messages).toEqual(['Slide 1, shape "Text": Chart works on a chart, and this is not one.']);
});

test('a hidden shape takes its animation, its connections and an emptied group with it', async () => {
  let id = 2;
  const node = (content: string, attributes = '') =>
    `<p:par><p:cTn id="${++id}" fill="hold"${attributes}><p:stCondLst><p:cond delay="0"/></p:stCondLst><p:childTnLst>${content}</p:childTnLst></p:cTn></p:par>`;
  const appear = (shape: number) =>
    node(
      node(
        node(
          `<p:set><p:cBhvr><p:cTn id="${++id}" dur="1"/><p:tgtEl><p:spTgt spid="${shape}"/></p:tgtEl></p:cBhvr></p:set>`,
          ' presetID="1" presetClass="entr" nodeType="clickEffect"',
        ),
      ),
    );
  const after =
    `<p:timing><p:tnLst><p:par><p:cTn id="1" nodeType="tmRoot"><p:childTnLst><p:seq><p:cTn id="2" nodeType="mainSeq"><p:childTnLst>${appear(2)}${appear(4)}</p:childTnLst></p:cTn></p:seq></p:childTnLst></p:cTn></p:par></p:tnLst>` +
    '<p:bldLst><p:bldP spid="2" grpId="0"/><p:bldP spid="4" grpId="0"/></p:bldLst></p:timing>';
  const template = deck([
    {
      shapes: [
        textBox(['a'], { alt: '<<ShapeVisible:a>>' }),
        group([textBox(['b'], { alt: '<<ShapeVisible:b>>' })]),
        connector(2, 4),
      ],
      after,
    },
  ]);
  const { xml, bytes } = await renderDeck(template, { a: true });
  expect([
    linesOf(xml),
    xml.findAll('p:spTgt', 'p:bldP').map((each) => each.attr('spid')),
    xml.findAll('p:par').length,
  ]).toEqual([['a'], ['2', '2'], 4]);
  expect([xml.find('p:grpSp'), xml.find('a:endCxn'), xml.find('a:stCxn')?.attr('id')]).toEqual([
    undefined,
    undefined,
    '2',
  ]);
  expect(schemaErrors(bytes, 'pptx')).toEqual([]);
  expect((await renderDeck(template, {})).xml.find('p:timing')).toBeUndefined();
});

describeWithCorpus('SmartArt', () => {
  test('is filled in its data and in its drawing', async () => {
    const original = corpusFile('pptx/smartart-svg-shapes.pptx');
    const diagrams = Object.entries(textParts(original)).filter(([name]) =>
      /diagrams\/(data|drawing)\d+\.xml$/.test(name),
    );
    const tagged = diagrams.map(([name, text]) => [
      name,
      text.replace(
        /(<(?:dgm:t|dsp:txBody)>(?:(?!<a:p>).)*?<a:p>)(<a:pPr\b(?:[^>]*\/>|.*?<\/a:pPr>))?/s,
        '$&<a:r><a:t>&lt;&lt;Field:name&gt;&gt;</a:t></a:r>',
      ),
    ]);
    const { bytes } = await renderDeck(zipParts({ ...unzipSync(original), ...Object.fromEntries(tagged) }), {
      name: 'Zebra',
    });
    expect(diagrams.length).toBeGreaterThan(1);
    for (const [name] of diagrams) expect(textParts(bytes)[name]).toContain('<a:t>Zebra</a:t>');
  });
});
