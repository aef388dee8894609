import type { Diagnostic } from '../diagnostics/diagnostic';
import type { Json } from '../diagnostics/json';
import type { Limits } from '../diagnostics/limits';

/** Called as `#Name(args)`. The body reads a parameter as `#name`; `&name` marks one that is passed by expression. */
export interface CustomFunction {
  readonly parameters: readonly string[];
  readonly body: string;
}

export interface TransformOptions {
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
