import { didYouMean, nearest } from '../../diagnostics/suggest';
import { parseDate } from '../dotnet/parse-date';
import { asDate, DateTime, DAY, instantOf, MINUTE } from '../runtime/date-time';
import { Failure } from '../runtime/run';
import { describe, type Value } from '../runtime/values';
import { cultureArgument } from './culture-argument';
import { CULTURE, example, takes, wholeNumber, type Call, type FunctionRecord } from './record';

const NOW = { now: '2024-03-15T09:30:00Z' };
const MONTHS_IN = new Map([
  ['years', 12],
  ['quarters', 3],
  ['months', 1],
]);
const MILLISECONDS_IN = new Map([
  ['weeks', 7 * DAY],
  ['days', DAY],
  ['hours', 60 * MINUTE],
  ['minutes', MINUTE],
  ['seconds', 1000],
]);
const UNITS = [...MONTHS_IN.keys(), ...MILLISECONDS_IN.keys()];
/** Tried in turn when no format is given. */
const USUAL_FORMATS = ['d', 'G', 'g', 'D', 'F', 'f', 'd MMMM yyyy', 'MMMM d, yyyy', 'yyyyMMdd', 'R'];
const PARSE_STEPS = 20;

const date = (name: string): ReturnType<typeof takes> => takes(name, 'datetime', { nullable: true });

function unitOf(text: string): string {
  const unit = text.toLowerCase().replace(/s?$/, 's');
  if (UNITS.includes(unit)) return unit;
  const advice = didYouMean(nearest(unit, UNITS)) || ` The units are ${UNITS.join(', ')}.`;
  throw new Failure('invalid-value', `There is no unit "${text}".${advice}`, 2);
}

function inCalendar(moved: DateTime): DateTime {
  if (moved.getUTCFullYear() >= 1 && moved.getUTCFullYear() <= 9999) return moved;
  throw new Failure('invalid-value', 'The result lies outside the years 1 to 9999.');
}

/** A day that the new month lacks becomes its last. */
function addMonths(from: DateTime, months: number): DateTime {
  const moved = new DateTime(from.getTime(), from.offset);
  moved.setUTCMonth(from.getUTCMonth() + months);
  if (moved.getUTCDate() !== from.getUTCDate()) moved.setUTCDate(0);
  return moved;
}

function addToDate(_: Call, value: Date, amount: number, unitName: string): DateTime {
  const from = asDate(value)!;
  const unit = unitOf(unitName);
  const months = MONTHS_IN.get(unit);
  if (months) return inCalendar(addMonths(from, wholeNumber(amount, 'amount') * months));
  return inCalendar(new DateTime(from.getTime() + Math.round(amount * MILLISECONDS_IN.get(unit)!), from.offset));
}

function difference(_: Call, first: Date, second: Date, unitName: string): number {
  const from = asDate(first)!;
  const unit = unitOf(unitName);
  const to = new DateTime(instantOf(second) + (from.offset ?? 0) * MINUTE, from.offset);
  const elapsed = to.getTime() - from.getTime();
  if (!MONTHS_IN.has(unit)) return Math.trunc(elapsed / MILLISECONDS_IN.get(unit)!) + 0;
  let months = (to.getUTCFullYear() - from.getUTCFullYear()) * 12 + to.getUTCMonth() - from.getUTCMonth();
  if ((addMonths(from, months).getTime() - to.getTime()) * elapsed > 0) months -= Math.sign(elapsed);
  return Math.trunc(months / MONTHS_IN.get(unit)!) + 0;
}

function toDateTime(
  { run, warn }: Call,
  value: Date | string | number,
  format?: string | null,
  cultureName?: string | null,
): Value {
  if (value instanceof Date) return value;
  const text = String(value).trim();
  if (text === '') return null;
  const culture = cultureArgument({ warn }, cultureName);
  const read = (pattern: string): DateTime | undefined => {
    run.spend(PARSE_STEPS + text.length * pattern.length);
    return parseDate(text, pattern, culture, () => run.world.now());
  };
  // 01/02/2024 means one day in London and another in New York, so only a named culture reads it.
  const guesses = cultureName === undefined ? [] : USUAL_FORMATS;
  const found = format ? read(format) : guesses.reduce((earlier, usual) => earlier ?? read(usual), asDate(text));
  if (found) return found;
  const cause = format
    ? `is not a date in the format '${format}' (${cultureName ?? 'en-US'}).`
    : "is not an ISO 8601 date. Give its format, such as 'dd/MM/yyyy'.";
  throw new Failure('invalid-value', `${describe(value)} ${cause}`, 0);
}

export const DATE_FUNCTIONS: readonly FunctionRecord[] = [
  {
    name: 'to_datetime',
    parameters: [
      takes('text', ['string', 'number', 'datetime'], { nullable: true }),
      takes('format', ['string', 'null'], { optional: true }),
      CULTURE,
    ],
    help: 'Reads a date from text in a .NET format; without a format, from ISO 8601. Empty text gives null.',
    examples: [
      example("to_datetime('3 Feb, 2021', 'd MMM, yyyy', 'en-US')", '2021-02-03T00:00:00'),
      example("to_datetime('2024-03-15T09:30+01:00')", '2024-03-15T09:30:00+01:00'),
    ],
    body: toDateTime,
  },
  {
    name: 'current_time',
    parameters: [takes('offsetHours', 'number', { optional: true })],
    help: 'The date and time now, in UTC or that many hours ahead of it.',
    examples: [example("format(current_time(`2`), 'HH:mm')", '11:30', undefined, NOW)],
    body({ run }, hours: number = 0) {
      if (Math.abs(hours) >= 24) return inCalendar(new DateTime(run.world.now() + hours * 60 * MINUTE, 0));
      const offset = Math.round(hours * 60);
      return new DateTime(run.world.now() + offset * MINUTE, offset);
    },
  },
  {
    name: 'date_add',
    parameters: [date('date'), takes('amount', 'number'), takes('unit', 'string')],
    help: `A date moved by an amount of ${UNITS.join(', ')}. A negative amount goes back.`,
    examples: [
      example("date_add('2024-01-31', `1`, 'months')", '2024-02-29T00:00:00'),
      example("date_add('2024-03-01', `-14`, 'days')", '2024-02-16T00:00:00'),
    ],
    body: addToDate,
  },
  {
    name: 'date_diff',
    parameters: [date('from'), date('to'), takes('unit', 'string')],
    help: 'The whole units from one date to another, in the units of `date_add`. Negative if `to` is earlier.',
    examples: [example("date_diff('1990-06-01', '2024-05-31', 'years')", 33)],
    body: difference,
  },
];
