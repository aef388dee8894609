/** The formulas of `=` fields (ECMA-376 part 1, 17.16.3). */
import { readAmount, rounded } from './amounts';
import { Unknowable } from './instruction';

/** Gives the numbers that a name stands for: `ABOVE`, `B2`, `B2:B5` or a bookmark. */
export type Lookup = (name: string) => number[];

const TOKEN = /\s*(?:([a-z]*\d*:[a-z]*\d*|[\p{L}_][\p{L}\p{N}_]*)|\p{Sc}?(\d+(?:[.,]\d+)*|[.,]\d+)|(<=|>=|<>|\S))/giu;

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

const FUNCTIONS: Readonly<Record<string, (values: readonly number[]) => number>> = {
  SUM: sum,
  COUNT: (values) => values.length,
  AVERAGE: (values) => sum(values) / (values.length || 1),
  PRODUCT: (values) => values.reduce((product, value) => product * value, Math.sign(values.length)),
  MAX: (values) => values.reduce((most, value) => Math.max(most, value), values[0] ?? 0),
  MIN: (values) => values.reduce((least, value) => Math.min(least, value), values[0] ?? 0),
  ABS: ([value = 0]) => Math.abs(value),
  INT: ([value = 0]) => Math.trunc(value),
  SIGN: ([value = 0]) => Math.sign(value),
  MOD: ([value = 0, divisor = 0]) => value % divisor,
  ROUND: ([value = 0, decimals = 0]) => rounded(value, decimals),
  AND: (values) => Number(values.every(Boolean)),
  OR: (values) => Number(values.some(Boolean)),
  NOT: ([value]) => Number(!value),
  IF: ([condition, then = 0, otherwise = 0]) => (condition ? then : otherwise),
  DEFINED: ([value]) => Number(Number.isFinite(value)),
};

/** The functions that take any number of values. */
const LISTED = ['SUM', 'COUNT', 'AVERAGE', 'PRODUCT', 'MAX', 'MIN'];
/** Each bracket takes stack to read. */
const MOST_TOKENS = 1000;

type Operators = Readonly<Record<string, (a: number, b: number) => number>>;

export const COMPARISONS: Operators = {
  '=': (a, b) => Number(a === b),
  '<>': (a, b) => Number(a !== b),
  '<': (a, b) => Number(a < b),
  '<=': (a, b) => Number(a <= b),
  '>': (a, b) => Number(a > b),
  '>=': (a, b) => Number(a >= b),
};

/** From the loosest to the tightest. */
const OPERATORS: readonly Operators[] = [
  COMPARISONS,
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => a / b },
  { '^': (a, b) => a ** b },
];

interface Token {
  readonly name?: string;
  readonly number?: number;
  readonly sign?: string;
}

/** A comma parts arguments, unless it is the decimal mark or stands between thousands outside any call. */
function tokensOf(formula: string, point: string): Token[] {
  let depth = 0;
  return [...formula.matchAll(TOKEN)].flatMap(([, name, digits, sign]): Token[] => {
    depth += Number(sign === '(') - Number(sign === ')');
    if (digits === undefined) return [{ name, sign }];
    const pieces = point !== ',' && depth > 0 && !/,\d{3}\./.test(digits) ? digits.split(',') : [digits];
    return pieces
      .flatMap((piece): Token[] => [
        { sign: ',' },
        ...(piece ? [{ number: readAmount(piece, point)?.value ?? NaN }] : []),
      ])
      .slice(1);
  });
}

class Reader {
  private at = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly lookup: Lookup,
  ) {}

  whole(): number {
    const value = sum(this.expression(0));
    if (this.at < this.tokens.length) throw this.unreadable();
    return value;
  }

  private unreadable(): Unknowable {
    return new Unknowable('its formula cannot be read');
  }

  private takes(...signs: string[]): boolean {
    const isNext = signs.includes(this.tokens[this.at]?.sign ?? '');
    if (isNext) this.at++;
    return isNext;
  }

  /** A name alone gives all its numbers, for a function to take. */
  private expression(rank: number): number[] {
    const operators = OPERATORS[rank];
    if (!operators) return this.operand();
    let values = this.expression(rank + 1);
    for (let apply; (apply = operators[this.tokens[this.at]?.sign ?? '']);) {
      this.at++;
      values = [Number(apply(sum(values), sum(this.expression(rank + 1))).toPrecision(15))];
    }
    return values;
  }

  private operand(): number[] {
    if (this.takes('-')) return [-sum(this.operand())];
    if (this.takes('+')) return this.operand();
    const values = this.primary();
    return this.takes('%') ? [sum(values) / 100] : values;
  }

  private primary(): number[] {
    if (this.takes('(')) return this.list();
    const { name, number } = this.tokens[this.at++] ?? {};
    if (number !== undefined) return [number];
    if (name === undefined) throw this.unreadable();
    const word = name.toUpperCase();
    if (word === 'TRUE' || word === 'FALSE') return [Number(word === 'TRUE')];
    if (!this.takes('(')) return this.lookup(name);
    if (!Object.hasOwn(FUNCTIONS, word)) throw new Unknowable(`Word has no function ${word}`);
    return [FUNCTIONS[word]!(this.list(!LISTED.includes(word)))];
  }

  /** What stands in brackets. With `single`, each argument is one number, and an empty cell is 0. */
  private list(single = true): number[] {
    let values: number[] = [];
    do {
      const given = this.expression(0);
      values = values.concat(single ? [sum(given)] : given);
    } while (this.takes(',', ';'));
    if (!this.takes(')')) throw this.unreadable();
    return values;
  }
}

/** `point` is the decimal mark of the numbers in the formula. */
export function calculate(formula: string, point: string, lookup: Lookup): number {
  const tokens = tokensOf(formula, point);
  if (tokens.length > MOST_TOKENS) throw new Unknowable('its formula is too long');
  const value = new Reader(tokens, lookup).whole();
  if (!Number.isFinite(value)) throw new Unknowable('its formula divides by zero, or gives no number');
  return Number(value.toPrecision(15));
}
