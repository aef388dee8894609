import { AMOUNT_ADVICE, isAmountText, textOrderCause } from '../runtime/amount-texts';
import { equal } from '../runtime/deep';
import type { Evaluate, Scope } from '../runtime/run';
import { dateDifference, describe, isNumberAndItsText, type Value } from '../runtime/values';
import type { Node, NodeOf } from '../syntax/tree';
import type { Compiler } from './compiler';

type Ordering = <Key extends number | string>(a: Key, b: Key) => boolean;

const ORDERINGS: Readonly<Record<'<' | '<=' | '>' | '>=', Ordering>> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** Such as `$1,200` beside 100. Text without a digit, such as `n/a`, is no number that was misread. */
const isNumberAndDigits = (a: Value, b: Value): boolean =>
  typeof a === 'number' && typeof b === 'string' && /\d/.test(b);

const isNull = (node: Node): boolean => node.kind === 'literal' && node.value === null;

export function compileComparison(node: NodeOf<'compare'>, compiler: Compiler): Evaluate {
  if (isNull(node.right)) compiler.tested.add(node.left);
  if (isNull(node.left)) compiler.tested.add(node.right);
  const left = compiler.plain(node.left);
  const right = compiler.plain(node.right, true);
  compiler.compared.set(node.left, left).set(node.right, right);
  const { comparator } = node;
  const { standard } = compiler.program;
  const place = compiler.place(node);
  const usualAdvice = compiler.source.calculation ? 'Give the column the type Number.' : 'Use to_number on the text.';
  const warnOfText = (a: Value, b: Value, { run }: Scope): void => {
    const advice = isAmountText(a) || isAmountText(b) ? AMOUNT_ADVICE : usualAdvice;
    const cause = `${describe(a)} ${comparator} ${describe(b)} compares text with a number, and they are never equal or in order. ${advice}`;
    run.report(place, { code: 'invalid-type', severity: 'warning', cause });
  };

  if (comparator === '==' || comparator === '!=') {
    const wanted = comparator === '==';
    return (current, scope) => {
      const a = left(current, scope);
      const b = right(current, scope);
      if (typeof a === 'object' || typeof b === 'object') return equal(a, b, scope.run) === wanted;
      if (typeof a !== typeof b && !standard && isNumberAndItsText(a, b)) warnOfText(a, b, scope);
      return (a === b) === wanted;
    };
  }
  const holds = ORDERINGS[comparator];
  return (current, scope) => {
    const a = left(current, scope);
    const b = right(current, scope);
    if (typeof a === 'number' && typeof b === 'number') return holds(a, b);
    if (standard) return null;
    if (typeof a === 'string' && typeof b === 'string') {
      const cause = a && b && (isAmountText(a) || isAmountText(b)) && textOrderCause([a, b]);
      if (cause) scope.run.report(place, { code: 'invalid-type', severity: 'warning', cause });
      return holds(a, b);
    }
    if (isNumberAndDigits(a, b) || isNumberAndDigits(b, a)) warnOfText(a, b, scope);
    const difference = dateDifference(a, b);
    return Number.isNaN(difference) ? null : holds(difference, 0);
  };
}
