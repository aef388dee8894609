import type { Diagnostic } from '../../diagnostics/diagnostic';
import { programOf } from '../compile/cache';
import type { TransformOptions } from '../options';

export { keyExpression, textExpression } from '../syntax/spelling';
export { completionsAt } from './completions';
export { highlights } from './highlights';
export { signatureAt } from './signatures';
export type * from './types';
export { valueAt } from './value-at';

/** The mistakes that show without data. `transform` reports these and the rest. */
export function checkTransform(source: string, options: TransformOptions = {}): Diagnostic[] {
  return [...programOf({ text: source }, options).diagnostics];
}
