import { type CellError, ERRORS, type Value } from '../../value';
import type { Context } from '../context';
import { compare, fail, type Rectangle, toBoolean, toNumber, toRectangle } from '../operands';
import { keyOf } from '../range-cache';
import { defineIn, type Definition, type Definitions } from '../signature';
import { hasWildcards, wildcardTest } from './wildcards';

/** One row or one column. */
interface Vector {
  readonly cells: Rectangle;
  /** Without the blanks at its end. */
  readonly length: number;
  at(index: number): Value;
}

function vectorOf(cells: Rectangle, otherwise: CellError): Vector {
  if (cells.columns === 1) return { cells, length: cells.filledRows, at: (index) => cells.at(index, 0) };
  return cells.rows === 1 ? { cells, length: cells.columns, at: (index) => cells.at(0, index) } : fail(otherwise);
}

const sameType = (a: Value, b: Value): boolean => typeof a === typeof b && typeof a !== 'object';

/** The index of an equal value, or -1. */
function findEqual(context: Context, vector: Vector, wanted: Value, wildcards: boolean, backwards = false): number {
  const key = keyOf(wanted);
  const pattern = wildcards && typeof wanted === 'string' && hasWildcards(wanted) ? wildcardTest(wanted) : undefined;
  const indexed = pattern ? undefined : context.calculator.cache.positions(vector.cells, key);
  if (indexed) {
    const found = backwards ? indexed.findLast((row) => row < vector.length) : indexed[0];
    return found !== undefined && found < vector.length ? found : -1;
  }
  for (let step = 0; step < vector.length; step++) {
    const index = backwards ? vector.length - 1 - step : step;
    const value = vector.at(index);
    if (pattern ? typeof value === 'string' && pattern(value) : keyOf(value) === key) return index;
  }
  return -1;
}

/** Binary search for the last value not past `wanted`. Values of other types are stepped over, as Excel does. */
function findSorted(vector: Vector, wanted: Value, direction: 1 | -1): number {
  let low = 0;
  let high = vector.length - 1;
  let found = -1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    let probe = middle;
    while (probe <= high && !sameType(vector.at(probe), wanted)) probe++;
    if (probe <= high && compare(vector.at(probe), wanted) * direction <= 0) [found, low] = [probe, probe + 1];
    else high = middle - 1;
  }
  return found;
}

/** XLOOKUP's binary search, in which values of every type have their place in the order, and blanks come last. */
function findByHalves(vector: Vector, wanted: Value, mode: number, direction: number): number {
  let low = 0;
  let high = vector.length - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    const value = vector.at(middle);
    const order = typeof value === 'object' ? 1 : compare(value, wanted) * direction;
    if (order === 0) return middle;
    if (order < 0) low = middle + 1;
    else high = middle - 1;
  }
  const nearest = mode * direction > 0 ? low : high;
  return mode !== 0 && nearest < vector.length ? nearest : -1;
}

/** XLOOKUP's search. `mode`: 0 equal, -1 or else the next smaller, 1 or else the next larger, 2 with wildcards. */
function findNearest(context: Context, vector: Vector, wanted: Value, mode = 0, order = 1): number {
  if (![0, -1, 1, 2].includes(mode) || ![1, -1, 2, -2].includes(order)) fail(ERRORS.value);
  if (Math.abs(order) === 2) return mode === 2 ? fail(ERRORS.value) : findByHalves(vector, wanted, mode, order / 2);
  let best = findEqual(context, vector, wanted, mode === 2, order === -1);
  if (best >= 0 || Math.abs(mode) !== 1) return best;
  for (let step = 0; step < vector.length; step++) {
    const index = order === -1 ? vector.length - 1 - step : step;
    const value = vector.at(index);
    if (!sameType(value, wanted) || compare(value, wanted) * mode < 0) continue;
    if (best < 0 || compare(value, vector.at(best)) * mode < 0) best = index;
  }
  return best;
}

function findClassic(context: Context, vector: Vector, wanted: Value, type: number): number {
  if (wanted === null) return -1;
  return type === 0 ? findEqual(context, vector, wanted, true) : findSorted(vector, wanted, type > 0 ? 1 : -1);
}

function tableLookup(vertical: boolean): Definition {
  return defineIn('vrnE', (context, wanted, operand, number, approximate) => {
    const table = toRectangle(operand);
    const offset = Math.trunc(number) - 1;
    if (offset < 0) return ERRORS.value;
    if (offset >= (vertical ? table.columns : table.rows)) return ERRORS.reference;
    const keys = vectorOf(table.slice(0, 0, vertical ? table.rows : 1, vertical ? 1 : table.columns), ERRORS.missing);
    const index = findClassic(context, keys, wanted, approximate === undefined || toBoolean(approximate) ? 1 : 0);
    if (index < 0) return ERRORS.missing;
    return vertical ? table.at(index, offset) : table.at(offset, index);
  });
}

const position = (index: number): Value => (index < 0 ? ERRORS.missing : index + 1);

export const LOOKUPS: Definitions = {
  VLOOKUP: tableLookup(true),
  HLOOKUP: tableLookup(false),
  MATCH: defineIn('vrE', (context, wanted, list, type) => {
    const vector = vectorOf(toRectangle(list), ERRORS.missing);
    return position(findClassic(context, vector, wanted, type === undefined ? 1 : toNumber(type)));
  }),
  XMATCH: defineIn('vaNN', (context, wanted, list, mode, order) =>
    position(findNearest(context, vectorOf(toRectangle(list), ERRORS.value), wanted, mode, order)),
  ),
  XLOOKUP: defineIn('vaaRNN', (context, wanted, list, answers, fallback, mode, order) => {
    const keys = toRectangle(list);
    const results = toRectangle(answers);
    const vertical = keys.columns === 1 && keys.rows === results.rows;
    if (!vertical && (keys.rows > 1 || keys.columns !== results.columns)) return ERRORS.value;
    const index = findNearest(context, vectorOf(keys, ERRORS.value), wanted, mode, order);
    if (index < 0) return fallback === undefined ? ERRORS.missing : fallback;
    return vertical ? results.slice(index, 0, 1, results.columns) : results.slice(0, index, results.rows, 1);
  }),
  LOOKUP: defineIn('vaA', (context, wanted, list, answers) => {
    const table = toRectangle(list);
    const { rows, columns } = table;
    const edge = (last: boolean): Rectangle =>
      columns > rows
        ? table.slice(last ? rows - 1 : 0, 0, 1, columns)
        : table.slice(0, last ? columns - 1 : 0, rows, 1);
    const index = findClassic(context, vectorOf(edge(false), ERRORS.missing), wanted, 1);
    const results = answers === undefined ? edge(true) : toRectangle(answers);
    if (index < 0 || index >= results.rows * results.columns) return ERRORS.missing;
    return vectorOf(results, ERRORS.missing).at(index);
  }),
};
