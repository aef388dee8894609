export const MINUTE = 60_000;
export const DAY = 86_400_000;

/**
 * The dialect's date: a reading of the calendar and the clock, with the offset from UTC if its source named one.
 * The reading is in the Date's UTC fields, so the machine's time zone never matters.
 */
export class DateTime extends Date {
  readonly #offset: number | undefined;

  constructor(reading: number, offset?: number) {
    super(reading);
    this.#offset = offset;
  }

  /** Minutes ahead of UTC. */
  get offset(): number | undefined {
    return this.#offset;
  }

  override toJSON(): string {
    return this.toISOString().replace(/\.?0*Z$/, '') + zoneText(this.#offset);
  }
}

export function offsetText(offset: number): string {
  const pad = (part: number): string => String(Math.floor(part)).padStart(2, '0');
  return `${offset < 0 ? '-' : '+'}${pad(Math.abs(offset) / 60)}:${pad(Math.abs(offset) % 60)}`;
}

export function zoneText(offset: number | undefined): string {
  return offset === undefined ? '' : offset === 0 ? 'Z' : offsetText(offset);
}

/** Minutes, from `Z`, `+2`, `+0200` or `+02:00`. */
export function readOffset(text: string): number {
  const [, sign, hours = 0, minutes = 0] = /^([+-])(\d\d?):?(\d\d)?$/.exec(text) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) + 0;
}

/** The moment, for comparing. A date without an offset counts as UTC. */
export function instantOf(date: Date): number {
  return date.getTime() - (date instanceof DateTime ? (date.offset ?? 0) * MINUTE : 0);
}

/** From year, month (1 to 12), day, hour, minute, second and millisecond. Undefined for one that does not exist. */
export function dateOf(fields: readonly number[], offset?: number): DateTime | undefined {
  const [year = 1, month = 1, day = 1, hour = 0, minute = 0, second = 0, millisecond = 0] = fields;
  const date = new DateTime(((hour * 60 + minute) * 60 + second) * 1000 + millisecond, offset);
  date.setUTCFullYear(year, month - 1, day);
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists && year >= 1 && year <= 9999 && hour < 24 && minute < 60 && second < 60 ? date : undefined;
}

const ISO = /^(\d{4})-(\d\d)(?:-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(Z|[+-]\d\d(?::?\d\d)?)?)?)?$/i;

/** A date, a JavaScript Date that a program passed, or ISO 8601 text. */
export function asDate(value: unknown): DateTime | undefined {
  if (value instanceof DateTime) return value;
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? undefined : new DateTime(value.getTime(), 0);
  const found = typeof value === 'string' && ISO.exec(value.trim());
  if (!found) return undefined;
  const [, year, month, day = 1, hour = 0, minute = 0, second = 0, fraction = '', zone] = found;
  const fields = [year, month, day, hour, minute, second, fraction.slice(0, 3).padEnd(3, '0')].map(Number);
  return dateOf(fields, zone === undefined ? undefined : readOffset(zone));
}

/** Such as `2026-03-31`, with no time of day. */
export const isDayText = (value: unknown): value is string =>
  typeof value === 'string' && /^\d{4}-\d\d-\d\d$/.test(value);
