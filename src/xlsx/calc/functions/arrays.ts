import { CellError, ERRORS, type Value } from '../../value';
import {
  checked,
  compare,
  fail,
  firstOf,
  Matrix,
  type Operand,
  type Rectangle,
  toBoolean,
  toNumber,
  toRectangle,
  Uncertain,
} from '../operands';
import { keyOf } from '../range-cache';
import { define, type Definitions } from '../signature';

/** Excel's #CALC! cannot be stored as a plain value. */
const EMPTY = new Uncertain('an array without values');

const indexes = (length: number): number[] => Array.from({ length }, (_, index) => index);

const transpose = (cells: Rectangle): Matrix =>
  Matrix.build(cells.columns, cells.rows, (row, column) => cells.at(column, row));

/** Runs a function of rows on the columns instead, if `across`. */
function oriented(cells: Rectangle, across: boolean, choose: (cells: Rectangle) => readonly number[]): Matrix {
  const source = across ? transpose(cells) : cells;
  const rows = choose(source);
  if (rows.length === 0) throw EMPTY;
  const result = Matrix.build(rows.length, source.columns, (row, column) => source.at(rows[row]!, column));
  return across ? transpose(result) : result;
}

/** Errors, then blanks, go last in either direction. */
function sortOrder(a: Value, b: Value, direction: number): number {
  const late = (value: Value): number => (value === null ? 2 : value instanceof CellError ? 1 : 0);
  return late(a) || late(b) ? late(a) - late(b) : compare(a, b) * direction;
}

const directionOf = (order: number): number => (Math.abs(order) === 1 ? order : fail(ERRORS.value));

/** The stretch of `size` items that TAKE keeps or DROP leaves, as its start and its length. */
function stretch(size: number, count: number | undefined, take: boolean): [number, number] {
  if (count === undefined) return [0, size];
  const amount = Math.min(Math.abs(Math.trunc(count)), size);
  const length = take ? amount : size - amount;
  if (length === 0) throw EMPTY;
  return [count < 0 === take ? size - length : 0, length];
}

function cut(operand: Operand, rows: number | undefined, columns: number | undefined, take: boolean): Rectangle {
  const cells = toRectangle(operand);
  const [top, height] = stretch(cells.rows, rows, take);
  const [left, width] = stretch(cells.columns, columns, take);
  return cells.slice(top, left, height, width);
}

function stack(parts: readonly Rectangle[]): Matrix {
  const rows = parts.flatMap((part) => indexes(part.rows).map((row) => ({ part, row })));
  return Matrix.build(rows.length, Math.max(...parts.map((part) => part.columns)), (index, column) => {
    const { part, row } = rows[index]!;
    return column < part.columns ? part.at(row, column) : ERRORS.missing;
  });
}

export const ARRAYS: Definitions = {
  TRANSPOSE: define('a', (operand) => transpose(toRectangle(operand))),
  SEQUENCE: define('NNNN', (rows = 1, columns = 1, start = 1, step = 1) => {
    if (rows < 0 || columns < 0) return ERRORS.value;
    if (rows < 1 || columns < 1) throw EMPTY;
    const width = Math.trunc(columns);
    return Matrix.build(Math.trunc(rows), width, (row, column) => start + (row * width + column) * step);
  }),
  FILTER: define('aaA', (operand, condition, fallback) => {
    const cells = toRectangle(operand);
    const tests = toRectangle(condition);
    const across = !(tests.columns === 1 && tests.rows === cells.rows);
    if (across && !(tests.rows === 1 && tests.columns === cells.columns)) return ERRORS.value;
    const column = across ? transpose(tests) : tests;
    const kept = indexes(column.filledRows).filter((row) => toBoolean(column.at(row, 0)));
    return kept.length === 0 && fallback !== undefined ? fallback : oriented(cells, across, () => kept);
  }),
  UNIQUE: define('aBB', (operand, across = false, onlyOnce = false) =>
    oriented(toRectangle(operand), across, (cells) => {
      const groups = new Map<string, { first: number; count: number }>();
      for (let row = 0; row < cells.rows; row++) {
        const key = JSON.stringify(indexes(cells.columns).map((column) => keyOf(cells.at(row, column))));
        const group = groups.get(key) ?? { first: row, count: 0 };
        group.count++;
        groups.set(key, group);
      }
      return [...groups.values()].filter(({ count }) => !onlyOnce || count === 1).map(({ first }) => first);
    }),
  ),
  SORT: define('aNNB', (operand, by = 1, order = 1, across = false) =>
    oriented(toRectangle(operand), across, (cells) => {
      if (by < 1 || by > cells.columns) fail(ERRORS.value);
      const keys = indexes(cells.rows).map((row) => cells.at(row, Math.trunc(by) - 1));
      return indexes(cells.rows).sort((a, b) => sortOrder(keys[a] as Value, keys[b] as Value, directionOf(order)));
    }),
  ),
  SORTBY: define('aa*A', (operand, ...rest) => {
    const across = toRectangle(rest[0]).columns > 1;
    return oriented(toRectangle(operand), across, (cells) => {
      const levels = indexes(Math.ceil(rest.length / 2)).map((level) => {
        const given = toRectangle(rest[level * 2] ?? null);
        const keys = across ? transpose(given) : given;
        if (keys.rows !== cells.rows || keys.columns > 1) fail(ERRORS.value);
        return { keys, direction: directionOf(toNumber(firstOf(rest[level * 2 + 1] ?? 1))) };
      });
      return indexes(cells.rows).sort((a, b) =>
        levels.reduce((order, { keys, direction }) => order || sortOrder(keys.at(a, 0), keys.at(b, 0), direction), 0),
      );
    });
  }),
  TAKE: define('aNN', (operand, rows, columns) => cut(operand, rows, columns, true)),
  DROP: define('aNN', (operand, rows, columns) => cut(operand, rows, columns, false)),
  VSTACK: define('a*a', (...operands) => stack(operands.map(toRectangle))),
  HSTACK: define('a*a', (...operands) => transpose(stack(operands.map(toRectangle).map(transpose)))),
  MMULT: define('aa', (first, second) => {
    const a = toRectangle(first);
    const b = toRectangle(second);
    if (a.columns !== b.rows) return ERRORS.value;
    const number = (value: Value): number => (typeof checked(value) === 'number' ? Number(value) : fail(ERRORS.value));
    return Matrix.build(a.rows, b.columns, (row, column) =>
      indexes(a.columns).reduce((sum, at) => sum + number(a.at(row, at)) * number(b.at(at, column)), 0),
    );
  }),
};
