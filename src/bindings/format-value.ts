import { describeValue, type Json } from '../diagnostics/json';
import { cultureOf, type Culture } from '../transform/dotnet/culture';
import { formatDate } from '../transform/dotnet/format-date';
import { formatNumber } from '../transform/dotnet/format-number';
import { numberStyle } from '../transform/dotnet/number-symbols';
import { asDate, type DateTime } from '../transform/runtime/date-time';
import { Failure } from '../transform/runtime/run';
import { asNumber } from '../transform/runtime/values';
import { readPattern } from './format-pattern';
import { plainText } from './values';

export interface FormatFault {
  /** One or more whole sentences. */
  readonly cause: string;
  /** A format to use in its place. It is empty where none would do, and absent where the format is not at fault. */
  readonly suggestion?: string;
}

export interface Formatted {
  /** With a fault, the value as it shows without a format. */
  readonly text: string;
  readonly fault?: FormatFault;
}

/** A value that its format fits. */
export interface Formattable {
  /** A text is a whole number with more digits than a number keeps. */
  readonly value: number | string | DateTime;
  /** As .NET reads it. */
  readonly pattern: string;
  readonly culture: Culture;
}

function numberIn(value: Json, culture: Culture): number | string | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? value : undefined;
  if (typeof value !== 'string') return undefined;
  if (/^-?\d{16,300}$/.test(value)) return value;
  // Where the comma is the decimal mark, nobody can tell what "1,200" means.
  return value.includes(',') && numberStyle(culture).decimal === ',' ? undefined : asNumber(value);
}

function misfit(value: Json, written: string, kind: 'number' | 'date' | undefined): FormatFault {
  const { forNumbers, forDates, respelled } = readPattern(written);
  if (respelled && kind === 'date') {
    const cause = `In a date's format, d is the day, M the month, y the year and m the minute. Write "${respelled}" for "${written}".`;
    return { cause, suggestion: respelled };
  }
  const suggestion = kind ? { number: 'N2', date: 'd' }[kind] : '';
  if (!forNumbers && !forDates && !respelled) {
    const cause = `"${written}" is not a format. Examples are N2, C0, P1, #,0.0 and d MMMM yyyy; words go in quotes.`;
    return { cause, suggestion };
  }
  const wanted = [forNumbers && 'a number', (forDates || respelled) && 'a date such as 2026-03-31'].filter(Boolean);
  const given = value instanceof Date ? 'a date' : describeValue(value);
  return { cause: `The format "${written}" needs ${wanted.join(' or ')}, and ${given} is not one.`, suggestion };
}

/** The number or the date that a value is to a format, or why it is neither. Undefined for a blank. */
export function formattable(
  value: Json | undefined,
  written: string,
  cultureName?: string,
): Formattable | FormatFault | undefined {
  if (value === undefined || value === null || (typeof value === 'string' && !value.trim())) return undefined;
  let culture: Culture;
  try {
    culture = cultureOf(cultureName);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { cause: error.cause };
  }
  const { text: pattern, forNumbers, forDates } = readPattern(written);
  const date = asDate(value);
  if (date) return forDates ? { value: date, pattern, culture } : misfit(value, written, 'date');
  const number = numberIn(value, culture);
  if (number === undefined) return misfit(value, written, undefined);
  if (!forNumbers) return misfit(value, written, 'number');
  if (/^[BDX]\d*$/i.test(pattern) && typeof number === 'number' && !Number.isInteger(number))
    return { cause: `The format "${written}" needs a whole number, and ${number} is not one.`, suggestion: 'N0' };
  return { value: number, pattern, culture };
}

/**
 * A number or a date as a Field with this format shows it. Numeric text and ISO 8601 text count too, and a blank gives
 * empty text. Without a culture, that of en-US. It never throws.
 */
export function formatValue(value: Json | undefined, pattern: string, culture?: string): Formatted {
  const found = pattern ? formattable(value, pattern, culture) : undefined;
  if (!found) return { text: plainText(value) ?? '' };
  if ('cause' in found) return { text: plainText(value) ?? '', fault: found };
  try {
    return {
      text:
        typeof found.value === 'object'
          ? formatDate(found.value, found.pattern, found.culture)
          : formatNumber(found.value, found.pattern, found.culture),
    };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { text: plainText(value) ?? '', fault: { cause: error.cause, suggestion: '' } };
  }
}
