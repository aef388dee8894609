import type { Draft } from '../../ooxml/package/draft';
import type { DraftPart } from '../../ooxml/package/draft-part';
import type { Part } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import { PRESENTATION, type DeckSlide } from './presentation';

/** A slide that the written deck has. */
export interface ListedSlide {
  readonly part: DraftPart;
  readonly id: string;
}

const FIRST_SLIDE_ID = 256;
const LAST_SLIDE_ID = 2 ** 31 - 1;

/** Gives slide ids that none of these slides has. */
export function slideIdsAfter(slides: readonly DeckSlide[]): () => string {
  const taken = new Set(slides.map(({ id }) => Number(id)));
  let last = [...taken].reduce((a, b) => Math.max(a, b || 0), FIRST_SLIDE_ID - 1);
  return () => {
    do last = last >= LAST_SLIDE_ID ? FIRST_SLIDE_ID : last + 1;
    while (taken.has(last));
    return String(last);
  };
}

/** The outline view remembers which slides are collapsed, by relationship. */
function forgetInViews(draft: Draft, kept: ReadonlySet<DraftPart>): void {
  for (const views of draft.source.main.related('viewProps')) {
    const isGone = (slide: Part | undefined): boolean => !!slide && !kept.has(draft.part(slide));
    if (!views.related('slide').some(isGone)) continue;
    const edits = new XmlEdits(views.xml());
    for (const entry of views.xml().findAll('p:sld')) if (isGone(views.target(entry.attr('r:id')))) edits.remove(entry);
    draft.part(views).write(edits.toString());
  }
}

/** Writes the deck's list of slides, and its custom shows with every copy of their slides. `edits` are the presentation's. */
export function writeSlideLists(edits: XmlEdits, draft: Draft, slides: readonly ListedSlide[]): void {
  const { main } = draft;
  const root = edits.element;
  const existing = new Map(
    [...main.relationships].flatMap(({ kind, part, id }) => (kind === 'slide' ? [[part, id] as const] : [])),
  );
  const entries = slides.map(({ part, id }) => ({
    id,
    origin: part.origin,
    link: existing.get(part) ?? main.relate('slide', part),
  }));
  const list = entries.map(({ id, link }) => `<p:sldId id="${id}" r:id="${link}"/>`).join('');
  edits
    .declare(draft.source.strict, 'r')
    .setChild(root, 'p:sldIdLst', PRESENTATION, list && `<p:sldIdLst>${list}</p:sldIdLst>`);

  for (const entry of root.child('p:custShowLst')?.findAll('p:sld') ?? []) {
    const shown = draft.source.main.target(entry.attr('r:id'));
    edits.replace(
      entry,
      entries.map(({ origin, link }) => (origin === shown ? `<p:sld r:id="${link}"/>` : '')).join(''),
    );
  }
  forgetInViews(draft, new Set(slides.map(({ part }) => part)));
}
