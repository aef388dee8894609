export type Json = null | boolean | number | string | readonly Json[] | JsonObject;

export interface JsonObject {
  readonly [key: string]: Json;
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** `Array.isArray`, with a type guard that knows read-only arrays. */
export const isArray = Array.isArray as (value: unknown) => value is readonly Json[];

const LONGEST_QUOTE = 40;

/** A value as a message names it: `"n/a"`, `3`, `a list`. */
export function describeValue(value: unknown): string {
  if (value === undefined) return 'missing';
  if (isArray(value)) return value.length > 0 ? 'a list' : 'an empty list';
  if (isObject(value)) return 'an object';
  if (typeof value !== 'string') return String(value);
  return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
}
