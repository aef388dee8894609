import { limitError } from '../../diagnostics/limits';
import { Draft } from '../../ooxml/package/draft';
import type { DraftPart } from '../../ooxml/package/draft-part';
import type { Package, Part } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { decodeXml, parseMarkup } from '../../ooxml/xml/parse-xml';
import { unpack } from '../../ooxml/zip/compression';
import { CopiedComments, dropComments } from '../deck/comments';
import { ImportedDesigns, type DesignedDeck } from '../deck/imported-designs';
import { readSlides, writeSections } from '../deck/presentation';
import { slideIdsAfter, writeSlideLists } from '../deck/slide-lists';
import { withoutLooseEnds } from '../loose-ends';
import { OpenSlide } from './open-part';

/** Builds a deck from copies of slides, of the base or of other decks, which a program fills one by one. */
export class Composer {
  readonly draft: Draft;
  readonly slides: OpenSlide[] = [];
  private readonly decks = new Map<Package, DesignedDeck>();
  private readonly designs: ImportedDesigns;

  constructor(private readonly base: Package) {
    this.draft = new Draft(base);
    this.designs = new ImportedDesigns(this.draft, this.deckOf(base));
  }

  /** Adds a copy at the end. Take it from `slides` again to leave it out. */
  addSlide(origin: Part): OpenSlide {
    const { limits } = this.base;
    if (this.slides.length >= limits.slides) throw limitError('slides', limits);
    if (origin.file !== this.base) this.designs.prepare(this.deckOf(origin.file), origin);
    const slide = new OpenSlide(this.draft.copy(origin));
    if (origin.file !== this.base) slide.edit((edits) => dropComments(edits, slide.part));
    this.slides.push(slide);
    return slide;
  }

  finish(): void {
    const { draft, base } = this;
    const nextId = slideIdsAfter(this.deckOf(base).slides);
    const listed = this.slides.map(({ part }) => ({ part, id: nextId() }));
    const comments = new CopiedComments(draft);
    this.slides.forEach((slide, index) => {
      slide.edit((edits) => {
        for (const field of slide.root.findAll('a:fld'))
          if (field.attr('type') === 'slidenum' && field.child('a:t'))
            edits.replaceContent(field.child('a:t')!, String(index + 1));
      });
      this.tie(slide.part, slide.root);
      comments.renew(slide.part, listed[index]!.id);
    });
    comments.finish();

    const edits = new XmlEdits(base.main.xml());
    this.designs.finish(edits, () => undefined);
    writeSlideLists(edits, draft, listed);
    writeSections(edits, []);
    draft.main.write(edits.toString());
    const masters = draft.main.related('slideMaster');
    const owned = this.slides.flatMap(({ part }) => part.related('notesSlide', 'diagramData', 'diagramDrawing'));
    for (const part of [...masters, ...masters.flatMap((master) => master.related('slideLayout')), ...owned]) {
      if (linksToSlides(part).length > 0)
        this.tie(part, parseMarkup(decodeXml(unpack(part.packed!, base.compression)!)));
    }
  }

  private deckOf(file: Package): DesignedDeck {
    if (!this.decks.has(file)) this.decks.set(file, { file, slides: readSlides(file), designs: [] });
    return this.decks.get(file)!;
  }

  /** Writes a part with its links led to the first copy of their slides, and without what names something that is gone. */
  private tie(part: DraftPart, root: XmlElement): void {
    const dead = new Set<string>();
    for (const { id, slide } of linksToSlides(part)) {
      const copy = slide === part.origin ? part : this.slides.find(({ origin }) => origin === slide)?.part;
      if (copy) part.retarget(id, copy);
      else dead.add(id);
    }
    part.write(withoutLooseEnds(root, part.origin!.xml(), part, dead));
  }
}

function linksToSlides({ origin }: DraftPart): { id: string; slide: Part }[] {
  return (
    origin?.relationships.flatMap(({ kind, id, part }) =>
      kind === 'slide' && part && origin.namedRelationships.has(id) ? [{ id, slide: part }] : [],
    ) ?? []
  );
}
