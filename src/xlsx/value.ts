/** One of Excel's error values. There is one instance for each code, so they compare with `===`. */
export class CellError {
  constructor(readonly code: string) {}
}

export const ERRORS = {
  null: new CellError('#NULL!'),
  division: new CellError('#DIV/0!'),
  value: new CellError('#VALUE!'),
  reference: new CellError('#REF!'),
  name: new CellError('#NAME?'),
  number: new CellError('#NUM!'),
  missing: new CellError('#N/A'),
} as const;

export function errorOf(code: string): CellError {
  return Object.values(ERRORS).find((error) => error.code === code.toUpperCase()) ?? ERRORS.value;
}

/** What a cell holds. Null is a blank. */
export type Value = number | string | boolean | null | CellError;

export const LONGEST_TEXT = 32_767;

const DAY_MS = 86_400_000;
/** The serial of 1970-01-01 in the 1900 system. */
const UNIX_EPOCH = 25_569;
/** What a date's serial loses in the 1904 system. */
export const DAYS_TO_1904 = 1462;

/** The serial of a time in UTC. The 1900 system counts a 29 February 1900, so earlier days are one lower. */
export function serialOf(time: number, date1904: boolean): number {
  const serial = (time + UNIX_EPOCH * DAY_MS) / DAY_MS;
  if (date1904) return serial - DAYS_TO_1904;
  return serial < 61 ? serial - 1 : serial;
}

const ISO_DATE = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?(?:Z|[+-]\d\d(?::?\d\d)?)?)?$/;
/** Hours past 24 make it a duration. */
const ISO_TIME = /^T?(\d{1,7}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?|60))?Z?$/;
const ISO_DURATION = /^P(?=\d|T\d)(?:(\d+)D)?(?:T(?:(\d+(?:\.\d+)?)H)?(?:(\d+(?:\.\d+)?)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

const millisecondsOf = (hours = '0', minutes = '0', seconds = '0'): number =>
  ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;

/** A time or a duration, in days. */
function daysOf(text: string): number | undefined {
  const clock = ISO_TIME.exec(text);
  if (clock) return millisecondsOf(clock[1], clock[2], clock[3]) / DAY_MS;
  const period = ISO_DURATION.exec(text);
  return period ? Number(period[1] ?? 0) + millisecondsOf(period[2], period[3], period[4]) / DAY_MS : undefined;
}

function timeOfDay(hours = '0', minutes = '0', seconds = '0'): number | undefined {
  if (Number(hours) > 24 || Number(minutes) > 59 || Number(seconds) >= 61) return undefined;
  return millisecondsOf(hours, minutes, seconds);
}

/**
 * The serial of an ISO 8601 date, time or duration. A cell has no time zone, so the clock time stands as written. Undefined for
 * other text, and for a date before the workbook's first day.
 */
export function isoSerial(text: string, date1904: boolean): number | undefined {
  const match = ISO_DATE.exec(text);
  if (!match) return daysOf(text);
  const year = Number(match[1]);
  const month = Number(match[2]);
  const day = Number(match[3]);
  const time = timeOfDay(match[4], match[5], match[6]);
  if (time === undefined || year < (date1904 ? 1904 : 1900) || month < 1 || month > 12 || day < 1) return undefined;
  const midnight = Date.UTC(year, month - 1, day);
  return day > 28 && midnight >= Date.UTC(year, month, 1) ? undefined : serialOf(midnight + time, date1904);
}

/** A number as `&` writes it: at most 15 significant digits. */
function numberText(number: number): string {
  const rounded = Number(number.toPrecision(15));
  const size = Math.abs(rounded);
  if (size === 0 || (size >= 1e-6 && size < 1e21)) return String(rounded);
  const [digits, exponent] = rounded.toExponential().split('e') as [string, string];
  const decimals = digits.replace(/\D/g, '').length - 1 - Number(exponent);
  if (size < 1 && decimals <= 18) return rounded.toFixed(decimals);
  return `${digits}E${exponent[0]}${exponent.slice(1).padStart(2, '0')}`;
}

export function valueText(value: Value): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return numberText(value);
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  return value?.code ?? '';
}
