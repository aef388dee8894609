import { DateTime, instantOf, offsetText, zoneText } from '../runtime/date-time';
import { cultureOf, type Culture } from './culture';
import { dateSymbols, dateTokens, type DateSymbols } from './date-symbols';

function field(date: DateTime, letter: string, count: number, symbols: DateSymbols, withDay: boolean): string {
  const padded = (value: number, width = Math.min(count, 2)): string => String(value).padStart(width, '0');
  const width = count === 3 ? 'short' : 'long';
  const fraction = padded(date.getUTCMilliseconds(), 3).padEnd(count, '0').slice(0, count);
  switch (letter) {
    case 'y':
      return padded(count < 3 ? date.getUTCFullYear() % 100 : date.getUTCFullYear(), count);
    case 'M':
      if (count < 3) return padded(date.getUTCMonth() + 1);
      return (withDay ? symbols.monthsWithDay : symbols.months)[width][date.getUTCMonth()]!;
    case 'd':
      return count < 3 ? padded(date.getUTCDate()) : symbols.weekdays[width][date.getUTCDay()]!;
    case 'H':
      return padded(date.getUTCHours());
    case 'h':
      return padded(date.getUTCHours() % 12 || 12);
    case 'm':
      return padded(date.getUTCMinutes());
    case 's':
      return padded(date.getUTCSeconds());
    case 'f':
      return fraction;
    case 'F':
      return fraction.replace(/0+$/, '');
    case 't':
      return symbols.dayPeriods[date.getUTCHours() < 12 ? 0 : 1]!.slice(0, count === 1 ? 1 : undefined);
    case 'z': {
      const offset = offsetText(date.offset ?? 0);
      return count > 2 ? offset : count === 2 ? offset.slice(0, 3) : offset[0]! + String(Number(offset.slice(1, 3)));
    }
    case '/':
      return symbols.dateSeparator;
    // Locale data disagree on whether Danish and Finnish have a colon here, and an author who types one expects it.
    case ':':
      return ':';
    case 'K':
      return zoneText(date.offset);
    default:
      return symbols.era;
  }
}

/** .NET's standard and custom date and time format strings. */
export function formatDate(given: DateTime, format: string, culture: Culture): string {
  const date = /^[rRuU]$/.test(format) ? new DateTime(instantOf(given), 0) : given;
  const symbols = dateSymbols(/^[rR]$/.test(format) ? cultureOf('') : culture);
  const tokens = dateTokens(format, symbols);
  const withDay = tokens.some((token) => typeof token === 'object' && token.letter === 'd' && token.count < 3);
  return tokens.reduce<string>((text, token) => {
    if (typeof token === 'string') return text + token;
    const written = field(date, token.letter, token.count, symbols, withDay);
    // An empty fraction takes its decimal point with it.
    return token.letter === 'F' && written === '' ? text.replace(/\.$/, '') : text + written;
  }, '');
}
