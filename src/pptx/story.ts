import type { Part } from '../ooxml/package/package';
import type { Relationship } from '../ooxml/package/relationships';
import type { XmlEdits } from '../ooxml/xml/edits';
import type { XmlElement } from '../ooxml/xml/element';
import { parseMarkup } from '../ooxml/xml/parse-xml';
import { planText, type Plan } from '../ooxml/xml/plan';
import type { SlideContext } from './context';
import { withoutLooseEnds } from './loose-ends';

/** What a story is rendered with: all of a context but what it keeps for itself. */
export type StoryContext = Omit<SlideContext, 'outcome'>;

/** A compiled part that may hold bindings or links to slides: a slide, its notes, a layout, a chart, SmartArt. */
export class Story {
  private readonly root: XmlElement;
  private readonly plan: Plan<SlideContext> | undefined;
  private readonly slideLinks: readonly Relationship<Part>[];
  /** A paragraph that is animated by its number may be gone. */
  private readonly animatesParagraphs: boolean;

  constructor(
    readonly part: Part,
    edits: XmlEdits<SlideContext>,
  ) {
    this.root = edits.element;
    this.plan = edits.changed ? edits.plan() : undefined;
    this.slideLinks = part.relationships.filter(
      ({ kind, id, part: slide }) => kind === 'slide' && slide && part.namedRelationships.has(id),
    );
    this.animatesParagraphs = edits.changed && this.root.source.includes('<p:pRg');
  }

  get isStatic(): boolean {
    return !this.plan && this.slideLinks.length === 0;
  }

  /** Undefined when the markup is the template's own. Links to slides are pointed at the right copies either way. */
  render({ scope, part, page, order }: StoryContext): string | undefined {
    if (this.isStatic) return undefined;
    const context: SlideContext = { scope, part, page, order, outcome: { lostShapes: false } };
    let markup = this.plan ? planText(this.plan, context) : this.root.source;
    for (const check of context.outcome.checks ?? []) check(parseMarkup(markup, scope.rendering.limits));
    const deadLinks = new Set<string>();
    for (const link of this.slideLinks) {
      const target = order?.linked(link.part!, page);
      if (order && target) part.retarget(link.id, order.partOf(target));
      else deadLinks.add(link.id);
    }
    if (deadLinks.size > 0 || context.outcome.lostShapes || this.animatesParagraphs) {
      markup = withoutLooseEnds(parseMarkup(markup, scope.rendering.limits), this.root, part, deadLinks);
    }
    return markup === this.root.source ? undefined : markup;
  }

  write(context: StoryContext): void {
    const markup = this.render(context);
    if (markup !== undefined) context.part.write(markup);
  }
}
