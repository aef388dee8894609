import { describeValue } from '../../diagnostics/json';
import { asDate, instantOf } from './date-time';

/** JSON and dates. Where a transform calls `parent`, a value on its way through a path may also be `Held`. */
export type Value = null | boolean | number | string | Date | Held | List | Fields;
export type List = readonly Value[];
export interface Fields {
  readonly [key: string]: Value;
}
export type TypeName = 'null' | 'boolean' | 'number' | 'string' | 'datetime' | 'array' | 'object';

/**
 * A value with the object that holds it. `value` never contains another Held, and neither does any object; only a
 * list that the transform made does. Null is never held.
 */
export class Held {
  constructor(
    readonly value: Value,
    readonly parent: Value,
  ) {}
}

export const isList = Array.isArray as (value: unknown) => value is List;

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !isList(value) && !(value instanceof Date);
}

export function hold(value: Value | undefined, parent: Value): Value {
  return value === null || value === undefined ? null : new Held(value, parent);
}

export function unheld(value: Value): Value {
  return value instanceof Held ? value.value : value;
}

/** A held list as a list of held elements. Anything else is itself. */
export function opened(value: Value): Value {
  if (!(value instanceof Held)) return value;
  return isList(value.value) ? value.value.map((element) => hold(element, value.parent)) : value.value;
}

export function typeOf(value: Value): TypeName {
  if (value === null || value === undefined) return 'null';
  if (typeof value !== 'object') return typeof value as TypeName;
  return isList(value) ? 'array' : value instanceof Date ? 'datetime' : 'object';
}

export function describe(value: Value): string {
  return value instanceof Date ? 'a date' : describeValue(value);
}

/** JMESPath's rule, for filters, `!`, `&&` and `||`. */
export function isTrue(value: Value): boolean {
  if (typeof value !== 'object') return value !== false && value !== '';
  if (value === null) return false;
  if (isList(value)) return value.length > 0;
  for (const _key in value) return true;
  return value instanceof Date;
}

/** What an empty cell can be read as. */
export function isBlank(value: Value): boolean {
  return value === null || (typeof value === 'string' && value.trim() === '');
}

/** Plain assignment to `__proto__` would change the object's prototype. */
export function setField(fields: Record<string, Value>, key: string, value: Value): void {
  if (key !== '__proto__') fields[key] = value;
  else Object.defineProperty(fields, key, { value, enumerable: true, writable: true, configurable: true });
}

/** How far `a` lies after `b`, when one is a date and the other a date or ISO 8601 text. Else NaN. */
export function dateDifference(a: Value, b: Value): number {
  if (!(a instanceof Date || b instanceof Date)) return NaN;
  const first = asDate(a);
  const second = asDate(b);
  return first && second ? instantOf(first) - instantOf(second) : NaN;
}

const NUMERIC_TEXT = /^\s*[+-]?(?:(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?\s*$/i;

/** The dialect's lenient number: also true, false and text such as `1,200.5`. `1,5` is not one. */
export function asNumber(value: Value): number | undefined {
  if (typeof value === 'number') return value;
  if (typeof value === 'boolean') return Number(value);
  const number = typeof value === 'string' && NUMERIC_TEXT.test(value) ? Number(value.replaceAll(',', '')) : NaN;
  return Number.isFinite(number) ? number : undefined;
}

/** Such as 7 and `'7.0'`, which are never equal although an author would take them to be. */
export function isNumberAndItsText(a: Value, b: Value): boolean {
  const types = [typeof a, typeof b];
  return types.includes('number') && types.includes('string') && asNumber(a) === asNumber(b);
}
