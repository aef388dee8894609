import { equal } from '../runtime/deep';
import type { Evaluate, Scope } from '../runtime/run';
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

const mixesText = (a: Value, b: Value): boolean => isNumberAndItsText(a, b) || isNumberAndItsText(b, a);

export function compileComparison(node: NodeOf<'compare'>, compiler: Compiler): Evaluate {
  const left = compiler.plain(node.left);
  const right = compiler.plain(node.right, true);
  const { comparator } = node;
  const { standard } = compiler.program;
  const place = compiler.place(node);
  const warnOfText = (a: Value, b: Value, { run }: Scope): void => {
    const cause = `${describe(a)} ${comparator} ${describe(b)} compares text with a number, and they are never equal or in order. Use to_number on the text.`;
    run.report(place, { code: 'invalid-type', severity: 'warning', cause });
  };

  if (comparator === '==' || comparator === '!=') {
    const wanted = comparator === '==';
    return (current, scope) => {
      const a = left(current, scope);
      const b = right(current, scope);
      if (typeof a === 'object' || typeof b === 'object') return equal(a, b, scope.run) === wanted;
      if (typeof a !== typeof b && !standard && mixesText(a, b) && asNumber(a) === asNumber(b)) warnOfText(a, b, scope);
      return (a === b) === wanted;
    };
  }
  const holds = ORDERINGS[comparator];
  return (current, scope) => {
    const a = left(current, scope);
    const b = right(current, scope);
    if (typeof a === 'number' && typeof b === 'number') return holds(a, b);
    if (standard) return null;
    if (typeof a === 'string' && typeof b === 'string') return holds(a, b);
    if (mixesText(a, b)) warnOfText(a, b, scope);
    const difference = dateDifference(a, b);
    return Number.isNaN(difference) ? null : holds(difference, 0);
  };
}
