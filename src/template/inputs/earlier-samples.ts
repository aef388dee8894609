// While an author edits a template's only sample, the file holds nothing to compare it with. Outlines of its earlier
// versions stand in.
import { isArray, isObject, type Json } from '../../diagnostics/json';
import type { Sample } from '../project/project';
import { changedKeys } from './changed-keys';
import type { ComparedKey } from './renamed-keys';
import { objectsAt } from './sample-shape';
import { firstRows, mapValues } from './stored-samples';

const LONGEST_TEXT = 200;

function withShortTexts(value: Json): Json {
  if (typeof value === 'string') return value.slice(0, LONGEST_TEXT);
  if (isArray(value)) return value.map(withShortTexts);
  return isObject(value) ? mapValues(value, withShortTexts) : value;
}

/** Enough of some data to know its keys again, by their names, types and values. */
export const outlineOf = (data: Json): Json => withShortTexts(firstRows(data));

const hasKey = (data: Json, path: readonly string[]): boolean =>
  objectsAt(data, path.slice(0, -1)).some((object) => Object.hasOwn(object, path.at(-1)!));

/** Each key is compared with the latest outline that has it. They come with the latest first. */
export function changedSince(data: Json, outlines: readonly Json[]): ComparedKey[] {
  return outlines.flatMap((outline, index) => {
    const samples: Sample[] = [{ name: '', data: outline }];
    const later = outlines.slice(0, index);
    const changed = changedKeys(data, samples).filter(({ path }) => !later.some((each) => hasKey(each, path)));
    return changed.map((key) => ({ ...key, samples }));
  });
}
