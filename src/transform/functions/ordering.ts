import { textOrderCause } from '../runtime/amount-texts';
import { inCultureOrder } from '../runtime/culture-order';
import { asDate, instantOf } from '../runtime/date-time';
import { released } from '../runtime/deep';
import { sortedBy, type SortKeys } from '../runtime/order';
import { Failure } from '../runtime/run';
import { asNumber, describe, type List, type Value } from '../runtime/values';
import { cultureArgument } from './culture-argument';
import {
  CULTURE,
  ELEMENTS,
  example,
  expression,
  takes,
  wholeNumber,
  type Call,
  type Expression,
  type FunctionRecord,
} from './record';

const PEOPLE = [
  { name: 'Bo', age: 41 },
  { name: 'Ann', age: 29 },
];

const SORTING_CULTURE = { ...CULTURE, dialect: true };
const COLLATION_STEPS = 20;

function instant(value: Value): number | undefined {
  const date = asDate(value);
  return date && instantOf(date);
}

/** Keys of one type. The dialect orders numeric text among numbers, and ISO 8601 text among dates. */
function comparable({ standard }: Call, keys: List): SortKeys {
  const first = keys[0] ?? null;
  const type = typeof first;
  if ((type === 'number' || type === 'string') && keys.every((key) => typeof key === type)) return keys as SortKeys;
  const dated = keys.some((key) => key instanceof Date);
  const numbers = standard
    ? []
    : keys.map(dated ? instant : (key) => (typeof key === 'boolean' ? undefined : asNumber(key)));
  if (numbers.length === keys.length && !numbers.includes(undefined)) return numbers as number[];
  const unordered = keys.findIndex(
    (key) => typeof key !== 'number' && typeof key !== 'string' && !(key instanceof Date),
  );
  const index = unordered >= 0 ? unordered : keys.findIndex((key) => typeof key !== type);
  const beside = unordered >= 0 ? '' : ` and [0] gives ${describe(first)}`;
  const advice = keys[index] === null ? " Give a default, as in &price || `0` or &name || ''." : '';
  const cause = `Only numbers, texts or dates can be ordered, one kind at a time, but [${index}] gives ${describe(keys[index]!)}${beside}.`;
  throw new Failure('invalid-type', cause + advice);
}

function warnOfAmounts(call: Call, keys: List): void {
  const cause = call.standard ? undefined : textOrderCause(keys);
  if (cause) call.warn('invalid-type', cause);
}

function keysOf(call: Call, list: List, key?: Expression): SortKeys {
  call.run.spend(list.length);
  const keys = list.map((element) => (key ? key(element) : released(element, call.run)));
  warnOfAmounts(call, keys);
  return comparable(call, keys);
}

function sortedInCulture(
  call: Call,
  list: List,
  key: Expression | undefined,
  name: string | null | undefined,
  descending: boolean,
): Value {
  call.run.spend(list.length * COLLATION_STEPS);
  const keys = list.map((element) => (key ? key(element) : released(element, call.run)));
  // In a culture's order, numeric text such as +5 is a number.
  if (keys.some((each) => typeof each === 'string' && asNumber(each) === undefined)) warnOfAmounts(call, keys);
  return inCultureOrder(list, keys, cultureArgument(call, name, call.run.options.culture), descending);
}

function sorted(call: Call, list: List, key: Expression | undefined, culture?: string | null): Value {
  if (culture === undefined) return sortedBy(list, keysOf(call, list, key));
  return sortedInCulture(call, list, key, culture, false);
}

function top({ run }: Call, list: List, count: number, other?: Expression): Value {
  const first = list.slice(0, wholeNumber(count, 'count', 0));
  run.spend(list.length);
  return other && list.length > count ? [...first, other(list.slice(count))] : first;
}

const extreme =
  (largest: boolean) =>
  (call: Call, list: List, key?: Expression): Value => {
    const keys = keysOf(call, list, key);
    let best = 0;
    for (let index = 1; index < keys.length; index++)
      if (largest ? keys[index]! > keys[best]! : keys[index]! < keys[best]!) best = index;
    return list[best] ?? null;
  };

export const ORDERING_FUNCTIONS: readonly FunctionRecord[] = [
  {
    name: 'sort',
    standard: true,
    parameters: [ELEMENTS, SORTING_CULTURE],
    help: "Numbers, texts or dates in rising order. Text is ordered by character code, so capitals come first. With a culture it is in that culture's order, numbers stand before text, and blanks come last.",
    examples: [
      example('sort(`[3, 1, 2]`)', [1, 2, 3]),
      example("sort(['Zoe', 'Åse', 'ann'], 'da-DK')", ['ann', 'Zoe', 'Åse']),
    ],
    body: (call, list: List, culture?: string | null) => sorted(call, list, undefined, culture),
  },
  {
    name: 'sort_by',
    standard: true,
    parameters: [ELEMENTS, expression('key'), SORTING_CULTURE],
    help: 'The elements in rising order of a key. Equal ones keep their order. A culture works as in `sort`.',
    examples: [example('sort_by(@, &age)[*].name', ['Ann', 'Bo'], PEOPLE)],
    body: sorted,
  },
  {
    name: 'sort_by_descending',
    parameters: [ELEMENTS, expression('key'), CULTURE],
    help: "The elements in falling order of a key, in a culture's order (the template's unless given). Equal ones keep their order, and blanks come last.",
    examples: [example('sort_by_descending(@, &age)[*].name', ['Bo', 'Ann'], PEOPLE)],
    body: (call, list: List, key: Expression, culture?: string | null) =>
      sortedInCulture(call, list, key, culture, true),
  },
  {
    name: 'top',
    parameters: [ELEMENTS, takes('count', 'number'), expression('other', { optional: true, keeps: 'value' })],
    help: 'The first elements. If any are left over, `other` makes one more element from the list of them.',
    examples: [example('top([9, 5, 2, 1], 2, &sum(@))', [9, 5, 3])],
    body: top,
  },
  {
    name: 'max',
    standard: true,
    parameters: [ELEMENTS],
    help: 'The largest number, the last text or the latest date. Null for an empty list.',
    examples: [example('max(`[3, 10, 2]`)', 10)],
    body: extreme(true),
  },
  {
    name: 'max_by',
    standard: true,
    parameters: [ELEMENTS, expression('key')],
    help: 'The first element with the largest key. Null for an empty list.',
    examples: [example('max_by(@, &age).name', 'Bo', PEOPLE)],
    body: extreme(true),
  },
  {
    name: 'min',
    standard: true,
    parameters: [ELEMENTS],
    help: 'The smallest number, the first text or the earliest date. Null for an empty list.',
    examples: [example('min(`[3, 10, 2]`)', 2)],
    body: extreme(false),
  },
  {
    name: 'min_by',
    standard: true,
    parameters: [ELEMENTS, expression('key')],
    help: 'The first element with the smallest key. Null for an empty list.',
    examples: [example('min_by(@, &age).name', 'Ann', PEOPLE)],
    body: extreme(false),
  },
];
