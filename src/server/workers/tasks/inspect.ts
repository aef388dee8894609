import type { Diagnostic } from '../../../diagnostics/diagnostic';
import type { FileType } from '../../../template/file-types';
import type { TaskContext, TemplateSource } from '../task-context';

/** Proves that a file loads, and gives the mistakes in its bindings. */
export async function run(
  source: TemplateSource,
  context: TaskContext,
): Promise<{ type: FileType; diagnostics: readonly Diagnostic[] }> {
  const { type, diagnostics } = await context.template(source);
  return { type, diagnostics };
}
