import { loadTemplate } from '../../src/node';
import { CalculatedSample } from '../../src/template/authoring/calculated-sample';
import { readRecipe, writeRecipe } from '../../src/template/recipes';
import { beginChart, beginRecipe } from '../../src/template/recipes/beginnings';
import { formulaCompletions } from '../../src/template/recipes/formula-completions';
import { EVERY_ROW, type Recipe } from '../../src/template/recipes/recipe';
import { withGroup, withTotal } from '../../src/template/recipes/reshaping';
import { suggestedName } from '../../src/template/recipes/suggestions';
import { expressionOfTyped } from '../../src/template/recipes/typed-values';
import { writeTypedComparison } from '../../src/template/recipes/write-formula';
import type { Calculation } from '../../src/transform/options';
import { corpusFile, describeWithCorpus } from '../support/corpus';
import { textParts } from '../support/package';

const sale = (Date: string, Region: string, Product: string, Units: number | null, price: number, Paid: string) => ({
  Date,
  Region,
  Product,
  Units,
  'Unit price': price,
  Paid,
});
const DATA = {
  target: 10,
  note: 'Call first',
  sales: [
    sale('2026-02-10', 'North', 'Tea', 4, 1.1, 'Yes'),
    sale('2026-02-28T18:00:00', 'Östra', 'Jam', 6, 2, 'No'),
    sale('2026-03-01', 'north ', 'Jam', 9, 2, 'yes'),
    sale('2026-03-31', 'South', 'Tea', 3, 1.1, 'No'),
    sale('2025-12-31', 'South', 'Oil', null, 5, 'No'),
  ],
  products: [
    { code: 'Tea', shelf: 1 },
    { code: 'Jam', shelf: 2 },
  ],
};
const SALES = { list: 'sales', where: EVERY_ROW };
const MARCH = { ...SALES, period: { column: 'Date', unit: 'month', back: 0 } } as const;
const UNITS = { how: 'sum', column: 'Units' } as const;
const where = (...tests: [string, string, string, string][]) => ({
  any: false,
  tests: tests.map(([key, comparison, value, as]) => ({ key, comparison, value, as })),
});
const NORTH = where(['Region', 'is', "'North'", 'text']);
const BY_REGION = {
  rows: SALES,
  groups: [{ name: 'Region', column: 'Region' }],
  totals: [{ ...UNITS, name: 'Units' }],
  order: [],
};

async function sampleOf(calculations: Calculation[] = [], options = {}, data: any = DATA) {
  const sample = new CalculatedSample(data, options);
  expect(await sample.use(calculations)).toEqual([]);
  return sample;
}

/** The recipe's value in each object of its home. It must also read back as itself. */
async function valuesOf(recipe: any, home: string[] = [], earlier: Calculation[] = [], options = {}) {
  const sample = await sampleOf(earlier, options);
  const palette = sample.palette(home);
  const expression = writeRecipe(recipe, palette) as string;
  expect(expression).toEqual(expect.any(String));
  const { calculation } = await sample.attempt({ home, name: 'X', expression, form: recipe.kind });
  const again = readRecipe(calculation, palette);
  expect([again.kind, writeRecipe(again, palette)]).toEqual([recipe.kind, expression]);
  expect(await sample.use([...earlier, calculation])).toEqual([]);
  const root: any = sample.root;
  return home.length === 0 ? root.X : root[home[0]].map(({ X }: any) => X);
}

test.each<[string, object, unknown]>([
  ['a sum', { rows: SALES, measure: UNITS }, 22],
  [
    'a count with a filter, whatever the capitals',
    { rows: { ...SALES, where: NORTH }, measure: { how: 'count', column: '' } },
    2,
  ],
  ['a distinct count', { rows: SALES, measure: { how: 'distinct', column: 'Region' } }, 3],
  ['an average, without the empty cell', { rows: SALES, measure: { how: 'average', column: 'Units' } }, 5.5],
  ['the least', { rows: SALES, measure: { how: 'least', column: '"Unit price"' } }, 1.1],
  ['the greatest date', { rows: SALES, measure: { how: 'greatest', column: 'Date' } }, '2026-03-31'],
  ['the first', { rows: MARCH, measure: { how: 'first', column: 'Product' } }, 'Jam'],
  ['the last', { rows: SALES, measure: { how: 'last', column: 'Units' } }, 3],
  [
    'up to a day, with all its hours',
    { rows: { ...SALES, where: where(['Date', '<=', "'2026-02-28'", 'day']) }, measure: UNITS },
    10,
  ],
  [
    'below another key',
    {
      rows: { ...SALES, where: where(['Units', '<', '@@.target', 'value'], ['Paid', 'isNot', "'Yes'", 'text']) },
      measure: UNITS,
    },
    9,
  ],
  ['a share of the month', { rows: { ...MARCH, where: NORTH }, measure: UNITS, show: 'share' }, 0.75],
  ['the change from last month', { rows: MARCH, measure: UNITS, show: 'change' }, 0.2],
  ['the difference from last month', { rows: { ...MARCH, where: NORTH }, measure: UNITS, show: 'difference' }, 5],
])('a summary gives %s', async (_, recipe, value) => {
  expect(await valuesOf({ kind: 'summary', show: 'value', ...recipe })).toEqual(value);
});

test('in a group, the latest month and the whole are those of all the rows', async () => {
  const groups = [{ name: 'Regions', expression: 'group_rows(sales, &{Region: Region})' }];
  const { whole } = (await sampleOf(groups)).palette(['Regions']).lists[0];
  const rows = { list: 'rows', where: EVERY_ROW };
  const summary = { kind: 'summary', measure: UNITS };
  const march = { ...rows, period: { ...MARCH.period, of: whole } };
  expect(await valuesOf({ ...summary, rows: march, show: 'value' }, ['Regions'], groups)).toEqual([9, 0, 3]);
  expect(await valuesOf({ ...summary, rows: march, show: 'share', whole }, ['Regions'], groups)).toEqual([
    0.75, 0, 0.25,
  ]);
});

test('a list is grouped, sorted in the culture and cut, with the rest put together', async () => {
  const names = async (culture: string) =>
    (
      await valuesOf({ kind: 'list', ...BY_REGION, order: [{ column: 'Region', descending: false }] }, [], [], {
        culture,
      })
    ).map(({ Region }: any) => Region);
  expect([await names('de-DE'), await names('sv-SE')]).toEqual([
    ['North', 'Östra', 'South'],
    ['North', 'South', 'Östra'],
  ]);
  const totals = [...BY_REGION.totals, { name: 'Mean', how: 'average', column: 'Units' }];
  const top = await valuesOf({
    kind: 'list',
    ...BY_REGION,
    totals,
    order: [{ column: 'Units', descending: true }],
    top: { count: 1, other: 'Other' },
  });
  expect(top.map(({ Region, Units, Mean, rows }: any) => [Region, Units, Mean, rows.length])).toEqual([
    ['North', 13, 6.5, 2],
    ['Other', 9, 4.5, 3],
  ]);
});

test('groups nest, since each has its own rows', async () => {
  const regions = [
    {
      name: 'Regions',
      expression: writeRecipe({ kind: 'list', ...BY_REGION } as Recipe, (await sampleOf()).palette([])) as string,
    },
  ];
  const byQuarter = {
    kind: 'list',
    ...BY_REGION,
    rows: { list: 'rows', where: EVERY_ROW },
    groups: [{ name: 'Quarter', column: 'Date', unit: 'quarter' }],
  };
  const nested = await valuesOf(byQuarter, ['Regions'], regions);
  expect(nested.map((quarters: any[]) => quarters.map(({ Quarter, Units }) => `${Quarter} ${Units}`))).toEqual([
    ['2026-Q1 13'],
    ['2026-Q1 6'],
    ['2026-Q1 3', '2025-Q4 0'],
  ]);
});

test('rows are sorted by two columns, with empty cells last', async () => {
  const order = [
    { column: 'Paid', descending: false },
    { column: 'Units', descending: true },
  ];
  const rows = await valuesOf({
    kind: 'list',
    rows: { ...SALES, where: where(['Product', 'lacks', "'x'", 'text']) },
    groups: [],
    totals: [],
    order,
  });
  expect(rows.map(({ Units }: any) => Units)).toEqual([6, 3, null, 9, 4]);
});

test('a chart starts by month, with a value for each kind of plot', async () => {
  const list = (await sampleOf()).palette([]).lists[0];
  const chart = {
    ...beginChart('categories', list, undefined, 2),
    groups: [{ name: 'Month', column: 'Date', unit: 'month' }],
    order: [{ column: 'Month', descending: false }],
  };
  expect(await valuesOf(chart)).toEqual({
    categories: ['Dec 2025', 'Feb 2026', 'Mar 2026'],
    series: [
      { name: 'Units', values: [0, 10, 12] },
      { name: 'Unit price', values: [5, 3.1, 3.1] },
    ],
  });
});

test.each<[string, object, object]>([
  [
    'a series for each product',
    { shape: 'categories', split: 'Product' },
    {
      series: [
        { name: 'Tea', values: [4, null, 3] },
        { name: 'Jam', values: [9, 6, null] },
        { name: 'Oil', values: [null, null, 0] },
      ],
    },
  ],
  [
    'a waterfall',
    { shape: 'waterfall', steps: { totals: ['North'], closing: 'All' } },
    {
      categories: ['North', 'Östra', 'South', 'All'],
      series: [{ name: 'Units', values: [13, 6, 3, 22] }],
      subtotals: [0, 3],
    },
  ],
  ['a waterfall of steps alone', { shape: 'waterfall', steps: { totals: [] } }, { subtotals: [] }],
  [
    'levels',
    { shape: 'hierarchy', rows: MARCH, groups: [...BY_REGION.groups, { name: 'Product', column: 'Product' }] },
    { extendedCategories: [{ categories: ['north ', 'South'] }, { name: 'Product', categories: ['Jam', 'Tea'] }] },
  ],
  [
    'a point for each row, even at one x',
    { shape: 'points', groups: [], totals: [], points: { x: '"Unit price"', y: 'Units' } },
    { series: [{ name: 'Units', xValues: [1.1, 2, 2, 1.1], values: [4, 6, 9, 3] }] },
  ],
])('a chart can have %s', async (_, recipe, model) => {
  expect(await valuesOf({ kind: 'chart', ...BY_REGION, ...recipe })).toMatchObject(model);
});

test.each([
  ['Units * Unit price', [4.4, 12, 18, 3.3, 0]],
  ['=[@Units]*[unit PRICE]*(1-10%)', [3.96, 10.8, 16.2, 2.97, 0]],
  ['ROUND(Units / SUM(Units), 2)', [0.18, 0.27, 0.41, 0.14, 0]],
  ['MAX(Units, target / 2)', [5, 6, 9, 5, 5]],
  ['IF(AND(Paid = "yes", Units > 5), "Big " & Product, "-")', ['-', '-', 'Big Jam', '-', '-']],
  ['not Paid <> "No" or Units >= 9', [false, true, true, true, true]],
  ['YEAR(Date) * 100 + MONTH(Date)', [202602, 202602, 202603, 202603, 202512]],
  ['EDATE(Date, 1)', ['2026-03-10', '2026-03-28', '2026-04-01', '2026-04-30', '2026-01-31']],
  ['ISBLANK(Units)', [false, false, false, false, true]],
  ['-Units - -1', [-3, -5, -8, -2, 1]],
])('the formula %s', async (text, values) => {
  expect(await valuesOf({ kind: 'formula', text, emptyIsZero: true }, ['sales'])).toEqual(values);
});

test('a formula is read back as it was typed, with the decimal mark of the culture', async () => {
  const palette = (await sampleOf([], { culture: 'de-DE' })).palette(['sales']);
  const recipe = { kind: 'formula', text: 'ROUND(Unit price * 1,19; 2)', emptyIsZero: false } as const;
  const expression = writeRecipe(recipe, palette) as string;
  expect(expression).toBe('round("Unit price" * 1.19, 2)');
  expect(readRecipe({ expression }, palette)).toEqual(recipe);
});

test.each([
  ['Unit prize * 2', 'Did you mean "Unit price"?'],
  ['Unis * 2', 'Did you mean "Units"?'],
  ['Units * 1,000', 'without a mark between the thousands'],
  ['Units Product', 'A sign such as + or * is missing before “Product”.'],
  ['(Units + 1', 'A ) is missing.'],
  ['Units *', 'not finished'],
  ['VLOOKUP(1)', 'A formula has no VLOOKUP.'],
  ['ROUND()', 'ROUND takes 1 to 2 values'],
  ['shelf + 1', '“shelf” is a column of products.'],
])('the formula %s says what to do', async (text, advice) => {
  const written = writeRecipe({ kind: 'formula', text, emptyIsZero: false }, (await sampleOf()).palette(['sales']));
  expect((written as Error).message).toContain(advice);
});

test('a formula completes names with spaces, and then offers signs', async () => {
  const palette = (await sampleOf()).palette(['sales']);
  expect(formulaCompletions('2 * unit p', palette)).toEqual({ start: 4, offers: ['Unit price'] });
  expect(formulaCompletions('Units', palette).offers).toContain(' * ');
  expect(formulaCompletions('SUM(sh', palette).offers).toEqual(['shelf']);
});

test.each([
  ['Units > 5', [false, true, true, false, null]],
  ['paid = yes', [true, false, true, false, false]],
  ["Region == 'South' && Units >= `3`", [false, false, false, true, null]],
  ['Unit price < 1,000', [true, true, true, true, true]],
])('the typed comparison %s opens as a condition', async (text, values) => {
  const palette = (await sampleOf()).palette(['sales']);
  const recipe = readRecipe({ expression: writeTypedComparison(text, palette) }, palette);
  expect(recipe.kind).toBe('condition');
  expect(await valuesOf(recipe, ['sales'])).toEqual(values);
});

test('a condition starts from the comparison for a Yes/No column, and can hide', async () => {
  const palette = (await sampleOf()).palette(['sales']);
  const recipe = beginRecipe('condition', palette, { key: 'Paid' });
  expect(suggestedName(recipe, [])).toBe('Paid is Yes');
  expect(await valuesOf(recipe, ['sales'])).toEqual([true, false, true, false, false]);
  expect(await valuesOf({ ...recipe, hide: true }, ['sales'])).toEqual([false, true, false, true, true]);
});

test('the other forms give their values, and read back', async () => {
  const palette = (await sampleOf()).palette(['sales']);
  expect(await valuesOf(beginRecipe('lookup', palette), ['sales'])).toEqual([1, 2, 2, 1, null]);
  const source = { kind: 'lookup', list: "'Shelves'", match: 'code', key: 'Product', column: 'shelf' };
  expect(await valuesOf(source, ['sales'], [], { dataSources: { Shelves: DATA.products } })).toEqual([
    1,
    2,
    2,
    1,
    null,
  ]);
  expect(await valuesOf(beginRecipe('rule', palette, { key: 'Units' }), ['sales'])).toEqual(['▲', '▲', '▲', '▲', '●']);
  expect(await valuesOf(beginRecipe('rule', (await sampleOf()).palette([]), { gives: 'BackgroundColor' }))).toEqual({
    BackgroundColor: '#107C10',
  });
  expect(await valuesOf({ kind: 'compare', value: 'Units', base: '@@.target', show: 'change' }, ['sales'])).toEqual([
    -0.6,
    -0.4,
    -0.1,
    -0.7,
    null,
  ]);
  expect(await valuesOf({ kind: 'plural', count: 'target', one: 'box', other: 'boxes' })).toBe('boxes');
  expect(await valuesOf({ kind: 'words', key: 'target' })).toBe('ten');
  expect(await valuesOf({ kind: 'barcode', key: 'note', code: 'code128' })).toMatch(/^data:image\/png/);
});

test.each([
  ['sum(sales[*].Units)', 'summary'],
  ['target * 2', 'formula'],
  ['target > `5`', 'condition'],
  ['sales[?Units > 5]', 'list'],
  ["join(', ', sales[*].Product)", 'expression'],
  ['sum(sales[*].Units) // all of them', 'expression'],
  ['sales[0].Units', 'expression'],
  ['', 'expression'],
  ['sum(', 'expression'],
])('%j, written by hand, opens as a %s', async (expression, kind) => {
  expect(readRecipe({ expression }, (await sampleOf()).palette([])).kind).toBe(kind);
});

test('names and the order follow a changed group or total, until bindings may read them', () => {
  const list = { kind: 'list', ...BY_REGION, order: [{ column: 'Units', descending: true }] } satisfies Recipe;
  const average = { how: 'average', column: 'Units' } as const;
  expect(withTotal(list, 0, average, [])).toMatchObject({
    totals: [{ name: 'Average Units' }],
    order: [{ column: '"Average Units"' }],
  });
  expect(withTotal(list, 0, average, ['Units'])).toMatchObject({ totals: [{ name: 'Units', how: 'average' }] });
  expect(withGroup({ ...list, order: [] }, 0, { column: 'Date', unit: 'quarter' }, []).order).toEqual([
    { column: 'Quarter', descending: false },
  ]);
});

test.each([
  ['80,000', false, '80000'],
  ['$1,200.50', false, '1200.5'],
  ['80.000', true, '80000'],
  ['0,5', true, '0.5'],
  ['0.500', true, '0.5'],
  ['-7.5 %', false, '-0.075'],
  ['many', false, ''],
])('the typed number %s', (typed, decimalComma, expression) => {
  expect(expressionOfTyped(typed, 'number', [], decimalComma)).toBe(expression);
});

describeWithCorpus('a real sunburst', () => {
  test('is filled from rows, with its levels in order', async () => {
    const file = await loadTemplate(corpusFile('pptx/cx-sunburst.pptx'));
    const parts = textParts(file.bytes);
    const target = file.targets().find(({ chartPart = '' }) => parts[chartPart]?.includes('"sunburst"'))!.id;
    const palette = (await sampleOf()).palette([]);
    const expression = writeRecipe(beginChart('hierarchy', palette.lists[0]), palette) as string;
    const bound = await file.edit({
      action: 'bind',
      target,
      carrier: 'shape',
      binding: { type: 'ExtendedChart', key: 'X', options: {} },
    });
    const { bytes, diagnostics } = await (
      await bound.withProject({ calculations: [{ name: 'X', expression }] })
    ).render(DATA);
    expect(diagnostics).toEqual([]);
    const chart = Object.values(textParts(bytes)).find(
      (markup) => markup.includes('"sunburst"') && markup.includes('Jam'),
    )!;
    const points = (dimension: string) =>
      [
        ...new RegExp(`<cx:${dimension}.*</cx:${dimension}>`, 's').exec(chart)![0].matchAll(/<cx:pt [^>]*>([^<]*)/g),
      ].map(([, text]) => text);
    expect(points('numDim')).toEqual(['9', '4', '6', '0', '3']);
    expect(points('strDim').slice(0, 5)).toEqual(['Jam', 'Tea', 'Jam', 'Oil', 'Tea']);
    expect(new Set(points('strDim').slice(5))).toEqual(new Set(['North', 'Östra', 'South']));
  });
});
