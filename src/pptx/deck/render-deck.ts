import type { Scope } from '../../bindings/scope';
import type { Draft } from '../../ooxml/package/draft';
import type { DraftPart } from '../../ooxml/package/draft-part';
import type { Part } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import type { StoryContext } from '../story';
import { deckTrace } from '../trace';
import { CopiedComments, dropComments } from './comments';
import type { Deck } from './deck';
import { ImportedDesigns } from './imported-designs';
import { layOut, type Layout } from './lay-out';
import { writeSections } from './presentation';
import { RunningOrder, within, type Page } from './running-order';
import { slideIdsAfter, writeSlideLists, type ListedSlide } from './slide-lists';

/** A slide's first page keeps its part and its id. Each later one is a copy, with copies of what the slide owns. */
function makeParts(deck: Deck, draft: Draft, pages: readonly Page[], designs: ImportedDesigns): ListedSlide[] {
  const nextId = slideIdsAfter(deck.slides);
  const comments = new CopiedComments(draft);
  const used = new Set<Part>();
  const slides = pages.map(({ slide, insertion }): ListedSlide => {
    const isOwn = insertion.deck === deck;
    if (isOwn && used.size < used.add(slide.part).size) return { part: draft.part(slide.part), id: slide.id };
    if (!isOwn) designs.prepare(insertion.deck, slide.part);
    const copy = { part: draft.copy(slide.part), id: nextId() };
    if (isOwn) comments.renew(copy.part, copy.id);
    return copy;
  });
  comments.finish();
  return slides;
}

function writePage(page: Page, part: DraftPart, order: RunningOrder): void {
  const { slide, scope, insertion } = page;
  const context: StoryContext = { scope, part, page, order };
  let markup = slide.story.render(context);
  if (insertion.hosts.length > 0 && slide.part.related('comments').length > 0) {
    const edits = new XmlEdits(markup ? parseMarkup(markup) : slide.part.xml());
    dropComments(edits, part);
    markup = edits.toString();
  }
  if (markup !== undefined) part.write(markup);
  const [notes] = part.related('notesSlide');
  if (notes) slide.notes?.write({ ...context, part: notes });
}

function isUnchanged({ slides, sections }: Deck, layout: Layout): boolean {
  const describe = (list: readonly { name: string; slides: readonly unknown[] }[]): string =>
    JSON.stringify(list.map(({ name, slides: own }) => [name, own.length]));
  const sameSlides =
    slides.length === layout.pages.length && layout.pages.every(({ slide }, at) => slide.part === slides[at]!.part);
  return sameSlides && describe(sections) === describe(layout.sections);
}

export function renderDeck(deck: Deck, draft: Draft, scope: Scope): void {
  const layout = layOut(deck, scope);
  const { pages, insertions } = layout;
  const { tracer } = scope.rendering;
  tracer?.readWith((marked) => deckTrace(deck, pages, scope, tracer, marked));
  const designs = new ImportedDesigns(draft, deck);
  const slides = makeParts(deck, draft, pages, designs);
  const order = new RunningOrder(
    pages,
    slides.map(({ part }) => part),
  );
  for (const page of pages) {
    scope.rendering.checkTime();
    within(page.insertion, () => writePage(page, order.partOf(page), order));
  }

  const contextOf = (design: Part): StoryContext => ({
    scope: insertions.find((each) => each.deck.file === design.file)!.scope,
    part: draft.part(design),
    order,
  });
  for (const insertion of insertions) {
    const own = insertion.deck.designs.filter(({ part }) => insertion.deck === deck || designs.brought(part));
    for (const story of own) within(insertion, () => story.write(contextOf(story.part)));
  }
  if (isUnchanged(deck, layout)) return;

  const edits = new XmlEdits(deck.file.main.xml());
  const stories = insertions.flatMap((insertion) => insertion.deck.designs);
  designs.finish(edits, (master) => stories.find(({ part }) => part === master)?.render(contextOf(master)));
  writeSlideLists(edits, draft, slides);
  writeSections(
    edits,
    layout.sections.map((section) => ({ ...section, slides: section.slides.map(({ number }) => slides[number - 1]!) })),
  );
  draft.main.write(edits.toString());
}
