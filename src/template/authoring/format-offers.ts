import { formatValue } from '../../bindings/format-value';
import type { Json } from '../../diagnostics/json';
import { cultureOf, plainSpaces } from '../../transform/dotnet/culture';
import { currencyOf } from '../../transform/dotnet/currencies';
import { SIGNED_NUMBER, SIGNED_PERCENT } from '../recipes/suggestions';

export interface FormatOffer {
  readonly pattern: string;
  /** What it makes of the value. */
  readonly sample: string;
  readonly group: 'number' | 'scaled' | 'percent' | 'money' | 'date';
}

export interface FormatOffers {
  readonly offers: readonly FormatOffer[];
  /** The code of the currency that the formats for money are in. */
  readonly currency: string;
}

const PATTERNS = {
  number: ['N0', 'N1', 'N2', SIGNED_NUMBER],
  scaled: ['#,0,"K"', '#,0.0,"K"', '#,0.0,,"M"', '#,0.00,,"M"'],
  percent: ['P0', 'P1', SIGNED_PERCENT],
  date: ['d', 'D', 'd MMMM yyyy', 'MMMM d, yyyy', 'd MMM', 'MMMM yyyy', 'MMM yyyy', 'yyyy', 'yyyy-MM-dd', 'g'],
} as const;
const AMOUNTS = ['#,0', '#,0.00', '#,0,"K"', '#,0.0,,"M"'];

/** The patterns for a currency, with its sign where the culture puts it. */
function moneyPatterns(currency: string, culture: string | undefined): string[] {
  const { locale, region } = cultureOf(culture);
  const parts = new Intl.NumberFormat(locale, { style: 'currency', currency, maximumFractionDigits: 0 }).formatToParts(
    1,
  );
  const around = (amount: string): string =>
    parts
      .map(({ type, value }) => (type === 'integer' ? amount : type === 'currency' ? `"${value}"` : plainSpaces(value)))
      .join('');
  const patterns = AMOUNTS.map(around);
  return currency === currencyOf(region) ? ['C0', 'C2', ...patterns.slice(2)] : patterns;
}

function currencyIn(pattern: string, culture: string | undefined): string | undefined {
  if (!pattern.includes('"') || (PATTERNS.scaled as readonly string[]).includes(pattern)) return undefined;
  return Intl.supportedValuesOf('currency').find((code) => moneyPatterns(code, culture).includes(pattern));
}

/** The formats for a value. Those for money are in `chosen`, else in the currency of `pattern`, else in the culture's. */
export function formatOffers(value: Json, pattern: string, culture: string | undefined, chosen?: string): FormatOffers {
  const currency = chosen ?? currencyIn(pattern, culture) ?? currencyOf(cultureOf(culture).region) ?? 'USD';
  const offersOf = (group: FormatOffer['group'], patterns: readonly string[]): FormatOffer[] =>
    patterns.map((each) => ({ group, pattern: each, sample: formatValue(value, each, culture).text }));
  if (typeof value !== 'number') return { currency, offers: offersOf('date', PATTERNS.date) };
  return {
    currency,
    offers: [
      ...offersOf('number', PATTERNS.number),
      ...offersOf('money', moneyPatterns(currency, culture)),
      ...offersOf('percent', PATTERNS.percent),
      ...offersOf('scaled', PATTERNS.scaled),
    ],
  };
}
