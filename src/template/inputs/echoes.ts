import type { Diagnostic } from '../../diagnostics/diagnostic';

/** What is wrong with the keys of the data. */
export interface InputProblems {
  /** One for each key. */
  readonly warnings: readonly Diagnostic[];
  /** The ids of the bindings that depend on those keys. */
  readonly bindings: readonly string[];
}

/** Whether a binding's diagnostic only says again that one of those keys is missing. Its guess at a fix would mislead. */
export const isEcho = ({ code, location }: Diagnostic, { bindings }: InputProblems): boolean =>
  code === 'missing-key' && bindings.includes(location.binding ?? '');
