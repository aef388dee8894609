import { diagnostic, hasErrors, type Diagnostic } from '../diagnostics/diagnostic';
import type { BinderyError } from '../diagnostics/error';

export const EXIT = { done: 0, errors: 1, usage: 2 } as const;

/** Text from a file must not steer the terminal, or start a line of its own. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

/** Advice on the command line itself, which is no diagnostic and changes no exit code. */
export function printNote(text: string): void {
  process.stderr.write(`note: ${text}\n`);
}

function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  for (const { severity, message, code } of diagnostics)
    process.stderr.write(`${severity}: ${printable(message)} [${code}]\n`);
}

export function printFailure({ code, message }: BinderyError, json: boolean): void {
  const diagnostics = [diagnostic('error', code, { place: '' }, message)];
  printDiagnostics(diagnostics);
  if (json) printJson({ diagnostics });
}

/** Prints the diagnostics and sets the exit code. True when they do not stand in the way. */
export function conclude(diagnostics: readonly Diagnostic[], strict: boolean | undefined): boolean {
  printDiagnostics(diagnostics);
  const passed = strict ? diagnostics.length === 0 : !hasErrors(diagnostics);
  process.exitCode = passed ? EXIT.done : EXIT.errors;
  return passed;
}
