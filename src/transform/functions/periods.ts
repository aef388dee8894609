import { asDate, DAY } from '../runtime/date-time';
import { Failure } from '../runtime/run';
import { describe, isBlank, type List, type Value } from '../runtime/values';
import {
  ELEMENTS,
  example,
  expression,
  takes,
  wholeNumber,
  type Call,
  type Expression,
  type FunctionRecord,
} from './record';

/** A way to count the calendar. Periods that follow each other have numbers that do. */
interface Unit {
  numberOf(date: Date): number;
  labelOf(period: number): string;
}

const yearText = (year: number): string => String(Math.floor(year)).padStart(4, '0');
const monthNumber = (date: Date): number => date.getUTCFullYear() * 12 + date.getUTCMonth();
const dayNumber = (date: Date): number => Math.floor(date.getTime() / DAY);

/** ISO 8601: a week starts on Monday and belongs to the year of its Thursday. Day 0 was a Thursday. */
function weekLabel(week: number): string {
  const thursday = new Date(week * 7 * DAY);
  const newYear = new Date(thursday);
  newYear.setUTCMonth(0, 1);
  const number = Math.floor((dayNumber(thursday) - dayNumber(newYear)) / 7) + 1;
  return `${yearText(thursday.getUTCFullYear())}-W${String(number).padStart(2, '0')}`;
}

const UNITS = {
  day: { numberOf: dayNumber, labelOf: (day) => new Date(day * DAY).toISOString().slice(0, 10) },
  week: { numberOf: (date) => Math.floor((dayNumber(date) + 3) / 7), labelOf: weekLabel },
  month: {
    numberOf: monthNumber,
    labelOf: (month) => `${yearText(month / 12)}-${String((month % 12) + 1).padStart(2, '0')}`,
  },
  quarter: {
    numberOf: (date) => Math.floor(monthNumber(date) / 3),
    labelOf: (quarter) => `${yearText(quarter / 4)}-Q${(quarter % 4) + 1}`,
  },
  year: { numberOf: (date) => date.getUTCFullYear(), labelOf: yearText },
} satisfies Record<string, Unit>;

export type PeriodUnit = keyof typeof UNITS;
export const PERIOD_UNITS = Object.keys(UNITS) as PeriodUnit[];

const PARSE_STEPS = 20;

function unitOf(name: string, argument: number): Unit {
  if (Object.hasOwn(UNITS, name)) return UNITS[name as PeriodUnit];
  throw new Failure('invalid-value', `There is no period "${name}". Write ${PERIOD_UNITS.join(', ')}.`, argument);
}

/** A table has few dates and many rows, so each text is read once in a run. */
function periodOf({ run }: Call, value: Value, unit: Unit, argument: number): number | undefined {
  const known = run.memory(unit, () => new Map<Value, number>());
  const period = known.get(value);
  if (period !== undefined || isBlank(value)) return period;
  run.spend(PARSE_STEPS);
  const date = asDate(value);
  if (!date) {
    const cause = `${describe(value)} is not an ISO 8601 date. Read it with to_datetime.`;
    const plainly = (given: string): string =>
      `${given} holds ${describe(value)}, which is not a date. Correct it, or give the column the type Date.`;
    throw new Failure('invalid-type', cause, argument, plainly);
  }
  known.set(value, unit.numberOf(date));
  return unit.numberOf(date);
}

function labelOf(call: Call, value: Value, unitName: string): Value {
  const unit = unitOf(unitName, 1);
  const period = periodOf(call, value, unit, 0);
  if (period === undefined) return null;
  const labels = call.run.memory(unit.labelOf, () => new Map<number, string>());
  if (!labels.has(period)) labels.set(period, unit.labelOf(period));
  return labels.get(period)!;
}

function latestPeriod(call: Call, list: List, date: Expression, unitName: string, back = 0, asOf: Value = null): Value {
  const unit = unitOf(unitName, 2);
  const periods = list.map((row) => periodOf(call, date(row), unit, 1));
  const latest =
    periodOf(call, asOf, unit, 4) ?? periods.reduce<number>((last, each) => Math.max(last, each ?? last), -Infinity);
  const wanted = latest - wholeNumber(back, 'back', 0);
  return list.filter((_, index) => periods[index] === wanted);
}

const SALES = [
  { day: '2026-02-27', sold: 2 },
  { day: '2026-03-02', sold: 5 },
];

export const PERIOD_FUNCTIONS: readonly FunctionRecord[] = [
  {
    name: 'period',
    parameters: [takes('date'), takes('unit', 'string')],
    help: `The ${PERIOD_UNITS.join(', ')} that a date lies in, as text that sorts in the order of time. Weeks are those of ISO 8601. Null for a blank.`,
    examples: [
      example("period('2026-03-31', 'month')", '2026-03'),
      example("period('2026-03-31', 'quarter')", '2026-Q1'),
      example("period('2027-01-01', 'week')", '2026-W53'),
    ],
    body: labelOf,
  },
  {
    name: 'latest_period',
    parameters: [
      ELEMENTS,
      expression('date'),
      takes('unit', 'string'),
      takes('back', 'number', { optional: true }),
      takes('asOf', [], { optional: true }),
    ],
    help: "The rows of the period that holds the list's latest date, or the date `asOf`. With `back`, those of that many periods earlier.",
    examples: [
      example("latest_period(@, &day, 'month')[*].sold", [5], SALES),
      example("latest_period(@, &day, 'month', 1)[*].sold", [2], SALES),
    ],
    body: latestPeriod,
  },
];
