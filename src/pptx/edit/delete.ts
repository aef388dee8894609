/** Deletes slides, paragraphs and rows, and whatever would be left pointing at them. */
import type { DeleteEdit } from '../../bindings/target';
import { readSectionName } from '../../bindings/written/section-name';
import { invalidEdit } from '../../bindings/written/write-binding';
import type { Draft } from '../../ooxml/package/draft';
import type { Part } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import type { Deck } from '../deck/deck';
import { writeSections, type DeckSlide } from '../deck/presentation';
import { writeSlideLists } from '../deck/slide-lists';
import { withoutLooseEnds } from '../loose-ends';
import { shellOf } from '../text/body-writer';

interface Doomed {
  readonly slides: Set<DeckSlide>;
  /** Paragraphs and rows. */
  readonly elements: Map<Part, Set<XmlElement>>;
}

function between<Item>(items: readonly Item[], first: Item, last: Item): Item[] {
  const ends = [items.indexOf(first), items.indexOf(last)];
  return items.slice(Math.min(...ends), Math.max(...ends) + 1);
}

function doomedBy(deck: Deck, edits: readonly DeleteEdit[]): Doomed {
  const doomed: Doomed = { slides: new Set(), elements: new Map() };
  for (const { target, through = target } of edits) {
    const first = deck.survey.sources.get(target);
    const last = deck.survey.sources.get(through);
    if (first?.kind === 'slide' && last?.kind === 'slide') {
      for (const slide of between(deck.slides, first.slide, last.slide)) doomed.slides.add(slide);
      continue;
    }
    if (first?.kind !== 'text' || last?.kind !== 'text' || first.element.name === 'a:tc')
      throw invalidEdit('Only slides, paragraphs and rows can be deleted from a deck.');
    const { part, element } = first;
    if (last.element.parent !== element.parent)
      throw invalidEdit('Paragraphs or rows that are deleted together must lie in one shape, cell or table.');
    const own = doomed.elements.get(part) ?? new Set();
    for (const each of between(element.parent!.childrenNamed(element.name), element, last.element)) own.add(each);
    doomed.elements.set(part, own);
  }
  return doomed;
}

function checkWrappers({ survey }: Deck, { elements }: Doomed): void {
  for (const { id, place, written } of survey.register.bindings) {
    const holder = survey.holders.get(id);
    if (holder?.kind !== 'text' || !holder.closer) continue;
    const own = elements.get(holder.part);
    if (own && own.has(holder.tag.paragraph) !== own.has(holder.closer.paragraph))
      throw invalidEdit(`${place}: this would delete one end of ${written}. Remove that binding, or delete all of it.`);
  }
}

/** A merge shrinks by its deleted rows. When its first row goes, the next one takes over its cells. */
function shrinkMerges(edits: XmlEdits, rows: readonly XmlElement[], doomed: ReadonlySet<XmlElement>): void {
  rows.forEach((row, top) => {
    const cells = row.childrenNamed('a:tc');
    cells.forEach((anchor, left) => {
      const spanned = rows.slice(top, top + (anchor.numberAttr('rowSpan') ?? 1));
      const kept = spanned.filter((each) => !doomed.has(each));
      if (anchor.flag('hMerge') || anchor.flag('vMerge') || kept.length === spanned.length) return;
      cells.slice(left, left + (anchor.numberAttr('gridSpan') ?? 1)).forEach((cell, across) => {
        const heir = kept[0]?.childrenNamed('a:tc')[left + across];
        const shrunk = new XmlEdits(cell).setAttribute(cell, 'rowSpan', kept.length > 1 ? kept.length : undefined);
        if (heir === cell) edits.setAttribute(cell, 'rowSpan', kept.length > 1 ? kept.length : undefined);
        else if (heir) edits.replace(heir, shrunk.toString());
      });
    });
  });
}

/** A table without rows is not valid, so it leaves the slide. */
function deleteRows(edits: XmlEdits, table: XmlElement, doomed: ReadonlySet<XmlElement>): void {
  const rows = table.childrenNamed('a:tr');
  const gone = rows.filter((row) => doomed.has(row));
  const frame = table.closest('p:graphicFrame')!;
  if (gone.length === rows.length) {
    edits.remove(frame.parent!.name === 'mc:Choice' ? frame.parent!.parent : frame);
    return;
  }
  shrinkMerges(edits, rows, doomed);
  for (const row of gone) edits.remove(row);
  const size = frame.child('p:xfrm', 'a:ext');
  const heightOf = (some: readonly XmlElement[]): number =>
    some.reduce((sum, row) => sum + (row.numberAttr('h') ?? 0), 0);
  const kept = heightOf(rows) - heightOf(gone);
  if (size) edits.setAttribute(size, 'cy', Math.max(kept, (size.numberAttr('cy') ?? 0) - heightOf(gone)));
}

/** A text body needs a paragraph, so the last one is only emptied. */
function deleteParagraphs(edits: XmlEdits, body: XmlElement, doomed: ReadonlySet<XmlElement>): void {
  const paragraphs = body.childrenNamed('a:p');
  const gone = paragraphs.filter((paragraph) => doomed.has(paragraph));
  for (const paragraph of gone) edits.remove(paragraph);
  if (gone.length < paragraphs.length) return;
  const { open, emptyClose } = shellOf(gone[0]!);
  edits.replace(gone[0]!, open + emptyClose);
}

function deleteSlides(deck: Deck, draft: Draft, doomed: ReadonlySet<DeckSlide>): void {
  const isKept = (slide: DeckSlide): boolean => !doomed.has(slide);
  const edits = new XmlEdits(deck.file.main.xml());
  const kept = deck.slides.filter(isKept).map(({ part, id }) => ({ part: draft.part(part), id }));
  writeSlideLists(edits, draft, kept);
  const sections = deck.sections.flatMap((section) => {
    const slides = section.slides.filter(isKept);
    const isEmptied = slides.length === 0 && section.slides.length > 0;
    const marker = readSectionName(section.name)?.kind;
    return isEmptied && marker !== 'opener' && marker !== 'closer' ? [] : [{ ...section, slides }];
  });
  writeSections(edits, sections);
  draft.main.write(edits.toString());
}

export function deleteFromDeck(deck: Deck, draft: Draft, edits: readonly DeleteEdit[]): void {
  const doomed = doomedBy(deck, edits);
  checkWrappers(deck, doomed);
  if (doomed.slides.size > 0) deleteSlides(deck, draft, doomed.slides);
  const gone = new Set<Part | undefined>([...doomed.slides].map(({ part }) => part));
  for (const part of deck.file.parts) {
    if (gone.has(part) || part === deck.file.main) continue;
    const elements = doomed.elements.get(part) ?? new Set<XmlElement>();
    const links = part.relationships.filter((link) => gone.has(link.part) && part.namedRelationships.has(link.id));
    // The outline view's list of slides has been dealt with.
    if ((elements.size === 0 && links.length === 0) || !part.xml().child('p:cSld')) continue;
    const changes = new XmlEdits(part.xml());
    for (const holder of new Set([...elements].map(({ parent }) => parent!)))
      (holder.name === 'a:tbl' ? deleteRows : deleteParagraphs)(changes, holder, elements);
    const written = draft.part(part);
    const root = parseMarkup(changes.toString(), deck.file.limits);
    written.write(withoutLooseEnds(root, part.xml(), written, new Set(links.map(({ id }) => id))));
  }
}
