import { perCulture, plainSpaces } from './culture';
import { currencyOf } from './currencies';

export interface Separators {
  readonly decimal: string;
  readonly group: string;
  /** The sizes of the last group of digits and of those before it: 3 and 2 in India. */
  readonly groupSizes: readonly [number, number];
}

/** A way to write amounts. In `positive` and `negative`, `#` stands for the digits. */
export interface NumberStyle extends Separators {
  readonly positive: string;
  readonly negative: string;
  readonly places: number;
}

const DIGITS = ['integer', 'group', 'decimal', 'fraction'];

function styleOf(locale: string, options: Intl.NumberFormatOptions, symbol?: string): NumberStyle {
  const formatter = new Intl.NumberFormat(locale, { ...options, minimumFractionDigits: 1, maximumFractionDigits: 1 });
  const patternOf = (value: number): string => {
    const parts = formatter.formatToParts(value);
    const texts = parts.map(({ type, value: text }) =>
      DIGITS.includes(type) ? '#' : type === 'currency' ? (symbol ?? text) : text,
    );
    return plainSpaces(texts.join('').replace(/#+/, '#'));
  };
  const parts = formatter.formatToParts(1234567890.5);
  const textsOf = (wanted: string): string[] => parts.filter(({ type }) => type === wanted).map(({ value }) => value);
  const [last = 3, earlier = 3] = textsOf('integer')
    .reverse()
    .map(({ length }) => length);
  return {
    decimal: textsOf('decimal')[0] ?? '.',
    group: textsOf('group')[0] ?? ',',
    groupSizes: [last, earlier],
    positive: patternOf(1),
    negative: patternOf(-1),
    places: options.currency
      ? (new Intl.NumberFormat(locale, options).resolvedOptions().maximumFractionDigits ?? 2)
      : 2,
  };
}

export const numberStyle = perCulture(({ locale }) => styleOf(locale, {}));

export const percentStyle = perCulture(({ locale, invariant }): NumberStyle => {
  const style = styleOf(locale, { style: 'percent' });
  return invariant ? { ...style, positive: '# %', negative: '-# %' } : style;
});

export const currencyStyle = perCulture(({ locale, region, invariant }) => {
  const currency = invariant ? undefined : currencyOf(region);
  return styleOf(locale, { style: 'currency', currency: currency ?? 'USD' }, currency ? undefined : '¤');
});
