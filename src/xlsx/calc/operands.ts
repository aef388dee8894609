import { parseDate, parseNumber, parseTime } from 'numfmt';
import type { Area } from '../address';
import type { Grid } from '../grid';
import { CellError, ERRORS, isoSerial, type Value, valueText } from '../value';

/** Thrown where only Excel can tell the result. `cause` is absent when it was reported for another cell. */
export class Uncertain {
  constructor(readonly cause?: string) {}
}

/** Values in rows and columns, both counted from 0. */
export abstract class Rectangle {
  abstract readonly rows: number;
  abstract readonly columns: number;
  /** The rows from this one on are blank. It makes `A:A` as cheap as the sheet is long. */
  abstract readonly filledRows: number;
  abstract at(row: number, column: number): Value;
  abstract slice(row: number, column: number, rows: number, columns: number): Rectangle;
}

/** As many values as eight whole columns hold. Larger arrays are left to Excel. */
const LARGEST_MATRIX = 8 * 1_048_576;

export class Matrix extends Rectangle {
  readonly filledRows: number;

  constructor(
    readonly rows: number,
    readonly columns: number,
    readonly values: readonly Value[],
  ) {
    super();
    this.filledRows = rows;
  }

  static build(rows: number, columns: number, valueAt: (row: number, column: number) => Value): Matrix {
    if (rows * columns > LARGEST_MATRIX) throw new Uncertain('an array of millions of values');
    const values: Value[] = [];
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) values.push(valueAt(row, column));
    }
    return new Matrix(rows, columns, values);
  }

  at(row: number, column: number): Value {
    return this.values[row * this.columns + column] as Value;
  }

  slice(top: number, left: number, rows: number, columns: number): Matrix {
    return Matrix.build(rows, columns, (row, column) => this.at(top + row, left + column));
  }
}

export interface CellReader {
  /** A cell's value, calculated first if need be. */
  read(grid: Grid, row: number, column: number): Value;
}

export class Range extends Rectangle {
  readonly rows: number;
  readonly columns: number;
  readonly filledRows: number;

  constructor(
    readonly reader: CellReader,
    readonly grid: Grid,
    readonly area: Area,
  ) {
    super();
    this.rows = area.bottom - area.top + 1;
    this.columns = area.right - area.left + 1;
    this.filledRows = Math.max(0, Math.min(area.bottom, grid.lastRow) - area.top + 1);
  }

  /** The same for ranges that differ only in where they end downwards. */
  get origin(): string {
    return `${this.grid.index} ${this.area.top} ${this.area.left} ${this.area.right}`;
  }

  at(row: number, column: number): Value {
    return this.reader.read(this.grid, this.area.top + row, this.area.left + column);
  }

  slice(row: number, column: number, rows: number, columns: number): Range {
    const top = this.area.top + row;
    const left = this.area.left + column;
    return new Range(this.reader, this.grid, { top, left, bottom: top + rows - 1, right: left + columns - 1 });
  }
}

/** Several ranges as one argument: `(A1:A3,C1)` or `Jan:Mar!B2`. */
export class Union {
  constructor(readonly ranges: readonly Range[]) {}
}

export type Operand = Value | Rectangle | Union;

/** Error values travel as exceptions inside a function, and become values again at its edge. */
export function fail(error: CellError): never {
  throw error;
}

export function caught(thrown: unknown): CellError {
  if (thrown instanceof CellError) return thrown;
  throw thrown;
}

export const checked = (value: Value): Exclude<Value, CellError> => (value instanceof CellError ? fail(value) : value);

export const finite = (number: number): Value => (Number.isFinite(number) ? number + 0 : ERRORS.number);

export function toRectangle(operand: Operand): Rectangle {
  if (operand instanceof Union) fail(ERRORS.value);
  return operand instanceof Rectangle ? operand : new Matrix(1, 1, [checked(operand)]);
}

export function toRange(operand: Operand): Range {
  return operand instanceof Range ? operand : fail(operand instanceof CellError ? operand : ERRORS.value);
}

export function partsOf(operand: Rectangle | Union): readonly Rectangle[] {
  return operand instanceof Union ? operand.ranges : [operand];
}

/** Visits the values row by row. Blank rows at the end are left out. */
export function eachValue(rectangle: Rectangle, visit: (value: Value, row: number, column: number) => void): void {
  for (let row = 0; row < rectangle.filledRows; row++) {
    for (let column = 0; column < rectangle.columns; column++) visit(rectangle.at(row, column), row, column);
  }
}

const PLAIN_NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** The number that Excel reads text as, by the conventions of English. */
export function numberIn(text: string, date1904: boolean): number | undefined {
  const trimmed = text.trim();
  if (PLAIN_NUMBER.test(trimmed)) return Number(trimmed);
  if (!/\d/.test(trimmed)) return undefined;
  return isoSerial(trimmed, date1904) ?? parseNumber(trimmed)?.value ?? parseTime(trimmed)?.value;
}

export function toNumber(value: Value, date1904 = false): number {
  if (typeof value === 'number') return value;
  if (typeof value !== 'string') return Number(checked(value));
  const number = numberIn(value, date1904);
  if (number !== undefined) return number;
  // Whether 3/4/2026 is in March depends on the computer that opens the file.
  if (parseDate(value.trim())) throw new Uncertain('a date written as text');
  return fail(ERRORS.value);
}

export const toText = (value: Value): string => valueText(checked(value));

export function toBoolean(value: Value): boolean {
  if (typeof value !== 'string') return Boolean(checked(value));
  return /^(true|false)$/i.test(value) ? value.length === 4 : fail(ERRORS.value);
}

/** Excel keeps 15 significant digits, so 0.1 + 0.2 equals 0.3. */
export const significant = (number: number): number =>
  Number.isInteger(number) ? number : Number(number.toPrecision(15));

const collator = new Intl.Collator('en', { sensitivity: 'accent' });
const rankOf = (value: Value): number => (typeof value === 'number' ? 0 : typeof value === 'string' ? 1 : 2);
const blankLike = (other: Value): Value => (typeof other === 'string' ? '' : typeof other === 'boolean' ? false : 0);

/** Excel's order: numbers, then text without regard to case, then FALSE and TRUE. A blank is the other side's zero. */
export function compare(first: Value, second: Value): number {
  const a = checked(first) ?? blankLike(second);
  const b = checked(second) ?? blankLike(first);
  if (a === b) return 0;
  if (typeof a === 'number' && typeof b === 'number') {
    return Math.abs(a - b) > Math.abs(a) * 1e-13 ? a - b : significant(a) - significant(b);
  }
  if (typeof a === 'string' && typeof b === 'string') return collator.compare(a, b);
  return rankOf(a) - rankOf(b) || Number(a) - Number(b);
}

/** Applies `apply` to single values, or to each position of arrays. A single row or column is repeated to fit. */
export function broadcast(operands: readonly (Value | Rectangle)[], apply: (values: Value[]) => Value): Value | Matrix {
  const arrays = operands.filter((operand) => operand instanceof Rectangle);
  if (arrays.length === 0) return apply(operands as Value[]);
  const rows = Math.max(...arrays.map((array) => array.rows));
  const columns = Math.max(...arrays.map((array) => array.columns));
  return Matrix.build(rows, columns, (row, column) => apply(operands.map((each) => valueFor(each, row, column))));
}

/** What an array gives to one position of a result that may be larger. */
export function valueFor(operand: Value | Rectangle, row: number, column: number): Value {
  if (!(operand instanceof Rectangle)) return operand;
  const y = operand.rows === 1 ? 0 : row;
  const x = operand.columns === 1 ? 0 : column;
  return y < operand.rows && x < operand.columns ? operand.at(y, x) : ERRORS.missing;
}

/** The first value of an operand. */
export function firstOf(operand: Operand): Value {
  if (operand instanceof Union) return ERRORS.value;
  return operand instanceof Rectangle ? operand.at(0, 0) : operand;
}
