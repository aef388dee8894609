import { readData } from '../../src/data';
import { loadTemplate } from '../../src/node';
import type { Part } from '../../src/ooxml/package/package';
import type { XmlElement } from '../../src/ooxml/xml/element';
import { corpusFile, describeWithCorpus } from '../support/corpus';
import { schemaErrors, textParts, zipParts } from '../support/package';
import { axes, bars, lines, pie, plotArea, scatter, series } from '../support/pptx/charts';
import { deck } from '../support/pptx/deck';
import { linesOf, renderDeck } from '../support/pptx/read';
import { chart, solid } from '../support/pptx/shapes';
import { unzipSync } from 'fflate';

const values = (element: XmlElement | undefined) =>
  element?.findAll('c:pt', 'cx:pt').map((point) => `${point.attr('idx')}:${point.text}`);
const workbookOf = (part: Part) => part.related('package')[0]!.bytes();

async function render(content: string, sales: unknown, codes?: string[]) {
  const result = await renderDeck(
    deck([[chart(content, { alt: '<<Chart:Sales$sales>>', name: 'Sales' })]]),
    { sales, year: 2026 },
    codes,
  );
  const part = result.slides[0]!.related('chart')[0]!;
  const root = part.xml();
  const all = root.findAll('c:ser');
  return { ...result, part, root, all, names: all.map((each) => each.child('c:tx')!.find('c:v')!.text) };
}

const named = (...names: string[]) => names.map((name) => ({ name, values: [1, 2] }));
const COLUMNS = plotArea(bars(series(0, { numberFormat: '0.0%' }) + series(1)), axes());

test('caches, ranges and the workbook show the same numbers, and nothing of the old data', async () => {
  const sales = {
    title: 'Sales & costs',
    primaryCategoryAxisTitle: 'Quarter',
    primaryValueAxisTitle: 'EUR',
    categories: ['Q1', 'Q2', 'Q3'],
    series: [
      { name: 'Boats', values: [1.5, null, '3'], labels: ['low', null, 3] },
      { name: 'Sails', values: [4, 5] },
      { name: 'Rope', values: [6, 7, 8] },
    ],
  };
  const { part, root, all, bytes } = await render(COLUMNS, sales);
  expect(
    all.map((each) => [
      each.child('c:val')!.find('c:f')!.text,
      values(each.child('c:val')),
      each.child('c:spPr')!.find('a:schemeClr')!.attr('val'),
    ]),
  ).toEqual([
    ['Sheet1!$B$2:$B$4', ['0:1.5', '2:3'], 'accent1'],
    ['Sheet1!$C$2:$C$4', ['0:4', '1:5'], 'accent2'],
    ['Sheet1!$D$2:$D$4', ['0:6', '1:7', '2:8'], 'accent3'],
  ]);
  const rows = (await readData(workbookOf(part), { name: 'chart.xlsx', header: 1 })).value as object[];
  expect(rows.map(Object.values)).toEqual([
    ['Q1', 1.5, 4, 6],
    ['Q2', null, 5, 7],
    ['Q3', 3, null, 8],
  ]);
  expect(textParts(workbookOf(part))['xl/styles.xml']).toContain('formatCode="0.0%"');
  expect([linesOf(root), all[0]!.findAll('c:delete').length]).toEqual([
    ['Sales & costs', 'low', '3', 'Quarter', 'EUR'],
    1,
  ]);
  expect(root.source).not.toMatch(/Old|111/);
  expect([...schemaErrors(bytes, 'pptx'), ...schemaErrors(workbookOf(part), 'xlsx')]).toEqual([]);
});

test('a combination chart is filled across its plots, and an unused plot goes with its axes', async () => {
  const combination = plotArea(
    bars(series(0)),
    lines(series(1, { format: `<c:spPr><a:ln>${solid('accent2')}</a:ln></c:spPr>` }), 3),
    axes(),
    axes(3),
  );
  const three = await render(combination, { series: named('a', 'b', 'c') });
  expect(three.all.map((each) => [each.parent!.name, each.find('a:schemeClr')!.attr('val')])).toEqual([
    ['c:barChart', 'accent1'],
    ['c:lineChart', 'accent2'],
    ['c:lineChart', 'accent3'],
  ]);
  expect(values(three.all[0]!.child('c:cat'))).toEqual(['0:Old A', '1:Old B']);
  const one = await render(combination, { series: named('a') });
  expect(one.root.find('c:plotArea')!.children.map(({ name }) => name)).toEqual(['c:barChart', 'c:catAx', 'c:valAx']);
});

test('a pie keeps its first series, and colours its new points', async () => {
  const format = [0, 1]
    .map((at) => `<c:dPt><c:idx val="${at}"/><c:spPr>${solid(`accent${at + 1}`)}</c:spPr></c:dPt>`)
    .join('');
  const { names, root } = await render(plotArea(pie(series(0, { format }))), {
    categories: ['a', 'b', 'c'],
    series: [{ name: 'x', values: [1, 2, 3] }, ...named('y')],
  });
  expect([names, root.findAll('a:schemeClr').map((color) => color.attr('val'))]).toEqual([
    ['x'],
    ['accent1', 'accent2', 'accent3'],
  ]);
});

test('a chart without series gains them, and one without data is emptied', async () => {
  const gained = await render(plotArea(bars(''), axes()), { categories: ['a', 'b'], series: named('x', 'y') });
  expect([gained.names, schemaErrors(gained.bytes, 'pptx')]).toEqual([['x', 'y'], []]);
  const emptied = await render(COLUMNS, null);
  expect([emptied.names, !!emptied.root.find('c:barChart')]).toEqual([[], true]);
});

test('a date axis takes ISO dates as serials, and becomes a category axis for other text', async () => {
  const dated = plotArea(lines(series(0)), axes(1, 'dateAx'));
  const dates = await render(dated, { categories: ['2026-01-01', '2026-02-01T12:00:00Z'], series: named('x') });
  expect([values(dates.root.find('c:cat')), !!dates.root.find('c:dateAx')]).toEqual([['0:46023', '1:46054.5'], true]);
  const words = await render(dated, { categories: ['2026-02-30', 'later'], series: named('x') });
  expect([words.root.find('c:dateAx'), schemaErrors(words.bytes, 'pptx')]).toEqual([undefined, []]);
});

test.each([
  [{ series: [{ values: [1, 2], xValues: [5, 6] }] }, ['0:5', '1:6']],
  [{ categories: ['7', 8], series: named('x') }, ['0:7', '1:8']],
  [{ categories: ['a', 'b'], series: named('x') }, ['0:1', '1:2']],
])('a scatter chart finds its X values in %j', async (sales, expected) => {
  expect(
    values(
      (await render(plotArea(scatter(series(0, { scatter: true })), axes(1, 'valAx')), sales)).root.find('c:xVal'),
    ),
  ).toEqual(expected);
});

test('levels of categories are grouped', async () => {
  const extendedCategories = [{ categories: [2025, 2025, 2026] }, { categories: ['H1', 'H2', 'H1'] }];
  const { root } = await render(COLUMNS, { extendedCategories, series: [{ values: [1, 2, 3] }] });
  expect(root.findAll('c:lvl').map(values)).toEqual([
    ['0:H1', '1:H2', '2:H1'],
    ['0:2025', '2:2026'],
  ]);
});

test('a tag in a title is filled', async () => {
  const title =
    '<c:title><c:tx><c:rich><a:bodyPr/><a:p><a:r><a:t>In &lt;&lt;Field:year&gt;&gt;</a:t></a:r></a:p></c:rich></c:tx></c:title>';
  expect(linesOf((await render(title + COLUMNS, { series: named('x') })).root)).toEqual(['In 2026']);
});

test('what is wrong with the data, or would be hidden by the chart, is named', async () => {
  const wrong = await render(COLUMNS, { series: [...named('x'), { values: [1, 2, 'n/a'] }] }, ['wrong-data']);
  expect(wrong.messages).toEqual(['Slide 1, chart "Sales": series[1].values[2] is "n/a", not a number.']);
  const bounded = plotArea(bars(series(0)), axes(1, 'catAx', '<c:max val="10"/>'));
  const { messages } = await render(
    bounded,
    { categories: ['a'], series: [{ values: [1, 20] }], valueAxis: { maximum: 15 } },
    ['ignored-data', 'ignored-data'],
  );
  expect(messages).toEqual([
    expect.stringContaining('2 values for 1 categories'),
    expect.stringContaining('reaches 20, which lies outside'),
  ]);
});

describe('an axis that would hide data gives way', () => {
  const bounds = (root: XmlElement) =>
    root.findAll('c:max', 'c:min', 'c:majorUnit').map((each) => `${each.localName} ${each.attr('val')}`);
  const FIXED = '<c:max val="10"/><c:min val="0"/>';
  const dated = (more: string, scaling = '') =>
    plotArea(bars(series(0)), axes(1, 'dateAx').replace('<c:scaling>', `$&${scaling}`).replace('"days"/>', more));

  test('to a value or a stack, and stays where all fit', async () => {
    const columns = plotArea(bars(series(0)), axes(1, 'catAx', FIXED));
    const data = { series: [{ values: [6] }, { values: [6] }] };
    expect(bounds((await render(columns, data)).root)).toEqual(['max 10', 'min 0']);
    expect(bounds((await render(columns.replace('clustered', 'stacked'), data)).root)).toEqual(['min 0']);
    expect(bounds((await render(columns.replace('clustered', 'percentStacked'), data)).root)).toEqual([
      'max 10',
      'min 0',
    ]);
    expect(bounds((await render(columns, { series: [{ values: [-1] }] })).root)).toEqual(['max 10']);
  });

  test('to dates and to X values', async () => {
    const year = dated('"days"/>', '<c:max val="45657"/><c:min val="45292"/>');
    expect(bounds((await render(year, { categories: ['2026-01-01', '2026-02-01'], series: named('x') })).root)).toEqual(
      [],
    );
    const points = plotArea(
      scatter(series(0, { scatter: true })),
      axes(1, 'valAx').replace('<c:scaling>', `$&${FIXED}`),
    );
    expect(bounds((await render(points, { series: [{ xValues: [50], values: [1] }] })).root)).toEqual([]);
  });

  test('to dates that are finer than its unit, and warns of times', async () => {
    const unit = async (categories: string[], codes?: string[]) =>
      (await render(dated('"years"/>'), { categories, series: named('x') }, codes)).root
        .find('c:baseTimeUnit')!
        .attr('val');
    expect(await unit(['2025-01-05', '2026-01-05'])).toBe('years');
    expect(await unit(['2026-01-05', '2026-02-05'])).toBe('months');
    expect(await unit(['2026-01-05T08:00', '2026-01-05T09:00'], ['ignored-data'])).toBe('days');
  });
});

test('bounds and colours come from the data', async () => {
  const { root, all, bytes } = await render(
    plotArea(bars(series(0)), lines(series(1), 3), axes(1, 'dateAx'), axes(3)),
    {
      categories: ['2026-01-01', '2026-02-01'],
      categoryAxis: { minimum: '2025-12-01' },
      valueAxis: { minimum: 0, maximum: '5' },
      secondaryValueAxis: { maximum: 9 },
      series: [
        { values: [1, 2], color: 'orange', pointColors: [null, 'accent3'] },
        { values: [1, 2], color: '#00f' },
      ],
    },
  );
  expect(root.findAll('c:max', 'c:min').map((each) => each.attr('val'))).toEqual(['45992', '5', '0', '9']);
  const colorOf = (element: XmlElement | undefined) => element?.find('a:srgbClr', 'a:schemeClr')?.attr('val');
  expect([all[0]!.child('c:spPr'), all[0]!.child('c:dPt'), all[1]!.child('c:spPr', 'a:ln')].map(colorOf)).toEqual([
    'FFA500',
    'accent3',
    '0000FF',
  ]);
  expect(schemaErrors(bytes, 'pptx')).toEqual([]);
  await render(COLUMNS, { series: [{ values: [1], color: 'nice' }], categoryAxis: { minimum: 1 } }, [
    'ignored-data',
    'ignored-data',
  ]);
});

describeWithCorpus('extended charts', () => {
  async function renderExtended(bytes: Uint8Array, model: unknown) {
    const template = await loadTemplate(bytes);
    const target = template.targets().find(({ kind }) => kind === 'extendedChart')!.id;
    const bound = await template.edit({
      action: 'bind',
      target,
      carrier: 'shape',
      binding: { type: 'ExtendedChart', key: 'model', options: {} },
    });
    const { slides } = await renderDeck(bound.bytes, { model });
    return slides[0]!.related('chartEx')[0]!.xml();
  }
  const file = (name: string) => corpusFile(`pptx/cx-${name}.pptx`);
  const extendedCategories = [
    { name: 'Sea', categories: ['North', 'North', 'Baltic'] },
    { name: 'Port', categories: ['Oslo', 'Hull', ''] },
  ];

  test('a waterfall takes its subtotals and titles from the data alone', async () => {
    const model = {
      title: 'Cash',
      primaryValueAxisTitle: 'EUR',
      categories: ['Start', 'In', 'End'],
      series: [{ values: [5, 2, 7] }],
    };
    const root = await renderExtended(file('waterfall'), { ...model, subtotals: [2, 0] });
    expect([
      root.findAll('cx:idx').map((index) => index.attr('val')),
      root.findAll('cx:title').map(({ text }) => text),
    ]).toEqual([
      ['0', '2'],
      ['Cash', 'EUR'],
    ]);
    expect((await renderExtended(file('waterfall'), model)).findAll('cx:idx')).toEqual([]);
  });

  test.each(['sunburst', 'treemap'])('a %s stores its levels from the leaves up', async (name) => {
    const root = await renderExtended(file(name), { extendedCategories, series: [{ values: [1, 2, 3] }] });
    expect(root.findAll('cx:lvl').map(values)).toEqual([
      ['0:Oslo', '1:Hull'],
      ['0:North', '1:North', '2:Baltic'],
      ['0:1', '1:2', '2:3'],
    ]);
  });

  test.each([
    ['boxwhisker', 4],
    ['funnel-aspose-made', 1],
  ])('%s draws %i of four series', async (name, count) => {
    const root = await renderExtended(file(name), { categories: ['a', 'a'], series: named('w', 'x', 'y', 'z') });
    expect([root.findAll('cx:series').length, root.findAll('cx:data').length]).toEqual([count, count]);
  });

  test('a region map colours its regions by value', async () => {
    const [name, markup] = Object.entries(textParts(file('treemap'))).find(([, text]) =>
      text.includes('layoutId="treemap"'),
    )!;
    const map = zipParts({ ...unzipSync(file('treemap')), [name]: markup.replace('"treemap"', '"regionMap"') });
    const root = await renderExtended(map, {
      extendedCategories: [{ name: 'Country', categories: ['Norway', 'Peru'] }],
      series: [{ values: [1, 2] }],
    });
    expect([root.find('cx:numDim')!.attr('type'), values(root.find('cx:strDim'))]).toEqual([
      'colorVal',
      ['0:Norway', '1:Peru'],
    ]);
  });
});
