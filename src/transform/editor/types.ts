import type { Json } from '../../diagnostics/json';

/** Offsets count UTF-16 units from 0, as CodeMirror's do. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export type HighlightKind =
  | 'key'
  /** A key that an object under construction gets. */
  | 'definition'
  | 'function'
  /** `@`, `@@`, `$` and `#parameter`. */
  | 'variable'
  | 'string'
  | 'number'
  | 'literal'
  | 'operator'
  | 'punctuation'
  | 'comment'
  | 'invalid';

export interface Highlight extends Range {
  readonly kind: HighlightKind;
}

export interface Completion {
  readonly kind: 'key' | 'function' | 'variable' | 'text';
  readonly label: string;
  /** What replaces the range: a key is quoted where it must be, and a function's name has its `(`. */
  readonly insert: string;
  /** A key's sample value, or a function's signature. */
  readonly detail: string;
  readonly help?: string;
}

/** Everything that may stand in the range, keys first. The editor filters by what is typed. */
export interface Completions extends Range {
  readonly items: readonly Completion[];
}

/** The range is that of the function's name. */
export interface SignatureHelp extends Range {
  readonly name: string;
  /** As the reference writes them, such as `&key` or `[culture]`. */
  readonly parameters: readonly string[];
  /** The index in `parameters` of the one under the cursor. */
  readonly active: number;
  readonly help: string;
}

export interface ValueAtCursor extends Range {
  /** What the expression in the range gave the first time it ran. */
  readonly value: Json;
  /** How often it ran: in a projection, once for each element. */
  readonly count: number;
}
