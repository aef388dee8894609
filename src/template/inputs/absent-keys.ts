// The first step in noticing that a required key is missing. Like `changed-keys.ts`, it loads nothing.
import { isArray, type Json } from '../../diagnostics/json';
import type { Project } from '../project/project';
import { objectsAt, ownValue, type SampleShape, shapeOf } from './sample-shape';

/** A required key that the data lacks, or has without a value. */
export interface AbsentKey {
  readonly path: readonly string[];
  /** Where it belongs to the items of a list: how many they are, how many lack it, and the first of those, from 1. */
  readonly items?: { readonly all: number; readonly lacking: number; readonly first: number };
}

const isBlank = (value: Json | undefined): boolean =>
  value === undefined || value === null || value === '' || (isArray(value) && value.length === 0);

/** How many of a path's keys lead to the innermost list on its way. The samples tell where the data has none. */
function listLength(data: Json, path: readonly string[], sampled: SampleShape): number {
  let shape: SampleShape | undefined = sampled;
  let length = 0;
  for (const [index, name] of path.slice(0, -1).entries()) {
    shape = shape?.keys.get(name);
    const holdsList = objectsAt(data, path.slice(0, index), 1).some((object) => isArray(object[name]));
    if (holdsList || shape?.types.has('array')) length = index + 1;
  }
  return length;
}

function absence(data: Json, path: readonly string[], sampled: SampleShape): AbsentKey | undefined {
  const length = listLength(data, path, sampled);
  const inner = path.slice(length, -1);
  const hasValue = (item: Json): boolean =>
    objectsAt(item, inner, 1).some((holder) => !isBlank(ownValue(holder, path.at(-1)!)));
  if (length === 0) return hasValue(data) ? undefined : { path };
  const filled = objectsAt(data, path.slice(0, length)).map(hasValue);
  const lacking = filled.filter((has) => !has).length;
  return lacking === 0 ? undefined : { path, items: { all: filled.length, lacking, first: filled.indexOf(false) + 1 } };
}

export function absentKeys(data: Json, { inputs = [], samples = [] }: Project): AbsentKey[] {
  return inputs.flatMap(({ path, required }) => (required && absence(data, path, shapeOf(samples))) || []);
}
