import type { Area } from '../address';
import type { Formula, Reference } from '../formula';
import type { Grid } from '../grid';
import type { Copy } from '../layout/copies';
import type { Value } from '../value';
import type { TableFrame } from '../workbook/tables';
import type { CellReader, Operand } from './operands';
import type { RangeCache } from './range-cache';

/** A table, with its area in the output. */
export interface TableShape extends TableFrame {
  readonly grid: Grid;
}

/** The generated workbook, as calculation sees it. */
export interface Book {
  readonly date1904: boolean;
  /** Milliseconds since 1970, for TODAY and NOW. */
  readonly now: number;
  readonly tables: readonly TableShape[];
  /** The sheets that a reference's `sheet` names; undefined for another workbook. */
  grids(sheet: string): readonly Grid[] | undefined;
  /** A defined name, in lower case, as a formula on `grid` sees it. Its addresses are those of the output. */
  name(name: string, grid: Grid): Formula | undefined;
  /** Whether a filter, and not a person, hides this row. */
  isFiltered(grid: Grid, row: number): boolean;
  /** For GETPIVOTDATA. Undefined where the pivot table at these cells has not been worked out. */
  pivotValue(grid: Grid, at: Area, name: string, pairs: readonly Value[]): Value | undefined;
  /** Called now and then. It throws when the render has run out of time. */
  checkTime(): void;
}

export interface Calculator extends CellReader {
  readonly book: Book;
  readonly cache: RangeCache;
  /** The value of a formula that belongs to no cell. */
  evaluate(formula: Formula, context: Context, array: boolean): Operand;
}

/** The cell that is being calculated. */
export interface Context {
  readonly calculator: Calculator;
  readonly grid: Grid;
  readonly row: number;
  readonly column: number;
  /** Undefined where the references are already those of the output. */
  readonly copy: Copy | undefined;
  readonly references: readonly Reference[];
  /** The names that LET has bound. */
  readonly locals: ReadonlyMap<string, Operand> | undefined;
  /** How many defined names deep the evaluation is. */
  readonly depth: number;
}

export type Evaluator = (context: Context) => Operand;
