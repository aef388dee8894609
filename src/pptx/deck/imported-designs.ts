import type { Draft } from '../../ooxml/package/draft';
import type { DraftPart } from '../../ooxml/package/draft-part';
import { reachableFrom, type Part } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import type { Deck } from './deck';
import { PRESENTATION } from './presentation';

export type DesignedDeck = Pick<Deck, 'file' | 'slides' | 'designs'>;

/** Masters and layouts draw their ids from one pool, which starts here. */
const FIRST_DESIGN_ID = 2 ** 31;

/** A master with its layouts, theme and pictures, in an order that depends only on their content. */
const familyOf = (master: Part): Part[] => [...reachableFrom<Part>(master)];

const fingerprintOf = (master: Part): string =>
  familyOf(master)
    .map(({ packed }) => `${packed.crc}:${packed.size}`)
    .join();

/** Brings the masters, layouts and table styles of inserted decks into a draft, each once. */
export class ImportedDesigns {
  private readonly decks = new Set<DesignedDeck>();
  private readonly seen = new Set<Part>();
  /** The masters that the draft has, by fingerprint. */
  private known: Map<string, Part> | undefined;
  private readonly imported: Part[] = [];
  private notesMaster: DraftPart | undefined;

  constructor(
    private readonly draft: Draft,
    private readonly host: DesignedDeck,
  ) {}

  /** Call it before a slide of another deck is copied. */
  prepare(deck: DesignedDeck, slide: Part): void {
    const { draft } = this;
    if (this.decks.size < this.decks.add(deck).size) {
      // A link must not pull its slide in. Each is pointed at the right copy, or dropped, when its part is written.
      for (const { part } of deck.slides) draft.standIn(part, draft.main);
    }
    for (const master of slide.related('slideLayout').flatMap((layout) => layout.related('slideMaster')))
      this.addMaster(master, deck);
    for (const master of slide.related('notesSlide').flatMap((notes) => notes.related('notesMaster'))) {
      // A deck has one notes master at most.
      const own = draft.main.related('notesMaster')[0] ?? (this.notesMaster ??= draft.part(master));
      draft.standIn(master, own);
    }
  }

  /** Whether a deck's layout or master was brought in, rather than found there already or never used. */
  brought(design: Part): boolean {
    return this.imported.some((master) => master.related('slideLayout').includes(design));
  }

  /** Lists the new masters in the presentation, and writes them with ids that no other has. `rendered` gives a master's markup where bindings change it. */
  finish(edits: XmlEdits, rendered: (master: Part) => string | undefined): void {
    const { draft } = this;
    const root = edits.element;
    const list = root.child('p:sldMasterIdLst');
    const taken =
      this.imported.length === 0
        ? []
        : [root, ...draft.source.main.related('slideMaster').map((master) => master.xml())];
    const ids = taken
      .flatMap((each) => each.findAll('p:sldMasterId', 'p:sldLayoutId'))
      .map((entry) => entry.numberAttr('id') ?? 0);
    let lastId = ids.reduce((a, b) => Math.max(a, b), FIRST_DESIGN_ID);
    for (const master of this.imported) {
      const part = draft.part(master);
      if (list)
        edits.append(list, `<p:sldMasterId id="${++lastId}" r:id="${draft.main.relate('slideMaster', part)}"/>`);
      const markup = rendered(master);
      const own = new XmlEdits(markup ? parseMarkup(markup) : master.xml());
      for (const entry of own.element.findAll('p:sldLayoutId')) own.setAttribute(entry, 'id', ++lastId);
      part.write(own.toString());
    }
    if (this.notesMaster) {
      const entry = `<p:notesMasterId r:id="${draft.main.relate('notesMaster', this.notesMaster)}"/>`;
      edits.setChild(root, 'p:notesMasterIdLst', PRESENTATION, `<p:notesMasterIdLst>${entry}</p:notesMasterIdLst>`);
    }
    this.mergeTableStyles();
  }

  private addMaster(master: Part, deck: DesignedDeck): void {
    if (this.seen.size === this.seen.add(master).size) return;
    const { draft, host } = this;
    // Designs that hold bindings are rendered with their own deck's data, so they stand for no others.
    const shared = host.designs.length > 0 ? [] : host.file.main.related('slideMaster');
    this.known ??= new Map(shared.map((own) => [fingerprintOf(own), own]));
    const fingerprint = deck.designs.length > 0 ? undefined : fingerprintOf(master);
    const same = fingerprint && this.known.get(fingerprint);
    if (same) {
      const parts = familyOf(same);
      return familyOf(master).forEach((part, at) => draft.standIn(part, draft.part(parts[at]!)));
    }
    if (fingerprint) this.known.set(fingerprint, master);
    draft.part(master);
    this.imported.push(master);
  }

  private mergeTableStyles(): void {
    const { draft } = this;
    const lists = [...this.decks].flatMap(({ file }) => file.main.related('tableStyles'));
    const [own] = draft.source.main.related('tableStyles');
    const base = own ?? lists[0];
    if (!base || lists.length === 0) return;
    const edits = new XmlEdits(base.xml());
    const ids = new Set(base.xml().children.map((style) => style.attr('styleId')));
    for (const style of lists.flatMap((list) => list.xml().children)) {
      if (ids.size < ids.add(style.attr('styleId')).size && !style.markup.includes(' r:'))
        edits.append(base.xml(), style.markup);
    }
    if (edits.changed) draft.part(base).write(edits.toString());
    if (!own) draft.main.relate('tableStyles', draft.part(base));
  }
}
