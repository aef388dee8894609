import type { Culture } from './culture';
import { numberStyle } from './number-symbols';

/** The text as JavaScript would write the number, or undefined. As in .NET, group separators may stand anywhere before the decimal mark. */
export function plainNumeral(text: string, culture: Culture): string | undefined {
  const { decimal, group } = numberStyle(culture);
  const [whole = '', fraction, extra] = text.trim().replaceAll('\u2212', '-').split(decimal);
  const digits = whole.replaceAll(group, '').replace(/[’']/.test(group) ? /[’'\s]/g : /\s/g, '');
  const numeral = fraction === undefined ? digits : `${digits}.${fraction}`;
  const valid = extra === undefined && !whole.includes(group === '.' ? ',' : '.');
  return valid && /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(numeral) ? numeral : undefined;
}
