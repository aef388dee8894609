import type { DiagnosticCode } from './codes';

/** Input that cannot be read at all, or a limit that was passed. The message is one line, fit to show an author. */
export class BinderyError extends Error {
  override readonly name = 'BinderyError';

  constructor(
    readonly code: DiagnosticCode,
    message: string,
  ) {
    super(message);
  }
}
