/** A condition's key may be absent from the data at hand. These are the cases in which that is probably a mistake. */
import { writeKey, type KeyPath } from './key-path';
import { follow, type Scope } from './scope';

const QUOTED = /["“”„](?:[^"“”\\]|\\.)*["“”]/g;

/** As `salary > 80000` does. A name in quotes is a name, whatever it holds. */
export const readsLikeComparison = (key: string): boolean => /[<>=≠≤≥]|&&|\|\||^\s*!/.test(key.replace(QUOTED, ''));

export const comparisonCause = (key: string): string =>
  `"${key}" is a comparison, and a key only names a value, so the content is left out. Make it a calculation, and use that one's name.`;

export interface Absence {
  readonly cause: string;
  readonly suggestion: string;
}

/** Undefined where the key seems to be left out on purpose. It looks at all items of a list, so ask once for each. */
export function explainAbsence(key: string, path: KeyPath, scope: Scope): Absence | undefined {
  const start = scope.outer(path.up);
  const items = start ? (start.list ?? [start.value]) : [];
  if (!path.position && items.some((item) => item !== null && follow(item, path.steps) !== undefined)) return undefined;
  for (let up = 0; scope.outer(up); up++) {
    if (scope.read({ ...path, up }) === undefined) continue;
    const cause = `"${key}" is not in this scope but in another one, so the condition is false.`;
    return { cause, suggestion: writeKey({ ...path, up }) };
  }
  return undefined;
}
