import type { Diagnostic } from '../diagnostics/diagnostic';
import type { Json } from '../diagnostics/json';
import type { Limits } from '../diagnostics/limits';

/** In `percent` a number without the sign is a fraction, as in Excel. In `percent-points` 12 means 12%. */
export const COLUMN_TYPES = [
  'number',
  'percent',
  'percent-points',
  'date-dmy',
  'date-mdy',
  'date-ymd',
  'yes-no',
  'text',
] as const;
export type ColumnType = (typeof COLUMN_TYPES)[number];

export const ROW_TESTS = ['is', 'starts-with', 'is-empty'] as const;

/** Picks rows by what they say, which holds for a file of any length. Letter case does not count. */
export interface RowRule {
  readonly column: string;
  readonly test: (typeof ROW_TESTS)[number];
  readonly text?: string;
}

/** How one table is read. */
export interface TableChoices {
  /** The header's line in a text table, or its row on a sheet, from 1. 0: there is none. */
  readonly header?: number;
  /** `record`: each row is a label and its value, and together they give one object. Default: `rows`. */
  readonly layout?: 'rows' | 'record';
  /** How many rows at the end are left out. */
  readonly leaveOutLast?: number;
  /** A row that meets any of these is left out. */
  readonly leaveOut?: readonly RowRule[];
  /** By a column's name, or by a record's label. The type of any other is detected. */
  readonly types?: Readonly<Record<string, ColumnType>>;
}

/** The choices that a template keeps, so that every data file is read as its sample was. */
export interface ReadingChoices extends TableChoices {
  /** A WHATWG encoding label, such as `windows-1250`. A byte-order mark overrides it. */
  readonly encoding?: string;
  /** What stands between the cells of a text table, or `none` for a table of one column. */
  readonly separator?: string;
  /** The decimal mark of numbers that are written as text. */
  readonly decimal?: '.' | ',';
  /** Reads only this sheet of a workbook. */
  readonly sheet?: string;
  /** By a sheet's name: what holds for that sheet in place of the choices above. */
  readonly sheets?: Readonly<Record<string, TableChoices>>;
}

export interface DataOptions extends ReadingChoices {
  /** The file's name, for messages. Its extension helps to tell the format. */
  readonly name?: string;
  readonly limits?: Partial<Limits>;
}

export interface DataResult {
  readonly value: Json;
  readonly diagnostics: Diagnostic[];
}
