// Walks over whole values. A transform can share one list a million times over, so each walk counts against the limits.
import type { Json } from '../../diagnostics/json';
import { instantOf } from './date-time';
import { LimitPassed, type Run } from './run';
import { dateDifference, Held, isFields, isList, setField, type Fields, type Value } from './values';

/** The value without any record of parents. */
export function released(value: Value, run: Run): Value {
  if (value instanceof Held) return value.value;
  if (!isList(value)) return value;
  run.spend(value.length * 4);
  return value.map((element) => released(element, run));
}

export function equal(a: Value, b: Value, run: Run): boolean {
  if (a === b) return true;
  if (a instanceof Date || b instanceof Date) return dateDifference(a, b) === 0;
  if (isList(a)) {
    if (!isList(b) || a.length !== b.length) return false;
    run.spend(a.length);
    return a.every((element, index) => equal(element, b[index]!, run));
  }
  if (!isFields(a) || !isFields(b)) return false;
  const keys = Object.keys(a);
  run.spend(keys.length * 4);
  if (keys.length !== Object.keys(b).length) return false;
  return keys.every((key) => Object.hasOwn(b, key) && equal(a[key]!, b[key]!, run));
}

/** Text that two values share exactly when they are equal. */
export function identityOf(value: Value, run: Run): string {
  run.spend(typeof value === 'string' ? value.length + 10 : 10);
  if (value instanceof Date) return `@${instantOf(value)}`;
  if (isList(value)) return `[${value.map((element) => identityOf(element, run)).join()}]`;
  if (!isFields(value)) return JSON.stringify(value ?? null);
  const keys = Object.keys(value).sort();
  return `{${keys.map((key) => identityOf(key, run) + identityOf(value[key]!, run)).join()}}`;
}

/** Dates become text, and the size is checked. Only what holds a date is copied. */
export function toJson(whole: Value, run: Run): Json {
  let room = run.limits.transformResultSize;
  const deepest = run.limits.dataDepth + run.limits.transformNesting;

  function convert(value: Value, depth: number): Value {
    if ((room -= typeof value === 'string' ? value.length + 1 : 1) < 0) throw new LimitPassed('transformResultSize');
    if (typeof value !== 'object' || value === null) return value;
    if (depth > deepest) throw new LimitPassed('dataDepth');
    if (isList(value)) {
      let copy: Value[] | undefined;
      for (let index = 0; index < value.length; index++) {
        const element = convert(value[index]!, depth + 1);
        if (element !== value[index]) (copy ??= value.slice())[index] = element;
      }
      return copy ?? value;
    }
    if (value instanceof Date) return value.toJSON();
    const fields = value as Fields;
    let copy: Record<string, Value> | undefined;
    for (const key in fields) {
      const field = fields[key]!;
      const converted = convert(field, depth + 1);
      if (converted !== field) setField((copy ??= { ...fields }), key, converted);
    }
    return copy ?? value;
  }

  const json = convert(whole ?? null, 0) as Json;
  run.spend(run.limits.transformResultSize - room);
  return json;
}
