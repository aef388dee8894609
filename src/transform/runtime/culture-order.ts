import { perCulture, type Culture } from '../dotnet/culture';
import { asDate, instantOf } from './date-time';
import { sortedBy } from './order';
import { Failure } from './run';
import { asNumber, describe, isBlank, type List, type Value } from './values';

const collatorOf = perCulture(({ locale }) => new Intl.Collator(locale));

/** Numbers for the keys, in the order of Excel's sort: numbers and dates, then texts, then false and true. */
function ranksOf(keys: List, culture: Culture): readonly number[] {
  if (keys.every((key) => typeof key === 'number')) return keys;
  const numbers: [Value, number][] = [];
  const texts: string[] = [];
  const flags: boolean[] = [];
  const hasDates = keys.some((key) => key instanceof Date);
  for (const key of new Set(keys)) {
    const date = hasDates ? asDate(key) : undefined;
    const number = date ? instantOf(date) : asNumber(key);
    if (typeof key === 'boolean') flags.push(key);
    else if (number !== undefined) numbers.push([key, number]);
    else if (typeof key === 'string') texts.push(key);
    else throw new Failure('invalid-type', `Only numbers, texts and dates can be ordered, not ${describe(key)}.`);
  }
  const ranks = new Map<Value, number>();
  numbers.sort((a, b) => a[1] - b[1]);
  numbers.forEach(([key, number], index) => {
    const before = numbers[index - 1];
    ranks.set(key, before?.[1] === number ? ranks.get(before[0])! : index);
  });
  for (const key of [...texts.sort(collatorOf(culture).compare), ...flags.sort()]) ranks.set(key, ranks.size);
  return keys.map((key) => ranks.get(key)!);
}

/** The elements as people would sort them. Blank keys come last in both directions, and equal ones keep their order. */
export function inCultureOrder(elements: List, keys: List, culture: Culture, descending: boolean): Value[] {
  const isFilled = (_: Value, index: number): boolean => !isBlank(keys[index]!);
  const ranks = ranksOf(keys.filter(isFilled), culture);
  const sorted = sortedBy(elements.filter(isFilled), descending ? ranks.map((rank) => -rank) : ranks);
  return sorted.concat(elements.filter((_, index) => isBlank(keys[index]!)));
}
