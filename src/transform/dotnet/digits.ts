import type { Separators } from './number-symbols';

/** The number 0.`digits` × 10^`point`. `digits` has no zero at either end, and is empty for 0. */
export interface Digits {
  readonly negative: boolean;
  readonly digits: string;
  readonly point: number;
}

const ZERO: Digits = { negative: false, digits: '', point: 0 };

function normal(negative: boolean, digits: string, point: number): Digits {
  const first = digits.search(/[1-9]/);
  if (first < 0) return ZERO;
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return { negative, digits: digits.slice(first, end), point: point - first };
}

/** From a number, or from a whole number's text of any length. A fraction keeps 15 digits, which drops binary noise. */
export function digitsOf(value: number | string): Digits {
  const text = typeof value === 'number' && !Number.isInteger(value) ? value.toPrecision(15) : String(value);
  const [, sign, whole = '', fraction = '', exponent = 0] = /^(-?)(\d*)\.?(\d*)(?:e(.+))?$/.exec(text) ?? [];
  return normal(sign === '-', whole + fraction, whole.length + Number(exponent));
}

export function shifted(number: Digits, places: number): Digits {
  return number.digits ? { ...number, point: number.point + places } : number;
}

/** To this many decimal places. Halves round away from zero. */
export function rounded(number: Digits, places: number): Digits {
  const { negative, digits, point } = number;
  const kept = point + places;
  if (kept >= digits.length) return number;
  if (kept < 0) return ZERO;
  if (digits[kept]! < '5') return normal(negative, digits.slice(0, kept), point);
  const raised = String(BigInt(`0${digits.slice(0, kept)}`) + 1n);
  return normal(negative, raised, point + raised.length - kept);
}

/** Empty below 1. */
export function wholePart({ digits, point }: Digits): string {
  return point > 0 ? digits.slice(0, point).padEnd(point, '0') : '';
}

export function fractionPart({ digits, point }: Digits): string {
  return point >= 0 ? digits.slice(point) : '0'.repeat(-point) + digits;
}

/** Whether a separator follows the digit that has this many whole digits after it. */
export function endsGroup(after: number, { groupSizes: [last, earlier] }: Separators): boolean {
  return after >= last && (after - last) % earlier === 0;
}

export function exponentText(letter: string, exponent: number, width: number, plus: boolean): string {
  return letter + (exponent < 0 ? '-' : plus ? '+' : '') + String(Math.abs(exponent)).padStart(width, '0');
}
