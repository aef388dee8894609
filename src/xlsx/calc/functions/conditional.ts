/** SUMIF, COUNTIFS and their kin. */
import { parseDate } from 'numfmt';
import { CellError, errorOf, ERRORS, type Value, valueText } from '../../value';
import type { Context } from '../context';
import { compare, fail, numberIn, type Operand, Range, type Rectangle, toRectangle, Uncertain } from '../operands';
import { keyOf, remember, SHORT, Summary } from '../range-cache';
import { defineIn, type Definition, type Definitions } from '../signature';
import { OF_SUMMARY } from './aggregates';
import { hasWildcards, wildcardTest } from './wildcards';

interface Criterion {
  readonly test: (value: Value) => boolean;
  /** Present when exactly the values with this `looseKey` pass. */
  readonly key?: Value;
}

/** A criterion of equality takes the text "5" and the number 5 for the same. */
function looseKey(value: Value): Value {
  return keyOf(typeof value === 'string' && /^[\d\s.+-]+$/.test(value) ? (numberIn(value, false) ?? value) : value);
}

function operandOf(text: string, date1904: boolean): Value {
  if (/^(true|false)$/i.test(text)) return text.length === 4;
  if (text.startsWith('#') && errorOf(text).code === text.toUpperCase()) return errorOf(text);
  const number = numberIn(text, date1904);
  if (number === undefined && /^\d+[/.]\d+[/.]\d+$/.test(text) && parseDate(text)) {
    throw new Uncertain('a date written as text');
  }
  return number ?? text;
}

const ORDERS: Readonly<Record<string, (order: number) => boolean>> = {
  '<': (order) => order < 0,
  '>': (order) => order > 0,
  '<=': (order) => order <= 0,
  '>=': (order) => order >= 0,
};

function criterionOf(given: Value, date1904: boolean): Criterion {
  const sign = typeof given === 'string' ? /^(<=|>=|<>|<|>|=)?/.exec(given)![0] : '';
  const wanted = typeof given === 'string' ? operandOf(given.slice(sign.length), date1904) : (given ?? 0);
  const order = ORDERS[sign];
  if (order) {
    const comparable = (value: Value): boolean => typeof value === typeof wanted && typeof value !== 'object';
    return { test: (value) => comparable(value) && order(compare(value, wanted)) };
  }
  if (wanted === '') {
    if (sign === '<>') return { test: (value) => value !== null };
    return { test: (value) => value === null || (sign === '' && value === '') };
  }
  if (typeof wanted === 'string' && hasWildcards(wanted)) {
    const test = wildcardTest(wanted);
    return { test: (value) => (typeof value === 'string' && test(value)) !== (sign === '<>') };
  }
  const key = keyOf(wanted);
  if (sign === '<>') return { test: (value) => keyOf(value) !== key };
  // Text such as "5%" or "2026-01-31" is read as a number, and still matches the same text in a cell.
  const text = typeof given === 'string' ? looseKey(given.slice(sign.length)) : key;
  const test = (value: Value): boolean => [key, text].includes(looseKey(value));
  return text === key ? { test, key } : { test };
}

/** The first index whose row is not above `row`. */
function firstFrom(rows: readonly number[], row: number): number {
  let low = 0;
  let high = rows.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rows[middle]! < row) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Summarizes `values` where all conditions hold. Without `values`, each such place counts as 1. */
function select(context: Context, values: Rectangle | undefined, pairs: readonly Operand[]): Summary {
  const { cache, book } = context.calculator;
  if (pairs.length % 2 === 1) fail(ERRORS.value);
  const ranges = pairs.filter((_, index) => index % 2 === 0).map(toRectangle);
  const givens = pairs.filter((_, index) => index % 2 === 1) as Value[];
  const all = values ? [...ranges, values] : ranges;
  const { rows, columns } = all[0]!;
  if (all.some((each) => each.rows !== rows || each.columns !== columns)) fail(ERRORS.value);
  const filledRows = Math.max(...all.map((each) => each.filledRows));

  const long = filledRows >= SHORT && all.every((each) => each instanceof Range);
  const question = long
    ? JSON.stringify([all.map((each) => each.origin), givens.map(valueText), givens.map(Boolean)])
    : '';
  const known = long ? cache.progress.get(question) : undefined;
  const resume = known && known.rows <= filledRows ? known : undefined;
  const summary = resume ? new Summary().merge(resume.summary) : new Summary();
  const criteria = givens.map((given) => criterionOf(given, book.date1904));
  const from = resume?.rows ?? 0;

  function consider(row: number): void {
    for (let column = 0; column < columns; column++) {
      if (criteria.every(({ test }, index) => test(ranges[index]!.at(row, column)))) {
        summary.add(values ? values.at(row, column) : 1);
      }
    }
  }

  let candidates: readonly number[] | undefined;
  criteria.forEach(({ key }, index) => {
    const found = key === undefined ? undefined : cache.positions(ranges[index]!, key, ' loose', looseKey);
    if (found && found.length < (candidates?.length ?? Infinity)) candidates = found;
  });
  if (!candidates) for (let row = from; row < filledRows; row++) consider(row);
  else for (let at = firstFrom(candidates, from); candidates[at]! < filledRows; at++) consider(candidates[at]!);
  if (long) remember(cache.progress, question, { rows: filledRows, summary });

  if (values || rows === filledRows || !criteria.every(({ test }) => test(null))) return summary;
  const withBlanks = new Summary().merge(summary);
  withBlanks.numbers += (rows - filledRows) * columns;
  return withBlanks;
}

/** SUMIF reads as many cells as it tests, whatever the size of the range that it is given to add. */
function single(result: (summary: Summary) => Value): Definition {
  return defineIn('reR', (context, tested, criterion, given) => {
    const range = toRectangle(tested);
    const values = given instanceof Range ? given.slice(0, 0, range.rows, range.columns) : toRectangle(given ?? range);
    return result(select(context, values, [range, criterion]));
  });
}

function several(result: (summary: Summary) => Value): Definition {
  return defineIn('rre*re', (context, values, ...pairs) => result(select(context, toRectangle(values), pairs)));
}

const count = defineIn('re*re', (context, ...pairs) =>
  pairs[0] instanceof CellError ? pairs[0] : select(context, undefined, pairs).numbers,
);

export const CONDITIONAL: Definitions = {
  SUMIF: single(OF_SUMMARY.sum),
  AVERAGEIF: single(OF_SUMMARY.average),
  COUNTIF: count,
  COUNTIFS: count,
  SUMIFS: several(OF_SUMMARY.sum),
  AVERAGEIFS: several(OF_SUMMARY.average),
  MINIFS: several(OF_SUMMARY.min),
  MAXIFS: several(OF_SUMMARY.max),
};
