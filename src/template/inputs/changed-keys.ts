// The first step in noticing a renamed key. It runs in every render, so it looks at few rows and loads nothing.
import { isObject, type Json, type JsonObject } from '../../diagnostics/json';
import type { Sample } from '../project/project';
import { objectsAt, objectsIn, type SampleShape, shapeOf, typeOf, underRows } from './sample-shape';

/** A key of the samples that the data lacks, where it has keys of that type which the samples lack. */
export interface ChangedKey {
  readonly path: readonly string[];
  readonly candidates: readonly string[];
}

const ITEMS_LOOKED_AT = 20;

function compare(
  root: Json,
  objects: readonly JsonObject[],
  shape: SampleShape,
  path: readonly string[],
  changed: ChangedKey[],
): void {
  let unknown: Map<string, Json | undefined> | undefined;
  for (const object of objects)
    for (const name in object)
      if (!shape.keys.has(name)) (unknown ??= new Map()).set(name, unknown.get(name) ?? object[name]);

  for (const [name, own] of shape.keys) {
    if (objects.some((object) => Object.hasOwn(object, name))) {
      const inner =
        own.keys.size > 0
          ? objectsIn(
              objects.map((object) => object[name]),
              ITEMS_LOOKED_AT,
            )
          : [];
      if (inner.length > 0) compare(root, inner, own, [...path, name], changed);
    } else if (unknown) {
      const candidates = [...unknown].filter(([, value]) => own.types.has(typeOf(value))).map(([other]) => other);
      if (candidates.length > 0 && !objectsAt(root, path).some((object) => Object.hasOwn(object, name)))
        changed.push({ path: [...path, name], candidates });
    }
  }
}

export function changedKeys(data: Json, samples: readonly Sample[]): ChangedKey[] {
  const changed: ChangedKey[] = [];
  const root = underRows(data);
  if (isObject(root)) compare(root, [root], shapeOf(samples), [], changed);
  return changed;
}
