// The formulas of calculate(): a small language of its own, read and evaluated in one pass.
import { didYouMean, nearest } from '../../diagnostics/suggest';
import { add, divide, multiply, round, sum } from '../runtime/decimal';
import { sortedBy } from '../runtime/order';
import { Failure, LimitPassed, type Run } from '../runtime/run';
import { asNumber, describe, isList, type Fields, type Value } from '../runtime/values';

/** Evaluated on demand, so that `if` can skip a branch. A variable that holds a list gives several numbers. */
type Term = () => number | number[];

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[\p{L}_][\p{L}\p{M}\p{N}_]*|[=!<>]=|<>|&&|\|\||\S/giu;
const UNARY_POWER = 6;

const invalid = (cause: string): Failure => new Failure('invalid-value', cause, 0);
const nonZero = (divisor: number): number => {
  if (divisor === 0) throw invalid('The formula divides by 0.');
  return divisor;
};

const OPERATORS = new Map<string, [power: number, apply: (a: number, b: number) => number | boolean]>([
  ['||', [1, (a, b) => a !== 0 || b !== 0]],
  ['&&', [2, (a, b) => a !== 0 && b !== 0]],
  ['==', [3, (a, b) => a === b]],
  ['!=', [3, (a, b) => a !== b]],
  ['<>', [3, (a, b) => a !== b]],
  ['<', [3, (a, b) => a < b]],
  ['<=', [3, (a, b) => a <= b]],
  ['>', [3, (a, b) => a > b]],
  ['>=', [3, (a, b) => a >= b]],
  ['+', [4, add]],
  ['-', [4, (a, b) => add(a, -b)]],
  ['*', [5, multiply]],
  ['/', [5, (a, b) => divide(a, nonZero(b))]],
  ['%', [5, (a, b) => add(a, -multiply(Math.trunc(divide(a, nonZero(b))), b))]],
  ['^', [7, (a, b) => (Number.isInteger(a ** b) ? a ** b : Number((a ** b).toPrecision(15)))]],
]);

function median(numbers: number[]): number {
  const sorted = sortedBy(numbers, numbers);
  return divide(add(sorted[(sorted.length - 1) >> 1]!, sorted[sorted.length >> 1]!), 2);
}

type Builtin = [least: number, most: number, apply: (numbers: number[], run: Run) => number];
const ofOne = (apply: (x: number) => number): Builtin => [1, 1, ([x]) => apply(x!)];

const FUNCTIONS = new Map<string, Builtin>([
  ...(['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'log10', 'sqrt', 'abs', 'floor'] as const).map(
    (name) => [name, ofOne(Math[name])] as const,
  ),
  ['cot', ofOne((x) => 1 / Math.tan(x))],
  ['acot', ofOne((x) => Math.atan(1 / x))],
  ['loge', ofOne(Math.log)],
  ['ceiling', ofOne(Math.ceil)],
  ['truncate', ofOne(Math.trunc)],
  ['logn', [2, 2, ([x, base]) => Number((Math.log(x!) / Math.log(base!)).toPrecision(15))]],
  ['round', [1, 2, ([x, places = 0]) => round(x!, Math.trunc(places))]],
  ['max', [1, Infinity, (numbers) => numbers.reduce((a, b) => Math.max(a, b))]],
  ['min', [1, Infinity, (numbers) => numbers.reduce((a, b) => Math.min(a, b))]],
  ['sum', [0, Infinity, sum]],
  ['avg', [1, Infinity, (numbers) => divide(sum(numbers), numbers.length)]],
  ['median', [1, Infinity, median]],
  ['random', [0, 0, (_, run) => run.random()]],
]);
const CONSTANTS: Fields = { pi: Math.PI, e: Math.E };

function single(term: Term): number {
  const value = term();
  if (typeof value !== 'number') throw invalid('A list can only be given to max, min, sum, avg or median.');
  return value;
}

class Formula {
  private readonly tokens: string[];
  private position = 0;

  constructor(
    text: string,
    private readonly variables: Fields,
    private readonly run: Run,
  ) {
    this.tokens = text.match(TOKEN) ?? [];
  }

  value(): number {
    const term = this.expression(0, 0);
    if (this.position < this.tokens.length) throw this.unexpected('an operator');
    return single(term) + 0;
  }

  private unexpected(wanted: string): Failure {
    const found = this.tokens[this.position];
    return invalid(`Expected ${wanted} in the formula, but ${found === undefined ? 'it ends' : `found "${found}"`}.`);
  }

  private take(token: string): boolean {
    return this.tokens[this.position] === token && ++this.position > 0;
  }

  private expression(power: number, depth: number): Term {
    if (depth > this.run.limits.transformNesting) throw new LimitPassed('transformNesting');
    const first = this.operand(depth + 1);
    const steps: ((left: number) => number)[] = [];
    for (;;) {
      const token = this.tokens[this.position] ?? '';
      const [own = 0, apply] = OPERATORS.get(token) ?? [];
      if (!apply || own <= power) break;
      this.position++;
      const right = this.expression(token === '^' ? own - 1 : own, depth + 1);
      steps.push((left) => Number(apply(left, single(right))));
    }
    return steps.length === 0 ? first : () => steps.reduce((left, step) => step(left), single(first));
  }

  private operand(depth: number): Term {
    const token = this.tokens[this.position] ?? '';
    if (!/^([-+!(\p{L}_]|\.?\d)/u.test(token) || token === '!=') throw this.unexpected('a number');
    this.position++;
    if (/^[\d.]/.test(token)) return () => Number(token);
    if (token === '(') return this.closed(this.expression(0, depth));
    if (!'-+!'.includes(token))
      return this.take('(') ? this.call(token.toLowerCase(), depth) : () => this.variable(token);
    const operand = this.expression(UNARY_POWER, depth);
    return () => (token === '!' ? Number(single(operand) === 0) : token === '-' ? -single(operand) : single(operand));
  }

  private closed<Inner>(inner: Inner): Inner {
    if (!this.take(')')) throw this.unexpected('")"');
    return inner;
  }

  private call(name: string, depth: number): Term {
    const args: Term[] = [];
    if (this.tokens[this.position] !== ')')
      do args.push(this.expression(0, depth));
      while (this.take(','));
    this.closed(args);
    const wrongCount = (count: number): Failure => invalid(`In a formula, ${name} cannot take ${count} numbers.`);
    if (name === 'if') {
      if (args.length !== 3) throw wrongCount(args.length);
      return () => args[single(args[0]!) !== 0 ? 1 : 2]!();
    }
    const [least = 0, most = 0, apply] = FUNCTIONS.get(name) ?? [];
    if (!apply) throw invalid(`A formula has no function "${name}".${didYouMean(nearest(name, FUNCTIONS.keys()))}`);
    return () => {
      const numbers = most === Infinity ? args.flatMap((argument) => argument()) : args.map(single);
      if (numbers.length < least || numbers.length > most) throw wrongCount(numbers.length);
      return apply(numbers, this.run);
    };
  }

  private variable(name: string): number | number[] {
    const names = Object.keys(this.variables);
    this.run.spend(names.length);
    const key = names.includes(name) ? name : names.find((other) => other.toLowerCase() === name.toLowerCase());
    if (key === undefined && !Object.hasOwn(CONSTANTS, name.toLowerCase()))
      throw invalid(
        `The formula reads "${name}", which is not among the variables.${didYouMean(nearest(name, names))}`,
      );
    const numberOf = (value: Value): number => {
      const number = asNumber(value);
      if (number === undefined)
        throw new Failure('invalid-type', `"${name}" must be a number, but it is ${describe(value)}.`, 1);
      return number;
    };
    const value = key === undefined ? CONSTANTS[name.toLowerCase()]! : this.variables[key]!;
    if (!isList(value)) return numberOf(value);
    this.run.spend(value.length);
    return value.map(numberOf);
  }
}

export function calculate(text: string, variables: Fields, run: Run): number {
  run.spend(text.length);
  return new Formula(text, variables, run).value();
}

export const FORMULA_FUNCTIONS: readonly string[] = ['if', ...FUNCTIONS.keys()].sort();
