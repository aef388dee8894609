import { schemaErrors } from '../support/package';
import { pictureBytes, withOrientation } from '../support/pictures';
import { deck } from '../support/pptx/deck';
import { renderDeck } from '../support/pptx/read';
import { picture, solid, textBox } from '../support/pptx/shapes';

const TEXT = deck([
  [
    textBox(['Hi <<Field:name>>'], {
      alt: '<<Style:style>>',
      box: [0, 0, 400, 200],
      format: `<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>${solid('accent1')}`,
    }),
  ],
]);
const styled = (style: unknown, codes?: string[]) => renderDeck(TEXT, { name: 'Bo', style }, codes);

test.each<[object, string]>([
  [
    {
      font: 'Georgia',
      size: 30,
      bold: true,
      italic: true,
      underline: true,
      strike: true,
      capitals: true,
      letterSpacing: 1,
    },
    'sz="3000" b="1" i="1" u="sng" strike="sngStrike" cap="all" spc="100"><a:latin typeface="Georgia"/>',
  ],
  [
    { color: 'red', highlight: 'yellow' },
    '<a:srgbClr val="FF0000"/></a:solidFill><a:highlight><a:srgbClr val="FFFF00"/>',
  ],
  [
    { align: 'right', lineSpacing: 1.5, paragraphSpacing: 6 },
    '<a:pPr algn="r"><a:lnSpc><a:spcPct val="150000"/></a:lnSpc><a:spcAft><a:spcPts val="600"/>',
  ],
  [
    { verticalAlign: 'middle', padding: { x: 10, y: 0 } },
    '<a:bodyPr lIns="127000" tIns="0" rIns="127000" bIns="0" anchor="ctr"/>',
  ],
  [{ fill: 'none' }, '</a:prstGeom><a:noFill/></p:spPr>'],
  [
    { fill: { angle: 90, stops: [{ color: 'red' }, { color: 'blue' }] } },
    '<a:gs pos="100000"><a:srgbClr val="0000FF"/></a:gs></a:gsLst><a:lin ang="0"',
  ],
  [{ fill: { radial: true, stops: [{ color: 'red', position: 0.2 }, { color: 'blue' }] } }, '<a:path path="circle">'],
  [
    { outline: { color: 'red', width: 2, dash: 'dashed' } },
    '<a:ln w="25400"><a:solidFill><a:srgbClr val="FF0000"/></a:solidFill><a:prstDash val="dash"/></a:ln>',
  ],
  [{ cornerRadius: 20 }, 'prst="roundRect"><a:avLst><a:gd name="adj" fmla="val 10000"/>'],
  [{ opacity: 0.5 }, '<a:schemeClr val="accent1"><a:alpha val="50000"/>'],
  [{ shadow: { color: 'black', blur: 4, x: 0, y: 2 } }, '<a:outerShdw blurRad="50800" dist="25400" dir="5400000"'],
  [
    { x: 10, height: 100, rotation: -90, width: null },
    '<a:xfrm rot="16200000"><a:off x="127000" y="0"/><a:ext cx="5080000" cy="1270000"/>',
  ],
])('%j', async (style, markup) => {
  const { xml, texts } = await styled(style);
  expect([xml.source, texts]).toEqual([expect.stringContaining(markup), [['Hi Bo']]]);
});

test('all of a style together is valid, and no style changes nothing', async () => {
  const style = {
    font: 'Georgia',
    color: 'red',
    align: 'center',
    padding: 4,
    fill: { stops: [{ color: 'red' }, { color: 'blue' }] },
    outline: 'black',
    cornerRadius: 8,
    opacity: 0.4,
    shadow: true,
    x: 5,
  };
  expect(schemaErrors((await styled(style)).bytes, 'pptx')).toEqual([]);
  expect((await styled({})).xml.source).toBe((await styled(null)).xml.source);
});

test('a name that means nothing is an error with a suggestion', async () => {
  expect((await styled({ colour: 'red' }, ['wrong-data'])).messages[0]).toMatch(
    /"style" has "colour", which means nothing here\..*"color"/,
  );
});

test('a picture is cropped anew for its fit, position and size, also when it was turned upright', async () => {
  const template = deck([
    [
      picture(pictureBytes(2, 2), {
        alt: '{"Bindings":{"Image":["photo","Fit"],"Style":["style"]}}',
        box: [0, 0, 100, 100],
      }),
    ],
  ]);
  const shown = async (photo: Buffer, style: object) =>
    (await renderDeck(template, { photo: photo.toString('base64'), style })).xml;
  expect((await shown(pictureBytes(40, 20), { pictureFit: 'Fill', pictureX: 0 })).find('a:srcRect')!.markup).toBe(
    '<a:srcRect l="0" r="50000"/>',
  );
  const turned = await shown(withOrientation(pictureBytes(40, 20, 'jpeg'), 6), { height: 200 });
  expect([turned.find('a:srcRect'), turned.find('a:xfrm')!.markup]).toEqual([
    undefined,
    '<a:xfrm rot="5400000"><a:off x="-635000" y="635000"/><a:ext cx="2540000" cy="1270000"/></a:xfrm>',
  ]);
});
