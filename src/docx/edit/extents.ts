import type { Extent } from '../../bindings/target';
import type { WordDocument } from '../document';
import { levelOf, outermost } from '../structure';

/** What each control around paragraphs, tables or rows surrounds. */
export function extentsIn({ survey }: WordDocument): Record<string, Extent> {
  const extents: Record<string, Extent> = {};
  for (const [control, { binding, type }] of survey.controls) {
    if (!type.wraps || !['block', 'row'].includes(levelOf(control))) continue;
    const held = outermost(control, 'w:p', 'w:tbl', 'w:tr').flatMap((element) => survey.targets.get(element)?.id ?? []);
    if (held[0]) extents[binding.id] = { target: held[0], through: held.at(-1) };
  }
  return extents;
}
