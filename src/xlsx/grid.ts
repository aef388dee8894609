import type { Area } from './address';
import type { Formula } from './formula';
import type { Copy, Layout } from './layout/copies';
import type { Value } from './value';

export interface CellFormula extends Formula {
  /** The cells that an array formula or a data table fills. */
  readonly array: Area | undefined;
  /** A dynamic array: its result decides how many cells it fills. */
  readonly dynamic: boolean;
  /** The attributes of `f` that stay as they are, with a space in front. */
  readonly attributes: string;
  /** The input cells of a data table, by attribute. */
  readonly inputs: readonly (readonly [string, Area])[];
  /** Its addresses are already those of the output. */
  readonly placed?: boolean;
}

/** A cell of the template. Its copies share it. */
export interface Cell {
  readonly row: number;
  readonly column: number;
  readonly style: number;
  /** Its attributes other than `r`, `s` and `t`, with a space in front. */
  readonly attributes: string;
  /** Its type and its stored value as the template has them. Undefined where the value comes from the render. */
  readonly stored: { readonly type: string; readonly xml: string } | undefined;
  readonly value: Value;
  readonly formula: CellFormula | undefined;
}

export interface Row {
  readonly number: number;
  /** Its attributes other than `r`, `spans` and `hidden`, with a space in front. */
  readonly attributes: string;
  readonly hidden: boolean;
  /** In points, where it is not the sheet's usual one. */
  readonly height?: number;
  readonly style: number;
  readonly cells: readonly Cell[];
}

/** A formula's result that is yet to be calculated. */
export const PENDING = Symbol('pending');
/** One that is being calculated. */
export const BUSY = Symbol('busy');
/** One that only Excel can calculate. */
export const UNKNOWN = Symbol('unknown');

export type Slot = Value | typeof PENDING | typeof BUSY | typeof UNKNOWN;

/** A row of the output. */
export interface Line {
  source: Row | undefined;
  hidden: boolean;
  /** By column. Shared between lines, so replaced and never changed. */
  cells: readonly Cell[];
  /** The value of each cell. */
  values: Slot[];
  /** The copy that all cells belong to, or that of each cell. */
  copies: Copy | Copy[];
}

/** The index of the cell in `column`, or the complement (`~`) of where it would go. */
export function indexOfColumn(cells: readonly Cell[], column: number): number {
  if (cells.length === 0) return -1;
  const guess = column - cells[0]!.column;
  if (guess < 0) return -1;
  if (guess < cells.length && cells[guess]!.column === column) return guess;
  let low = 0;
  let high = cells.length - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    const found = cells[middle]!.column;
    if (found === column) return middle;
    if (found < column) low = middle + 1;
    else high = middle - 1;
  }
  return ~low;
}

export const copyAt = (line: Line, index: number): Copy =>
  Array.isArray(line.copies) ? line.copies[index]! : line.copies;

/** A cell that takes its value from the render. */
export function openCell(row: number, column: number, style: number): Cell {
  return { row, column, style, attributes: '', stored: undefined, value: null, formula: undefined };
}

/** The cells of one generated sheet. */
export class Grid {
  /** By row number. */
  readonly lines: (Line | undefined)[] = [undefined];
  /** The area that each dynamic array came to fill, by the address of its first cell. */
  readonly spills = new Map<string, Area>();

  /** The lowest row that has cells. */
  lastRow = 0;

  constructor(
    /** The sheet's position in the workbook. */
    readonly index: number,
    readonly name: string,
    readonly layout: Layout,
    /** The style of a cell that is not in the file. */
    readonly styleAt: (row: Row | undefined, column: number) => number,
  ) {}

  set(row: number, line: Line): void {
    // Filling the gap keeps the array dense, and so fast.
    while (this.lines.length < row) this.lines.push(undefined);
    this.lines[row] = line;
    if (row > this.lastRow && line.cells.length > 0) this.lastRow = row;
  }

  /** The line of a row, made if there is none. */
  line(row: number): Line {
    if (!this.lines[row]) this.set(row, { source: undefined, hidden: false, cells: [], values: [], copies: [] });
    return this.lines[row]!;
  }

  cell(row: number, column: number): Cell | undefined {
    const line = this.lines[row];
    const index = line ? indexOfColumn(line.cells, column) : -1;
    return index < 0 ? undefined : line!.cells[index];
  }

  slot(row: number, column: number): Slot {
    const line = this.lines[row];
    const index = line ? indexOfColumn(line.cells, column) : -1;
    return index < 0 ? null : (line!.values[index] as Slot);
  }

  /** Puts a cell on a row, in place of any in its column. */
  put(row: number, cell: Cell, value: Slot, copy: Copy): void {
    const line = this.line(row);
    const found = indexOfColumn(line.cells, cell.column);
    const [index, replaced] = found < 0 ? [~found, 0] : [found, 1];
    if (line.copies !== copy) {
      line.copies = line.cells.map((_, each) => copyAt(line, each)).toSpliced(index, replaced, copy);
    }
    line.cells = line.cells.toSpliced(index, replaced, cell);
    line.values.splice(index, replaced, value);
    if (row > this.lastRow) this.lastRow = row;
  }

  /** Gives a cell a value in place of its content. Its style stays. */
  write(row: number, column: number, value: Slot): void {
    const style = this.cell(row, column)?.style ?? this.styleAt(this.lines[row]?.source, column);
    this.put(row, openCell(row, column, style), value, this.layout.root);
  }
}
