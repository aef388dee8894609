import { dateOf, readOffset, type DateTime } from '../runtime/date-time';
import { cultureOf, plainSpaces, type Culture } from './culture';
import { dateSymbols, dateTokens, type DateSymbols, type DateToken } from './date-symbols';

/** .NET reads a year of two digits as one in the century that ends here. */
const LAST_SHORT_YEAR = 2049;

/** What was read, by format letter. */
type Found = Partial<Record<string, number>>;

/** Reads a field from the start of `rest`: its value and its length. */
type Read = [value: number | undefined, length: number] | undefined;

function readName(rest: string, ...lists: (readonly string[])[]): Read {
  let best: Read;
  for (const names of lists)
    names.forEach((name, index) => {
      for (const form of [name, name.replace(/\.$/, '')].map((each) => each.toLowerCase()))
        if (rest.startsWith(form) && form.length > (best?.[1] ?? 0)) best = [index, form.length];
    });
  return best;
}

function readPattern(rest: string, pattern: RegExp, valueOf: (text: string) => number | undefined = Number): Read {
  const text = pattern.exec(rest)?.[0];
  return text === undefined ? undefined : [valueOf(text), text.length];
}

function readField(rest: string, letter: string, count: number, symbols: DateSymbols, packed: boolean): Read {
  const { months, monthsWithDay, weekdays, dayPeriods } = symbols;
  if (letter === 'M' && count > 2) {
    // Abbreviations differ between versions of the locale data (Sep, Sept), so three letters always do.
    const initials = months.long.map((name) => name.slice(0, 3));
    const distinct = new Set(initials).size === 12 ? initials : [];
    const read = readName(rest, months.long, months.short, monthsWithDay.long, monthsWithDay.short, distinct);
    return read && [read[0]! + 1, read[1]];
  }
  if ((letter === 'd' && count > 2) || letter === 'g') {
    const read = letter === 'g' ? readName(rest, [symbols.era, 'A.D.']) : readName(rest, weekdays.long, weekdays.short);
    return read && [undefined, read[1]];
  }
  if (letter === '/' || letter === ':')
    return readName(rest, [letter, (letter === '/' ? symbols.dateSeparator : symbols.timeSeparator).trim()]);
  if (letter === 't') return readName(rest, dayPeriods, ['am', 'pm'], count === 1 ? ['a', 'p'] : []);
  if (letter === 'z' || letter === 'K')
    return readPattern(rest, /^(z|[+-]\d\d?(:?\d\d)?)?/, (zone) => (zone === '' ? undefined : readOffset(zone)));
  if (letter === 'f' || letter === 'F')
    return readPattern(rest, new RegExp(`^\\d{0,${count}}`), (digits) => Number(digits.slice(0, 3).padEnd(3, '0')));
  if (letter !== 'y') return readPattern(rest, packed && count > 1 ? /^\d\d/ : /^\d\d?/);
  if (count > 2) return readPattern(rest, /^\d{4}/);
  return readPattern(rest, /^\d\d?/, (year) => LAST_SHORT_YEAR - ((LAST_SHORT_YEAR - Number(year)) % 100));
}

function readTokens(text: string, tokens: readonly DateToken[], symbols: DateSymbols): Found | undefined {
  const found: Found = {};
  let rest = plainSpaces(text).toLowerCase();
  for (const [index, token] of tokens.entries()) {
    rest = rest.trimStart();
    const before = tokens[index - 1];
    const after = tokens[index + 1];
    if (typeof token === 'string') {
      const literal = token.trim().toLowerCase();
      // A name may have taken the full stop, and an empty fraction has none.
      const optional =
        literal === '.' &&
        ((typeof before === 'object' && before.count === 3) || (typeof after === 'object' && after.letter === 'F'));
      if (rest.startsWith(literal)) rest = rest.slice(literal.length);
      else if (!optional) return undefined;
      continue;
    }
    const packed = [before, after].some((other) => typeof other === 'object' && !'/:'.includes(other.letter));
    const read = readField(rest, token.letter, token.count, symbols, packed);
    if (!read) return undefined;
    found[token.letter] ??= read[0];
    rest = rest.slice(read[1]);
  }
  return rest.trim() === '' ? found : undefined;
}

/** Undefined if the text does not fit the format. A missing year, or a missing date, is taken from `now`. */
export function parseDate(text: string, format: string, culture: Culture, now: () => number): DateTime | undefined {
  const symbols = dateSymbols(/^[rR]$/.test(format) ? cultureOf('') : culture);
  const found = readTokens(text, dateTokens(format, symbols), symbols);
  if (!found || (found.h ?? 0) > 12) return undefined;
  const { y, M, d, H, h = 0, t, m, s, f, F, z, K } = found;
  const today = y === undefined ? new Date(now()) : undefined;
  const timeOnly = today && M === undefined && d === undefined;
  const [month, day] = timeOnly ? [today.getUTCMonth() + 1, today.getUTCDate()] : [M ?? 1, d ?? 1];
  const hour = H ?? (h % 12) + (t === 1 ? 12 : 0);
  return dateOf([y ?? today!.getUTCFullYear(), month, day, hour, m ?? 0, s ?? 0, f ?? F ?? 0], z ?? K);
}
