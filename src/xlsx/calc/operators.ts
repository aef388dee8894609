import { around } from '../address';
import { ERRORS, LONGEST_TEXT, type Value } from '../value';
import { compare, finite, type Operand, Range, toNumber, toRange, toText, Union } from './operands';

type Operator = (a: Value, b: Value, date1904: boolean) => Value;

function arithmetic(apply: (a: number, b: number) => Value): Operator {
  return (a, b, date1904) => apply(toNumber(a, date1904), toNumber(b, date1904));
}

/** Excel gives zero where two numbers cancel to within their last digits. */
function add(a: number, b: number): Value {
  const sum = a + b;
  return Math.abs(sum) < Math.abs(a) * 2 ** -50 ? 0 : finite(sum);
}

export function power(base: number, exponent: number): Value {
  if (base === 0 && exponent <= 0) return exponent === 0 ? ERRORS.number : ERRORS.division;
  return finite(base ** exponent);
}

export const fitting = (text: string): Value => (text.length > LONGEST_TEXT ? ERRORS.value : text);

export const OPERATORS: Readonly<Record<string, Operator>> = {
  '+': arithmetic(add),
  '-': arithmetic((a, b) => add(a, -b)),
  '*': arithmetic((a, b) => finite(a * b)),
  '/': arithmetic((a, b) => (b === 0 ? ERRORS.division : finite(a / b))),
  '^': arithmetic(power),
  '&': (a, b) => fitting(toText(a) + toText(b)),
  '=': (a, b) => compare(a, b) === 0,
  '<>': (a, b) => compare(a, b) !== 0,
  '<': (a, b) => compare(a, b) < 0,
  '>': (a, b) => compare(a, b) > 0,
  '<=': (a, b) => compare(a, b) <= 0,
  '>=': (a, b) => compare(a, b) >= 0,
};

const rangesOf = (operand: Operand): readonly Range[] =>
  operand instanceof Union ? operand.ranges : [toRange(operand)];

/** Range, union and intersection. */
export const REFERENCE_OPERATORS: Readonly<Record<string, (a: Operand, b: Operand) => Operand>> = {
  ':': (first, second) => {
    const a = toRange(first);
    const b = toRange(second);
    return a.grid === b.grid ? new Range(a.reader, a.grid, around([a.area, b.area])) : ERRORS.value;
  },
  ',': (a, b) => new Union([...rangesOf(a), ...rangesOf(b)]),
  ' ': (first, second) => {
    const a = toRange(first);
    const b = toRange(second);
    const area = {
      top: Math.max(a.area.top, b.area.top),
      left: Math.max(a.area.left, b.area.left),
      bottom: Math.min(a.area.bottom, b.area.bottom),
      right: Math.min(a.area.right, b.area.right),
    };
    if (a.grid !== b.grid) return ERRORS.value;
    return area.top > area.bottom || area.left > area.right ? ERRORS.null : new Range(a.reader, a.grid, area);
  },
};
