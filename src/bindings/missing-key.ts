import { describeValue, isArray, isObject, type Json } from '../diagnostics/json';
import { nearest } from '../diagnostics/suggest';
import { POSITIONS, writeKey, writeSteps, type KeyPath } from './key-path';
import { startOfPath } from './listed-root';
import { ITEM, type Scope } from './scope';

interface MissingKey {
  readonly cause: string;
  readonly suggestion?: string;
}

/** The same path with each name that leads nowhere replaced by its near neighbour, if that mends it. */
function respelled(path: KeyPath, scope: Scope): KeyPath | undefined {
  const steps = [...path.steps];
  for (const [index, step] of steps.entries()) {
    if (scope.read({ up: path.up, steps: steps.slice(0, index + 1) }) !== undefined) continue;
    const holder =
      index === 0 ? scope.outer(path.up)?.value : scope.read({ up: path.up, steps: steps.slice(0, index) });
    const near = typeof step === 'string' && isObject(holder) ? nearest(step, Object.keys(holder)) : undefined;
    if (near === undefined) return undefined;
    steps[index] = near;
  }
  return { up: path.up, steps };
}

function suggest(path: KeyPath, scope: Scope): string | undefined {
  const paths: KeyPath[] = [];
  for (let up = 0; scope.outer(up); up++) paths.push({ ...path, up });
  const elsewhere = paths.find((candidate) => scope.read(candidate) !== undefined);
  if (elsewhere) return writeKey(elsewhere);
  if (path.position) return undefined;

  // A key such as "net.total" that was meant as one name.
  const whole: KeyPath = { up: path.up, steps: [path.steps.join('.')] };
  if (scope.read(whole) !== undefined) return writeKey(whole);
  for (const candidate of [path, ...paths]) {
    const mended = respelled(candidate, scope);
    if (mended && scope.read(mended) !== undefined) return writeKey(mended);
  }
  if (writeSteps(path.steps).startsWith('@')) return nearest(writeSteps(path.steps), POSITIONS);
  return scope.list && !isObject(scope.value) && path.steps.length === 1 ? ITEM : undefined;
}

function stepsTo(wanted: Json, value: Json | undefined): string[] | undefined {
  if (value === wanted) return [];
  for (const [name, inner] of isObject(value) ? Object.entries(value) : []) {
    const rest = stepsTo(wanted, inner);
    if (rest) return [name, ...rest];
  }
  return undefined;
}

/** The key of the list that a scope is an item of, as the nearest scope around it reads it. */
function listName({ list, parent }: Scope): string {
  for (let around = parent; around; around = around.parent) {
    const steps = stepsTo(list!, around.value);
    if (steps?.length) return writeSteps(steps);
  }
  return 'the list';
}

function causeOf(key: string, path: KeyPath, scope: Scope): string {
  const start = scope.outer(path.up);
  if (!start) return `"${key}" goes out of more repeats than there are around it.`;
  if (path.position) return `"${key}" has a value only inside a repeat.`;
  for (let length = path.steps.length - 1; length > 0; length--) {
    const known = path.steps.slice(0, length);
    const holder = scope.read({ up: path.up, steps: known });
    if (holder === undefined || isObject(holder)) continue;
    const advice =
      isArray(holder) && typeof path.steps[length] === 'string' ? ' Repeat over it, or pick one item with [0].' : '';
    const what = isArray(holder) ? `a list of ${holder.length}` : describeValue(holder);
    return `The data has no "${key}": "${writeSteps(known)}" is ${what}.${advice}`;
  }
  const whole = startOfPath(start.value, undefined);
  if (!start.list && isArray(whole) && typeof path.steps[0] === 'string')
    return `The data has no "${key}": it is a list of ${whole.length}. Repeat over it, or make a document for each item as a batch.`;
  return start.list ? `Item ${start.index + 1} of ${listName(start)} has no "${key}".` : `The data has no "${key}".`;
}

/** Why a key leads nowhere, and the key that was probably meant. */
export function explainMissing(key: string, path: KeyPath, scope: Scope): MissingKey {
  return { cause: causeOf(key, path, scope), suggestion: suggest(path, scope) };
}
