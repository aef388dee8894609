import type { FoundBinding } from '../../../bindings/binding';
import type { Diagnostic } from '../../../diagnostics/diagnostic';
import type { JsonObject } from '../../../diagnostics/json';
import { describeDeck, type DeckAnalysis, type SlideOptions } from '../../analysis/slides';
import type { TaskContext } from '../task-context';

/** Word and Excel have no slides and no layouts. */
export interface Analysis extends DeckAnalysis {
  readonly format: string;
  readonly bindings: readonly FoundBinding[];
  readonly data_schema: JsonObject;
  readonly has_transform: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

const NO_DECK: DeckAnalysis = { slides: [], layouts: [], total_slides: 0 };

export async function run(
  { fileId, options }: { fileId: string; options: SlideOptions },
  context: TaskContext,
): Promise<Analysis> {
  const template = await context.template({ fileId });
  const { format, bindings, diagnostics, project } = template;
  return {
    format,
    ...(format === 'pptx' ? await describeDeck(template.bytes, fileId, options, context.limits) : NO_DECK),
    bindings,
    data_schema: template.schema(),
    has_transform: !!project.transform?.trim(),
    diagnostics,
  };
}
