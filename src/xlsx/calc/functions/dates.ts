import { DAYS_TO_1904, ERRORS, serialOf } from '../../value';
import type { Context } from '../context';
import { fail, type Operand, toNumber } from '../operands';
import { define, defineIn, type Definition, type Definitions } from '../signature';
import { numbersOf } from './aggregates';

/** Year, month from 1, and day. */
type Day = readonly [number, number, number];

const LAST_SERIAL = 2_958_465;
const DAY_MS = 86_400_000;
const DAY_SECONDS = 86_400;

/** A serial's whole days in the 1900 system. */
function daysOf({ calculator }: Context, serial: number): number {
  const days = Math.floor(serial + 0.5 / DAY_SECONDS) + (calculator.book.date1904 ? DAYS_TO_1904 : 0);
  return serial < 0 || days > LAST_SERIAL ? fail(ERRORS.number) : days;
}

function dayOf(context: Context, serial: number): Day {
  const days = daysOf(context, serial);
  if (days <= 60) return days <= 31 ? [1900, 1, days] : [1900, 2, days - 31];
  const date = new Date(Date.UTC(1899, 11, 30) + days * DAY_MS);
  return [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
}

/** Months and days past their ends carry over. */
function serialFor(context: Context, [year, month, day]: Day): number {
  const serial = serialOf(Date.UTC(year, month - 1, 1), context.calculator.book.date1904) + day - 1;
  return serial >= 0 && serial <= LAST_SERIAL ? serial : fail(ERRORS.number);
}

const monthLength = (year: number, month: number): number => new Date(Date.UTC(year, month, 0)).getUTCDate();
const isLeap = (year: number): boolean => monthLength(year, 2) === 29;
const endsFebruary = ([year, month, day]: Day): boolean => month === 2 && day === monthLength(year, 2);

/** Monday is 0. */
const weekdayOf = (context: Context, serial: number): number => (daysOf(context, serial) + 5) % 7;

/** The weekday that starts the week for the type codes of WEEKDAY and WEEKNUM. */
function weekStart(type: number): number {
  if (type === 1 || type === 2) return type === 1 ? 6 : 0;
  return type >= 11 && type <= 17 ? Math.trunc(type) - 11 : fail(ERRORS.number);
}

function isoWeek(context: Context, serial: number): number {
  const thursday = Math.floor(serial) - weekdayOf(context, serial) + 3;
  return Math.floor((thursday - serialFor(context, [dayOf(context, thursday)[0], 1, 1])) / 7) + 1;
}

function clock(unit: number, wrap: number): Definition {
  return define('n', (serial) =>
    serial < 0 ? ERRORS.number : Math.floor(Math.round((serial % 1) * DAY_SECONDS) / unit) % wrap,
  );
}

/** `weekend` is a code (1 to 7 for two days, 11 to 17 for one) or seven digits from Monday. */
function workdayTest(context: Context, weekend: unknown, holidays: Operand | undefined): (serial: number) => boolean {
  const code = typeof weekend === 'number' ? Math.trunc(weekend) : 1;
  let free = code <= 7 ? [(code + 4) % 7, (code + 5) % 7] : [(code - 5) % 7];
  if (typeof weekend === 'string') {
    if (!/^[01]{7}$/.test(weekend) || !weekend.includes('0')) fail(ERRORS.value);
    free = [...weekend].flatMap((digit, day) => (digit === '1' ? [day] : []));
  } else if (code < 1 || (code > 7 && code < 11) || code > 17) fail(ERRORS.number);
  const closed = new Set(holidays === undefined ? [] : numbersOf([holidays]).map(Math.floor));
  return (serial) => !free.includes(weekdayOf(context, serial)) && !closed.has(serial);
}

function workdaysBetween(start: number, end: number, works: (serial: number) => boolean): number {
  let days = 0;
  for (let day = Math.floor(Math.min(start, end)); day <= Math.max(start, end); day++) if (works(day)) days++;
  return Math.floor(start) > end ? -days : days;
}

function workdayAfter(start: number, days: number, works: (serial: number) => boolean): number {
  let day = Math.floor(start);
  for (let left = Math.abs(Math.trunc(days)); left > 0;) if (works((day += Math.sign(days)))) left--;
  return day;
}

const days360 = (from: Day, to: Day, first: number, last: number): number =>
  (to[0] - from[0]) * 360 + (to[1] - from[1]) * 30 + last - first;

function actualYear(context: Context, from: Day, to: Day): number {
  const start = serialFor(context, from);
  const end = serialFor(context, to);
  if (from[0] === to[0]) return isLeap(from[0]) ? 366 : 365;
  if (end > serialFor(context, [from[0] + 1, from[1], from[2]])) {
    return (serialFor(context, [to[0] + 1, 1, 1]) - serialFor(context, [from[0], 1, 1])) / (to[0] - from[0] + 1);
  }
  const leapDays = [from[0], to[0]].filter(isLeap).map((year) => serialFor(context, [year, 2, 29]));
  return leapDays.some((day) => day >= start && day <= end) ? 366 : 365;
}

function yearFraction(context: Context, a: number, b: number, basis = 0): number {
  const start = Math.floor(Math.min(a, b));
  const end = Math.floor(Math.max(a, b));
  const from = dayOf(context, start);
  const to = dayOf(context, end);
  switch (Math.trunc(basis)) {
    case 0: {
      const last = (to[2] === 31 && from[2] >= 30) || (endsFebruary(from) && endsFebruary(to)) ? 30 : to[2];
      return days360(from, to, endsFebruary(from) ? 30 : Math.min(from[2], 30), last) / 360;
    }
    case 1:
      return (end - start) / actualYear(context, from, to);
    case 2:
      return (end - start) / 360;
    case 3:
      return (end - start) / 365;
    case 4:
      return days360(from, to, Math.min(from[2], 30), Math.min(to[2], 30)) / 360;
    default:
      return fail(ERRORS.number);
  }
}

function difference(context: Context, start: number, end: number, unit: string): number {
  if (start > end) fail(ERRORS.number);
  const from = dayOf(context, start);
  const to = dayOf(context, end);
  const months = (to[0] - from[0]) * 12 + to[1] - from[1] - (to[2] < from[2] ? 1 : 0);
  const years = Math.floor(months / 12);
  const since = (day: Day): number => Math.floor(end) - serialFor(context, day);
  const results: Readonly<Record<string, number>> = {
    Y: years,
    M: months,
    D: since(from),
    YM: months % 12,
    YD: since([from[0] + years, from[1], from[2]]),
    MD: since([from[0], from[1] + months, from[2]]),
  };
  return results[unit.toUpperCase()] ?? fail(ERRORS.number);
}

const now = ({ calculator: { book } }: Context): number => serialOf(book.now, book.date1904);

export const DATES: Definitions = {
  TODAY: defineIn('', (context) => Math.floor(now(context))),
  NOW: defineIn('', now),
  DATE: defineIn('nnn', (context, year, month, day) => {
    if (year < 0 || year >= 10_000) return ERRORS.number;
    return serialFor(context, [Math.trunc(year < 1900 ? year + 1900 : year), Math.trunc(month), Math.trunc(day)]);
  }),
  TIME: define('nnn', (hours, minutes, seconds) => {
    const total = Math.trunc(hours) * 3600 + Math.trunc(minutes) * 60 + Math.trunc(seconds);
    return total < 0 ? ERRORS.number : (total % DAY_SECONDS) / DAY_SECONDS;
  }),
  DATEVALUE: defineIn('v', ({ calculator }, text) =>
    typeof text === 'string' && /\d\D+\d/.test(text)
      ? Math.floor(toNumber(text, calculator.book.date1904))
      : ERRORS.value,
  ),
  TIMEVALUE: define('v', (text) => (typeof text === 'string' && /\d\D/.test(text) ? toNumber(text) % 1 : ERRORS.value)),
  YEAR: defineIn('n', (context, serial) => dayOf(context, serial)[0]),
  MONTH: defineIn('n', (context, serial) => dayOf(context, serial)[1]),
  DAY: defineIn('n', (context, serial) => dayOf(context, serial)[2]),
  HOUR: clock(3600, 24),
  MINUTE: clock(60, 60),
  SECOND: clock(1, 60),
  WEEKDAY: defineIn('nN', (context, serial, type = 1) =>
    type === 3 ? weekdayOf(context, serial) : ((weekdayOf(context, serial) - weekStart(type) + 7) % 7) + 1,
  ),
  WEEKNUM: defineIn('nN', (context, serial, type = 1) => {
    if (type === 21) return isoWeek(context, serial);
    const newYear = serialFor(context, [dayOf(context, serial)[0], 1, 1]);
    const lead = (weekdayOf(context, newYear) - weekStart(type) + 7) % 7;
    return Math.floor((Math.floor(serial) - newYear + lead) / 7) + 1;
  }),
  ISOWEEKNUM: defineIn('n', isoWeek),
  EDATE: defineIn('nn', (context, serial, months) => {
    const [year, month, day] = dayOf(context, serial);
    const target = month + Math.trunc(months);
    return serialFor(context, [year, target, Math.min(day, monthLength(year, target))]);
  }),
  EOMONTH: defineIn('nn', (context, serial, months) => {
    const [year, month] = dayOf(context, serial);
    return serialFor(context, [year, month + Math.trunc(months) + 1, 0]);
  }),
  DAYS: define('nn', (end, start) => Math.floor(end) - Math.floor(start)),
  DAYS360: defineIn('nnB', (context, start, end, european = false) => {
    const from = dayOf(context, start);
    const to = dayOf(context, end);
    const first = !european && endsFebruary(from) ? 30 : Math.min(from[2], 30);
    return days360(from, to, first, european || first === 30 ? Math.min(to[2], 30) : to[2]);
  }),
  YEARFRAC: defineIn('nnN', yearFraction),
  DATEDIF: defineIn('nnt', difference),
  NETWORKDAYS: defineIn('nnA', (context, start, end, holidays) =>
    workdaysBetween(start, end, workdayTest(context, 1, holidays)),
  ),
  'NETWORKDAYS.INTL': defineIn('nnVA', (context, start, end, weekend, holidays) =>
    workdaysBetween(start, end, workdayTest(context, weekend, holidays)),
  ),
  WORKDAY: defineIn('nnA', (context, start, days, holidays) =>
    workdayAfter(start, days, workdayTest(context, 1, holidays)),
  ),
  'WORKDAY.INTL': defineIn('nnVA', (context, start, days, weekend, holidays) =>
    workdayAfter(start, days, workdayTest(context, weekend, holidays)),
  ),
};
