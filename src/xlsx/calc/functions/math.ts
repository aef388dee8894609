import { ERRORS, type Value } from '../../value';
import { significant } from '../operands';
import { power } from '../operators';
import { define, type Definition, type Definitions } from '../signature';

/** Rounds the size of a number by its decimal digits, so that 1.005 goes up although its binary form lies below. */
export function roundTo(number: number, digits: number, round = Math.round): number {
  const places = Math.trunc(digits);
  const scale = 10 ** Math.abs(places);
  const scaled = places < 0 ? Math.abs(number) / scale : Math.abs(number) * scale;
  if (scaled >= 1e15) return number;
  const whole = round(significant(scaled));
  return whole === 0 ? 0 : Math.sign(number) * (places < 0 ? whole * scale : whole / scale);
}

function toMultiple(number: number, step: number, round: (number: number) => number): number {
  return step === 0 ? 0 : significant(round(significant(number / step)) * step);
}

function classicMultiple(round: (number: number) => number, atZero: Value): Definition {
  return define('nn', (number, step) => {
    if (number > 0 && step < 0) return ERRORS.number;
    return step === 0 && number !== 0 ? atZero : toMultiple(number, step, round);
  });
}

/** With `mirrored`, a negative number rounds as its size would. */
function modernMultiple(round: (number: number) => number): Definition {
  return define('nNN', (number, step = 1, mirrored = 0) =>
    mirrored && number < 0 ? -toMultiple(-number, Math.abs(step), round) : toMultiple(number, Math.abs(step), round),
  );
}

const unary = (apply: (number: number) => number): Definition => define('n', apply);
const awayFromZero = (number: number, size: number): number => (number < 0 ? -size : size);

export const MATH: Definitions = {
  ROUND: define('nn', (number, digits) => roundTo(number, digits)),
  ROUNDUP: define('nn', (number, digits) => roundTo(number, digits, Math.ceil)),
  ROUNDDOWN: define('nn', (number, digits) => roundTo(number, digits, Math.floor)),
  TRUNC: define('nN', (number, digits = 0) => roundTo(number, digits, Math.floor)),
  INT: unary((number) => Math.floor(significant(number))),
  MROUND: define('nn', (number, step) => (number * step < 0 ? ERRORS.number : toMultiple(number, step, Math.round))),
  CEILING: classicMultiple(Math.ceil, 0),
  FLOOR: classicMultiple(Math.floor, ERRORS.division),
  'CEILING.MATH': modernMultiple(Math.ceil),
  'FLOOR.MATH': modernMultiple(Math.floor),
  EVEN: unary((number) => awayFromZero(number, Math.ceil(Math.abs(number) / 2) * 2)),
  ODD: unary((number) => awayFromZero(number, Math.ceil((Math.abs(number) + 1) / 2) * 2 - 1)),
  MOD: define('nn', (number, by) => (by === 0 ? ERRORS.division : number - by * Math.floor(number / by))),
  QUOTIENT: define('nn', (number, by) => (by === 0 ? ERRORS.division : Math.trunc(number / by))),
  POWER: define('nn', power),
  LOG: define('nN', (number, base = 10) => {
    if (number <= 0 || base <= 0) return ERRORS.number;
    return base === 1 ? ERRORS.division : significant(Math.log(number) / Math.log(base));
  }),
  ABS: unary(Math.abs),
  SIGN: unary(Math.sign),
  SQRT: unary(Math.sqrt),
  EXP: unary(Math.exp),
  LN: unary(Math.log),
  LOG10: unary(Math.log10),
  SIN: unary(Math.sin),
  COS: unary(Math.cos),
  TAN: unary(Math.tan),
  ASIN: unary(Math.asin),
  ACOS: unary(Math.acos),
  ATAN: unary(Math.atan),
  RADIANS: unary((degrees) => (degrees * Math.PI) / 180),
  DEGREES: unary((radians) => (radians * 180) / Math.PI),
  PI: define('', () => Math.PI),
};
