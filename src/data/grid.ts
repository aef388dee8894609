import type { DecimalMark } from './numbers';
import type { ColumnType } from './options';

/** Text is trimmed and never empty. Only a workbook has cells that are numbers or booleans already. */
export type Cell = string | number | boolean | null;

/** A row that has at least one value. */
export interface Row {
  /** Its line in a text, or its row on a sheet, from 1. */
  readonly number: number;
  readonly cells: readonly Cell[];
  /** The merged cells that lie on it. */
  readonly merges?: readonly Merge[];
}

/** Rows by their numbers, and columns by their positions in a row's cells. */
export interface Merge {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

/** A line of a text, or with `sheet` a row of a workbook. */
export interface RowPlace {
  readonly sheet?: string;
  readonly row: number;
}

/** The cells of a text table or of a sheet, as they are written. */
export interface Grid {
  readonly sheet?: string;
  readonly rows: readonly Row[];
  /** The mark to take where nothing in the table shows it, and whether that needs no warning. */
  readonly likelyMark: DecimalMark;
  readonly certain: boolean;
  /** Checks the rows against the header, once that is known. */
  readonly check?: (header: Row, body: readonly Row[]) => void;
}

/** The cells that get one type: a column of a table, or one value of a record. */
export interface Column {
  readonly name: string;
  /** Where it stands in its rows' cells. */
  readonly position: number;
  readonly rows: readonly Row[];
  readonly cells: readonly Cell[];
  /** The author's choice. */
  readonly type?: ColumnType;
}

/** What was made of a grid. */
export interface Table {
  readonly grid: Grid;
  /** Of a header of several rows, the first, with the names that they give together. */
  readonly header?: Row;
  /** The rows that gave data. */
  readonly body: readonly Row[];
  readonly columns: readonly Column[];
  /** For each column, its cells in their type. */
  readonly values: readonly (readonly Cell[])[];
}

/** The positions at which any of the rows has a value, in order. */
export function usedPositions(rows: readonly Row[]): number[] {
  const used: boolean[] = [];
  for (const { cells } of rows) for (let at = 0; at < cells.length; at++) used[at] ||= cells[at] !== null;
  return used.flatMap((isUsed, at) => (isUsed ? [at] : []));
}
