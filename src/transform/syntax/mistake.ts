import type { DiagnosticCode } from '../../diagnostics/codes';
import {
  diagnostic,
  spanOf,
  type Diagnostic,
  type Location,
  type Severity,
  type Span,
} from '../../diagnostics/diagnostic';
import type { Extent } from './tree';

/** A transform's text, the body of the custom function with this name, or the expression of this calculation. */
export interface Source {
  readonly text: string;
  readonly function?: string;
  readonly calculation?: { readonly name: string; readonly id: string };
}

export interface Mistake {
  readonly at: Extent;
  readonly code: DiagnosticCode;
  readonly cause: string;
  /** Text that corrects the mistake when it replaces `at`. */
  readonly fix?: string;
  readonly severity?: Severity;
  /** In a calculation for each row: the first row that it happened in, such as `row 3 of lines`. */
  readonly row?: string;
}

/** More than this many from one text are noise. */
export const MOST_MISTAKES = 100;

function locationOf({ calculation, function: name }: Source, span: Span, row: string | undefined): Location {
  if (calculation) {
    const place = `Calculation "${calculation.name}"`;
    return { place: row ? `${place}, ${row}` : place, span, calculation: calculation.id };
  }
  const position = `line ${span.line}, column ${span.column}`;
  if (name === undefined) return { place: `Transform, ${position}`, span };
  return { place: `Function #${name}, ${position}`, span, function: name };
}

export function toDiagnostic(source: Source, { at, code, cause, fix, severity = 'error', row }: Mistake): Diagnostic {
  const location = locationOf(source, spanOf(source.text, at.start, at.end), row);
  return diagnostic(severity, code, location, cause, fix === undefined ? undefined : { kind: 'text', text: fix });
}
