import { AMOUNT_ADVICE, isAmountText } from '../runtime/amount-texts';
import { add, divide, multiply, round, sum } from '../runtime/decimal';
import { Failure } from '../runtime/run';
import { asNumber, describe, isBlank, type Fields, type List, type Value } from '../runtime/values';
import { calculate, FORMULA_FUNCTIONS } from './formula';
import { example, takes, wholeNumber, type Call, type FunctionRecord, type Parameter } from './record';

const NUMBER = takes('number', 'number', { nullIsZero: true });
const numberOrNull = (name: string): Parameter => takes(name, 'number', { nullable: true });
const OPERANDS = [takes('left', 'number'), takes('right', 'number')];

/** `empty` is what null and empty text count as in the dialect; without it they are errors. */
export function numbersOf({ run, standard }: Call, list: List, empty?: number): readonly number[] {
  run.spend(list.length);
  if (list.every((element) => typeof element === 'number')) return list;
  return list.map((element, index) => {
    if (typeof element === 'number') return element;
    const number = standard ? undefined : element === null || element === '' ? empty : asNumber(element);
    if (number !== undefined) return number;
    throw new Failure(
      'invalid-type',
      `The list must hold numbers, but [${index}] is ${describe(element)}.${isAmountText(element) ? ` ${AMOUNT_ADVICE}` : ''}`,
      0,
      () =>
        `The column holds ${describe(element)}, which is not a number. Correct it, leave its row out, or give the column the type Number.`,
    );
  });
}

const binarySum = (numbers: readonly number[]): number => numbers.reduce((total, term) => total + term, 0);

export const NUMBER_FUNCTIONS: readonly FunctionRecord[] = [
  {
    name: 'abs',
    standard: true,
    parameters: [NUMBER],
    help: 'The number without its sign. Null counts as 0.',
    examples: [example('abs(`-1.5`)', 1.5), example("abs('3.0')", 3)],
    body: (_, number: number) => Math.abs(number),
  },
  {
    name: 'add',
    parameters: OPERANDS,
    help: 'The sum of two numbers, as on paper.',
    examples: [example('add(`0.1`, `0.2`)', 0.3), example("add('3.1', '2.9')", 6)],
    body: (_, left: number, right: number) => add(left, right),
  },
  {
    name: 'subtract',
    parameters: OPERANDS,
    help: 'The left number less the right one, as on paper.',
    examples: [example('subtract(`89`, `88.02`)', 0.98)],
    body: (_, left: number, right: number) => add(left, -right),
  },
  {
    name: 'multiply',
    parameters: OPERANDS,
    help: 'The product of two numbers, as on paper.',
    examples: [example('multiply(price, count)', 3.3, { price: 1.1, count: 3 })],
    body: (_, left: number, right: number) => multiply(left, right),
  },
  {
    name: 'divide',
    parameters: OPERANDS,
    help: 'The left number divided by the right one. Dividing by 0 is an error.',
    examples: [example('divide(`0.3`, `0.1`)', 3)],
    body(_, left: number, right: number) {
      if (right === 0) throw new Failure('invalid-value', `${left} cannot be divided by 0.`, 1);
      return divide(left, right);
    },
  },
  {
    name: 'calculate',
    parameters: [takes('formula', 'string'), takes('variables', ['object', 'null'], { optional: true })],
    help: `The value of a formula with \`+ - * / % ^\`, comparisons (1 or 0), \`! && ||\`, parentheses, \`pi\`, \`e\` and the functions ${FORMULA_FUNCTIONS.join(', ')}.`,
    examples: [
      example("calculate('net * (1 + vat / 100)', @)", 24.9875, { net: 19.99, vat: 25 }),
      example("calculate('median(scores)', @)", 88, { scores: [95, 88, 78] }),
    ],
    body: ({ run }, formula: string, variables?: Fields | null) => calculate(formula, variables ?? {}, run),
  },
  {
    name: 'round',
    parameters: [takes('number', 'number', { nullable: true }), takes('places', 'number', { optional: true })],
    help: 'Rounds to a number of decimal places, 0 unless given. Halves round away from zero.',
    examples: [
      example('round(`1.005`, `2`)', 1.01),
      example('round(`-2.5`)', -3),
      example('round(`1250`, `-2`)', 1300),
    ],
    body: (_, number: number, places: number = 0) => round(number, wholeNumber(places, 'places')),
  },
  {
    name: 'ceil',
    standard: true,
    parameters: [NUMBER],
    help: 'Rounds up to a whole number. Null counts as 0.',
    examples: [example('ceil(`88.02`)', 89)],
    body: (_, number: number) => Math.ceil(number) + 0,
  },
  {
    name: 'floor',
    standard: true,
    parameters: [NUMBER],
    help: 'Rounds down to a whole number. Null counts as 0.',
    examples: [example('floor(`88.9`)', 88)],
    body: (_, number: number) => Math.floor(number),
  },
  {
    name: 'sum',
    standard: true,
    parameters: [takes('numbers', 'array')],
    help: 'The total of a list of numbers, as on paper. Null and empty text count as 0.',
    examples: [example('sum(lines[*].amount)', 0.3, { lines: [{ amount: 0.1 }, { amount: '0.2' }] })],
    body: (call, list: List) => (call.standard ? binarySum : sum)(numbersOf(call, list, 0)),
  },
  {
    name: 'avg',
    standard: true,
    parameters: [takes('numbers', 'array')],
    help: 'The mean of a list of numbers. Null for an empty list.',
    examples: [example('avg(`[10, 15, 20]`)', 15)],
    body: (call, list: List) => (list.length === 0 ? null : binarySum(numbersOf(call, list)) / list.length),
  },
  {
    name: 'or_zero',
    parameters: [takes('value')],
    help: 'The value, or 0 for null and blank text.',
    examples: [example('price - or_zero(discount)', 80, { price: 80, discount: null })],
    body: (_, value: Value) => (isBlank(value) ? 0 : value),
  },
  {
    name: 'share',
    parameters: [numberOrNull('part'), numberOrNull('whole')],
    help: 'The part divided by the whole. Null where the whole is 0, or either is null.',
    examples: [example('share(30, 120)', 0.25), example('share(0, 0)', null)],
    body: (_, part: number, whole: number) => (whole === 0 ? null : divide(part, whole)),
  },
  {
    name: 'change',
    parameters: [numberOrNull('value'), numberOrNull('base')],
    help: 'How much the value lies above the base, as a share of the size of the base. Null where the base is 0, or either is null.',
    examples: [example('change(110, 100)', 0.1), example('change(-50, -100)', 0.5)],
    body: (_, value: number, base: number) => (base === 0 ? null : divide(add(value, -base), Math.abs(base))),
  },
];
