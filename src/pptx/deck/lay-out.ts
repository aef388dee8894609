import { rendererOf, type Renderers, type TypeName } from '../../bindings/catalogue/type-name';
import { Scope } from '../../bindings/scope';
import type { Site } from '../../bindings/site';
import { limitError } from '../../diagnostics/limits';
import { TextFlows } from '../fitting/text-flows';
import type { Grid } from '../tables/grid';
import type { CompiledSlide } from './compile-slide';
import type { Deck } from './deck';
import { InsertedDecks } from './inserted-decks';
import type { DeckSection } from './presentation';
import type { Insertion, Page } from './running-order';
import type { SlideGroup } from './section-tree';

type Position = Pick<Page, 'scope' | 'insertion' | 'iterations' | 'section'>;

type SectionRenderer = (site: Site, group: SlideGroup, position: Position) => void;

export interface Layout {
  readonly pages: Page[];
  readonly sections: (DeckSection<Page> & { readonly slides: Page[] })[];
  /** The host first. */
  readonly insertions: Insertion[];
}

/** Decides which slides the generated deck has, in which sections and with which data, before any is written. */
class Walk implements Layout {
  readonly pages: Page[] = [];
  readonly sections: Layout['sections'] = [];
  readonly insertions: Insertion[] = [];
  private readonly decks: InsertedDecks;
  private readonly flows = new TextFlows();
  private lastSection: Page['section'] | undefined;
  private readonly renderers: Renderers<TypeName<'pptx', 'section'>, SectionRenderer> = {
    Repeat: (site, group, position) => this.forEachItem(site, position, (item) => this.addMembers(group, item)),
    Visible: (site, group, position) => {
      if (site.isTrue(position.scope)) this.addMembers(group, position);
    },
    SlideElement: (site, { data }, position) => this.insertDeck(site, data!, position),
    SlideElementRepeat: (site, { file, data }, position) =>
      this.forEachItem(site, position, (item) => this.insertDeck(file!, data!, item)),
  };

  constructor(deck: Deck, scope: Scope) {
    this.decks = new InsertedDecks(deck.file);
    this.enterDeck({ deck, scope, hosts: [] }, { iterations: [], section: undefined });
    this.flows.warnOfRests(this.insertions.flatMap((insertion) => insertion.deck.survey.flows));
  }

  private enterDeck(insertion: Insertion, { iterations, section }: Pick<Position, 'iterations' | 'section'>): void {
    this.insertions.push(insertion);
    this.addGroup(insertion.deck.content, {
      scope: insertion.scope,
      insertion,
      iterations: [...iterations, insertion],
      section,
    });
  }

  private addGroup(group: SlideGroup, outer: Position): void {
    const { site, heading, members } = group;
    // An inserted deck's slides stay in the section that inserts them.
    const named = heading && outer.insertion.hosts.length === 0;
    const position = named ? { ...outer, section: { ...heading } } : outer;
    if (named && !site && members.length === 0) this.startSection(position.section);
    if (site) rendererOf(this.renderers, site.type)(site, group, position);
    else this.addMembers(group, position);
  }

  private forEachItem(site: Site, position: Position, add: (position: Position) => void): void {
    const items = site.list(position.scope);
    for (let index = 0; index < items.length; index++) {
      const scope = position.scope.item(items, index);
      add({ ...position, scope, iterations: [...position.iterations, scope] });
    }
  }

  private addMembers({ members }: SlideGroup, position: Position): void {
    for (const member of members) {
      if ('members' in member) this.addGroup(member, position);
      else this.addSlide(member, position);
    }
  }

  private insertDeck(file: Site, data: Site, position: Position): void {
    const { rendering } = position.scope;
    const deck = this.decks.open(file, position.scope);
    if (!deck) return;
    const scope = new Scope(rendering, data.value(position.scope) ?? null);
    rendering.inserting(file.location, () => {
      for (const found of deck.survey.register.diagnostics) rendering.report(found);
      this.enterDeck({ deck, scope, hosts: [...position.insertion.hosts, file.location] }, position);
    });
  }

  private addSlide(slide: CompiledSlide, position: Position): void {
    const { limits } = position.scope.rendering;
    const tables = slide.continuing.map((table): [string, Grid[]] => [table.id, table.pages(position.scope)]);
    const boxes = position.insertion.deck.survey.flows;
    const flowing = this.flows.shares(boxes, slide.part, position.scope);
    const ended = flowing && new Map(boxes.map(({ site }) => [site.binding.id, '']));
    const count = Math.max(flowing?.length ?? 1, ...tables.map(([, grids]) => grids.length));
    for (let index = 0; index < count; index++) {
      if (this.pages.length >= limits.slides) throw limitError('slides', limits, `Slide ${slide.number}`);
      // A table that has ended leaves the later slides.
      const grids = new Map(tables.map(([id, shares]) => [id, shares[index] ?? { ...shares[0]!, rows: [] }]));
      const page = { slide, grids, texts: flowing?.[index] ?? ended, number: this.pages.length + 1, ...position };
      this.pages.push(page);
      if (position.section !== this.lastSection) this.startSection(position.section);
      this.sections.at(-1)?.slides.push(page);
    }
  }

  private startSection(section: Page['section']): void {
    this.lastSection = section;
    if (section) this.sections.push({ ...section, slides: [] });
  }
}

export const layOut = (deck: Deck, scope: Scope): Layout => new Walk(deck, scope);
