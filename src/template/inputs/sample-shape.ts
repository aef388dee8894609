import { ROWS } from '../../bindings/listed-root';
import { isArray, isObject, type Json, type JsonObject } from '../../diagnostics/json';
import type { Sample } from '../project/project';

export type JsonType = 'string' | 'number' | 'boolean' | 'null' | 'array' | 'object';

/** What the samples hold at one place. A list shares the place with its items. */
export class SampleShape {
  /** Of the value itself, and where that is a list, of its items. */
  readonly types = new Set<JsonType>();
  readonly itemTypes = new Set<JsonType>();
  readonly keys = new Map<string, SampleShape>();
  /** The longest text, or else the first number, true or false. */
  example: string | number | boolean | undefined;

  add(value: Json | undefined, types = this.types): void {
    types.add(typeOf(value));
    if (isArray(value)) for (const item of value.slice(0, ITEMS_LOOKED_AT)) this.add(item, this.itemTypes);
    else if (isObject(value)) {
      for (const name of Object.keys(value)) {
        if (!this.keys.has(name)) this.keys.set(name, new SampleShape());
        this.keys.get(name)!.add(value[name]);
      }
    } else if (typeof value === 'string' && value.length > `${this.example ?? ''}`.length) this.example = value;
    else if (typeof value === 'number' || typeof value === 'boolean') this.example ??= value;
  }
}

const ITEMS_LOOKED_AT = 1000;

export function typeOf(value: Json | undefined): JsonType {
  if (value === null || value === undefined) return 'null';
  if (value instanceof Date) return 'string';
  return isArray(value) ? 'array' : (typeof value as JsonType);
}

export const underRows = (data: Json): Json => (isArray(data) ? { [ROWS]: data } : data);

const shapes = new WeakMap<readonly Sample[], SampleShape>();

/** Of all the samples together. Data that is a list stands under `rows`. */
export function shapeOf(samples: readonly Sample[]): SampleShape {
  let shape = shapes.get(samples);
  if (!shape) {
    shapes.set(samples, (shape = new SampleShape()));
    for (const { data } of samples) shape.add(underRows(data));
  }
  return shape;
}

/** The first `most` objects among these values, and in the lists among them. */
export function objectsIn(values: readonly (Json | undefined)[], most: number, found: JsonObject[] = []): JsonObject[] {
  for (let index = 0; index < values.length && found.length < most; index++) {
    const value = values[index];
    if (isArray(value)) objectsIn(value, most, found);
    else if (isObject(value)) found.push(value);
  }
  return found;
}

export const ownValue = (object: JsonObject, name: string): Json | undefined =>
  Object.hasOwn(object, name) ? object[name] : undefined;

/** The first `most` objects at a path of the data. */
export function objectsAt(data: Json, path: readonly string[], most = Infinity): JsonObject[] {
  let objects = objectsIn([underRows(data)], most);
  for (const name of path) {
    const values = objects.map((object) => ownValue(object, name));
    objects = objectsIn(values, most);
  }
  return objects;
}
