import type { DiagnosticCode } from './codes';

export type Severity = 'error' | 'warning';

/** A stretch of text. Offsets count UTF-16 units from 0; `line` and `column` are those of its start, from 1. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly column: number;
}

export interface Location {
  /** Where a person would look, such as `Slide 3, chart "Sales"` or `Transform, line 2, column 5`. */
  readonly place: string;
  /** The id of the binding concerned, as `inspect` lists it. */
  readonly binding?: string;
  /** The id of the thing in the document that holds the mistake. */
  readonly target?: string;
  /** In a transform, a custom function or a data file. */
  readonly span?: Span;
  /** The custom function whose body `span` lies in. */
  readonly function?: string;
  /** The calculation whose expression `span` lies in, as the way to its key: `Total`, `lines.Amount`. */
  readonly calculation?: string;
}

/** A correction that can be applied without asking anything more. */
export type Fix =
  /** Give the binding this key; with `option`, give that parameter this value, or remove it if that is empty. */
  | { readonly kind: 'key'; readonly key: string; readonly option?: string }
  /** Make a calculation of this comparison, and give the binding its name. */
  | { readonly kind: 'condition'; readonly text: string }
  /** Give the key at this path of the input a new name throughout the template. The likeliest is the first. */
  | { readonly kind: 'rename'; readonly path: readonly string[]; readonly candidates: readonly string[] }
  /** Add the binding's missing closer. */
  | { readonly kind: 'close' }
  /** Put this text in place of the location's span. */
  | { readonly kind: 'text'; readonly text: string };

export interface Diagnostic {
  readonly severity: Severity;
  readonly code: DiagnosticCode;
  /** The place, a colon, and the cause in an author's words. */
  readonly message: string;
  readonly location: Location;
  readonly fix?: Fix;
}

export function diagnostic(
  severity: Severity,
  code: DiagnosticCode,
  location: Location,
  cause: string,
  fix?: Fix,
): Diagnostic {
  const message = location.place ? `${location.place}: ${cause}` : cause;
  return fix ? { severity, code, message, location, fix } : { severity, code, message, location };
}

/** The message without its place, for lists that show the place apart. */
export function causeOf({ message, location }: Diagnostic): string {
  return location.place && message.startsWith(location.place) ? message.slice(location.place.length + 2) : message;
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}

export function spanOf(text: string, start: number, end: number): Span {
  let line = 1;
  let lineStart = 0;
  for (let at = text.indexOf('\n'); at !== -1 && at < start; at = text.indexOf('\n', at + 1)) {
    line++;
    lineStart = at + 1;
  }
  return { start, end, line, column: start - lineStart + 1 };
}
