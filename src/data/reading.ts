import type { DiagnosticCode } from '../diagnostics/codes';
import { diagnostic, spanOf, type Diagnostic, type Location } from '../diagnostics/diagnostic';
import { limitCause, withLimits, type LimitName, type Limits } from '../diagnostics/limits';
import type { DataOptions } from './options';

/** Ends the reading of a file. `readData` turns it into its result. */
export class Unreadable {
  constructor(readonly diagnostic: Diagnostic) {}
}

/** Words such as `line 3`, or an offset in the file's text. */
type Where = string | { readonly text: string; readonly start: number; readonly end: number };

/** The reading of one file: its options, and what there is to say about it. */
export class Reading {
  readonly diagnostics: Diagnostic[] = [];
  readonly limits: Limits;
  readonly extension: string;

  constructor(readonly options: DataOptions) {
    this.limits = withLimits(options.limits);
    this.extension = /\.(\w+)$/.exec(options.name ?? '')?.[1]!.toLowerCase() ?? '';
  }

  private locate(where: Where | undefined): Location {
    const name = this.options.name ?? 'Data';
    if (typeof where !== 'object') return { place: where ? `${name}, ${where}` : name };
    const span = spanOf(where.text, where.start, where.end);
    return { place: `${name}, line ${span.line}, column ${span.column}`, span };
  }

  warn(code: DiagnosticCode, cause: string, where?: Where): void {
    this.diagnostics.push(diagnostic('warning', code, this.locate(where), cause));
  }

  refusal(cause: string, where?: Where, code: DiagnosticCode = 'invalid-data'): Unreadable {
    return new Unreadable(diagnostic('error', code, this.locate(where), cause));
  }

  passed(limit: LimitName): Unreadable {
    return this.refusal(limitCause(limit, this.limits), undefined, 'limit');
  }
}
