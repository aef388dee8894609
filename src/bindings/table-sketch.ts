import type { Extent } from './target';

export interface SketchCell {
  /** Its place in the table's grid, from 0. */
  readonly column: number;
  /** As a reader sees it. */
  readonly text: string;
  /** Where its value would be bound: its first paragraph, or the cell of a sheet. */
  readonly at: Extent;
  /** Its further paragraphs, if they hold text. */
  readonly rest?: Extent;
  /** The ids of the bindings that put something in it. */
  readonly bindings: readonly string[];
  /** Its formula, in a form that is the same for cells which were filled down from one another. */
  readonly formula?: string;
  /** Its own background, as a target's `shade`. */
  readonly shade?: string;
}

export interface SketchRow {
  /** As its author counts it: from 1 in a table, and by the sheet's rows in a workbook. */
  readonly number: number;
  /** Without those that a merge covers. */
  readonly cells: readonly SketchCell[];
  /** The id of its target, or of its sheet's. */
  readonly target: string;
  /** A binding repeats it already. */
  readonly repeated: boolean;
  /** A formula in it adds up rows above it. */
  readonly sums?: boolean;
}

/** Rows from `first` to `last`, by their numbers. */
export interface RowRun {
  readonly first: number;
  readonly last: number;
}

/** What a sheet's table has, beside its rows. */
export interface SheetSketch {
  /** Columns count from 1. */
  readonly left: number;
  readonly right: number;
  /** Where it is one cell: how many more columns it can get, since the cells to its right are free. */
  readonly room?: number;
  /** The data rows, where the cells are an Excel table. */
  readonly declared?: RowRun;
  /** The rows that also hold something outside the table's columns. */
  readonly crowded: readonly RowRun[];
  /** The formulas that name some of its rows. `row` is the formula's own, if it stands in the table. */
  readonly readers: readonly (RowRun & { readonly place: string; readonly row?: number })[];
}

/** A table as it stands, with last month's rows in it. Of a very long one, rows in the middle are left out. */
export interface TableSketch {
  readonly rows: readonly SketchRow[];
  /** The rows that the author pointed at. */
  readonly chosen?: RowRun;
  readonly sheet?: SheetSketch;
}
