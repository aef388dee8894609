// What a PivotTable does. As there, texts that differ only in their capitals or outer spaces are one.
import { cultureOf } from '../dotnet/culture';
import { inCultureOrder } from '../runtime/culture-order';
import { divide, sum } from '../runtime/decimal';
import { identityOf } from '../runtime/deep';
import { asDate } from '../runtime/date-time';
import { Failure, type Run } from '../runtime/run';
import { asNumber, describe, isBlank, isFields, type Fields, type List, type Value } from '../runtime/values';
import { numbersOf } from './numbers';
import { example, expression, takes, type Call, type Expression, type FunctionRecord } from './record';

/** The key under which a group holds its own rows. */
export const GROUP_ROWS = 'rows';
const GROUP_STEPS = 50;

export const foldedText = (text: string): string => text.trim().toLowerCase();

/** Gives each value a number that it shares with those that count as the same. */
export class Likeness {
  private readonly byValue = new Map<Value, number>();
  private readonly byIdentity = new Map<string, number>();

  constructor(private readonly run: Run) {}

  get size(): number {
    return this.byIdentity.size;
  }

  numberOf(value: Value): number {
    const known = this.byValue.get(value);
    if (known !== undefined) return known;
    const identity = this.identityOf(value);
    if (!this.byIdentity.has(identity)) this.byIdentity.set(identity, this.size);
    const number = this.byIdentity.get(identity)!;
    this.byValue.set(value, number);
    return number;
  }

  private identityOf(value: Value): string {
    if (value === null) return '';
    return typeof value === 'object' ? `\0${identityOf(value, this.run)}` : foldedText(String(value));
  }
}

function extreme(call: Call, values: List, greatest: boolean): Value {
  const distinct = [...new Set(values)];
  const isText = (value: Value): boolean => asNumber(value) === undefined;
  // A stray text among numbers or dates would otherwise be the greatest of them.
  if (!distinct.every(isText)) {
    const numbers = numbersOf(call, distinct);
    return numbers.reduce((best, each) => (greatest ? Math.max(best, each) : Math.min(best, each)));
  }
  const stray = distinct.some((value) => asDate(value)) && distinct.find((value) => !asDate(value));
  if (stray) {
    const cause = `The column holds ${describe(stray)}, which is not a date. Correct it, or leave its row out.`;
    throw new Failure('invalid-type', cause, 0, () => cause);
  }
  return inCultureOrder(distinct, distinct, cultureOf(call.run.options.culture), greatest)[0] ?? null;
}

function countDistinct({ run }: Call, values: List): number {
  const likeness = new Likeness(run);
  for (const value of values) likeness.numberOf(value);
  return likeness.size;
}

/** Each is given the values that are not blank. */
const SUMMARIES = {
  distinct: countDistinct,
  average: (call, values) => (values.length === 0 ? null : divide(sum(numbersOf(call, values)), values.length)),
  least: (call, values) => extreme(call, values, false),
  greatest: (call, values) => extreme(call, values, true),
  first: (_, values) => values[0] ?? null,
  last: (_, values) => values.at(-1) ?? null,
} satisfies Record<string, (call: Call, values: List) => Value>;

export type SummaryName = keyof typeof SUMMARIES;
export const SUMMARY_NAMES = Object.keys(SUMMARIES) as SummaryName[];

function summarise(call: Call, values: List, how: string): Value {
  if (!Object.hasOwn(SUMMARIES, how))
    throw new Failure('invalid-value', `There is no summary "${how}". Write ${SUMMARY_NAMES.join(', ')}.`, 1);
  call.run.spend(values.length * 2);
  const filled = values.filter((value) => !isBlank(value ?? null));
  return SUMMARIES[how as SummaryName](call, filled);
}

function columnsIn(value: Value, argument: number): Fields {
  if (!isFields(value))
    throw new Failure(
      'invalid-type',
      `This must give an object of columns, but it gives ${describe(value)}.`,
      argument,
    );
  if (Object.hasOwn(value, GROUP_ROWS))
    throw new Failure('invalid-value', `A group keeps its rows under "${GROUP_ROWS}". Choose another name.`, argument);
  return value;
}

function groupRows({ run }: Call, list: List, by: Expression, totals?: Expression): Value {
  const likeness = new Likeness(run);
  const groups = new Map<number | string, { columns: Fields; rows: Value[] }>();
  // A value keeps its first spelling in every group, or a chart's levels would show "North" beside "north".
  const spellings = new Map<string, Value>();
  const spelled = ([name, value]: [string, Value]): [string, Value] => {
    const id = `${likeness.numberOf(value)} ${name}`;
    if (!spellings.has(id)) spellings.set(id, value);
    return [name, spellings.get(id)!];
  };
  for (const row of list) {
    if (row === null) continue;
    const columns = columnsIn(by(row), 1);
    let identity: number | string | undefined;
    for (const name in columns) {
      const number = likeness.numberOf(columns[name]!);
      identity = identity === undefined ? number : `${identity} ${number}`;
    }
    const group = groups.get(identity ?? '');
    if (group) group.rows.push(row);
    else groups.set(identity ?? '', { columns: Object.fromEntries(Object.entries(columns).map(spelled)), rows: [row] });
  }
  run.spend(groups.size * GROUP_STEPS);
  return [...groups.values()].map(({ columns, rows }) => ({
    ...columns,
    ...(totals ? columnsIn(totals(rows), 2) : {}),
    [GROUP_ROWS]: rows,
  }));
}

const SALES = [
  { city: 'Oslo', sold: 2 },
  { city: 'Rome', sold: 3 },
  { city: 'oslo', sold: 5 },
];

export const SUMMARY_FUNCTIONS: readonly FunctionRecord[] = [
  {
    name: 'summarise',
    parameters: [takes('values', 'array'), takes('how', 'string')],
    help: `One value for a column, with its blanks left out: ${SUMMARY_NAMES.join(', ')}. \`distinct\` counts the different values, whatever their capitals. The others give null for no values.`,
    examples: [
      example("summarise([*].city, 'distinct')", 2, SALES),
      example("summarise([0.1, '', '0.2'], 'average')", 0.15),
      example("summarise(['9', '10'], 'greatest')", 10),
    ],
    body: summarise,
  },
  {
    name: 'group_rows',
    parameters: [takes('list', 'array'), expression('by'), expression('totals', { optional: true })],
    help: "A row for each group, in the order of their first rows. `by` gives an object of a row's columns, and `totals` one more from the group's list of rows. The group has the keys of both, and `rows`. Capitals and outer spaces make no difference, and blanks are a group too.",
    examples: [
      example(
        'group_rows(@, &{city: city}, &{total: sum([*].sold)})[*].[city, total, length(rows)]',
        [
          ['Oslo', 7, 2],
          ['Rome', 3, 1],
        ],
        SALES,
      ),
    ],
    body: groupRows,
  },
];
