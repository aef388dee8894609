import type { Diagnostic } from '../diagnostics/diagnostic';
import type { Json } from '../diagnostics/json';
import type { Limits } from '../diagnostics/limits';

/** Called as `#Name(args)`. The body reads a parameter as `#name`; `&name` marks one that is passed by expression. */
export interface CustomFunction {
  readonly parameters: readonly string[];
  readonly body: string;
}

/** Adds a key to the data. The expression reads the object that gets the key, and `@@` the root. */
export interface Calculation {
  readonly name: string;
  /** The objects that get the key, such as `orders[*].lines[*]`. Default: the root. */
  readonly in?: string;
  readonly expression: string;
  /** The form of the pane that wrote the expression. It changes no result. */
  readonly form?: string;
}

export interface TransformOptions {
  /** Of `format` and `to_words`, where they name none. Default: `en-US`. */
  readonly culture?: string;
  readonly functions?: Readonly<Record<string, CustomFunction>>;
  /** Named lists of rows for `datasource()`. */
  readonly dataSources?: Readonly<Record<string, readonly Json[]>>;
  /** ISO 8601 text that fixes the clock. */
  readonly now?: string;
  /** Plain JMESPath, with none of the dialect. */
  readonly standard?: boolean;
  readonly limits?: Partial<Limits>;
  /** Answers `service()`. Equal calls in one transform are made once. */
  readonly service?: (name: string, operation: string, payload: Json) => Promise<Json>;
  /** Answers `template()` with the generated document as base64. `stage` is null when none is named. */
  readonly template?: (id: string, stage: string | null, data: Json) => Promise<string>;
}

export interface TransformResult {
  /** Plain JSON: a date has become ISO 8601 text. It may share objects with the data. */
  readonly value: Json;
  readonly diagnostics: Diagnostic[];
}
