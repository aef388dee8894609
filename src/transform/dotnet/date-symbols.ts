import { Failure } from '../runtime/run';
import { perCulture, plainSpaces, type Culture } from './culture';

interface Names {
  readonly short: readonly string[];
  readonly long: readonly string[];
}

export interface DateSymbols {
  readonly months: Names;
  /** The forms that stand beside a day's number: Polish has `luty`, but `3 lutego`. */
  readonly monthsWithDay: Names;
  /** From Sunday. */
  readonly weekdays: Names;
  readonly dayPeriods: readonly string[];
  readonly era: string;
  readonly dateSeparator: string;
  readonly timeSeparator: string;
  /** The custom format that each standard one stands for. */
  readonly patterns: Readonly<Record<string, string>>;
}

const ROUND_TRIP = "yyyy'-'MM'-'dd'T'HH':'mm':'ss'.'fffffffK";
const RFC_1123 = "ddd, dd MMM yyyy HH':'mm':'ss 'GMT'";
const INVARIANT = { d: 'MM/dd/yyyy', D: 'dddd, dd MMMM yyyy', t: 'HH:mm', T: 'HH:mm:ss', M: 'MMMM dd', Y: 'yyyy MMMM' };
/** Every field has one digit, so that padding shows. */
const PROBE = Date.UTC(2001, 1, 3, 4, 5, 6);

const formatter = (locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
  new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC' });

function partsOf(locale: string, options: Intl.DateTimeFormatOptions, type: string, times: number[]): string[] {
  const format = formatter(locale, options);
  return times.map((time) => plainSpaces(format.formatToParts(time).find((part) => part.type === type)?.value ?? ''));
}

function patternOf(locale: string, options: Intl.DateTimeFormatOptions): string {
  const format = formatter(locale, options);
  const hour = format.resolvedOptions().hour12 ? 'h' : 'H';
  const letters: Record<string, string> = { month: 'M', day: 'd', hour, minute: 'm', second: 's' };
  const named: Record<string, string> = { year: 'yyyy', weekday: 'dddd', dayPeriod: 'tt', era: 'g' };
  const tokens = format.formatToParts(PROBE).map(({ type, value }) => {
    if (type === 'month' && !/^\d+$/.test(value)) return 'MMMM';
    return named[type] ?? letters[type]?.repeat(value.length) ?? plainSpaces(value).replace(/\S/g, '\\$&');
  });
  return tokens.join('');
}

function patternsOf({ locale, invariant }: Culture): Record<string, string> {
  const { d, D, t, T, M, Y } = invariant
    ? INVARIANT
    : {
        d: patternOf(locale, { dateStyle: 'short' }),
        D: patternOf(locale, { dateStyle: 'full' }),
        t: patternOf(locale, { timeStyle: 'short' }),
        T: patternOf(locale, { timeStyle: 'medium' }),
        M: patternOf(locale, { month: 'long', day: 'numeric' }),
        Y: patternOf(locale, { year: 'numeric', month: 'long' }),
      };
  const s = "yyyy'-'MM'-'dd'T'HH':'mm':'ss";
  const u = "yyyy'-'MM'-'dd HH':'mm':'ss'Z'";
  const combined = { f: `${D} ${t}`, F: `${D} ${T}`, g: `${d} ${t}`, G: `${d} ${T}`, U: `${D} ${T}` };
  return { d, D, ...combined, t, T, M, m: M, Y, y: Y, s, u, O: ROUND_TRIP, o: ROUND_TRIP, R: RFC_1123, r: RFC_1123 };
}

export const dateSymbols = perCulture((culture): DateSymbols => {
  const { locale } = culture;
  const months = Array.from({ length: 12 }, (_, month) => Date.UTC(2001, month, 3));
  const week = Array.from({ length: 7 }, (_, day) => Date.UTC(2001, 0, 7 + day));
  const both = (names: (width: 'short' | 'long') => string[]): Names => ({
    short: names('short'),
    long: names('long'),
  });
  const alone = both((month) => months.map(formatter(locale, { month }).format));
  const patterns = patternsOf(culture);
  const separator = (pattern: string): string | undefined =>
    /[dMyHh]([^dMyHhm]+)[dMym]/.exec(pattern)?.[1]?.replaceAll('\\', '');
  return {
    months: alone,
    // Some languages give only a number here, with the word for "month" as a part of its own.
    monthsWithDay: both((month) =>
      partsOf(locale, { month, day: 'numeric' }, 'month', months).map((name, at) =>
        /^\d+$/.test(name) ? alone[month][at]! : name,
      ),
    ),
    weekdays: both((weekday) => week.map(formatter(locale, { weekday }).format)),
    dayPeriods: partsOf(locale, { hour: 'numeric', hour12: true }, 'dayPeriod', [PROBE, PROBE + 12 * 3_600_000]),
    era: partsOf(locale, { era: 'short', year: 'numeric' }, 'era', [PROBE])[0]!,
    dateSeparator: separator(patterns.d!) ?? '/',
    timeSeparator: separator(patterns.t!) ?? ':',
    patterns,
  };
});

/** A run of one format letter, a separator (`/` or `:`), or text that stands as it is. */
export type DateToken = { readonly letter: string; readonly count: number } | string;

const TOKEN = /([dfFghHmMstyz])\1*|K|\\[^]?|'[^']*'?|"[^"]*"?|[^]/g;

/** The tokens of a standard or custom date format. */
export function dateTokens(format: string, { patterns }: DateSymbols): DateToken[] {
  const pattern = format.length > 1 ? format : patterns[format || 'G'];
  if (pattern === undefined || /^[CNP]\d+$|^[#0][#0,.]+$/.test(format))
    throw new Failure(
      'invalid-value',
      `'${format}' is not a format for dates. Examples: 'd', 'D', 'd MMMM yyyy', 'HH:mm'.`,
      1,
    );
  if (/YY|DD/.test(pattern.replace(/'[^']*'|"[^"]*"/g, '')))
    throw new Failure(
      'invalid-value',
      `Year and day are small letters: '${format.replace(/[YD]/g, (letter) => letter.toLowerCase())}'.`,
      1,
    );
  return (pattern.match(TOKEN) ?? []).map((token) => {
    const first = token[0]!;
    if (/[dfFghHKmMstyz/:]/.test(first)) return { letter: first, count: token.length };
    if (first === '\\') return token.slice(1);
    if (first === "'" || first === '"') return token.replaceAll(first, '');
    return first === '%' ? '' : token;
  });
}
