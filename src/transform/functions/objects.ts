import { Failure } from '../runtime/run';
import { describe, Held, isList, typeOf, type Fields, type List, type Value } from '../runtime/values';
import { example, takes, type Call, type FunctionRecord } from './record';

const OBJECT = takes('object', 'object');

function counted<Element>({ run }: Call, list: Element[]): Element[] {
  run.spend(list.length * 4);
  return list;
}

export const OBJECT_FUNCTIONS: readonly FunctionRecord[] = [
  {
    name: 'keys',
    standard: true,
    parameters: [OBJECT],
    help: "A list of an object's keys.",
    examples: [example('keys(@)', ['a', 'b'], { a: 1, b: 2 })],
    body: (call, object: Fields) => counted(call, Object.keys(object)),
  },
  {
    name: 'values',
    standard: true,
    parameters: [OBJECT],
    help: "A list of an object's values.",
    examples: [example('values(@)', [1, 2], { a: 1, b: 2 })],
    body: (call, object: Fields) => counted(call, Object.values(object)),
  },
  {
    name: 'items',
    parameters: [{ ...OBJECT, nullable: true }],
    help: 'A list of `[key, value]` pairs.',
    examples: [example('items(@)', [['a', 1]], { a: 1 })],
    body: (call, object: Fields) => counted(call, Object.entries(object)),
  },
  {
    name: 'from_items',
    parameters: [takes('pairs', 'array', { nullable: true })],
    help: 'An object made from `[key, value]` pairs.',
    examples: [example("from_items([['a', `1`]])", { a: 1 })],
    body(call, pairs: List) {
      const entries = pairs.map((pair, index): [string, Value] => {
        if (isList(pair) && pair.length === 2 && typeof pair[0] === 'string') return [pair[0], pair[1]!];
        throw new Failure('invalid-type', `Each pair is a text and a value, but [${index}] is ${describe(pair)}.`, 0);
      });
      return Object.fromEntries(counted(call, entries));
    },
  },
  {
    name: 'merge',
    standard: true,
    parameters: [{ ...OBJECT, repeats: true, optional: true }],
    help: 'One object with the keys of all. Where several have a key, the last wins.',
    examples: [example('merge(@, {b: `3`})', { a: 1, b: 3 }, { a: 1, b: 2 })],
    body: (call, ...objects: Fields[]) =>
      Object.fromEntries(
        counted(
          call,
          objects.flatMap((object) => Object.entries(object)),
        ),
      ),
  },
  {
    name: 'parent',
    parameters: [takes('value', [], { keeps: 'value' })],
    help: 'The nearest object that holds a value; lists are skipped. Null at the root.',
    examples: [example('lines[*].parent(@).order', [7, 7], { order: 7, lines: ['pen', 'ink'] })],
    body(_, value: Value) {
      // A list that the transform made has no holder, so it answers for its elements.
      while (isList(value)) value = value[0] ?? null;
      return value instanceof Held ? value.parent : null;
    },
  },
  {
    name: 'type',
    standard: true,
    parameters: [takes('value')],
    help: 'One of `string`, `number`, `boolean`, `datetime`, `array`, `object` and `null`.',
    examples: [example('type(`[]`)', 'array')],
    body: (_, value: Value) => typeOf(value),
  },
];
