/** A sign such as `$` or `R$`, a code such as `EUR`, or a word. A cent is no unit of its own. */
const CURRENCY = String.raw`(?!¢)[A-Z]{0,2}\p{Sc}|[A-Z]{3}|[kK]r\.?|Fr\.?|Rs\.?|Kč|zł|Ft|lei|руб\.?|[元円]`;
const BEFORE = new RegExp(String.raw`^([-+\u2212(]?)\s*(${CURRENCY})\s*(.+)$`, 'u');
const AFTER = new RegExp(String.raw`^(.*[\d)-])\s*(${CURRENCY})\s*([)-]?)$`, 'u');
const PERCENT_SIGN = /\s*[%％](?=\)?$)/;
const LONGEST_AMOUNT = 60;

let currencyCodes: ReadonlySet<string> | undefined;

export const isCurrencyCode = (unit: string): boolean => /^[A-Z]{3}$/.test(unit);

/** Three capitals may as well be a scale or a measure, such as `MIO` or `PCS`. */
function isCurrency(unit: string): boolean {
  return !isCurrencyCode(unit) || (currencyCodes ??= new Set(Intl.supportedValuesOf('currency'))).has(unit);
}

export interface Amount {
  /** For `readNumber`. */
  readonly numeral: string;
  /** A currency, or `%`. */
  readonly unit?: string;
}

/** Where a column is known to hold numbers, a plus sign and leading zeros mark no code, and `5,-` is whole. */
function tidy(numeral: string): string {
  return numeral
    .replace(/^([-+\u2212(])\s+/, '$1')
    .replace(/\s+([)-])$/, '$1')
    .replace(/(\d)[.,][-–]{1,2}$/, '$1')
    .replace(/^\+/, '')
    .replace(/^([-\u2212(]?)0+(?=\d)/, '$1');
}

export function withoutCurrency(text: string): Amount {
  const found = text.length > LONGEST_AMOUNT ? null : (BEFORE.exec(text) ?? AFTER.exec(text));
  if (!found || !isCurrency(found[2]!)) return { numeral: tidy(text) };
  const numeral = found[1]! + found[3]!;
  // Excel's accounting formats show zero as a dash.
  return { numeral: numeral === '-' ? '0' : tidy(numeral), unit: found[2] };
}

export function withoutPercentSign(text: string): Amount {
  const numeral = text.length > LONGEST_AMOUNT ? text : text.replace(PERCENT_SIGN, '');
  return { numeral: tidy(numeral), unit: numeral === text ? undefined : '%' };
}
