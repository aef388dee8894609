import type { TableScope } from '../../data/changed-choices';
import { sheetKey } from '../../data/choices';
import type { Cell, Column, Grid, Row, Table } from '../../data/grid';
import type { ColumnType } from '../../data/options';
import type { Reading } from '../../data/reading';
import { mayBeRecord, suggestedTypes } from '../../data/suggestions';

export interface ColumnReport {
  readonly name: string;
  readonly type?: ColumnType;
  /** What its values are, where no type is chosen. */
  readonly detected: 'number' | 'date' | 'yes-no' | 'text';
  readonly suggested: readonly ColumnType[];
  /** The length of its longest value among the first. */
  readonly letters: number;
}

/** One table as it was read, without its rows. */
export interface TableReport {
  readonly sheet?: string;
  readonly scope: TableScope;
  readonly isRecord: boolean;
  readonly mayBeRecord: boolean;
  /** The first rows, among which a header may be chosen. */
  readonly top: readonly { readonly number: number; readonly words: string }[];
  readonly header?: number;
  /** Empty where the table could not be read. */
  readonly columns: readonly ColumnReport[];
  readonly hiddenColumns: number;
  /** How many rows the grid shows, and how many of them give data. */
  readonly shownRows: number;
  readonly keptRows: number;
}

export interface GridCell {
  readonly text: string;
  readonly look?: 'number' | 'misfit';
}

export interface GridRow {
  readonly number: number;
  readonly isKept: boolean;
  readonly cells: readonly GridCell[];
  /** Of a record: the index of the row's label among the columns. */
  readonly label?: number;
}

const TOP_ROWS = 30;
const MEASURED_ROWS = 200;
const MOST_LETTERS = 200;
/** Of a wider table the grid shows this many. */
const MOST_COLUMNS = 200;

const textOf = (cell: Cell | undefined): string => String(cell ?? '').slice(0, MOST_LETTERS);

function columnReport(column: Column, values: readonly Cell[]): ColumnReport {
  const first = values.find((value) => value !== null);
  const isDate =
    typeof first === 'string' && values.every((value) => value === null || /^\d{4}-\d\d-\d\d(T|$)/.test(`${value}`));
  const detected =
    typeof first === 'number' ? 'number' : typeof first === 'boolean' ? 'yes-no' : isDate ? 'date' : 'text';
  const letters = Math.max(0, ...values.slice(0, MEASURED_ROWS).map((value) => textOf(value).length));
  return { name: column.name, type: column.type, detected, suggested: suggestedTypes(column, values), letters };
}

function gridCell(written: Cell | undefined, value: Cell | undefined): GridCell {
  if (value === null && written != null) return { text: textOf(written), look: 'misfit' };
  return { text: textOf(value), look: typeof value === 'number' ? 'number' : undefined };
}

/** A grid of a reading, as the pane shows it: all its rows but the header, the kept ones with their values. */
export class ShownTable {
  private readonly table: Table | undefined;
  private readonly rows: readonly Row[];
  private readonly isRecord: boolean;
  private keptIndexes: Map<Row, number> | undefined;

  constructor(
    readonly grid: Grid,
    private readonly reading: Reading,
  ) {
    const table = (this.table = reading.tables.find((each) => each.grid === grid));
    this.rows = table ? grid.rows.filter((row) => row !== table.header) : [];
    this.isRecord = reading.choicesOf(grid).layout === 'record';
  }

  report(): TableReport {
    const { grid, table, reading, isRecord } = this;
    const { choices } = reading;
    const isOneOfMany = reading.grids.length > 1 || (choices.sheet !== undefined && reading.sheetNames.length > 1);
    const hasOwnChoices = isOneOfMany || sheetKey(choices, grid.sheet) !== undefined;
    const wordsOf = ({ cells }: Row): string =>
      textOf(
        cells
          .filter((cell) => cell !== null)
          .slice(0, 4)
          .join(', '),
      );
    const columns = table?.columns.slice(0, isRecord ? undefined : MOST_COLUMNS) ?? [];
    return {
      sheet: grid.sheet,
      scope: hasOwnChoices ? { sheet: grid.sheet } : {},
      isRecord,
      mayBeRecord: reading.choicesOf(grid).layout === undefined && mayBeRecord(grid),
      top: grid.rows.slice(0, TOP_ROWS).map((row) => ({ number: row.number, words: wordsOf(row) })),
      header: table?.header?.number,
      columns: columns.map((column, at) => columnReport(column, table!.values[at]!)),
      hiddenColumns: (table?.columns.length ?? 0) - columns.length,
      shownRows: this.rows.length,
      keptRows: table?.body.length ?? 0,
    };
  }

  /** Where the row with this number stands, or the next one. */
  indexOf(number: number): number {
    return Math.max(
      0,
      this.rows.findIndex((row) => row.number >= number),
    );
  }

  slice(from: number, to: number): GridRow[] {
    if (!this.table) return [];
    const { body, columns, values } = this.table;
    const kept = (this.keptIndexes ??= new Map(body.map((row, index) => [row, index])));
    return this.rows.slice(from, to).map((row): GridRow => {
      const { number, cells } = row;
      const index = kept.get(row);
      if (index === undefined) {
        const written = this.isRecord
          ? [0, 1].map((order) => cells.filter((cell) => cell !== null)[order])
          : columns.slice(0, MOST_COLUMNS).map(({ position }) => cells[position]);
        return { number, isKept: false, cells: written.map((cell) => ({ text: textOf(cell) })) };
      }
      if (this.isRecord) {
        const { name, position } = columns[index]!;
        return {
          number,
          isKept: true,
          label: index,
          cells: [{ text: name }, gridCell(cells[position], values[index]![0])],
        };
      }
      const shown = columns
        .slice(0, MOST_COLUMNS)
        .map(({ position }, at) => gridCell(cells[position], values[at]![index]));
      return { number, isKept: true, cells: shown };
    });
  }
}
