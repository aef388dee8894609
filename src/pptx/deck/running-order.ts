import type { Scope } from '../../bindings/scope';
import type { Location } from '../../diagnostics/diagnostic';
import type { DraftPart } from '../../ooxml/package/draft-part';
import type { Part } from '../../ooxml/package/package';
import type { TextShares } from '../fitting/text-flows';
import type { Grid } from '../tables/grid';
import type { CompiledSlide } from './compile-slide';
import type { Deck } from './deck';
import type { DeckSection } from './presentation';

/** A deck with its data: the template itself, or one that a binding inserts. */
export interface Insertion {
  readonly deck: Deck;
  readonly scope: Scope;
  /** The bindings that insert it, outermost first. */
  readonly hosts: readonly Location[];
}

/** A slide of the generated deck. */
export interface Page {
  readonly slide: CompiledSlide;
  /** From 1. */
  readonly number: number;
  readonly scope: Scope;
  readonly insertion: Insertion;
  /** The insertions and the items of repeats that it was made for, outermost first. */
  readonly iterations: readonly object[];
  readonly section: Pick<DeckSection, 'name' | 'id'> | undefined;
  /** This slide's share of each table that continues, by the table's id. */
  readonly grids: ReadonlyMap<string, Grid>;
  /** This slide's share of each text that flows. */
  readonly texts?: TextShares;
}

/** Runs work on an insertion's content, so that what it reports is placed at the binding that inserts it. */
export function within({ hosts, scope }: Insertion, work: () => void): void {
  const [outermost] = hosts;
  if (outermost) scope.rendering.inserting(outermost, work);
  else work();
}

/** For each key, the first page of each iteration that has it. */
class FirstPages<Key> {
  private readonly byKey = new Map<Key, Map<object, Page>>();

  add(key: Key, page: Page): void {
    let pages = this.byKey.get(key);
    if (!pages) this.byKey.set(key, (pages = new Map<object, Page>()));
    for (const iteration of page.iterations) if (!pages.has(iteration)) pages.set(iteration, page);
  }

  /** The one that shares most with `from`: a link in a repeat leads to the same item's copy. */
  nearest(key: Key, from: Page | undefined): Page | undefined {
    const pages = this.byKey.get(key);
    const shared = from?.iterations.findLast((iteration) => pages?.has(iteration));
    return shared ? pages?.get(shared) : pages?.values().next().value;
  }
}

/** The slides of the generated deck, for links to find their way by. */
export class RunningOrder {
  private readonly copies = new FirstPages<Part>();
  private readonly references = new FirstPages<string>();

  constructor(
    readonly pages: readonly Page[],
    /** By page. */
    private readonly parts: readonly DraftPart[],
  ) {
    for (const page of pages) {
      const { part, references } = page.slide;
      this.copies.add(part, page);
      for (const site of references) within(page.insertion, () => this.references.add(site.text(page.scope), page));
    }
  }

  partOf(page: Page): DraftPart {
    return this.parts[page.number - 1]!;
  }

  /** The copy of a template's slide that a link on `from` leads to. Undefined when the slide is gone. */
  linked(slide: Part, from: Page | undefined): Page | undefined {
    return this.copies.nearest(slide, from);
  }

  referenced(value: string, from: Page | undefined): Page | undefined {
    return this.references.nearest(value, from);
  }
}
