import { Failure } from '../runtime/run';
import type { Culture } from './culture';
import { formatCustom } from './custom-number';
import { digitsOf, endsGroup, exponentText, fractionPart, rounded, shifted, wholePart, type Digits } from './digits';
import { currencyStyle, numberStyle, percentStyle, type NumberStyle } from './number-symbols';

const signed = (number: Digits, text: string, style: NumberStyle): string =>
  (number.negative ? style.negative : style.positive).replace('#', text);

function fixed(exact: Digits, style: NumberStyle, grouped: boolean, places = style.places): string {
  const number = rounded(exact, places);
  const whole = wholePart(number) || '0';
  const groups = grouped
    ? whole.replace(/\d/g, (digit, at: number) =>
        endsGroup(whole.length - at - 1, style) ? digit + style.group : digit,
      )
    : whole;
  return signed(number, places > 0 ? groups + style.decimal + fractionPart(number).padEnd(places, '0') : groups, style);
}

function scientific(exact: Digits, style: NumberStyle, places: number, letter: string, width: number): string {
  const number = rounded(exact, places + 1 - exact.point);
  const exponent = number.digits ? number.point - 1 : 0;
  return fixed(shifted(number, -exponent), style, false, places) + exponentText(letter, exponent, width, true);
}

function general(exact: Digits, style: NumberStyle, precision: number | undefined, letter: string): string {
  const number = precision ? rounded(exact, precision - exact.point) : exact;
  const exponent = number.point - 1;
  if (exponent > -5 && exponent < (precision || Math.max(15, number.digits.length + 14)))
    return fixed(number, style, false, fractionPart(number).length);
  return scientific(number, style, number.digits.length - 1, letter, 2);
}

function whole(number: Digits, format: string): bigint {
  if (fractionPart(number) !== '')
    throw new Failure('invalid-value', `The format '${format}' is for whole numbers. 'F0' and 'N0' round.`, 0);
  return BigInt(wholePart(number)) * (number.negative ? -1n : 1n);
}

/** .NET's standard and custom numeric format strings. */
export function formatNumber(value: number | string, format: string, culture: Culture): string {
  const number = digitsOf(value);
  const [, letter, count] = /^([a-z])(\d{1,3})?$/i.exec(format || 'G') ?? [];
  if (!letter) return formatCustom(number, format, culture);
  const precision = count === undefined ? undefined : Number(count);
  const style = numberStyle(culture);
  const small = letter === letter.toLowerCase();
  switch (letter.toUpperCase()) {
    case 'C':
      return fixed(number, currencyStyle(culture), true, precision);
    case 'N':
      return fixed(number, style, true, precision);
    case 'F':
      return fixed(number, style, false, precision);
    case 'P':
      return fixed(shifted(number, 2), percentStyle(culture), true, precision);
    case 'E':
      return scientific(number, style, precision ?? 6, letter, 3);
    case 'G':
      return general(number, style, precision, small ? 'e' : 'E');
    case 'R':
      return String(value).replace('.', style.decimal).toUpperCase();
    case 'D':
      return signed(
        number,
        String(whole(number, format))
          .replace('-', '')
          .padStart(precision ?? 0, '0'),
        style,
      );
    case 'B':
    case 'X': {
      const bits = number.negative ? BigInt.asUintN(64, whole(number, format)) : whole(number, format);
      const text = bits.toString(/b/i.test(letter) ? 2 : 16).padStart(precision ?? 0, '0');
      return small ? text : text.toUpperCase();
    }
    default:
      throw new Failure(
        'invalid-value',
        `'${format}' is not a format for numbers. Examples: 'N2', 'C0', 'P1', '#,##0.00'.`,
        1,
      );
  }
}
