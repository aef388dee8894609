/** The functions that calculate only some of their arguments. */
import { CellError, ERRORS, type Value } from '../value';
import type { Context, Evaluator } from './context';
import { broadcast, caught, compare, type Operand, Rectangle, toBoolean, toNumber } from './operands';

/** Decides from arguments' values, and gives the index of the argument that is the result. */
type Chooser = (valueAt: (index: number) => Value, count: number) => number | { readonly result: Value };

export const BRANCHES: Readonly<Record<string, Chooser>> = {
  IF: (valueAt, count) => (toBoolean(valueAt(0)) ? 1 : count > 2 ? 2 : { result: false }),
  IFERROR: (valueAt) => {
    const result = valueAt(0);
    return result instanceof CellError ? 1 : { result };
  },
  IFNA: (valueAt) => {
    const result = valueAt(0);
    return result === ERRORS.missing ? 1 : { result };
  },
  IFS: (valueAt, count) => {
    for (let index = 0; index + 1 < count; index += 2) if (toBoolean(valueAt(index))) return index + 1;
    return { result: ERRORS.missing };
  },
  SWITCH: (valueAt, count) => {
    const subject = valueAt(0);
    for (let index = 1; index + 1 < count; index += 2) if (compare(subject, valueAt(index)) === 0) return index + 1;
    return count % 2 === 0 ? count - 1 : { result: ERRORS.missing };
  },
  CHOOSE: (valueAt, count) => {
    const index = Math.trunc(toNumber(valueAt(0)));
    return index >= 1 && index < count ? index : { result: ERRORS.value };
  },
};

/** Stops a chooser that has met an array. */
const ARRAY_MET = Symbol('array');

/** `operands` give the arguments as they are, and `values` the same where one value is wanted. */
export function branch(
  choose: Chooser,
  operands: readonly Evaluator[],
  values: readonly ((context: Context) => Value | Rectangle)[],
): Evaluator {
  const count = operands.length;

  function forEachPosition(context: Context): Operand {
    const all = values.map((value) => value(context));
    return broadcast(all, (each) => {
      try {
        const choice = choose((index) => each[index] as Value, count);
        return typeof choice === 'number' ? (each[choice] as Value) : choice.result;
      } catch (thrown) {
        return caught(thrown);
      }
    });
  }

  return (context) => {
    let choice: ReturnType<Chooser>;
    try {
      choice = choose((index) => {
        const value = values[index]!(context);
        if (value instanceof Rectangle) throw ARRAY_MET;
        return value;
      }, count);
    } catch (thrown) {
      return thrown === ARRAY_MET ? forEachPosition(context) : caught(thrown);
    }
    return typeof choice === 'number' ? operands[choice]!(context) : choice.result;
  };
}
