import { fillSlot, markupSlots, textSlots, type Slot } from '../bindings/embedded-tags';
import type { Part } from '../ooxml/package/package';
import type { Range } from '../ooxml/xml/edits';
import type { Surroundings } from './survey';

/** The texts of a part, beside its paragraphs', that may hold tags. Each is taken out once its scope is known. */
export const slotsOf = (part: Part): Set<Slot> =>
  new Set([...markupSlots(part, part.xml()), ...textSlots(part, part.xml(), 'equation', 'm:oMath', 'm:t')]);

/** `text` stands for the slot's own. */
export function compileSlot(slot: Slot, surroundings: Surroundings, text?: string): void {
  const { survey, edits, slots, place, target, scope, row } = surroundings;
  slots.delete(slot);
  const texts = survey.register.embedded.read(slot, 'pptx', { place, target, scope, row }, text);
  if (texts) fillSlot(edits, slot, texts);
}

/** Compiles those in a stretch of the part that are still to be compiled. */
export function compileSlots({ start, end }: Range, surroundings: Surroundings): void {
  for (const slot of surroundings.slots)
    if (slot.element.start >= start && slot.element.end <= end) compileSlot(slot, surroundings);
}
