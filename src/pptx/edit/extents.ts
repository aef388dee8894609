import type { Extent } from '../../bindings/target';
import type { XmlElement } from '../../ooxml/xml/element';
import { slideTargetOf } from '../deck/compile-slide';
import type { Deck } from '../deck/deck';

/** What each binding of slides, and each wrapper in text, surrounds. */
export function extentsIn({ survey, sections }: Deck): Record<string, Extent> {
  const paragraphs = new Map<XmlElement, string>();
  for (const [id, source] of survey.sources) if (source.kind === 'text') paragraphs.set(source.element, id);
  const extents: Record<string, Extent> = {};
  for (const [id, holder] of survey.holders) {
    if (holder.kind === 'text' && holder.closer) {
      const { tag, closer } = holder;
      const range = { start: tag.end, end: closer.start };
      extents[id] = { target: paragraphs.get(tag.paragraph)!, through: paragraphs.get(closer.paragraph), range };
    } else if (holder.kind === 'section' || holder.kind === 'slideTags') {
      const last =
        holder.kind === 'section' ? (holder.closer ?? (holder.opens ? sections.length : holder.index + 1)) : 0;
      const slides =
        holder.kind === 'section' ? sections.slice(holder.index, last).flatMap((each) => each.slides) : holder.slides;
      if (slides[0]) extents[id] = { target: slideTargetOf(slides[0]), through: slideTargetOf(slides.at(-1)!) };
    }
  }
  return extents;
}
