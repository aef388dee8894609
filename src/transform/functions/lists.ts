import { equal, identityOf, released } from '../runtime/deep';
import { Failure, type Run } from '../runtime/run';
import {
  asNumber,
  describe,
  isList,
  opened,
  setField,
  unheld,
  type Fields,
  type List,
  type Value,
} from '../runtime/values';
import {
  ELEMENTS,
  example,
  expression,
  takes,
  wholeNumber,
  type Call,
  type Expression,
  type FunctionRecord,
} from './record';

const LIST_OR_NULL = { ...ELEMENTS, nullable: true };
const SALES = [
  { city: 'Oslo', sold: 2 },
  { city: 'Oslo', sold: 5 },
  { city: 'Rome', sold: 3 },
];
/** Steps that stand for the time and memory of one element that a function makes up. */
const NEW_ELEMENT_STEPS = 50;

function firstOfEach(list: List, keys: List, run: Run): Value {
  const seen = new Set<string>();
  return list.filter((_, index) => seen.size < seen.add(identityOf(keys[index]!, run)).size);
}

function fillRange({ run }: Call, list: List, key: Expression, step: Expression, make: Expression): Value {
  const numberOf = (value: Value, argument: number): number => {
    const number = asNumber(value);
    if (number === undefined)
      throw new Failure('invalid-type', `Expected a number, but this gives ${describe(value)}.`, argument);
    return number;
  };
  const after = (from: number): number => {
    const next = numberOf(step(from), 2);
    if (next <= from)
      throw new Failure('invalid-value', `The step must rise, but it leads from ${from} to ${next}.`, 2);
    return next;
  };
  const keys = list.map((element) => numberOf(key(element), 1));
  const filled: Value[] = [];
  list.forEach((element, index) => {
    filled.push(element);
    if (index === list.length - 1) return;
    const __previous = released(element, run);
    const __next = released(list[index + 1]!, run);
    for (let __key = after(keys[index]!); __key < keys[index + 1]!; __key = after(__key)) {
      run.spend(NEW_ELEMENT_STEPS);
      filled.push(make({ __previous, __next, __key }));
    }
  });
  return filled;
}

export const LIST_FUNCTIONS: readonly FunctionRecord[] = [
  {
    name: 'length',
    standard: true,
    parameters: [takes('value', ['array', 'string', 'object'])],
    help: 'The number of elements in a list, characters in a text or keys in an object.',
    examples: [example('length(`[4, 5]`)', 2), example("length('Århus')", 5)],
    body({ run }, value: List | string | Fields) {
      if (isList(value)) return value.length;
      const { length } =
        typeof value === 'string' ? value.replace(/[\u{10000}-\u{10ffff}]/gu, '.') : Object.keys(value);
      run.spend(length);
      return length;
    },
  },
  {
    name: 'contains',
    standard: true,
    parameters: [takes('subject', ['array', 'string']), takes('search')],
    help: 'Whether a list has this element, or a text has this text in it.',
    examples: [example("contains(['a', 'b'], 'b')", true), example("contains('Bindery', 'ind')", true)],
    body({ run }, subject: List | string, search: Value) {
      run.spend(subject.length);
      if (typeof subject === 'string') return typeof search === 'string' && subject.includes(search);
      return subject.some((element) => equal(element, search, run));
    },
  },
  {
    name: 'map',
    standard: true,
    independent: true,
    parameters: [expression('expression', { keeps: 'value' }), ELEMENTS],
    help: 'What an expression gives for each element. Unlike `[*]`, it keeps nulls.',
    examples: [example('map(&multiply(@, `10`), `[1, 2]`)', [10, 20])],
    body: (_, each: Expression, list: List) => list.map((element) => each(element ?? null)),
  },
  {
    name: 'reverse',
    standard: true,
    parameters: [takes('value', ['array', 'string'], { keeps: 'elements' })],
    help: 'A list or a text, back to front.',
    examples: [example('reverse(`[1, 2, 3]`)', [3, 2, 1])],
    body({ run }, value: List | string) {
      run.spend(value.length);
      return isList(value) ? value.toReversed() : [...value].reverse().join('');
    },
  },
  {
    name: 'to_array',
    standard: true,
    parameters: [takes('value', [], { keeps: 'value' })],
    help: 'A list as it is; any other value as a list of one.',
    examples: [example("to_array('a')", ['a'])],
    body: (_, value: Value) => (isList(unheld(value)) ? value : [value]),
  },
  {
    name: 'append',
    parameters: [ELEMENTS, takes('item', [], { repeats: true, keeps: 'value' })],
    help: 'The list with more items at its end. An item that is a list adds its elements.',
    examples: [example('append(`[1]`, `2`, `[3, 4]`)', [1, 2, 3, 4])],
    body({ run }, list: List, ...items: Value[]) {
      const parts = items.map((item) => (isList(unheld(item)) ? (opened(item) as List) : [item]));
      run.allowList(parts.reduce((size, part) => size + part.length, list.length));
      return list.concat(...parts);
    },
  },
  {
    name: 'chunk',
    parameters: [LIST_OR_NULL, takes('size', 'number')],
    help: 'The list cut into lists of a size, such as the rows for each slide. The last may be shorter.',
    examples: [example('chunk(`[1, 2, 3, 4, 5]`, `2`)', [[1, 2], [3, 4], [5]])],
    body({ run }, list: List, size: number) {
      run.spend(list.length);
      const length = Math.ceil(list.length / wholeNumber(size, 'size', 1));
      return Array.from({ length }, (_, index) => list.slice(index * size, (index + 1) * size));
    },
  },
  {
    name: 'distinct',
    parameters: [LIST_OR_NULL],
    help: 'The list without repeats. Objects and lists are compared by content.',
    examples: [example('distinct([*].city)', ['Oslo', 'Rome'], SALES)],
    body: ({ run }, list: List) => firstOfEach(list, released(list, run) as List, run),
  },
  {
    name: 'distinct_by',
    parameters: [LIST_OR_NULL, expression('key')],
    help: 'The first element for each key. Elements whose key is null or missing are left out.',
    examples: [example('distinct_by(@, &city)[*].sold', [2, 3], SALES)],
    body({ run }, list: List, key: Expression) {
      const keys = list.map((element) => key(element));
      const hasKey = (_: Value, index: number): boolean => keys[index] !== null;
      return firstOfEach(list.filter(hasKey), keys.filter(hasKey), run);
    },
  },
  {
    name: 'group_adjacent',
    parameters: [LIST_OR_NULL, expression('key')],
    help: 'Lists of neighbours that have the same key. Sort by the key first to get one group for each.',
    examples: [example('group_adjacent(@, &city)[*].sum([*].sold)', [7, 3], SALES)],
    body({ run }, list: List, key: Expression) {
      const groups: Value[][] = [];
      let last: Value = null;
      for (const element of list) {
        const own = key(element);
        if (groups.length > 0 && equal(own, last, run)) groups.at(-1)!.push(element);
        else groups.push([element]);
        last = own;
      }
      return groups;
    },
  },
  {
    name: 'group_by',
    parameters: [LIST_OR_NULL, expression('key')],
    help: 'An object with a list of elements under each key. Elements whose key is null are left out.',
    examples: [example('group_by(@, &city).Oslo[*].sold', [2, 5], SALES)],
    body({ run }, list: List, key: Expression) {
      const groups: Record<string, Value[]> = {};
      for (const element of list) {
        const own = key(element);
        if (own === null) continue;
        if (typeof own === 'object' && !(own instanceof Date))
          throw new Failure('invalid-type', `A key must be text or a number, but it is ${describe(own)}.`, 1);
        const name = own instanceof Date ? own.toJSON() : String(own);
        if (!Object.hasOwn(groups, name)) setField(groups, name, []);
        groups[name]!.push(released(element, run));
      }
      return groups;
    },
  },
  {
    name: 'list_range_fill',
    parameters: [LIST_OR_NULL, expression('key'), expression('step'), expression('make')],
    help: 'Fills the gaps in a list ordered by a number. `step` gives the key after `@`. `make` gives each new element from `__key` and the neighbours `__previous` and `__next`.',
    examples: [
      example(
        'list_range_fill(@, &year, &add(@, `1`), &{year: __key, n: __previous.n})[*].n',
        [5, 5, 8],
        [
          { year: 2020, n: 5 },
          { year: 2022, n: 8 },
        ],
      ),
    ],
    body: fillRange,
  },
  {
    name: 'zip',
    parameters: [{ ...ELEMENTS, repeats: true }],
    help: 'A list of the first elements, one of the second elements, and so on, as far as the shortest list goes.',
    examples: [example("zip(['a'], `[1, 2]`)", [['a', 1]])],
    body({ run }, ...lists: List[]) {
      const length = Math.min(...lists.map((list) => list.length));
      run.allowList(length * (lists.length + 1));
      return Array.from({ length }, (_, index) => lists.map((list) => list[index]!));
    },
  },
];
