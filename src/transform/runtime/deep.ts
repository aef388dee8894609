// Walks over whole values. A transform can share one list a million times over, so each walk counts against the limits.
import type { Json } from '../../diagnostics/json';
import type { Limits } from '../../diagnostics/limits';
import { instantOf } from './date-time';
import { LimitPassed, type Run } from './run';
import { dateDifference, Held, isFields, isList, type Fields, type Value } from './values';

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

/** Measures a value against the limits, and notes whether it holds a date. */
class Measurement {
  size = 0;
  dated = false;
  private readonly largest: number;
  private readonly deepest: number;

  constructor({ transformResultSize, dataDepth, transformNesting }: Limits) {
    this.largest = transformResultSize;
    this.deepest = dataDepth + transformNesting;
  }

  // Every result passes through here, so plain values are counted in place, with no call.
  visit(container: object, depth: number): void {
    if (depth > this.deepest) throw new LimitPassed('dataDepth');
    let size = 0;
    if (isList(container))
      for (let index = 0; index < container.length; index++) {
        const value = container[index];
        size += typeof value === 'string' ? value.length + 1 : 1;
        if (typeof value === 'object' && value !== null) this.visit(value, depth + 1);
      }
    else if (container instanceof Date) this.dated = true;
    else
      for (const key in container) {
        const value = (container as Fields)[key];
        size += typeof value === 'string' ? value.length + 1 : 1;
        if (typeof value === 'object' && value !== null) this.visit(value, depth + 1);
      }
    if ((this.size += size) > this.largest) throw new LimitPassed('transformResultSize');
  }
}

function withoutDates(value: Value): Value {
  if (value instanceof Date) return value.toJSON();
  if (isList(value)) return value.map(withoutDates);
  return isFields(value)
    ? Object.fromEntries(Object.entries(value).map(([key, field]) => [key, withoutDates(field)]))
    : value;
}

/** Checks the size, and turns dates into text. A value without dates is not copied. */
export function toJson(value: Value, run: Run): Json {
  const survey = new Measurement(run.limits);
  survey.visit([value], 0);
  run.spend(survey.size);
  return (survey.dated ? withoutDates(value) : (value ?? null)) as Json;
}
