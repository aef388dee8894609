import { openDeck } from '../../src/compat/composition';
import { generateDeck } from '../../src/compat/duomi/generate';
import { capacityOf, compare, signatureOf } from '../../src/compat/duomi/match';
import { readDeckRequest } from '../../src/compat/duomi/request';
import { readChartUpdates, updateCharts } from '../../src/compat/duomi/update-charts';
import { DEFAULT_LIMITS } from '../../src/diagnostics/limits';
import { zlibCompression } from '../../src/node/compression';
import type { XmlElement } from '../../src/ooxml/xml/element';
import { readSlides } from '../../src/pptx/deck/presentation';
import { DUOMI_SLIDES, duomiRows, duomiTemplate } from '../support/duomi';
import { packageFaults, schemaErrors, textParts, zipParts } from '../support/package';
import { pictureBytes } from '../support/pictures';
import { deck } from '../support/pptx/deck';
import { linesOf, readDeck, rowsOf } from '../support/pptx/read';
import { placeholder } from '../support/pptx/shapes';

const SETTINGS = { compression: zlibCompression, limits: DEFAULT_LIMITS };
const NAMES = Object.keys(DUOMI_SLIDES);
const [OWN, OTHER] = [undefined, '112233'].map((accent) => readSlides(openDeck(duomiTemplate(accent), SETTINGS)));
const slideOf = async (id: string) =>
  (id.startsWith('other ') ? OTHER : OWN)![NAMES.indexOf(id.replace('other ', ''))]?.part;

async function generate(body: object, warnings: RegExp[] = [], ports = {}) {
  const request = readDeckRequest(body as never, 'slides' in body);
  expect(request.input.faults).toEqual([]);
  const { bytes, results, diagnostics } = await generateDeck(request, { limits: DEFAULT_LIMITS, slideOf, ...ports });
  expect(diagnostics.map(({ message }) => message)).toEqual(warnings.map((pattern) => expect.stringMatching(pattern)));
  expect(packageFaults(bytes!)).toEqual([]);
  return { ...readDeck(bytes!), results };
}
const slide = (id: string, blocks: object[], more = {}, options?: object) => ({
  template_slide_id: id,
  slide_data: { content: { blocks }, ...more },
  options,
});
const tableOf = (table: object, more = {}) => ({ type: 'table', table: { table, ...more } });
const row = (...values: unknown[]) => ({
  cells: values.map((value) => (typeof value === 'string' ? { value } : value)),
});
const colorOf = (element: XmlElement | undefined) => element?.childrenNamed('a:solidFill')[0]?.children[0]!.attr('val');
const runOf = (root: XmlElement, text: string) => root.findAll('a:r').find((run) => run.text === text)!;
const lookOf = (properties: XmlElement | undefined) => ({
  ...Object.fromEntries(properties!.attributes.map(({ name, value }) => [name, value])),
  color: colorOf(properties),
  font: properties!.child('a:latin')?.attr('typeface'),
});
const look = (root: XmlElement, text: string) => lookOf(runOf(root, text).child('a:rPr'));
const sizesOf = (root: XmlElement) => [
  ...new Set(root.findAll('a:tc').map((cell) => cell.find('a:rPr', 'a:endParaRPr')?.attr('sz'))),
];

describe('text', () => {
  test('fills titles, footers and a body, with formats laid over each other', async () => {
    const full = {
      font_name: 'Georgia',
      font_size: 26,
      bold: true,
      italic: true,
      color: '#112233',
      alignment: 'center',
      line_spacing: 1.5,
    };
    const slide_format = {
      title: full,
      subtitle: { color: '#222222' },
      body: { font_size: 14 },
      textbox: { header: { color: '#333333' }, text: { color: '#444444' }, bullets: { color: '#555555' } },
    };
    const text = {
      header: 'H',
      text: 'P',
      bullets: ['b1', 'b2'],
      header_format: { font_size: 16 },
      text_format: { italic: true },
      bullets_format: { color: '#666666' },
    };
    const { xml, texts, bytes } = await generate(
      slide('text', [{ type: 'text', text }], { title: 'T', subtitle: 'S', footer: 'F', footnote: 'N', slide_format }),
    );
    expect(texts).toEqual([['T', 'S', 'H', 'P', 'b1', 'b2', 'F', 'N']]);
    expect(['T', 'S', 'H', 'P', 'b1'].map((each) => look(xml, each))).toMatchObject([
      { sz: '2600', b: '1', i: '1', color: '112233', font: 'Georgia' },
      { color: '222222' },
      { sz: '1600', b: '1', color: '333333' },
      { sz: '1400', i: '1', color: '444444' },
      { sz: '1400', color: '666666' },
    ]);
    expect([
      xml.find('a:pPr')!.attr('algn'),
      xml.find('a:spcPct')!.attr('val'),
      xml.findAll('a:buNone', 'a:buChar').map(({ localName }) => localName),
    ]).toEqual(['ctr', '150000', ['buNone', 'buNone', 'buChar', 'buChar']]);
    expect(schemaErrors(bytes, 'pptx')).toEqual([]);
  });

  test('takes the format of its part of a text box, and each alignment', async () => {
    const textbox = { header: { alignment: 'left' }, text: { alignment: 'right' }, bullets: { alignment: 'justify' } };
    const block = { type: 'text', text: { header: 'H', text: 'P', bullets: ['b'] } };
    const { xml } = await generate(slide('text', [block], { slide_format: { textbox } }));
    expect(xml.findAll('a:pPr').map((each) => each.attr('algn'))).toEqual(['l', 'r', 'just']);
  });

  test("an added footnote starts at the content's left edge", async () => {
    const { xml } = await generate(slide('text', [], { footnote: 'N' }));
    expect(xml.find('p:sp')!.find('a:off')!.numberAttr('x')).toBe(56 * 12_700);
  });

  test('goes to markers, and markers that get none go', async () => {
    const shapesOf = async (text: object, more = {}) =>
      (await generate(slide('markers', [{ type: 'text', text }], more))).xml.findAll('p:sp').map(linesOf);
    expect(await shapesOf({ text: 'P', bullets: ['b'] }, { header: 'Top' })).toEqual([['Top'], ['P'], ['b']]);
    expect(await shapesOf({ bullets: ['b'] })).toEqual([['b']]);
  });

  test('shrinks to its floor and no further', async () => {
    const long = (options: object) =>
      slide('text', [{ type: 'text', text: { text: 'Cargo was landed on time. '.repeat(120) } }], {}, options);
    const scaleOf = async (options: object, warnings?: RegExp[]) =>
      (await generate(long(options), warnings)).xml.find('a:normAutofit')!.numberAttr('fontScale')!;
    expect(await scaleOf({})).toBeLessThan(80_000);
    expect(await scaleOf({ textbox_min_font_size: 18 }, [/even at its smallest size/])).toBe(90_000);
  });

  test('an agenda marks its active section', async () => {
    const agenda = {
      sections: ['a', { label: 'b' }],
      active_index: 1,
      active_font_color: '#FF0000',
      active_bold: false,
      active_underline: true,
    };
    const { xml, texts } = await generate(slide('text', [{ type: 'agenda', agenda }]));
    expect([texts, runOf(xml, 'a').child('a:rPr'), look(xml, 'b')]).toMatchObject([
      [['a', 'b']],
      undefined,
      { color: 'FF0000', b: '0', u: 'sng' },
    ]);
  });
});

describe('a table', () => {
  test('takes its columns from the data, and its formats by region, column, cell and paragraph', async () => {
    const style = (color: string) => ({ text: { color }, cell: { background_color: color } });
    const table = {
      table_format: {
        default: { text: { font_size: 9 }, cell: { border_color: '#AAAAAA', border_width: 2 } },
        header_row: style('#111111'),
        header_column: style('#222222'),
        header_intersection: style('#333333'),
      },
      format_templates: { column: style('#444444'), cell: style('#555555'), name: { text: { bold: true } } },
      column_configs: [
        { column_index: 0, is_header: true },
        { column_index: 1, format_template: 'column' },
        { column_index: 2, type: 'highlight' },
        { column_index: 3, type: 'body', background_color: '#666666' },
      ],
      rows: [
        { is_header: true, ...row('h0', 'h1', 'h2', 'h3') },
        row('a0', 'a1', 'a2', 'a3'),
        row(
          'b0',
          { value: 'b1', format_template: 'cell' },
          {
            value: [
              { text: 'name', format_template: 'name' },
              { text: ['x', 'y'], is_bullet: true, depth: 1 },
            ],
          },
        ),
      ],
    };
    const { xml, slides, bytes, texts } = await generate(slide('table', [tableOf(table, { caption: 'Source' })]));
    expect([rowsOf(slides[0]!)[2], texts[0]!.at(-1)]).toEqual([['b0', 'b1', 'name\nx\ny', ''], 'Source']);
    expect(xml.findAll('a:tcPr').map(colorOf)).toEqual([
      '333333',
      '111111',
      '111111',
      '111111',
      '222222',
      '444444',
      'accent1',
      '666666',
      '222222',
      '555555',
      'accent1',
      '666666',
    ]);
    expect(['h0', 'h1', 'a0', 'b1'].map((text) => look(xml, text).color)).toEqual([
      '333333',
      '111111',
      '222222',
      '555555',
    ]);
    expect([look(xml, 'a1'), look(xml, 'name'), look(xml, 'x').color]).toMatchObject([
      { color: '444444', sz: '900' },
      { b: '1' },
      undefined,
    ]);
    expect([
      xml.findAll('a:buChar').map(({ parent }) => parent!.attr('lvl')),
      xml.find('a:lnT')!.attr('w'),
      colorOf(xml.find('a:lnT')),
    ]).toEqual([['1', '1'], '25400', 'AAAAAA']);
    expect(schemaErrors(bytes, 'pptx')).toEqual([]);
  });

  test.each([
    ['equals', 5, ['5.0']],
    ['not_equals', 'n/a', ['5.0', '$1,200', '(3)']],
    ['contains', '/', ['n/a']],
    ['not_contains', '0', ['(3)', 'n/a']],
    ['greater_than', 5, ['$1,200']],
    ['less_than', '5', ['(3)']],
    ['greater_than_or_equal', 5, ['5.0', '$1,200']],
    ['less_than_or_equal', 5, ['5.0', '(3)']],
  ])('has the rule %s %s', async (operator, value, expected) => {
    const rules = [
      { condition: { field: 'value', operator, value }, text: { bold: true }, cell: { background_color: '#FF0000' } },
    ];
    const table = {
      format_templates: { t: { rules } },
      column_configs: [{ column_index: 0, format_template: 't' }],
      rows: ['5.0', '$1,200', '(3)', 'n/a'].map((text) => row(text)),
    };
    const { xml } = await generate(slide('table', [tableOf(table)]));
    expect(
      xml
        .findAll('a:tc')
        .filter((cell) => colorOf(cell.child('a:tcPr')) && cell.find('a:rPr')!.flag('b'))
        .flatMap(linesOf),
    ).toEqual(expected);
    expect(xml.find('a:tblPr')!.flag('firstRow')).toBe(false);
  });

  test('has every text format in a cell', async () => {
    const text = {
      font_name: 'Arial',
      font_size: 9,
      bold: true,
      italic: true,
      color: '#333333',
      alignment: 'right',
      line_spacing: 2,
    };
    const { xml } = await generate(
      slide('table', [tableOf({ table_format: { default: { text } }, rows: [row('a')] })]),
    );
    expect([look(xml, 'a'), xml.find('a:pPr')!.attr('algn'), xml.find('a:spcPct')!.attr('val')]).toMatchObject([
      { font: 'Arial', sz: '900', b: '1', i: '1', color: '333333' },
      'r',
      '200000',
    ]);
  });

  test('shows logos where there is an address for them, and keeps the text where there is none', async () => {
    const body = slide('table', [
      tableOf({ rows: ['example.com', 'absent.example', 'a/../b'].map((value) => row({ value, is_logo: true })) }),
    ]);
    const download = async (url: string) =>
      url === 'https://logos.test/example.com.png'
        ? pictureBytes(20, 20)
        : Promise.reject(new Error('the server answered 404'));
    const { slides, xml } = await generate(body, [/not a domain/, /logo cannot be read.*404/], {
      logoPattern: 'https://logos.test/{domain}.png',
      download,
    });
    expect([
      rowsOf(slides[0]!).flat(),
      xml.findAll('p:pic').map((each) => each.find('p:cNvPr')!.attr('descr')),
    ]).toEqual([['', 'absent.example', 'a/../b'], ['example.com']]);
    expect(rowsOf((await generate(body, Array(3).fill(/No address for logos/))).slides[0]!)[0]).toEqual([
      'example.com',
    ]);
  });

  test('shrinks before it continues, and then repeats its header', async () => {
    const long = (count: number, options?: object) =>
      slide('table', [tableOf({ rows: duomiRows(count) })], { title: 'T' }, options);
    const shrunk = await generate(long(12));
    expect([shrunk.slides.length, Number(sizesOf(shrunk.xml)[0]) < 1800]).toEqual([1, true]);
    const [small, large] = [await generate(long(200)), await generate(long(200, { table_min_font_size: 14 }))];
    expect([
      sizesOf(small.xml),
      sizesOf(large.xml),
      large.slides.length > small.slides.length,
      small.results[0]!.pages_generated,
    ]).toEqual([['800'], ['1400'], true, small.slides.length]);
    expect(small.texts.every((lines) => lines[0] === 'T' && lines[1] === 'Id')).toBe(true);
    expect(small.slides.flatMap((each) => rowsOf(each).slice(1)).map(([id]) => id)).toEqual(
      duomiRows(200)
        .slice(1)
        .map(({ cells }) => cells[0]!.value),
    );
    expect((await generate(long(200, { auto_paginate_tables: false }), [/too high/])).slides).toHaveLength(1);
  });

  test('beside text stays on one slide, and may push the text down', async () => {
    const body = (options?: object) =>
      slide(
        'tableAndText',
        [tableOf({ rows: duomiRows(10) }), { type: 'text', text: { text: 'Comment' } }],
        {},
        options,
      );
    const topOf = (root: XmlElement) => root.find('p:sp')!.find('a:off')!.numberAttr('y')! / 12_700;
    const fixed = await generate(body(), [/too high/]);
    const { xml } = await generate(body({ allow_textbox_reposition: true }));
    expect([fixed.slides.length, topOf(fixed.xml)]).toEqual([1, 260]);
    expect(topOf(xml)).toBeGreaterThan(110 + xml.find('p:xfrm')!.child('a:ext')!.numberAttr('cy')! / 12_700);
  });
});

const DATA = {
  categories: ['Q1', 'Q2'],
  series: [
    { name: 'a', values: [1, 2], color: '#FF0000' },
    { name: 'b', values: [1000.5, null] },
  ],
};

describe('a chart', () => {
  const chartOf = async (chart: object) => {
    const result = await generate(slide('chart', [{ type: 'chart', chart: { ...DATA, ...chart } }]));
    return { ...result, root: result.slides[0]!.related('chart')[0]!.xml() };
  };
  const setting = (owner: XmlElement | undefined, ...names: string[]) =>
    names.map((name) => owner!.find(`c:${name}`)?.attributes[0]!.value);

  test.each([
    ['clustered_column', 'col', 'clustered'],
    ['stacked_column', 'col', 'stacked'],
    ['percent_stacked_column', 'col', 'percentStacked'],
    ['clustered_bar', 'bar', 'clustered'],
    ['stacked_bar', 'bar', 'stacked'],
    ['percent_stacked_bar', 'bar', 'percentStacked'],
  ])('becomes %s, with labels', async (chart_type, direction, grouping) => {
    const { root } = await chartOf({ chart_type, show_bar_labels: true });
    expect(
      root
        .find('c:ser')!
        .findAll('c:v')
        .map(({ text }) => text),
    ).toEqual(['a', 'Q1', 'Q2', '1', '2']);
    expect(setting(root, 'barDir', 'grouping', 'showVal')).toEqual([direction, grouping, '1']);
    expect([linesOf(root), root.findAll('c:ser').length - 2]).toEqual(
      grouping === 'clustered' ? [[], 0] : [['1,001.5', '2'], 1],
    );
  });

  test('takes its titles, legend, axes, unit, caption and rows', async () => {
    const axis = {
      visible: true,
      title: 'Value',
      title_format: { italic: true },
      label_format: { font_size: 9 },
      label_rotation: -45,
      number_format: '0.0',
      min_value: 0,
      max_value: 2000,
    };
    const { root, xml, slides, bytes } = await chartOf({
      ...{
        chart_type: 'stacked_column',
        show_bar_labels: true,
        title: 'Sales',
        title_format: { font_size: 20 },
        legend: { visible: true, position: 'top_right', font_size: 8 },
      },
      ...{
        value_axis: axis,
        category_axis: { visible: false, title: 'Quarter' },
        value_axis_unit: '€m',
        caption: 'Source',
      },
      ...{
        show_data_table: true,
        data_rows: [{ label: 'Growth', values: ['1%', '2%'] }],
        data_table_header_column: true,
        data_table_format: { font_size: 11 },
      },
    });
    const values = root.find('c:valAx');
    expect([
      look(root, 'Sales'),
      look(root, 'Value (€m)'),
      lookOf(values!.find('a:defRPr')),
      lookOf(root.find('c:legend')!.find('a:defRPr')),
      lookOf(root.find('c:dTable')!.find('a:defRPr')),
    ]).toMatchObject([{ sz: '2000' }, { i: '1' }, { sz: '900' }, { sz: '800' }, { sz: '1100' }]);
    expect([
      setting(values, 'delete', 'numFmt', 'min', 'max'),
      setting(root.find('c:catAx'), 'delete'),
      setting(root, 'legendPos'),
      values!.child('c:txPr', 'a:bodyPr')!.attr('rot'),
    ]).toEqual([['0', '0.0', '0', '2000'], ['1'], ['tr'], '-2700000']);
    expect([
      colorOf(root.find('c:spPr')),
      linesOf(root.find('c:catAx')!),
      rowsOf(slides[0]!),
      look(xml, '1%'),
      linesOf(xml)[0],
    ]).toMatchObject([
      'FF0000',
      ['Quarter'],
      [
        ['', 'Q1', 'Q2'],
        ['Growth', '1%', '2%'],
      ],
      { sz: '1100' },
      'Source',
    ]);
    expect(schemaErrors(bytes, 'pptx')).toEqual([]);
  });

  test.each([
    ['bottom', 'b'],
    ['left', 'l'],
    ['right', 'r'],
    ['top', 't'],
  ])('has its legend at the %s', async (position, stored) => {
    const { root } = await chartOf({ legend: { position } });
    expect(setting(root, 'legendPos')).toEqual([stored]);
  });

  test('formats its category axis, and hides its value axis and its legend', async () => {
    const font = { font_name: 'Arial', font_size: 9, bold: true, italic: true, color: '#333333' };
    const { root } = await chartOf({
      category_axis: {
        title: 'Quarter',
        title_format: font,
        label_format: font,
        label_rotation: 30,
        number_format: '@',
      },
      value_axis: { visible: false },
      legend: { visible: false },
    });
    const axis = root.find('c:catAx')!;
    expect([look(axis, 'Quarter'), lookOf(axis.child('c:txPr')!.find('a:defRPr'))]).toMatchObject(
      Array(2).fill({ font: 'Arial', sz: '900', b: '1', i: '1', color: '333333' }),
    );
    expect([
      axis.child('c:txPr', 'a:bodyPr')!.attr('rot'),
      setting(axis, 'numFmt'),
      setting(root.find('c:valAx'), 'delete'),
      root.find('c:legend'),
    ]).toEqual(['1800000', ['@'], ['1'], undefined]);
  });

  test('is updated on the slide of that index in the output, past a table that continued', async () => {
    const { bytes, slides } = await generate({
      slides: [slide('table', [tableOf({ rows: duomiRows(40) })]), slide('chart', [{ type: 'chart', chart: DATA }])],
    });
    const chart_data = { categories: ['Z'], series: [{ name: 'x', values: [7], color: '#00FF00' }] };
    const updated = updateCharts(
      openDeck(bytes, SETTINGS),
      readChartUpdates({ updates: [{ slide_index: slides.length - 1, chart_data }] }),
    );
    const root = readDeck(updated.bytes!).slides.at(-1)!.related('chart')[0]!.xml();
    expect([slides.length > 2, root.findAll('c:v').map(({ text }) => text), colorOf(root.find('c:spPr'))]).toEqual([
      true,
      ['x', 'Z', '7'],
      '00FF00',
    ]);
  });

  test('can do without its legend and the labels of its rows, and count in millions', async () => {
    const { root, slides } = await chartOf({
      legend: false,
      value_axis_unit: 'millions',
      data_rows: [{ name: 'n', values: [1, 2] }],
      data_table_header_column: false,
    });
    expect([root.find('c:legend'), setting(root, 'builtInUnit'), rowsOf(slides[0]!)]).toEqual([
      undefined,
      ['millions'],
      [
        ['Q1', 'Q2'],
        ['1', '2'],
      ],
    ]);
  });

  test('is updated in a finished deck, with its totals and rows', async () => {
    const { bytes } = await chartOf({
      chart_type: 'stacked_bar',
      show_bar_labels: true,
      data_rows: [{ label: 'Old', values: [1, 2] }],
    });
    const chart_data = {
      categories: ['Z'],
      series: ['x', 'y', 'z'].map((name) => ({ name, values: [2] })),
      data_rows: [{ name: 'New', values: [9] }],
    };
    const updated = updateCharts(
      openDeck(bytes, SETTINGS),
      readChartUpdates({
        updates: [
          { slide_index: 0, chart_data },
          { slide_index: 0, chart_index: 1, chart_data },
          { slide_index: 5, chart_data },
        ],
      }),
    );
    const { slides } = readDeck(updated.bytes!);
    const root = slides[0]!.related('chart')[0]!.xml();
    expect([
      root.findAll('c:ser').map((each) => [each.find('c:v')!.text, !!each.find('a:noFill')]),
      linesOf(root),
      rowsOf(slides[0]!),
    ]).toEqual([
      [
        ['x', false],
        ['y', false],
        ['z', false],
        [' ', true],
      ],
      ['6'],
      [
        ['', 'Z'],
        ['New', '9'],
      ],
    ]);
    expect([updated.errors, packageFaults(updated.bytes!)]).toEqual([
      [null, expect.stringContaining('1 charts'), expect.stringContaining('1 slides')],
      [],
    ]);
  });
});

test('two columns go to their sides', async () => {
  const column = (header: string | undefined, block: object) => ({ header, blocks: [block] });
  const [left, right] = ['L', 'R'].map((text) => tableOf({ rows: [{ is_header: true, ...row('h') }, row(text)] }));
  const { texts, slides } = await generate({
    slides: [
      {
        template_slide_id: 'columns',
        slide_data: { content: [column('Left', left!), column('Right', { type: 'chart', chart: DATA })] },
      },
      { template_slide_id: 'tables', slide_data: { content: [column(undefined, left!), column(undefined, right!)] } },
    ],
  });
  expect([texts, slides[0]!.related('chart').length]).toEqual([
    [
      ['Right', 'Left', 'h', 'L'],
      ['h', 'R', 'h', 'L'],
    ],
    1,
  ]);
});

test("a deck mixes templates, takes footers from its own options, and a slide's options replace the rest", async () => {
  const long = (id: string, options?: object) => slide(id, [tableOf({ rows: duomiRows(30) })], {}, options);
  const { results, slides, file, bytes, texts } = await generate(
    {
      slides: [
        long('table'),
        slide('absent', []),
        slide('text', [{ type: 'chart', chart: DATA }]),
        long('other table', { auto_paginate_tables: true, footer_text: 'x' }),
      ],
      options: {
        table_min_font_size: 12,
        show_slide_numbers: true,
        footer_text: 'Confidential',
        footer_font_size: 7,
        footer_font_name: 'Georgia',
      },
    },
    [/^slides\[3\]\.options\.footer_text: This has no effect/],
  );
  expect(results.map(({ status, error }) => [status, error])).toEqual([
    ['completed', null],
    ['failed', 'There is no template slide "absent".'],
    ['failed', expect.stringContaining('no place for this chart')],
    ['completed', null],
  ]);
  expect([sizesOf(slides[0]!.xml()), sizesOf(slides.at(-1)!.xml()), file.main.related('slideMaster').length]).toEqual([
    ['1200'],
    ['800'],
    2,
  ]);
  expect(texts.map((lines) => lines.slice(-2))).toEqual(slides.map((_, at) => ['Confidential', String(at + 1)]));
  expect([
    look(slides[0]!.xml(), 'Confidential'),
    lookOf(slides[0]!.xml().find('a:fld')!.child('a:rPr')),
  ]).toMatchObject(Array(2).fill({ sz: '700', font: 'Georgia' }));
  expect(schemaErrors(bytes, 'pptx')).toEqual([]);
});

describe('a field without effect gives a warning', () => {
  const BOLD = { text: { bold: true } };
  const TEXT = { type: 'text', text: { text: 'x' } };
  const inTable = (more: object) => slide('table', [tableOf({ rows: [row('a', 'b')], ...more })]);
  const inChart = (more: object) => slide('chart', [{ type: 'chart', chart: { ...DATA, ...more } }]);
  const columns = (...column_configs: object[]) => inTable({ column_configs });
  const rule = { condition: { operator: 'less_than', value: 'soon' }, ...BOLD };
  const own = { ...inTable({}), options: {} };

  test.each<[string, object]>([
    ['options.auto_paginate_tables', slide('text', [TEXT], {}, { auto_paginate_tables: true })],
    ['options.table_min_font_size', slide('text', [TEXT], {}, { table_min_font_size: 9 })],
    ['options.textbox_min_font_size', { ...own, options: { textbox_min_font_size: 9 } }],
    ['options.allow_textbox_reposition', { ...own, options: { allow_textbox_reposition: true } }],
    ['options.table_min_font_size', { slides: [own], options: { table_min_font_size: 9 } }],
    ['options.footer_text', slide('text', [], { footer: 'F' }, { footer_text: 'G' })],
    ['options', slide('text', [], {}, { footer_font_size: 9 })],
    ['slide_format.title', slide('text', [], { slide_format: { title: { bold: true } } })],
    ['textbox.bullets', slide('text', [TEXT], { slide_format: { textbox: { bullets: { bold: true } } } })],
    ['header_format', slide('text', [{ type: 'text', text: { text: 'x', header_format: { bold: true } } }])],
    ['slide_data.subtitle', slide('table', [tableOf({ rows: [row('a')] })], { subtitle: 'S' })],
    ['content.header', slide('text', [], { content: { header: 'H' } })],
    ['active_bold', slide('text', [{ type: 'agenda', agenda: { sections: ['a'], active_bold: true } }])],
    ['header_row', inTable({ table_format: { header_row: BOLD } })],
    ['header_column', inTable({ table_format: { header_column: BOLD } })],
    ['header_intersection', inTable({ table_format: { header_intersection: BOLD } })],
    ['format_templates.t', inTable({ format_templates: { t: BOLD } })],
    ['format_template', columns({ column_index: 0, format_template: 't' })],
    [
      'condition.value',
      inTable({ format_templates: { t: { rules: [rule] } }, rows: [row({ value: 1, format_template: 't' })] }),
    ],
    ['column_configs[0]', columns({ column_index: 2 })],
    ['column_configs[1]', columns({ column_index: 0 }, { column_index: 0 })],
    ['column_configs[0].is_header', columns({ column_index: 1, is_header: true })],
    ['column_configs[0].type', columns({ column_index: 1, type: 'highlight', background_color: 'red' })],
    ['rows[1].is_header', inTable({ rows: [row('a'), { ...row('b'), is_header: true }] })],
    ['rows[1]', inTable({ rows: [row('a'), row('b', 'c')] })],
    ['cells[0].is_lgoo', inTable({ rows: [row({ value: 'a', is_lgoo: true })] })],
    ['label_rotation', inChart({ value_axis: { visible: false, label_rotation: 9 } })],
    ['title_format.alignment', inChart({ title: 'T', title_format: { alignment: 'left' } })],
    ['data_table_format', inChart({ data_table_format: { bold: true } })],
    ['data_table_header_column', inChart({ data_table_header_column: true })],
    ['chart', inChart({ category_axis: { min_value: 1 } })],
    ['chart', inChart({ legend: { visible: false, position: 'top' } })],
    ['chart', inChart({ title_format: { bold: true } })],
  ])('%s', (path, body) => generate(body, [new RegExp(`(^|\\.)${path.replace(/[.[\]]/g, '\\$&')}: `)]));
});

test("a deck has its first slide's size, and says when another differs", async () => {
  const parts = textParts(duomiTemplate());
  parts['ppt/presentation.xml'] = parts['ppt/presentation.xml']!.replace('12192000', '9144000');
  const narrow = readSlides(openDeck(zipParts(parts), SETTINGS))[0]!.part;
  const { file } = await generate(
    { slides: [slide('narrow', []), slide('text', [])] },
    [/^slides\[1\].*another slide size/],
    {
      slideOf: async (id: string) => (id === 'narrow' ? narrow : slideOf(id)),
    },
  );
  expect(file.main.xml().child('p:sldSz')!.attr('cx')).toBe('9144000');
});

test("a slide number of the template's stays only with show_slide_numbers", async () => {
  const [{ part }] = readSlides(openDeck(deck([[placeholder('type="sldNum" idx="11"', ['7'])]]), SETTINGS));
  const textsOf = async (options?: object) =>
    (await generate(slide('', [], {}, options), [], { slideOf: async () => part })).texts;
  expect([await textsOf(), await textsOf({ show_slide_numbers: true })]).toEqual([[[]], [['1']]]);
});

test('faults name their values', () => {
  const body = slide(
    'chart',
    [{ type: 'chart', chart: { ...DATA, categories: ['Q1'], chart_type: 'pie' } }],
    {},
    { table_min_font_size: 5 },
  );
  expect(readDeckRequest(body as never, false).input.faults.map(({ steps }) => steps.slice(-2).join('.'))).toEqual([
    'options.table_min_font_size',
    '0.values',
    '1.values',
    'chart.chart_type',
  ]);
  const rules = [{ condition: { field: 'colour', operator: 'equals', value: 1 } }];
  const ruled = slide('table', [tableOf({ rows: [], format_templates: { t: { rules } } })]);
  expect(readDeckRequest(ruled as never, false).input.faults.map(({ steps }) => steps.at(-1))).toEqual(['field']);
  expect(readDeckRequest({ slides: [] }, true).input.faults).toHaveLength(1);
});

test.each([
  ['table', [tableOf({ rows: [] })]],
  ['tableAndText', [tableOf({ rows: [] }), { type: 'text', text: { text: 'x' } }]],
  ['chart', [{ type: 'chart', chart: DATA }]],
])('the slide "%s" is the best match for its content', (name, blocks) => {
  const needed = signatureOf(readDeckRequest(slide('', blocks, { title: 'T' }) as never, false).slides[0]!.data);
  const exact = NAMES.filter((_, at) => compare(needed, capacityOf(OWN![at]!.part)).is_exact_match);
  expect(exact).toEqual([name]);
});
