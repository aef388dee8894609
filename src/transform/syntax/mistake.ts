import type { DiagnosticCode } from '../../diagnostics/codes';
import { diagnostic, spanOf, type Diagnostic, type Severity } from '../../diagnostics/diagnostic';
import type { Extent } from './tree';

/** A transform's text, or the body of the custom function with this name. */
export interface Source {
  readonly text: string;
  readonly function?: string;
}

export interface Mistake {
  readonly at: Extent;
  readonly code: DiagnosticCode;
  readonly cause: string;
  /** Text that corrects the mistake when it replaces `at`. */
  readonly fix?: string;
  readonly severity?: Severity;
}

/** More than this many from one text are noise. */
export const MOST_MISTAKES = 100;

export function toDiagnostic(source: Source, { at, code, cause, fix, severity = 'error' }: Mistake): Diagnostic {
  const span = spanOf(source.text, at.start, at.end);
  const owner = source.function === undefined ? 'Transform' : `Function #${source.function}`;
  const location = {
    place: `${owner}, line ${span.line}, column ${span.column}`,
    span,
    ...(source.function !== undefined && { function: source.function }),
  };
  return diagnostic(severity, code, location, cause, fix === undefined ? undefined : { kind: 'text', text: fix });
}
