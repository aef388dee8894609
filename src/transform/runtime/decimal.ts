// Arithmetic on numbers as they are written, so that 89 - 88.02 is 0.98.

const POWERS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8];
/** Whole numbers below this have at most the 15 digits that a double always keeps. */
const EXACT = 1e15;

/** The power of ten that makes a short decimal whole; NaN for a long one. */
function scaleOf(value: number): number {
  for (const scale of POWERS) if (Math.round(value * scale) / scale === value) return scale;
  return NaN;
}

/** Digits and the power of ten of the last. A fraction is cut to 15 digits, which drops binary noise, as .NET does. */
function split(value: number): [digits: bigint, exponent: number] {
  const [mantissa = '', exponent] = value.toExponential(Number.isInteger(value) ? undefined : 14).split('e');
  const [whole = '', fraction = ''] = mantissa.split('.');
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
}

function exactly(a: number, b: number, work: (x: bigint, xPower: number, y: bigint, yPower: number) => string): number {
  return Number.isFinite(a) && Number.isFinite(b) ? Number(work(...split(a), ...split(b))) : NaN;
}

const shifted = (digits: bigint, places: number): bigint => digits * 10n ** BigInt(places);

export function add(a: number, b: number): number {
  const scale = Math.max(scaleOf(a), scaleOf(b));
  if ((Math.abs(a) + Math.abs(b)) * scale < EXACT) return (Math.round(a * scale) + Math.round(b * scale)) / scale;
  return exactly(a, b, (x, xPower, y, yPower) => {
    const power = Math.min(xPower, yPower);
    return `${shifted(x, xPower - power) + shifted(y, yPower - power)}e${power}`;
  });
}

export function multiply(a: number, b: number): number {
  const aScale = scaleOf(a);
  const bScale = scaleOf(b);
  const product = Math.round(a * aScale) * Math.round(b * bScale);
  if (Math.abs(product) < EXACT) return product / (aScale * bScale) + 0;
  return exactly(a, b, (x, xPower, y, yPower) => `${x * y}e${xPower + yPower}`);
}

/** `b` is not 0. */
export function divide(a: number, b: number): number {
  const scale = Math.max(scaleOf(a), scaleOf(b));
  if ((Math.abs(a) + Math.abs(b)) * scale < EXACT) return Math.round(a * scale) / Math.round(b * scale) + 0;
  return exactly(a, b, (x, xPower, y, yPower) => `${shifted(x, 40) / y}e${xPower - yPower - 40}`);
}

/** Exact where the terms are short decimals, such as money. Others have no decimal answer to keep. */
export function sum(terms: readonly number[]): number {
  let scale = 1;
  let size = 0;
  for (const term of terms) {
    if (Math.round(term * scale) / scale !== term) scale = Math.max(scale, scaleOf(term));
    size += Math.abs(term);
  }
  if (!(size * scale < EXACT)) return terms.reduce((total, term) => total + term, 0);
  return terms.reduce((total, term) => total + Math.round(term * scale), 0) / scale;
}

/** Halves round away from zero. Negative `places` round to tens, hundreds and so on. */
export function round(value: number, places: number): number {
  if (!Number.isFinite(value)) return value;
  const [digits, power] = split(Math.abs(value));
  const dropped = -places - power;
  if (dropped <= 0) return value;
  if (dropped > 30) return 0;
  const unit = shifted(1n, dropped);
  return Math.sign(value) * Number(`${(digits + unit / 2n) / unit}e${-places}`) + 0;
}
