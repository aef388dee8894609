import { ROWS } from '../../bindings/listed-root';
import { isArray, isObject, type Json } from '../../diagnostics/json';
import type { Sample } from '../project/project';

export type JsonType = 'string' | 'number' | 'boolean' | 'null' | 'array' | 'object';

/** What the samples hold at one place. A list shares the place with its items. */
export class SampleShape {
  /** Of the value itself, and where that is a list, of its items. */
  readonly types = new Set<JsonType>();
  readonly itemTypes = new Set<JsonType>();
  readonly keys = new Map<string, SampleShape>();

  add(value: Json | undefined, types = this.types): void {
    types.add(typeOf(value));
    if (isArray(value)) for (const item of value.slice(0, ITEMS_LOOKED_AT)) this.add(item, this.itemTypes);
    else if (isObject(value)) {
      for (const name of Object.keys(value)) {
        if (!this.keys.has(name)) this.keys.set(name, new SampleShape());
        this.keys.get(name)!.add(value[name]);
      }
    }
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
