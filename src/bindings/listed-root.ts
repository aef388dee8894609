import type { Json, JsonObject } from '../diagnostics/json';
import type { KeyStep } from './key-path';

/** With calculations, data that is a list stands under this key of an object, beside what they add. */
export const ROWS = 'rows';

const listedRoots = new WeakSet<object>();

/**
 * Marks an object such as `{ rows: [...], Total: 5 }` as standing for its list, and gives it back. Keys that were
 * written for the list, such as `@` and `[0].x`, then still read the list. A copy of the object is not marked.
 */
export function listedRoot<Root extends JsonObject>(root: Root): Root {
  listedRoots.add(root);
  return root;
}

export const isListedRoot = (value: Json | undefined): value is JsonObject =>
  typeof value === 'object' && value !== null && listedRoots.has(value);

/** What a path with this first step, or with none, starts from in a scope's value. */
export function startOfPath(value: Json, first: KeyStep | undefined): Json {
  return typeof first !== 'string' && isListedRoot(value) ? (value[ROWS] ?? null) : value;
}
