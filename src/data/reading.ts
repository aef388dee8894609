import type { DiagnosticCode } from '../diagnostics/codes';
import { diagnostic, spanOf, type Diagnostic, type Location } from '../diagnostics/diagnostic';
import { limitCause, withLimits, type LimitName, type Limits } from '../diagnostics/limits';
import { choicesFor, overlaid } from './choices';
import type { Grid, Row, RowPlace, Table } from './grid';
import type { DataOptions, ReadingChoices, RowRule, TableChoices } from './options';

/** The change of choices that settles a warning. */
export type Remedy =
  | { readonly kind: 'leave-out'; readonly rule: RowRule }
  | { readonly kind: 'forget-column' | 'forget-sheet'; readonly name: string };

export interface Finding {
  readonly diagnostic: Diagnostic;
  readonly at?: RowPlace;
  readonly remedy?: Remedy;
}

/** Ends the reading of a file. `readData` turns it into its result. */
export class Unreadable {
  constructor(readonly finding: Finding) {}
}

export type Setting = 'encoding' | 'separator' | 'decimal' | 'header';

/** The rows that earlier readings of the same content cut it into, each with what was found on the way. */
export type RowMemory = Map<string, { readonly rows: Row[]; readonly findings: readonly Finding[] }>;

/** What a reading takes from the place where it happens, beside its options. */
export interface Circumstances {
  /** A template's choices, which the options override. */
  readonly stored?: ReadingChoices;
  /** What messages call each setting, where the reader has controls and no flags. */
  readonly controls?: Readonly<Record<Setting, string>>;
  /** In place of the name's, which may be no file's name. */
  readonly extension?: string;
  readonly memory?: RowMemory;
}

/** A row, or an offset in the file's text. */
type Where = RowPlace | { readonly text: string; readonly start: number; readonly end: number };

const rowOf = (where: Where | undefined): RowPlace | undefined => (where && 'row' in where ? where : undefined);

export const extensionOf = (name = ''): string => /\.(\w+)$/.exec(name)?.[1]!.toLowerCase() ?? '';

/** The reading of one file: its options, what it has met, and what there is to say about it. */
export class Reading {
  readonly findings: Finding[] = [];
  readonly limits: Limits;
  readonly extension: string;
  readonly stored: ReadingChoices;
  /** Known as soon as the content shows it, so also when the rest cannot be read. */
  format?: 'json' | 'text' | 'workbook';
  separator?: string;
  sheetNames: readonly string[] = [];
  readonly grids: Grid[] = [];
  readonly tables: Table[] = [];

  constructor(
    readonly options: DataOptions,
    readonly surroundings: Circumstances = {},
  ) {
    this.limits = withLimits(options.limits);
    this.extension = surroundings.extension ?? extensionOf(options.name);
    this.stored = surroundings.stored ?? {};
  }

  get choices(): ReadingChoices {
    return overlaid<ReadingChoices>(this.stored, this.options);
  }

  choicesOf({ sheet }: Grid): TableChoices {
    return overlaid(choicesFor(this.stored, sheet), choicesFor(this.options, sheet));
  }

  /** What a message calls a setting. */
  setting(name: Setting): string {
    const control = this.surroundings.controls?.[name];
    return control ? `"${control}"` : `the option "${name}" (--${name})`;
  }

  /** The rows that `cut` gives, unless the memory has them under this key. */
  rows(key: string, cut: () => Row[]): Row[] {
    const { memory } = this.surroundings;
    const known = memory?.get(key);
    if (known) {
      this.findings.push(...known.findings);
      return known.rows;
    }
    const before = this.findings.length;
    const rows = cut();
    memory?.set(key, { rows, findings: this.findings.slice(before) });
    return rows;
  }

  warn(code: DiagnosticCode, cause: string, where?: Where, remedy?: Remedy): void {
    const found = diagnostic('warning', code, this.locate(where), cause);
    this.findings.push({ diagnostic: found, at: rowOf(where), remedy });
  }

  refusal(cause: string, where?: Where, code: DiagnosticCode = 'invalid-data'): Unreadable {
    return new Unreadable({ diagnostic: diagnostic('error', code, this.locate(where), cause), at: rowOf(where) });
  }

  passed(limit: LimitName): Unreadable {
    return this.refusal(limitCause(limit, this.limits), undefined, 'limit');
  }

  private locate(where: Where | undefined): Location {
    const name = this.options.name ?? 'Data';
    if (!where) return { place: name };
    if ('row' in where) {
      const { sheet, row } = where;
      return { place: sheet === undefined ? `${name}, line ${row}` : `${name}, sheet "${sheet}", row ${row}` };
    }
    const span = spanOf(where.text, where.start, where.end);
    return { place: `${name}, line ${span.line}, column ${span.column}`, span };
  }
}
