import { add } from '../runtime/decimal';
import { asDate, DAY } from '../runtime/date-time';
import { Failure } from '../runtime/run';
import { asNumber, describe, isBlank, isFields, isList, type List, type Value } from '../runtime/values';
import { example, expression, takes, type Call, type Expression, type FunctionRecord } from './record';
import { GROUP_ROWS, Likeness } from './summaries';

const ROWS = takes('rows', 'array');
/** Excel's number for 1 January 1970. */
const SERIAL_OF_1970 = 25_569;

function amountOf(value: Value, argument: number): number | null {
  const amount = isBlank(value) ? null : asNumber(value);
  if (amount !== undefined) return amount;
  const plainly = (given: string): string =>
    `${given} holds ${describe(value)}, which is not a number. Correct it, or give the column the type Number.`;
  throw new Failure('invalid-type', `A value must be a number, but this gives ${describe(value)}.`, argument, plainly);
}

function splitSeries({ run }: Call, groups: List, name: Expression, value: Expression): Value {
  const likeness = new Likeness(run);
  const series: { name: Value; rowsByGroup: Value[][] }[] = [];
  groups.forEach((group, position) => {
    const rows = isFields(group) ? group[GROUP_ROWS] : undefined;
    if (!isList(rows)) throw new Failure('invalid-type', 'The groups must be those that group_rows makes.', 0);
    for (const row of rows) {
      const label = name(row);
      const { rowsByGroup } = (series[likeness.numberOf(label)] ??= { name: label ?? '', rowsByGroup: [] });
      (rowsByGroup[position] ??= []).push(row);
    }
  });
  run.allowList(series.length * groups.length);
  return series.map(({ name: label, rowsByGroup }) => ({
    name: label,
    values: groups.map((_, position) => (rowsByGroup[position] ? value(rowsByGroup[position]) : null)),
  }));
}

function toPoints({ run }: Call, rows: List, x: Expression, y: Expression, name: Expression, size?: Expression): Value {
  const likeness = new Likeness(run);
  const series: { name: Value; xValues: number[]; values: number[]; sizes?: (number | null)[] }[] = [];
  for (const row of rows) {
    const given = x(row);
    const date = asDate(given);
    const across = date ? date.getTime() / DAY + SERIAL_OF_1970 : amountOf(given, 1);
    const up = amountOf(y(row), 2);
    if (across === null || up === null) continue;
    const label = name(row);
    const own = (series[likeness.numberOf(label)] ??= { name: label ?? '', xValues: [], values: [] });
    own.xValues.push(across);
    own.values.push(up);
    if (size) (own.sizes ??= []).push(amountOf(size(row), 4));
  }
  return { series };
}

function toWaterfall(
  { run }: Call,
  rows: List,
  label: Expression,
  value: Expression,
  name: string,
  totals: List = [],
  closing?: string,
): Value {
  const likeness = new Likeness(run);
  const isTotal = new Set(totals.map((total) => likeness.numberOf(total)));
  const categories = rows.map((row) => label(row));
  const values = rows.map((row) => amountOf(value(row), 2));
  const subtotals = [...categories.keys()].filter((index) => isTotal.has(likeness.numberOf(categories[index]!)));
  if (closing !== undefined) {
    const sinceLastTotal = values.slice(subtotals.at(-1) ?? 0);
    subtotals.push(categories.length);
    categories.push(closing);
    values.push(sinceLastTotal.reduce<number>((level, step) => add(level, step ?? 0), 0));
  }
  return { categories, series: [{ name, values }], subtotals };
}

const SALES = [
  { quarter: 'Q1', city: 'Oslo', sold: 2 },
  { quarter: 'Q1', city: 'Rome', sold: 3 },
  { quarter: 'Q2', city: 'Oslo', sold: 5 },
];

export const CHART_FUNCTIONS: readonly FunctionRecord[] = [
  {
    name: 'split_series',
    parameters: [takes('groups', 'array'), expression('name'), expression('value')],
    help: "A chart's series for the groups of `group_rows`: one for each name that their rows give. `value` is given the list of rows with that name in each group.",
    examples: [
      example(
        'split_series(group_rows(@, &{quarter: quarter}), &city, &sum([*].sold))',
        [
          { name: 'Oslo', values: [2, 5] },
          { name: 'Rome', values: [3, null] },
        ],
        SALES,
      ),
    ],
    body: splitSeries,
  },
  {
    name: 'to_points',
    parameters: [ROWS, expression('x'), expression('y'), expression('series'), expression('size', { optional: true })],
    help: 'The data of a scatter or bubble chart, with a point for each row that has both an x and a y.',
    examples: [
      example(
        "to_points(@, &[0], &[1], &'Tests')",
        { series: [{ name: 'Tests', xValues: [2, 2], values: [20, 25] }] },
        [
          [2, 20],
          [2, 25],
        ],
      ),
    ],
    body: toPoints,
  },
  {
    name: 'to_waterfall',
    parameters: [
      ROWS,
      expression('label'),
      expression('value'),
      takes('name', 'string'),
      takes('totals', 'array', { optional: true }),
      takes('closing', 'string', { optional: true }),
    ],
    help: 'The data of a waterfall chart, with a bar for each row. `totals` lists the labels of the rows that are totals, not steps. `closing` labels one more total at the end.',
    examples: [
      example(
        "to_waterfall(@, &[0], &[1], 'Cash', ['Start'], 'End')",
        { categories: ['Start', 'Rent', 'End'], series: [{ name: 'Cash', values: [100, -30, 70] }], subtotals: [0, 2] },
        [
          ['Start', 100],
          ['Rent', -30],
        ],
      ),
    ],
    body: toWaterfall,
  },
];
