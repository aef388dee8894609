import { equal } from '../runtime/deep';
import type { Evaluate } from '../runtime/run';
import { asNumber, dateDifference, describe, type Value } from '../runtime/values';
import type { NodeOf } from '../syntax/tree';
import type { Compiler } from './compiler';

type Ordering = <Key extends number | string>(a: Key, b: Key) => boolean;

const ORDERINGS: Readonly<Record<'<' | '<=' | '>' | '>=', Ordering>> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

const isNumberAndItsText = (a: Value, b: Value): boolean =>
  typeof a === 'number' && typeof b === 'string' && asNumber(b) !== undefined;

export function compileComparison(node: NodeOf<'compare'>, compiler: Compiler): Evaluate {
  const [left, right] = [compiler.plain(node.left), compiler.plain(node.right, true)];
  const { comparator } = node;
  if (comparator === '==' || comparator === '!=') {
    const wanted = comparator === '==';
    return (current, scope) => {
      const a = left(current, scope);
      const b = right(current, scope);
      return (typeof a === 'object' || typeof b === 'object' ? equal(a, b, scope.run) : a === b) === wanted;
    };
  }
  const holds = ORDERINGS[comparator];
  const { standard } = compiler.program;
  const place = compiler.place(node);
  return (current, scope) => {
    const a = left(current, scope);
    const b = right(current, scope);
    if (typeof a === 'number' && typeof b === 'number') return holds(a, b);
    if (standard) return null;
    if (typeof a === 'string' && typeof b === 'string') return holds(a, b);
    if (isNumberAndItsText(a, b) || isNumberAndItsText(b, a)) {
      const cause = `${describe(a)} ${comparator} ${describe(b)} compares text with a number, which never holds. Use to_number on the text.`;
      scope.run.report(place, { code: 'invalid-type', severity: 'warning', cause });
    }
    const difference = dateDifference(a, b);
    return Number.isNaN(difference) ? null : holds(difference, 0);
  };
}
