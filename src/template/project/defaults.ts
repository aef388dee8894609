import { isObject, type Json } from '../../diagnostics/json';

/** The value, with a default wherever it is missing or null. Objects are merged key by key, and lists are not. */
export function withDefaults(value: Json | undefined, defaults: Json | undefined): Json {
  if (value === undefined || value === null) return defaults ?? null;
  if (!isObject(value) || !isObject(defaults)) return value;
  const filled = Object.entries(defaults).map(([key, fallback]): [string, Json] => [
    key,
    withDefaults(Object.hasOwn(value, key) ? value[key] : undefined, fallback),
  ]);
  return { ...value, ...Object.fromEntries(filled) };
}
