import {
  fillSlot,
  markupSlots,
  mayHoldTags,
  textSlots,
  type Slot,
  type TaggedText,
} from '../../bindings/embedded-tags';
import type { Site } from '../../bindings/site';
import { extendedChartTexts } from '../../drawing/chart/typed-texts';
import type { Part } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import type { Plan } from '../../ooxml/xml/plan';
import type { Context } from '../context';
import { drawingNote } from '../output/relationships';

export interface TaggedParts {
  readonly plans: ReadonlyMap<Part, Plan<Context>>;
  readonly sites: readonly Site[];
}

/** The parts that hold the text of the chart or the SmartArt which an element names. */
function partsOf(element: XmlElement, owner: Part): Part[] {
  const part = owner.target(element.attr(element.name === 'dgm:relIds' ? 'r:dm' : 'r:id'));
  if (!part) return [];
  if (element.name !== 'dgm:relIds') return [part, ...part.related('chartUserShapes')];
  const drawing = mayHoldTags(part.text()) ? owner.target(drawingNote(part)?.attr('relId')) : undefined;
  return drawing ? [part, drawing] : [];
}

export const namesGraphic = ({ name }: XmlElement): boolean =>
  name === 'c:chart' || name === 'cx:chart' || name === 'dgm:relIds';

/** The plans of those parts of a chart or of SmartArt that hold tags. `read` registers a slot's tags. */
export function compileGraphicParts(
  element: XmlElement,
  owner: Part,
  read: (slot: Slot) => TaggedText[] | undefined,
): TaggedParts {
  const sites: Site[] = [];
  const plans = new Map<Part, Plan<Context>>();
  for (const part of partsOf(element, owner).filter((each) => mayHoldTags(each.text()))) {
    const root = part.xml();
    const edits = new XmlEdits<Context>(root);
    for (const slot of [
      ...textSlots(part, root, 'text', 'a:p', 'a:t'),
      ...extendedChartTexts(part),
      ...markupSlots(part, root),
    ]) {
      const texts = read(slot);
      if (!texts) continue;
      fillSlot(edits, slot, texts);
      sites.push(...texts.flat().filter((each) => typeof each !== 'string'));
    }
    if (edits.changed) plans.set(part, edits.plan());
  }
  return { plans, sites };
}
