import { CellError, ERRORS, type Value } from '../../value';
import type { Context } from '../context';
import {
  checked,
  eachValue,
  fail,
  firstOf,
  numberIn,
  type Operand,
  partsOf,
  Range,
  Rectangle,
  toNumber,
  toRectangle,
  Union,
} from '../operands';
import { eachCell, type Omissions, Summary } from '../range-cache';
import { define, defineIn, type Definition, type Definitions } from '../signature';

/** Visits the arguments' values. Text and booleans count as numbers only when given directly. */
function visit(operand: Operand, omit: Omissions | undefined, add: (value: Value) => void): void {
  if (!(operand instanceof Rectangle || operand instanceof Union)) {
    if (typeof operand === 'string') return add(numberIn(operand, false) ?? ERRORS.value);
    return add(operand instanceof CellError ? operand : Number(operand));
  }
  for (const part of partsOf(operand)) {
    if (part instanceof Range) eachCell(part, part.area.top, part.area.top + part.filledRows - 1, omit, add);
    else eachValue(part, (value) => (omit?.errors && value instanceof CellError ? undefined : add(value)));
  }
}

export function numbersOf(operands: readonly Operand[], omit?: Omissions): number[] {
  const numbers: number[] = [];
  for (const operand of operands) {
    visit(operand, omit, (value) => {
      if (typeof checked(value) === 'number') numbers.push(value as number);
    });
  }
  return numbers;
}

function summarize({ calculator }: Context, operands: readonly Operand[], omit?: Omissions): Summary {
  const summary = new Summary();
  for (const operand of operands) {
    if (operand instanceof Range) summary.merge(calculator.cache.summary(operand, omit));
    else visit(operand, omit, (value) => summary.add(value));
  }
  return summary;
}

function sorted(context: Context, operands: readonly Operand[], omit?: Omissions): Float64Array {
  const sort = (): Float64Array => Float64Array.from(numbersOf(operands, omit)).sort();
  return context.calculator.cache.once(`sorted${omit?.key ?? ''}`, operands, sort, true);
}

type Aggregate = (context: Context, operands: readonly Operand[], omit?: Omissions) => Value;

export const OF_SUMMARY = {
  sum: (summary: Summary): Value => summary.error ?? summary.total,
  average: (summary: Summary): Value =>
    summary.error ?? (summary.numbers > 0 ? summary.total / summary.numbers : ERRORS.division),
  min: (summary: Summary): Value => summary.error ?? (summary.numbers > 0 ? summary.least : 0),
  max: (summary: Summary): Value => summary.error ?? (summary.numbers > 0 ? summary.most : 0),
};

function bySummary(result: (summary: Summary) => Value): Aggregate {
  return (context, operands, omit) => result(summarize(context, operands, omit));
}

const total = (numbers: readonly number[]): number => numbers.reduce((sum, number) => sum + number, 0);

/** `lost`: 1 for a sample, 0 for a population. */
function spread(lost: number, finish: (variance: number) => number): Aggregate {
  return (context, operands, omit) =>
    finish(
      context.calculator.cache.once(`variance${lost}${omit?.key ?? ''}`, operands, () => {
        const numbers = numbersOf(operands, omit);
        if (numbers.length <= lost) fail(ERRORS.division);
        const mean = total(numbers) / numbers.length;
        return total(numbers.map((number) => (number - mean) ** 2)) / (numbers.length - lost);
      }),
    );
}

function atPosition(numbers: Float64Array, position: number): Value {
  if (!(position >= 0 && position <= numbers.length - 1)) return ERRORS.number;
  const below = numbers[Math.floor(position)]!;
  return below + (position % 1) * (numbers[Math.ceil(position)]! - below);
}

type Statistic = (numbers: Float64Array, k: number) => Value;

const large: Statistic = (numbers, k) => atPosition(numbers, numbers.length - Math.ceil(k));
const small: Statistic = (numbers, k) => atPosition(numbers, Math.floor(k) - 1);
const inclusive: Statistic = (numbers, k) =>
  k < 0 || k > 1 ? ERRORS.number : atPosition(numbers, k * (numbers.length - 1));
const exclusive: Statistic = (numbers, k) => atPosition(numbers, k * (numbers.length + 1) - 1);
const quartile: Statistic = (numbers, k) => inclusive(numbers, Math.trunc(k) / 4);
const quartileExclusive: Statistic = (numbers, k) => exclusive(numbers, Math.trunc(k) / 4);

const mode: Aggregate = (_, operands, omit) => {
  const counts = new Map<number, number>();
  for (const number of numbersOf(operands, omit)) counts.set(number, (counts.get(number) ?? 0) + 1);
  let best: [Value, number] = [ERRORS.missing, 1];
  for (const entry of counts) if (entry[1] > best[1]) best = entry;
  return best[0];
};

/** In the order of their numbers in SUBTOTAL and AGGREGATE. */
const NUMBERED: readonly (readonly [string, Aggregate])[] = [
  ['AVERAGE', bySummary(OF_SUMMARY.average)],
  ['COUNT', bySummary((summary) => summary.numbers)],
  ['COUNTA', bySummary((summary) => summary.filled)],
  ['MAX', bySummary(OF_SUMMARY.max)],
  ['MIN', bySummary(OF_SUMMARY.min)],
  [
    'PRODUCT',
    (_, operands, omit) => {
      const numbers = numbersOf(operands, omit);
      return numbers.length > 0 ? numbers.reduce((product, number) => product * number) : 0;
    },
  ],
  ['STDEV STDEV.S', spread(1, Math.sqrt)],
  ['STDEVP STDEV.P', spread(0, Math.sqrt)],
  ['SUM', bySummary(OF_SUMMARY.sum)],
  ['VAR VAR.S', spread(1, Number)],
  ['VARP VAR.P', spread(0, Number)],
  ['MEDIAN', (context, operands, omit) => inclusive(sorted(context, operands, omit), 0.5)],
  ['MODE MODE.SNGL', mode],
];

/** They go on from there in AGGREGATE. */
const RANKED: readonly (readonly [string, Statistic])[] = [
  ['LARGE', large],
  ['SMALL', small],
  ['PERCENTILE PERCENTILE.INC', inclusive],
  ['QUARTILE QUARTILE.INC', quartile],
  ['PERCENTILE.EXC', exclusive],
  ['QUARTILE.EXC', quartileExclusive],
];

function omissions(context: Context, hidden: boolean, subtotals: boolean, errors: boolean): Omissions {
  return {
    key: ` ${hidden} ${subtotals} ${errors}`,
    subtotals,
    errors,
    row: ({ grid }, row) => grid.lines[row]!.hidden && (hidden || context.calculator.book.isFiltered(grid, row)),
  };
}

/** How many of the sorted numbers pass a test that holds for a run at their start. */
function countWhile(numbers: Float64Array, test: (number: number) => boolean): number {
  let low = 0;
  let high = numbers.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(numbers[middle]!)) low = middle + 1;
    else high = middle;
  }
  return low;
}

function rank(averaged: boolean): Definition {
  return defineIn('nrB', (context, number, list, ascending) => {
    const numbers = sorted(context, [list]);
    const below = countWhile(numbers, (each) => each < number);
    const upTo = countWhile(numbers, (each) => each <= number);
    if (upTo === below) return ERRORS.missing;
    return (ascending ? below : numbers.length - upTo) + (averaged ? (upTo - below + 1) / 2 : 1);
  });
}

const named = (names: string, definition: Definition): [string, Definition][] =>
  names.split(' ').map((name) => [name, definition]);

export const AGGREGATES: Definitions = {
  ...Object.fromEntries([
    ...NUMBERED.flatMap(([names, aggregate]) =>
      named(
        names,
        defineIn('r*r', (context, ...operands) => aggregate(context, operands)),
      ),
    ),
    ...RANKED.flatMap(([names, statistic]) =>
      named(
        names,
        defineIn('rn', (context, list, k) => statistic(sorted(context, [list]), k)),
      ),
    ),
  ]),
  SUBTOTAL: defineIn('nr*r', (context, code, ...operands) => {
    const aggregate = code % 100 < 12 && code < 112 ? NUMBERED[Math.trunc(code % 100) - 1]?.[1] : undefined;
    return aggregate ? aggregate(context, operands, omissions(context, code > 100, true, false)) : ERRORS.value;
  }),
  AGGREGATE: defineIn('nna*a', (context, code, options, ...operands) => {
    if (options < 0 || options > 7) return ERRORS.value;
    const omit = omissions(context, options % 2 === 1, options < 4, options % 4 >= 2);
    const aggregate = NUMBERED[code - 1]?.[1];
    if (aggregate) return aggregate(context, operands, omit);
    const statistic = RANKED[code - 1 - NUMBERED.length]?.[1];
    if (!statistic || operands.length !== 2) return ERRORS.value;
    return statistic(sorted(context, [operands[0]], omit), toNumber(firstOf(operands[1] as Operand)));
  }),
  SUMPRODUCT: define('a*a', (...operands) => {
    const [first, ...others] = operands.map(toRectangle) as [Rectangle, ...Rectangle[]];
    if (others.some(({ rows, columns }) => rows !== first.rows || columns !== first.columns)) return ERRORS.value;
    const factor = (value: Value): number => (typeof checked(value) === 'number' ? (value as number) : 0);
    const summary = new Summary();
    eachValue(first, (value, row, column) => {
      summary.add(others.reduce((product, other) => product * factor(other.at(row, column)), factor(value)));
    });
    return summary.total;
  }),
  SUMSQ: define('r*r', (...operands) => total(numbersOf(operands).map((number) => number ** 2))),
  COUNTBLANK: define('r', (operand) => {
    const cells = toRectangle(operand);
    let blanks = cells.rows * cells.columns;
    eachValue(cells, (value) => (blanks -= value === null || value === '' ? 0 : 1));
    return blanks;
  }),
  RANK: rank(false),
  'RANK.EQ': rank(false),
  'RANK.AVG': rank(true),
};
