import type { Run } from './run';
import { Held, isList, unheld, type Value } from './values';

/** Work on a shorter list costs less than remembering it. */
export const LONG_LIST = 16;

export function isLongList(value: Value): boolean {
  const list = unheld(value);
  return isList(list) && list.length >= LONG_LIST;
}

/** Each read of a key makes a new Held, so two are compared by what they hold. */
function isSame(a: unknown, b: unknown): boolean {
  return a === b || (a instanceof Held && b instanceof Held && a.value === b.value && isSame(a.parent, b.parent));
}

interface Last {
  inputs?: readonly unknown[];
  result: Value;
}

/**
 * The result of `work`, or its last one if `place` was last given these very inputs. So a total that is read in every
 * row is worked out once. A failure is not kept, since each caller must learn of it.
 */
export function remembered(run: Run, place: object, inputs: readonly unknown[], work: () => Value): Value {
  const last = run.memory<Last>(place, () => ({ result: null }));
  if (last.inputs?.every((input, index) => isSame(input, inputs[index]))) return last.result;
  const { failures } = run;
  const result = work();
  last.inputs = run.failures === failures ? inputs : undefined;
  last.result = result;
  return result;
}
