// Which of the data's new keys an old key has most likely become.
import { isSimilar } from '../../diagnostics/suggest';
import { isArray, isObject, type Json, type JsonObject } from '../../diagnostics/json';
import { ownValue } from './sample-shape';

/** A key, with some of the objects that hold it. */
export interface HeldKey {
  readonly name: string;
  readonly holders: readonly JsonObject[];
}

const WEIGHTS = { name: 3, values: 4, look: 1.5, position: 1 };

/** An object or a list of them is known by its keys. */
function marksOf(value: Json | undefined): string[] {
  if (isArray(value)) return value.slice(0, 20).flatMap(marksOf);
  if (isObject(value)) return Object.keys(value);
  return value === undefined || value === null ? [] : [String(value)];
}

/** `A-1042` as `a-9`, and 1250.5 as `9999.9`, so that next month's values look like this month's. */
function lookOf(mark: string): string {
  if (Number.isFinite(Number(mark))) return mark.replace(/\.\d+/, '.9').replace(/\d/g, '9');
  return mark.replace(/\p{L}[\p{L} ]*/gu, 'a').replace(/\d+/g, '9');
}

function overlap(a: readonly string[], b: readonly string[]): number {
  const others = new Set(b);
  const shared = [...new Set(a)].filter((mark) => others.has(mark)).length;
  return shared / (new Set([...a, ...b]).size || 1);
}

const marksIn = ({ name, holders }: HeldKey): string[] => holders.flatMap((holder) => marksOf(ownValue(holder, name)));
const positionOf = ({ name, holders }: HeldKey): number => Object.keys(holders[0] ?? {}).indexOf(name);

/** By name, by values, by the look of the values and by the position in the object. More is likelier. */
export function likeness(old: HeldKey, other: HeldKey): number {
  const oldMarks = marksIn(old);
  const newMarks = marksIn(other);
  return (
    WEIGHTS.name * Number(isSimilar(old.name, other.name)) +
    WEIGHTS.values * overlap(oldMarks, newMarks) +
    WEIGHTS.look * overlap(oldMarks.map(lookOf), newMarks.map(lookOf)) +
    WEIGHTS.position * Number(positionOf(old) === positionOf(other))
  );
}
