import { loadTemplate } from '../../src/node';
import { CalculatedSample } from '../../src/template/authoring/calculated-sample';
import { renameCalculation, usesOf } from '../../src/template/authoring/calculation-uses';
import { formatLike } from '../../src/template/authoring/cell-look';
import { formatForKey } from '../../src/template/authoring/field-format';
import { glimpse } from '../../src/template/authoring/glimpse';
import { formatOffers } from '../../src/template/authoring/format-offers';
import { regroup } from '../../src/template/authoring/regrouping';
import { Scopes } from '../../src/template/authoring/scopes';
import { unusedData } from '../../src/template/inputs/unused-data';
import { CalculationGraph } from '../../src/transform/calculations/graph';
import { deck } from '../support/pptx/deck';
import { renderDeck } from '../support/pptx/read';
import { textBox } from '../support/pptx/shapes';

const ROWS = [
  { city: 'Oslo', count: 2, price: 5, colour: 'red' },
  { city: 'Rome', count: 1, price: 30, colour: 'blue' },
];
const CALCULATIONS = [
  { name: 'Amount', in: 'rows[*]', expression: 'count * price' },
  { name: 'Amount', expression: 'sum(rows[*].Amount)' },
  { name: 'Best', expression: 'sort_by_descending(rows, &Amount)[:1]' },
  { name: 'Share', in: 'Best[*]', expression: 'Amount / @@.Amount' },
];
const LINES = [
  '<<Field:Amount>> <<Field:[0].Amount$N1>>',
  '<<List:Best><<Field:city>> <<Field:Amount>> <<Field:Share>> <<Field:..Amount>><>>',
];
const graph = new CalculationGraph(CALCULATIONS);

async function report() {
  const template = await (await loadTemplate(deck([[textBox(LINES)]]))).withProject({ calculations: CALCULATIONS });
  return { template, scopes: new Scopes('pptx', template.bindings) };
}

test('the uses of a column include those through a sorted copy, and not those of another key of its name', async () => {
  const { template, scopes } = await report();
  const keysUsing = (id: string) => {
    const { bindings, calculations } = usesOf(graph, scopes, graph.entry(id)!);
    return [bindings.map((use) => template.bindings.find((each) => each.id === use.id)!.key), calculations];
  };
  expect(keysUsing('rows.Amount')).toEqual([
    ['[0].Amount', 'Amount'],
    ['Amount', 'Best', 'Share'],
  ]);
  expect(keysUsing('Amount')).toEqual([['Amount', '..Amount'], ['Share']]);
});

test.each(graph.entries.map(({ id }) => id))('renaming %s changes no result', async (id) => {
  const { template, scopes } = await report();
  const { calculations, edits } = renameCalculation(graph, scopes, graph.entry(id)!, 'Net (all), in $');
  const renamed = await (await template.edit(...edits)).withProject({ calculations });
  expect(calculations.filter(({ name }) => name.startsWith('Net'))).toHaveLength(1);
  expect((await renderDeck(renamed.bytes, ROWS)).texts).toEqual([['40 10.0', 'Rome 30 0.75 40']]);
});

test('what a calculation reads is in use', async () => {
  const { keys } = await (await report()).template.inputs();
  expect(unusedData(keys, ROWS)).toEqual(['[].colour']);
});

test('a changed calculation is worked out again with all that reads it', async () => {
  const sample = new CalculatedSample(ROWS, {});
  await sample.use(CALCULATIONS);
  await sample.use(CALCULATIONS.with(0, { ...CALCULATIONS[0], expression: 'count' }));
  expect(sample.root).toMatchObject({ Amount: 3, Best: [{ city: 'Oslo' }] });
  const { diagnostics } = await sample.attempt({ home: ['rows'], name: 'Amount', expression: '@@.Amount' });
  expect(diagnostics.map(({ code }) => code)).toEqual(['circular-calculation']);
  expect(sample.root.Amount).toBe(3);
});

test('money is offered in any currency, with its sign where the culture puts it, and found again', () => {
  const money = (culture: string, currency?: string) =>
    formatOffers(-1234567.8, '', culture, currency).offers.filter(({ group }) => group === 'money');
  expect(money('en-US', 'EUR').map(({ sample }) => sample)).toEqual([
    '-€1,234,568',
    '-€1,234,567.80',
    '-€1,235K',
    '-€1.2M',
  ]);
  expect(money('de-DE').map(({ sample }) => sample)).toEqual([
    '-1.234.568 €',
    '-1.234.567,80 €',
    '-1.235K €',
    '-1,2M €',
  ]);
  for (const currency of ['CHF', 'CAD', 'JPY', 'USD'])
    expect(formatOffers(1, money('de-DE', currency)[1].pattern, 'de-DE').currency).toBe(currency);
});

test.each([
  [1234.5, '$310,400', '', 'N2', 'C0'],
  [0.067, '+2%', '', '+0.0%;-0.0%;0.0%', '+0%;-0%;0%'],
  [0.067, '2.0%', '', '+0.0%;-0.0%;0.0%', '+0.0%;-0.0%;0.0%'],
  [0.067, '1,200', '', '', ''],
  [0.25, '1,200', '', 'P1', 'P1'],
  [1234.5, 'Total', 'P1', 'N2', 'N2'],
  ['2026-03-31', 'January 2025', '', 'd', 'MMMM yyyy'],
  ['2026-03-31', '', 'C2', '', ''],
  ['Oslo', '', 'C2', '', ''],
  [7, '', 'C2', '', 'C2'],
])(
  'a Field for %j over %j, with the format %j and the suggestion %j, gets %j',
  (value, replaced, current, suggested, format) => {
    expect(formatForKey(glimpse(value), { replaced, current, suggested, culture: undefined })).toBe(format);
  },
);

test.each([
  ['a list', (rows: object[]) => rows, 'rows', ['..', '..[0].city']],
  ['an object', (rows: object[]) => ({ sales: rows }), 'sales', ['..sales', '..sales[0].city']],
])("bindings to all the rows of %s can be made to read each group's own", async (_, dataOf, list, [all, first]) => {
  const rows = [
    { city: 'Oslo', day: '2026-01-05', sold: 1 },
    { city: 'Rome', day: '2026-01-06', sold: 20 },
    { city: 'Oslo', day: '2026-02-01', sold: 300 },
  ];
  const before = [
    { name: 'Cities', expression: `group_rows(${list}, &{city: city}, &{Total: length(@)})` },
    { name: 'Rate', expression: '2' },
    { name: 'Total', expression: `sum(${list}[*].sold)`, form: 'summary' },
    { name: 'Gross', expression: 'Total * Rate', form: 'formula' },
    { name: 'Latest', expression: `sum(latest_period(${list}, &day, 'month')[*].sold)`, form: 'summary' },
  ];
  const line = `<<List:Cities><<Field:${first}>> <<List:${all}>(<<Field:sold>>/<<Field:....Total>>)<>> <<Field:..Gross>> <<Field:..Latest>> <<Field:..Rate>>;<>>`;
  const template = await loadTemplate(deck([[textBox([line, '<<Field:Total>>'])]]));
  const sample = new CalculatedSample(dataOf(rows) as any, {});
  await sample.use(before);
  const { edits, calculations } = regroup(new Scopes('pptx', template.bindings), template.bindings[0], sample)!;
  const regrouped = await (await template.edit(edits)).withProject({ calculations });
  const { texts } = await renderDeck(regrouped.bytes, dataOf(rows));
  expect(texts.flat().join('').replaceAll('\n', '')).toBe('Oslo (1/301)(300/301) 602 300 2;Rome (20/20) 40 0 2;321');
  await sample.use(calculations);
  expect(regroup(new Scopes('pptx', regrouped.bindings), regrouped.bindings[0], sample)).toBeUndefined();
});

test('where the culture has a decimal comma, a fraction starts with a format', () => {
  const clues = { replaced: 'Preis', current: '', suggested: '' };
  expect(['de-DE', 'en-GB'].map((culture) => formatForKey(glimpse(0.5), { ...clues, culture }))).toEqual(['N2', '']);
});

test('one percentage among plain numbers does not make a column per cent', () => {
  expect(formatLike(['1,200', '950', '2,100', '12.50%'], 'number', ['3'])).toBe('N0');
  expect(formatLike(['$1,200', '950', '2,100'], 'number', ['3'])).toBe('C0');
});
