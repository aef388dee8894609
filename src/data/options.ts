import type { Diagnostic } from '../diagnostics/diagnostic';
import type { Json } from '../diagnostics/json';
import type { Limits } from '../diagnostics/limits';

export interface DataOptions {
  /** The file's name, for messages. Its extension helps to tell the format. */
  readonly name?: string;
  readonly limits?: Partial<Limits>;
  /** A WHATWG encoding label, such as `windows-1250`. A byte-order mark overrides it. */
  readonly encoding?: string;
  /** What stands between the cells of a text table. */
  readonly separator?: string;
  /** The decimal mark of a text table's numbers. */
  readonly decimal?: '.' | ',';
  /** The header's line in a text table, or its row on each sheet, from 1. 0: there is none. */
  readonly header?: number;
  /** Reads only this sheet of a workbook. */
  readonly sheet?: string;
}

/** The choices that a template keeps, so that every data file is read as its sample was. */
export type ReadingChoices = Omit<DataOptions, 'name' | 'limits'>;

export interface DataResult {
  readonly value: Json;
  readonly diagnostics: Diagnostic[];
}
