import { readFileSync } from 'node:fs';
import { createCanvas } from '@napi-rs/canvas';
import webColors from 'color-name';
import { renderSlidePack } from '../../src/compat/slidepack';
import { DEFAULT_LIMITS } from '../../src/diagnostics/limits';
import { zlibCompression } from '../../src/node/compression';
import type { XmlElement } from '../../src/ooxml/xml/element';
import { workspace } from '../support/command';
import { packageFaults, schemaErrors, textParts, zipParts, type Parts } from '../support/package';
import { pictureBytes } from '../support/pictures';
import { axes, bars, lines, pie, plotArea, scatter, series } from '../support/pptx/charts';
import { deck } from '../support/pptx/deck';
import { linesOf, readDeck, rowsOf } from '../support/pptx/read';
import { chart, table, textBox, type Shape } from '../support/pptx/shapes';

const SETTINGS = { compression: zlibCompression, limits: DEFAULT_LIMITS };
const JPEG = createCanvas(4, 4).toBuffer('image/jpeg');
const FILES = {
  ...{ 'pics/wide.png': pictureBytes(400, 200), 'a.jpg': JPEG, 'a.jpeg': JPEG },
  'a.gif': Buffer.from('GIF89a\x01\0\x01\0\x80\0\0\0\0\0\xff\xff\xff,\0\0\0\0\x01\0\x01\0\0\x02\x02D\x01\0;', 'latin1'),
  ...{ 'clip.mp4': 'not really a film', 'clip.m4v': 'nor this', 'clip.mov': 'nor that' },
};

async function renderZip(parts: Parts, expected: (string | RegExp)[] = []) {
  const { bytes, diagnostics } = await renderSlidePack(zipParts(parts), SETTINGS);
  expect(diagnostics.map(({ message }) => message)).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  expect(packageFaults(bytes)).toEqual([]);
  return readDeck(bytes);
}
const render = (shapes: Shape[], slide: object, expected?: (string | RegExp)[]) =>
  renderZip(
    { 'template.pptx': deck([shapes]), 'data.json': JSON.stringify({ slides: [{ template: 1, ...slide }] }), ...FILES },
    expected,
  );
const attributes = (element: XmlElement | undefined) =>
  Object.fromEntries(element!.attributes.map(({ name, value }) => [name, value]));
const colorOf = (element: XmlElement | undefined) => element?.find('a:srgbClr', 'a:schemeClr')?.attr('val');
const boxOf = (shape: XmlElement | undefined) =>
  shape!
    .find('a:xfrm', 'p:xfrm')!
    .children.flatMap((each) => each.attributes.map(({ value }) => Math.round(Number(value) / 12_700)));

test('slides are made from templates by number, with their notes and the theme', async () => {
  const template = deck(
    [
      { shapes: [textBox([['One {na', 'me}, {name}']])], notes: ['For {name}'] },
      [textBox(['Two'], { linkTo: 3 })],
      [textBox(['unused'])],
    ],
    { sections: [['Old', 3]] },
  );
  const data = {
    slides: [{ template: 2 }, { template: 1, name: '{other}' }, { template: 1, name: 7 }],
    theme: { colors: { dk1: '#6c685f', accent1: 'tan', accent2: '', accent3: null, hlink: 'accent2' } },
  };
  const { texts, slides, bytes, sections, file } = await renderZip({
    'template.pptx': template,
    'data.json': JSON.stringify(data),
  });
  expect([texts, sections, linesOf(slides[2]!.related('notesSlide')[0]!.xml())]).toEqual([
    [['Two'], ['One {other}, {other}'], ['One 7, 7']],
    [],
    ['For 7'],
  ]);
  expect(Object.values(textParts(bytes)).join()).not.toContain('unused');
  const scheme = file.main.related('theme')[0]!.xml();
  expect(['dk1', 'accent1', 'accent2', 'hlink'].map((name) => colorOf(scheme.find(`a:${name}`)))).toEqual([
    '6C685F',
    'D2B48C',
    'E8A33D',
    'E8A33D',
  ]);
});

test("each of the theme's colours is set, and can be named", async () => {
  const names = ['dk1', 'lt1', 'dk2', 'lt2', ...[1, 2, 3, 4, 5, 6].map((n) => `accent${n}`), 'hlink', 'folHlink'];
  const colors = Object.fromEntries(names.map((name, at) => [name, `0000${at + 10}`]));
  const values = names.map((color) => ({ value: color, styles: { font: { color } } }));
  const { file, xml } = await renderZip({
    'template.pptx': deck([[textBox(['{l}'])]]),
    'data.json': JSON.stringify({ slides: [{ template: 1, l: { type: 'list', values } }], theme: { colors } }),
  });
  const scheme = file.main.related('theme')[0]!.xml().find('a:clrScheme')!;
  expect(Object.fromEntries(scheme.children.map((each) => [each.localName, colorOf(each)]))).toEqual(colors);
  expect(xml.findAll('a:rPr').map(colorOf)).toEqual(names);
});

test("a colour has DrawingML's short names", async () => {
  const shortened = (name: string) =>
    name
      .replace(/^dark/, 'dk')
      .replace(/^light/, 'lt')
      .replace(/^medium/, 'med');
  const values = Object.keys(webColors).map((name) => ({
    value: 'x',
    styles: { font: { size: 1, color: shortened(name) } },
  }));
  const { xml } = await render([textBox(['{l}'], { box: [0, 0, 100, 5000] })], { l: { type: 'list', values } });
  expect(xml.findAll('a:rPr').map(colorOf)).toEqual(
    Object.values(webColors).map((rgb) => Buffer.from(rgb).toString('hex').toUpperCase()),
  );
});

test.each([
  ['left', 'top', 'l', 't'],
  ['center', 'center', 'ctr', 'ctr'],
  ['right', 'bottom', 'r', 'b'],
  ['justified', 'top', 'just', 't'],
])('a text is aligned %s and %s', async (align, vertical_align, ...stored) => {
  const { xml } = await render([textBox(['{t}'])], { t: { value: 'a', styles: { shape: { align, vertical_align } } } });
  expect([xml.find('a:pPr')!.attr('algn'), xml.find('a:bodyPr')!.attr('anchor')]).toEqual(stored);
});

test('a text takes its font, its link and the style of its shape', async () => {
  const font = {
    typeface: 'Georgia',
    size: 28,
    color: 'dkBlue',
    underline: true,
    italic: true,
    bold: true,
    strike: true,
  };
  const shape = { fill: '#E2E9F4', outline: 'accent1', align: 'distributed', vertical_align: 'bottom' };
  const { xml, slides, bytes } = await render([textBox(['a {t}'])], {
    t: { type: 'text', value: 'b', hyperlink: 'https://example.com/', styles: { font, shape } },
  });
  const [plain, run] = xml.findAll('a:rPr');
  expect([attributes(plain), attributes(run)]).toEqual([
    { lang: 'en-US' },
    { lang: 'en-US', sz: '2800', b: '1', i: '1', u: 'sng', strike: 'sngStrike' },
  ]);
  expect([
    colorOf(run),
    run!.child('a:latin')!.attr('typeface'),
    slides[0]!.relationship(run!.child('a:hlinkClick')!.attr('r:id'))!.target,
  ]).toEqual(['00008B', 'Georgia', 'https://example.com/']);
  expect([
    colorOf(xml.find('p:spPr')),
    colorOf(xml.find('a:ln')),
    xml.find('a:pPr')!.attr('algn'),
    xml.find('a:bodyPr')!.attr('anchor'),
  ]).toEqual(['E2E9F4', 'accent1', 'dist', 'b']);
  expect(schemaErrors(bytes, 'pptx')).toEqual([]);
});

test('a list makes paragraphs at their levels, and an empty one leaves none', async () => {
  const values = [
    'a',
    { value: 'b', level: 2, styles: { font: { bold: true } } },
    { type: 'text', value: 'c', level: 1 },
  ];
  const { texts, xml } = await render([textBox(['[{l}]', '{none}', 'end'])], {
    l: { type: 'list', values },
    none: { type: 'list', values: [] },
  });
  expect([
    texts[0],
    xml.findAll('a:p').map((each) => each.child('a:pPr')?.attr('lvl')),
    xml.findAll('a:p')[1]!.find('a:rPr')!.flag('b'),
  ]).toEqual([['[a', 'b', 'c]', 'end'], [undefined, '2', '1', undefined], true]);
});

describe('a table', () => {
  const shapes = [
    table(
      [
        ['A', 'B'],
        ['x', 'y'],
      ],
      { alt: 't', box: [300, 200, 0, 0] },
    ),
  ];
  const rows = [[1, 2, 3, 4], [], ['{t}'], []];

  test.each([
    [{}, [300, 200, 200, 120]],
    [{ horizontal_sizing: 'anchor_left', vertical_sizing: 'anchor_top' }, [300, 200, 400, 120]],
    [{ horizontal_sizing: 'anchor_right', vertical_sizing: 'anchor_bottom' }, [100, 140, 400, 120]],
  ])('is sized by %j', async (sizing, box) => {
    const { xml, slides } = await render(shapes, { t: { type: 'table', rows, ...sizing } });
    expect([boxOf(xml.find('p:graphicFrame')), rowsOf(slides[0]!).map((row) => row.join())]).toEqual([
      box,
      ['1,2,3,4', ',,,', '{t},,,', ',,,'],
    ]);
  });

  test('of fixed height shares it among its rows', async () => {
    const { xml } = await render(shapes, {
      t: { type: 'table', rows: [['a']], vertical_sizing: 'fixed', horizontal_sizing: 'fixed' },
    });
    expect([boxOf(xml.find('p:graphicFrame')), xml.find('a:tr')!.numberAttr('h')]).toEqual([
      [300, 200, 200, 60],
      60 * 12_700,
    ]);
  });

  test('has styled cells and data bars', async () => {
    const styled = {
      type: 'text',
      value: 'a',
      styles: {
        font: { bold: true },
        shape: { align: 'justified', vertical_align: 'center', fill: 'red', outline: 'blue', outline_b: 'green' },
      },
    };
    const { xml, bytes } = await render(shapes, {
      t: { type: 'table', rows: [[styled, { value: '40%', databar: { ratio: 0.4, color: 'gold' } }]] },
    });
    const [first, second] = xml.findAll('a:tcPr');
    expect([
      first!.attr('anchor'),
      first!.children.map(colorOf),
      xml.find('a:pPr')!.attr('algn'),
      xml.find('a:rPr')!.flag('b'),
    ]).toEqual(['ctr', ['0000FF', '0000FF', '0000FF', '008000', 'FF0000'], 'just', true]);
    expect(second!.findAll('a:gs').map((stop) => `${stop.attr('pos')} ${colorOf(stop)}`)).toEqual([
      '0 FFD700',
      '40000 FFD700',
      '40000 bg1',
      '100000 bg1',
    ]);
    expect(schemaErrors(bytes, 'pptx')).toEqual([]);
  });

  test('has a line on each side of a cell', async () => {
    const shape = { outline_l: '000001', outline_r: '000002', outline_t: '000003', outline_b: '000004' };
    const { xml } = await render(shapes, { t: { type: 'table', rows: [[{ value: 'a', styles: { shape } }]] } });
    expect(['L', 'R', 'T', 'B'].map((side) => colorOf(xml.find(`a:ln${side}`)))).toEqual(Object.values(shape));
  });

  test('of 200 rows continues under its header when asked to, and else says that it could', async () => {
    const body = Array.from({ length: 200 }, (_, at) => [
      `Row${at}`,
      { value: 'x', hyperlink: `https://example.com/${at}` },
    ]);
    const t = { type: 'table', rows: [['Id', 'Link'], ...body] };
    const template = [...shapes, textBox(['{note}'], { box: [300, 450, 200, 40] })];
    const { slides, texts, bytes } = await render(template, { t: { ...t, continue: true }, note: 'N' });
    expect(slides.flatMap((each) => rowsOf(each).slice(1)).map(([id]) => id)).toEqual(body.map(([id]) => id));
    // 244 points above the note hold the header and seven rows.
    expect(texts.map((lines) => [lines[0], lines.at(-1)])).toEqual(Array(29).fill(['Id', 'N']));
    expect(slides[0]!.relationships.filter(({ kind }) => kind === 'hyperlink')).toHaveLength(7);
    expect(schemaErrors(bytes, 'pptx')).toEqual([]);
    await render(template, { t, note: 'N' }, [/off the slide.*"continue": true/]);
  });

  test('that has ended is left out where another continues', async () => {
    const of = (count: number) => ({ type: 'table', continue: true, rows: Array(count + 1).fill(['x']) });
    const { slides } = await render(
      ['a', 'b', 'c'].map((alt, at) => table([['h']], { alt, box: [at * 200, 420, 0, 0] })),
      { a: of(1), b: of(3), c: of(5) },
    );
    expect(
      slides.map((each) =>
        each
          .xml()
          .findAll('a:tbl')
          .map((own) => own.findAll('a:tr').length),
      ),
    ).toEqual([
      [2, 3, 3],
      [2, 2, 3],
      [2, 2],
    ]);
  });

  test('gives up a merge that would hide data', async () => {
    const merged = [
      table(
        [
          [
            { text: 'A', attributes: 'gridSpan="2"' },
            { text: '', attributes: 'hMerge="1"' },
          ],
        ],
        { alt: 't' },
      ),
    ];
    const spanOf = async (row: string[]) =>
      (await render(merged, { t: { type: 'table', rows: [row] } })).xml.find('a:tc')!.attr('gridSpan');
    expect([await spanOf(['a', '']), await spanOf(['a', 'b'])]).toEqual(['2', undefined]);
  });
});

describe('a chart', () => {
  const chartOf = async (content: string, c: object, more = {}, expected?: RegExp[]) => {
    const result = await render([chart(content, { alt: 'c' })], { c, ...more }, expected);
    return { ...result, root: result.slides[0]!.related('chart')[0]!.xml() };
  };
  const setting = (owner: XmlElement | undefined, ...names: string[]) =>
    names.map((name) => owner!.find(`c:${name}`)?.attributes[0]!.value);
  const title =
    '<c:title><c:tx><c:rich><a:bodyPr/><a:p><a:r><a:t>{heading}</a:t></a:r></a:p></c:rich></c:tx></c:title>';

  test('matches series by key, and gains a second axis', async () => {
    const styles = { shape: { fill: 'ffdd99', outline: 'ffaa55' } };
    const axis1 = {
      bounds: { minimum: 0, maximum: 150 },
      format: '#,#.0',
      major_unit: 20,
      series: {
        second: { name: 'Costs', values: [1, null] },
        added: { values: [2, 3], styles, data_point_styles: [null, { shape: { fill: 'ff0000' } }] },
      },
    };
    const axis2 = {
      interval: 0.5,
      series: {
        margin: { name: 'Margin', values: [0.1, 0.2], styles, data_point_styles: [{ shape: { fill: '00ff00' } }] },
      },
    };
    const template = title + plotArea(bars(series(0, { name: 'first' }) + series(1, { name: 'second' })), axes());
    const { root, bytes } = await chartOf(
      template,
      { type: 'chart', labels: ['Q1', 'Q2'], labels_interval: 2, blanks: 'span', axis1, axis2 },
      { heading: 'Year' },
    );
    const all = root.findAll('c:ser');
    expect(
      all.map((each) => [
        each.parent!.name,
        each.find('c:v')!.text,
        colorOf(each.child('c:spPr')),
        colorOf(each.child('c:marker')),
        colorOf(each.child('c:dPt')),
      ]),
    ).toEqual([
      ['c:barChart', 'Costs', 'accent2', undefined, undefined],
      ['c:barChart', 'added', 'FFDD99', undefined, 'FF0000'],
      ['c:lineChart', 'Margin', 'FFAA55', 'FFDD99', '00FF00'],
    ]);
    const [primary, secondary] = root.findAll('c:valAx');
    expect([
      setting(primary, 'min', 'max', 'numFmt', 'majorUnit'),
      setting(secondary, 'majorUnit'),
      setting(root, 'tickLblSkip', 'dispBlanksAs'),
      linesOf(root),
    ]).toEqual([['0', '150', '#,#.0', '20'], ['0.5'], ['2', 'span'], ['Year']]);
    expect(schemaErrors(bytes, 'pptx')).toEqual([]);
  });

  test('takes date labels, and loses an axis that is left empty', async () => {
    const dates = {
      date_labels: [44881, 44911],
      date_labels_format: 'yyyy/mm/dd',
      date_labels_major_unit: 2,
      date_labels_major_time_unit: 'months',
    };
    const { root, bytes } = await chartOf(plotArea(lines(series(0)), lines(series(1), 3), axes(), axes(3)), {
      type: 'chart',
      ...dates,
      axis1: { series: { a: { values: [1, 2] } } },
    });
    expect([
      setting(root.find('c:dateAx'), 'numFmt', 'majorUnit', 'majorTimeUnit'),
      root
        .find('c:cat')!
        .findAll('c:v')
        .map(({ text }) => text),
      root.findAll('c:valAx').length,
    ]).toEqual([['yyyy/mm/dd', '2', 'months'], ['44881', '44911'], 1]);
    expect(schemaErrors(bytes, 'pptx')).toEqual([]);
  });

  test('of the scatter kind takes pairs, and both axes their settings', async () => {
    const axis1 = {
      x_bounds: { minimum: 1, maximum: 9 },
      x_format: '0.0',
      x_major_unit: 2,
      y_bounds: { minimum: 2, maximum: 8 },
      y_format: '0%',
      y_major_unit: 3,
      series: {
        a: {
          name: 'A',
          values: [
            [7, 5],
            [3, 6],
          ],
        },
      },
    };
    const axis2 = { series: { b: { values: [[1, 2]], styles: { shape: { fill: 'red' } } } } };
    const { root, bytes } = await chartOf(plotArea(scatter(series(0, { scatter: true })), axes(1, 'valAx')), {
      type: 'scatter-chart',
      axis1,
      axis2,
    });
    expect(
      root.findAll('c:xVal', 'c:yVal').map((each) =>
        each
          .findAll('c:v')
          .map(({ text }) => text)
          .join(),
      ),
    ).toEqual(['7,3', '5,6', '1', '2']);
    expect(
      root
        .findAll('c:valAx')
        .slice(0, 2)
        .map((axis) => setting(axis, 'min', 'max', 'numFmt', 'majorUnit')),
    ).toEqual([
      ['1', '9', '0.0', '2'],
      ['2', '8', '0%', '3'],
    ]);
    expect([root.findAll('c:scatterChart').length, schemaErrors(bytes, 'pptx')]).toEqual([2, []]);
  });

  const areas = (content: string) => lines(content).replaceAll('lineChart', 'areaChart');
  test.each([
    ['bar', plotArea(bars(series(0)), axes())],
    ['area', plotArea(areas(series(0)), axes())],
    ['pie', plotArea(pie(series(0)))],
  ])('of the %s kind takes its data, and fills and outlines of series and points', async (_, template) => {
    const styles = (fill: string, outline: string) => ({ shape: { fill, outline } });
    const a = {
      name: 'A',
      values: [3, 4],
      styles: styles('000001', '000002'),
      data_point_styles: [null, styles('000003', '000004')],
    };
    const { root } = await chartOf(template, { type: 'chart', labels: ['x', 'y'], axis1: { series: { a } } });
    expect([
      root.findAll('c:v').map(({ text }) => text),
      root.findAll('a:srgbClr').map((each) => each.attr('val')),
      setting(root.find('c:dPt'), 'idx'),
    ]).toEqual([['A', 'x', 'y', '3', '4'], ['000001', '000002', '000003', '000004'], ['1']]);
  });

  test.each([
    ['days', 'gap'],
    ['years', 'zero'],
  ])('counts dates in %s, has blanks as %s, and a second axis of its own', async (unit, blanks) => {
    const values = { a: { values: [1, 2] } };
    const { root } = await chartOf(plotArea(lines(series(0)), axes()), {
      ...{
        type: 'chart',
        date_labels: [44881, 44911],
        date_labels_major_time_unit: unit,
        blanks,
        axis1: { series: values },
      },
      axis2: { series: values, bounds: { minimum: 1, maximum: 5 }, format: '0%', major_unit: 2 },
    });
    expect([
      setting(root, 'majorTimeUnit', 'dispBlanksAs'),
      setting(root.findAll('c:valAx')[1], 'min', 'max', 'numFmt', 'majorUnit'),
    ]).toEqual([
      [unit, blanks],
      ['1', '5', '0%', '2'],
    ]);
  });

  test('of the scatter kind names and paints its series and points, and sets its second axes', async () => {
    const a = {
      name: 'A',
      values: [[1, 2]],
      styles: { shape: { fill: '000001', outline: '000002' } },
      data_point_styles: [{ shape: { fill: '000003' } }],
    };
    const axis2 = {
      ...{ series: { a }, x_bounds: { minimum: 1, maximum: 9 }, x_format: '0.0', x_major_unit: 2 },
      ...{ y_bounds: { minimum: 2, maximum: 8 }, y_format: '0%', y_major_unit: 3 },
    };
    const { root } = await chartOf(plotArea(scatter(series(0, { scatter: true })), axes(1, 'valAx')), {
      type: 'scatter-chart',
      axis1: { series: { a } },
      axis2,
    });
    expect(
      root
        .findAll('c:ser')
        .map((each) => [
          each.find('c:v')!.text,
          colorOf(each.child('c:marker')),
          colorOf(each.child('c:spPr', 'a:ln')),
          colorOf(each.child('c:dPt', 'c:marker')),
        ]),
    ).toEqual(Array(2).fill(['A', '000001', '000002', '000003']));
    expect(
      root
        .findAll('c:valAx')
        .slice(2)
        .map((axis) => setting(axis, 'min', 'max', 'numFmt', 'majorUnit')),
    ).toEqual([
      ['1', '9', '0.0', '2'],
      ['2', '8', '0%', '3'],
    ]);
  });

  test("shows a series' font in its labels, and says when there are none", async () => {
    const c = {
      type: 'chart',
      axis1: {
        series: { a: { values: [1, 2], styles: { font: { size: 9 } }, data_point_styles: [{ font: { bold: true } }] } },
      },
    };
    const { root } = await chartOf(
      plotArea(bars(series(0, { format: '<c:dLbls><c:showVal val="1"/></c:dLbls>' })), axes()),
      c,
    );
    expect(root.findAll('a:defRPr').map(attributes)).toEqual([{ sz: '900', b: '1' }, { sz: '900' }]);
    await chartOf(plotArea(bars(series(0)), axes()), c, {}, [/font has no effect/]);
  });
});

describe('media', () => {
  const shapes = [textBox(['{m}'], { box: [100, 100, 100, 100] })];

  test.each([
    [{}, [0, 75, 300, 150], undefined],
    [{ scaling: 'none' }, [0, 75, 300, 150], undefined],
    [{ overflow: 'hidden' }, [100, 100, 100, 100], { l: '33333', t: '16667', r: '33333', b: '16667' }],
    [{ scaling: 'contain' }, [100, 125, 100, 50], undefined],
    [{ scaling: 'cover', overflow: 'visible' }, [50, 100, 200, 100], undefined],
    [{ scaling: 'cover', overflow: 'hidden' }, [100, 100, 100, 100], { l: '25000', t: '0', r: '25000', b: '0' }],
  ])('an image with %j', async (options, box, crop) => {
    const { xml } = await render(shapes, { m: { type: 'image', src: '.\\Pics\\wide.png', ...options } });
    expect([
      xml.find('p:sp'),
      boxOf(xml.find('p:pic')),
      xml.find('a:srcRect') && attributes(xml.find('a:srcRect')),
    ]).toEqual([undefined, box, crop]);
  });

  test('a video is embedded with its thumbnail, and one on YouTube is linked', async () => {
    const video = { type: 'video', src: 'clip.mp4', thumbnail: 'pics/wide.png', scaling: 'cover' };
    const { xml, slides, bytes } = await render([...shapes, textBox([''], { name: 'web' })], {
      m: video,
      web: { type: 'video', src: 'https://youtu.be/abc_123' },
    });
    const [own, web] = xml.findAll('a:videoFile').map((file) => slides[0]!.relationship(file.attr('r:link'))!);
    expect([own!.part!.contentType, web!.target, boxOf(xml.find('p:pic'))]).toEqual([
      'video/mp4',
      'https://www.youtube.com/embed/abc_123?feature=oembed',
      [50, 100, 200, 100],
    ]);
    expect(schemaErrors(bytes, 'pptx')).toEqual([]);
  });

  test.each([
    ['a.jpg', 'image/jpeg', 'clip.m4v', 'video/mp4'],
    ['a.jpeg', 'image/jpeg', 'clip.mov', 'video/quicktime'],
    ['a.gif', 'image/gif', 'clip.mp4', 'video/mp4'],
  ])('%s is stored as %s, and %s as %s', async (picture, pictureType, src, videoType) => {
    const { slides, xml } = await render([textBox(['{v}'], { box: [0, 0, 200, 100] }), ...shapes], {
      m: { type: 'image', src: picture },
      v: { type: 'video', src, thumbnail: picture, scaling: 'contain' },
    });
    const types = [
      ...xml.findAll('a:blip').map((each) => each.attr('r:embed')),
      xml.find('a:videoFile')!.attr('r:link'),
    ].map((id) => slides[0]!.target(id)!.contentType);
    expect([types, boxOf(xml.find('p:pic'))]).toEqual([
      [pictureType, pictureType, videoType],
      [50, 0, 100, 100],
    ]);
  });

  test.each(['../pics/wide.png', '/etc/hostname', 'absent.png'])('no path leaves the zip: %s', async (src) => {
    await render(shapes, { m: { type: 'image', src } }, [/^data\.json, slides\[0\]\.m\.src: The zip has no file/]);
  });
});

test('delete takes text boxes, tables and charts away, and empties cells', async () => {
  const shapes = [
    textBox(['a {x}']),
    table([['keep', 'b {x}']]),
    table([['t']], { alt: 'x' }),
    chart(plotArea(bars(series(0)), axes()), { alt: 'x' }),
  ];
  const { texts, slides } = await render(shapes, { x: { delete: true } });
  expect([texts, slides[0]!.related('chart')]).toEqual([[['keep', '']], []]);
});

test('nothing is ignored in silence', async () => {
  const slide = {
    titel: 'a',
    body: { type: 'text', value: 'word '.repeat(200), level: 1, styles: { font: { colour: 'red', size: 'big' } } },
  };
  await render([textBox(['{title}']), textBox(['{body}'], { box: [0, 0, 100, 40] })], slide, [
    /no text for \{title\}/,
    /slides\[0\]\.body\.styles\.font\.size: This is "big", not a number/,
    /the text needs about/,
    /slides\[0\]\.titel: .*no place.*"title"/,
    /body\.level: This has no effect/,
    /font\.colour: This has no effect here\..*"color"/,
  ]);
  await render([textBox(['{l}'])], { l: { type: 'list', values: [{ type: 'image', value: 'a' }] } }, [
    /values\[0\]\.type: .*not one of text/,
  ]);
  await render([], { template: 4 }, [/slides\[0\]\.template: This is 4, not a whole number from 1 to 1/]);
});

describe('a field without effect gives a warning', () => {
  const [TEXT, TABLE] = [textBox(['{k}']), table([['a']], { alt: 'k' })];
  const BARS = chart(plotArea(bars(series(0)), axes()), { alt: 'k' });
  const POINTS = chart(plotArea(scatter(series(0, { scatter: true })), axes(1, 'valAx')), { alt: 'k' });
  const charted = (a: object, more = {}) => ({
    type: 'chart',
    axis1: { series: { a: { values: [1, 2], ...a } } },
    ...more,
  });

  test.each<[string, Shape, object]>([
    ['values[0].styles.shape', TEXT, { type: 'list', values: [{ value: 'a', styles: { shape: { fill: 'red' } } }] }],
    ['k.databar', TEXT, { value: 'a', databar: { ratio: 1 } }],
    ['k.value', TEXT, { delete: true, value: 'a' }],
    ['k.overflow', TEXT, { type: 'video', src: 'https://youtu.be/abc', overflow: 'hidden' }],
    ['databar', TABLE, { type: 'table', rows: [[{ value: 'a', databar: { color: 'red' } }]] }],
    ['vertical_sizing', TABLE, { type: 'table', rows: [['a']], continue: true, vertical_sizing: 'fixed' }],
    ['k.labels', BARS, charted({}, { labels: ['a', 'b'], date_labels: [44881, 44882] })],
    ['date_labels_format', BARS, charted({}, { date_labels_format: 'yy' })],
    ['shape.align', BARS, charted({ styles: { shape: { align: 'left' } } })],
    ['data_point_styles', BARS, charted({ data_point_styles: [null, null, null] })],
    ['values[0]', POINTS, charted({ values: [[1, 2, 3]] }, { type: 'scatter-chart' })],
    ['k', chart(plotArea(pie(series(0))), { alt: 'k' }), charted({}, { labels_interval: 2 })],
  ])('%s', (path, shape, k) => render([shape], { k }, [new RegExp(`\\.${path.replace(/[.[\]]/g, '\\$&')}: `)]));
});

describe('the command', () => {
  const template = deck([[textBox(['Hi {name}']), table([['a']], { alt: 'prices' })]]);
  const data = '\ufeff{"slides": [{"template": 1, "name": "Oslo"}]}';
  const { run, path } = workspace({
    'input.zip': zipParts({
      '__MACOSX/My deck/._data.json': 'x',
      'My deck\\template.pptx': template,
      'My deck\\data.json': data,
    }),
    'lacking.zip': zipParts({ 'data.json': data }),
  });

  test('renders a zip as people make it, and lists its placeholders', () => {
    expect(run('render input.zip -o out.pptx')).toMatchObject({ status: 0, stderr: '' });
    expect(readDeck(readFileSync(path('out.pptx'))).texts).toEqual([['Hi Oslo', 'a']]);
    expect(run('inspect input.zip').stdout).toMatch(/text \{name\} +Slide 1, shape "Text"\n.*table \{prices\}/);
    expect(run('render lacking.zip -o out.pptx')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no template.pptx beside data.json'),
    });
  });
});
