import type { Combiner } from '../bindings/combiner';
import { Draft } from '../ooxml/package/draft';
import type { DraftPart } from '../ooxml/package/draft-part';
import type { Package, Part } from '../ooxml/package/package';
import { XmlEdits } from '../ooxml/xml/edits';
import { CopiedComments } from './deck/comments';
import { ImportedDesigns } from './deck/imported-designs';
import { type DeckSlide, readSlides, writeSections } from './deck/presentation';
import { type ListedSlide, slideIdsAfter, writeSlideLists } from './deck/slide-lists';

/** A number that PowerPoint works out would count on through all the records. As text, it stays the record's own. */
function withOwnNumbers(slide: Part, number: number): XmlEdits {
  const edits = new XmlEdits(slide.xml());
  for (const field of slide.xml().findAll('a:fld')) {
    if (field.attr('type') !== 'slidenum') continue;
    edits.replace(field, `<a:r>${field.child('a:rPr')?.markup ?? ''}<a:t>${number}</a:t></a:r>`);
  }
  return edits;
}

class DeckCombiner {
  private readonly designs: ImportedDesigns;
  private readonly comments: CopiedComments;
  private readonly nextId: () => string;

  constructor(
    private readonly draft: Draft,
    private readonly own: readonly DeckSlide[],
  ) {
    this.designs = new ImportedDesigns(draft, { file: draft.source, slides: own, designs: [] });
    this.comments = new CopiedComments(draft);
    this.nextId = slideIdsAfter(own);
  }

  firstSlides(): ListedSlide[] {
    return this.own.map(({ part, id }) => ({ part: this.draft.part(part), id }));
  }

  /** Copies of a later record's slides, whose links lead to each other. */
  slidesOf(file: Package): ListedSlide[] {
    const deck = { file, slides: readSlides(file), designs: [] };
    const copies = new Map<Part | undefined, DraftPart>();
    for (const { part } of deck.slides) {
      this.designs.prepare(deck, part);
      copies.set(part, this.draft.copy(part));
    }
    const firstNumber = file.main.xml().numberAttr('firstSlideNum') ?? 1;
    return deck.slides.map(({ part, number }) => {
      const copy = copies.get(part)!;
      const id = this.nextId();
      for (const link of part.relationships) if (copies.has(link.part)) copy.retarget(link.id, copies.get(link.part)!);
      const edits = part.text().includes('slidenum') ? withOwnNumbers(part, firstNumber + number - 1) : undefined;
      if (edits?.changed) copy.write(edits.toString());
      this.comments.renew(copy, id);
      return { part: copy, id };
    });
  }

  finish(edits: XmlEdits): void {
    this.designs.finish(edits, () => undefined);
    this.comments.finish();
  }
}

/** A section for each record. Masters and pictures that are alike are stored once. */
export const combine: Combiner = (records) => {
  const draft = new Draft(records[0]!.open());
  const combiner = new DeckCombiner(draft, readSlides(draft.source));
  const sections = records.map(({ name, open }, index) => ({
    name,
    slides: index === 0 ? combiner.firstSlides() : combiner.slidesOf(open()),
  }));
  const edits = new XmlEdits(draft.source.main.xml());
  combiner.finish(edits);
  writeSlideLists(
    edits,
    draft,
    sections.flatMap(({ slides }) => slides),
  );
  writeSections(edits, sections);
  draft.main.write(edits.toString());
  return { draft, diagnostics: [] };
};
