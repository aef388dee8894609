import type { FoundBinding } from '../../../bindings/binding';
import type { Diagnostic } from '../../../diagnostics/diagnostic';
import type { JsonObject } from '../../../diagnostics/json';
import { describeSlides, type SlideAnalysis, type SlideOptions } from '../../analysis/slides';
import type { TaskContext } from '../task-context';

export interface Analysis {
  readonly format: string;
  /** Empty for Word and Excel. */
  readonly slides: readonly SlideAnalysis[];
  readonly bindings: readonly FoundBinding[];
  readonly data_schema: JsonObject;
  readonly has_transform: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

export async function run(
  { fileId, options }: { fileId: string; options: SlideOptions },
  context: TaskContext,
): Promise<Analysis> {
  const template = await context.template({ fileId });
  const { format, bindings, diagnostics, project } = template;
  return {
    format,
    slides: format === 'pptx' ? await describeSlides(template.bytes, fileId, options, context.limits) : [],
    bindings,
    data_schema: template.schema(),
    has_transform: !!project.transform?.trim(),
    diagnostics,
  };
}
