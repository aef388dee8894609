import { asDate, instantOf } from './date-time';
import type { Run } from './run';
import { asNumber, type Value } from './values';

type Bucket = number | string | boolean | null;

const STEPS_PER_ROW = 10;
const NONE: readonly number[] = [];

/** Values that are equal share a bucket. So do a number and its text, so that a caller can warn of them. */
function bucketOf(value: Value, hasDates: boolean): Bucket {
  const date = hasDates ? asDate(value) : undefined;
  if (date) return instantOf(date);
  if (typeof value === 'string') return asNumber(value) ?? value;
  return typeof value === 'object' ? null : value;
}

/** Finds the rows that may have a key, in time that does not grow with the list. */
export class RowIndex {
  private readonly buckets = new Map<Bucket, number[]>();
  private readonly hasDates: boolean;

  constructor(
    readonly keys: readonly Value[],
    run: Run,
  ) {
    run.spend(keys.length * STEPS_PER_ROW);
    this.hasDates = keys.some((key) => key instanceof Date);
    keys.forEach((key, position) => {
      const bucket = bucketOf(key, this.hasDates);
      const positions = this.buckets.get(bucket);
      if (positions) positions.push(position);
      else this.buckets.set(bucket, [position]);
    });
  }

  /** In rising order, and with every row whose key is equal to the value. The caller compares them. */
  candidates(value: Value): readonly number[] {
    // A date is equal to many texts, which lie in different buckets.
    if (value instanceof Date && !this.hasDates) return [...this.keys.keys()];
    return this.buckets.get(bucketOf(value, this.hasDates)) ?? NONE;
  }
}
