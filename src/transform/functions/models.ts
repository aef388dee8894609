import { didYouMean, nearest } from '../../diagnostics/suggest';
import { add } from '../runtime/decimal';
import { Failure } from '../runtime/run';
import { asNumber, describe, isFields, isList, type Fields, type List, type Value } from '../runtime/values';
import { ELEMENTS, example, expression, takes, type Call, type Expression, type FunctionRecord } from './record';

const SALES = [
  { quarter: 'Q1', city: 'Oslo', sold: 2 },
  { quarter: 'Q1', city: 'Rome', sold: 3 },
  { quarter: 'Q2', city: 'Oslo', sold: 5 },
];

/** Labels in the order in which they first appear. */
class Labels {
  readonly all: Value[] = [];
  private readonly positions = new Map<Value, number>();

  constructor(private readonly argument: number) {}

  positionOf(value: Value): number {
    const label = value instanceof Date ? value.toJSON() : value;
    if (typeof label === 'object' && label !== null)
      throw new Failure(
        'invalid-type',
        `A label must be text, a number or a date, but this gives ${describe(label)}.`,
        this.argument,
      );
    if (!this.positions.has(label)) this.positions.set(label, this.all.push(label) - 1);
    return this.positions.get(label)!;
  }
}

function toChart({ run }: Call, rows: List, category: Expression, series: Expression, value: Expression): Value {
  const categories = new Labels(1);
  const names = new Labels(2);
  const totals: number[][] = [];
  rows.forEach((row, index) => {
    const at = categories.positionOf(category(row));
    const values = (totals[names.positionOf(series(row))] ??= []);
    const given = value(row);
    if (given === null || given === '') return;
    const amount = asNumber(given);
    if (amount === undefined)
      throw new Failure('invalid-type', `A value must be a number, but [${index}] gives ${describe(given)}.`, 3);
    values[at] = values[at] === undefined ? amount : add(values[at], amount);
  });
  run.allowList(categories.all.length * names.all.length);
  return {
    categories: categories.all,
    series: names.all.map((name, index) => ({
      name,
      values: categories.all.map((_, at) => totals[index]![at] ?? null),
    })),
  };
}

interface Column {
  readonly key: string;
  readonly title: Value;
  readonly visible: Value;
}

function columnsOf(columns: List | Fields): Column[] {
  if (!isList(columns)) return Object.entries(columns).map(([key, title]) => ({ key, title, visible: true }));
  return columns.map((column, index) => {
    const { key, title = key!, visible = true } = isFields(column) ? column : ({ key: column } as Fields);
    if (typeof key === 'string') return { key, title, visible };
    throw new Failure(
      'invalid-type',
      `A column is a key in single quotes, or an object with "key", but [${index}] is ${describe(column)}.`,
      1,
    );
  });
}

function toTable({ run, warn }: Call, list: List, given?: List | Fields): Value {
  const rows = list.map((row, index) => {
    if (isFields(row)) return row;
    throw new Failure('invalid-type', `Each row must be an object, but [${index}] is ${describe(row)}.`, 0);
  });
  const keys = new Set<string>();
  for (const row of rows) for (const key in row) keys.add(key);
  const columns = columnsOf(given ?? [...keys]);
  run.spend(rows.length * keys.size);
  const absent = rows.length > 0 && columns.find(({ key }) => !keys.has(key));
  if (absent)
    warn('unknown-key', `to_table: No row has the key "${absent.key}".${didYouMean(nearest(absent.key, keys))}`);
  return {
    Headers: columns.map(({ visible }) => ({ Visible: visible })),
    Rows: [Object.fromEntries(columns.map(({ key, title }) => [key, title])), ...rows],
  };
}

export const MODEL_FUNCTIONS: readonly FunctionRecord[] = [
  {
    name: 'to_chart',
    parameters: [{ ...ELEMENTS, name: 'rows' }, expression('category'), expression('series'), expression('value')],
    help: "A chart's data from plain rows. Categories and series come in the order they first appear. Rows with the same category and series are added up, and a pair without a row is a gap.",
    examples: [
      example(
        'to_chart(@, &quarter, &city, &sold)',
        {
          categories: ['Q1', 'Q2'],
          series: [
            { name: 'Oslo', values: [2, 5] },
            { name: 'Rome', values: [3, null] },
          ],
        },
        SALES,
      ),
      example(
        "to_chart(@, &city, &'Sold', &sold)",
        { categories: ['Oslo', 'Rome'], series: [{ name: 'Sold', values: [7, 3] }] },
        SALES,
      ),
    ],
    body: toChart,
  },
  {
    name: 'to_table',
    parameters: [takes('rows', 'array'), takes('columns', ['array', 'object'], { optional: true })],
    help: "A dynamic table's data from plain rows. `Rows[0]` is the header: it holds each column's title under the column's key. `columns` is a list of keys, an object of titles by key, or a list of `{key, title, visible}`; without it, every key is a column.",
    examples: [
      example(
        "to_table(@, {city: 'City', sold: 'Units'})",
        {
          Headers: [{ Visible: true }, { Visible: true }],
          Rows: [
            { city: 'City', sold: 'Units' },
            { city: 'Oslo', sold: 2 },
          ],
        },
        [{ city: 'Oslo', sold: 2 }],
      ),
    ],
    body: toTable,
  },
];
