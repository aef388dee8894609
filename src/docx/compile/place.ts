import type { XmlElement } from '../../ooxml/xml/element';
import type { WordPlan } from '../context';
import type { Story } from './story';

/** What is known of a place in a story before there is any data. */
export interface Place {
  readonly story: Story;
  /** Inside a bound control, where even markup without bindings may have to change. */
  readonly bound?: boolean;
  /** It may be written more than once, or into another document, so its ids are renewed. */
  readonly copied?: boolean;
  /** `Context.look` applies. */
  readonly formatted?: boolean;
  /** Paragraphs and tables here must tell `Output.afterParagraph` what was written last. */
  readonly watched?: boolean;
  /** The sink is the paragraph's `Opening`, so paragraphs and tables can be put in. */
  readonly splittable?: boolean;
  /** An inserted document is flattened into one line here, so no paragraph is written. */
  readonly inLine?: boolean;
  /** `Context.link` applies: `around` each paragraph, or from a `w:hyperlink` that is open. */
  readonly linked?: 'around' | 'open';
  /** The rows are those of a dynamic table. */
  readonly dynamic?: boolean;
  /** Controls around cells or rows that act on what their first cell holds. */
  readonly cellControls?: readonly XmlElement[];
  /** A control that acts on the paragraph, the row or the table around it, and has done so. */
  readonly spent?: XmlElement;
  /** What a binding writes in place of an element. */
  readonly substitutes?: ReadonlyMap<XmlElement, (place: Place) => WordPlan>;
  /** What a binding adds to the content of a paragraph. */
  readonly additions?: readonly { readonly paragraph: XmlElement; readonly add: (content: WordPlan) => WordPlan }[];
}

export function substituting(
  place: Place,
  entries: Iterable<readonly [XmlElement, (place: Place) => WordPlan]>,
): Place {
  return { ...place, substitutes: new Map([...(place.substitutes ?? []), ...entries]) };
}

export function adding(place: Place, paragraph: XmlElement, add: (content: WordPlan) => WordPlan): Place {
  return { ...place, additions: [{ paragraph, add }, ...(place.additions ?? [])] };
}

export function planOfAll(elements: readonly XmlElement[], place: Place): WordPlan {
  return elements.flatMap((element) => place.story.compile(element, place));
}
