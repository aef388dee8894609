import type { Diagnostic } from '../../diagnostics/diagnostic';
import type { TransformOptions } from '../options';
import type { Completions, Highlight, SignatureHelp, ValueAtCursor } from './types';

export type * from './types';

export declare function highlights(source: string): Highlight[];
/** The mistakes that show without data. `transform` reports these and the rest. */
export declare function checkTransform(source: string, options?: TransformOptions): Diagnostic[];
export declare function completionsAt(
  source: string,
  offset: number,
  data: unknown,
  options?: TransformOptions,
): Completions | undefined;
export declare function signatureAt(
  source: string,
  offset: number,
  options?: TransformOptions,
): SignatureHelp | undefined;
export declare function valueAt(
  source: string,
  offset: number,
  data: unknown,
  options?: TransformOptions,
): ValueAtCursor | undefined;
/** Gives the transform's result a key, or replaces that key's expression. `expression` reads the input's root. */
export declare function setKey(source: string, key: string, expression: string): string;
/** A key as a transform writes it: `name`, or `"Unit price"`. */
export declare function keyExpression(key: string): string;
/** Text as a transform writes it: `'N2'`. */
export declare function textExpression(text: string): string;
