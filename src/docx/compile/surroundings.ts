import type { XmlElement } from '../../ooxml/xml/element';
import type { WordPlan } from '../context';
import type { Story } from './story';

/** What an element stands among. */
export type Flow =
  /** Paragraphs and tables that end in a paragraph, whatever the data. */
  | { readonly kind: 'blocks' }
  /** Paragraphs and tables that may not, so each tells its writer when it ends. */
  | { readonly kind: 'watchedBlocks' }
  | RowFlow
  /** The runs of a paragraph. */
  | { readonly kind: 'line' }
  /** Runs directly in a paragraph that is written by a `ParagraphWriter`, so that blocks can be put between them. */
  | { readonly kind: 'splittableLine' }
  /** An inserted document that becomes one line, so no paragraph and no table is written. */
  | { readonly kind: 'flattened' };

/** The rows and cells of a table. Dynamic ones follow the columns of `Context.row`. */
interface RowFlow {
  readonly kind: 'rows' | 'dynamicRows';
  /** Controls around cells or rows that act on what their first cell holds, outermost first. */
  readonly cellControls: readonly XmlElement[];
}

/** How `Context.link` applies: not at all, around each paragraph to come, or from a `w:hyperlink` that is open. */
export type Linking = 'none' | 'eachParagraph' | 'open';

export type Compile = (where: Surroundings) => WordPlan;

/** What the bindings around an element have decided about elements inside them. */
interface Overrides {
  /** A control that acts on the paragraph, the row or the table around it, and has done so. */
  readonly spent: XmlElement | undefined;
  /** What a binding writes in place of an element. */
  readonly substitutes: ReadonlyMap<XmlElement, Compile>;
  /** What holds a picture that is replaced. Its description was the old picture's, unless that holds tags. */
  readonly undescribed?: XmlElement;
  /** What a binding adds to the content of a paragraph, innermost first. */
  readonly additions: readonly { readonly paragraph: XmlElement; readonly add: (line: WordPlan) => WordPlan }[];
}

/** What is known around an element of a story before there is any data. The functions below are the ways it changes. */
export interface Surroundings {
  readonly story: Story;
  readonly flow: Flow;
  readonly linking: Linking;
  /** Inside a bound control, where even markup without bindings may have to change. */
  readonly bound: boolean;
  /** It may be written more than once, or into another document, so its ids are renewed. */
  readonly copied: boolean;
  /** `Context.look` applies. */
  readonly formatted: boolean;
  /** The plan is for a traced render, and writes marks. */
  readonly traced: boolean;
  readonly overrides: Overrides;
}

const NO_OVERRIDES: Overrides = { spent: undefined, substitutes: new Map(), additions: [] };

export function topOf(story: Story, traced: boolean): Surroundings {
  const flow: Flow = { kind: 'blocks' };
  return {
    story,
    flow,
    linking: 'none',
    bound: false,
    copied: false,
    formatted: false,
    traced,
    overrides: NO_OVERRIDES,
  };
}

export const among = (where: Surroundings, kind: Exclude<Flow, RowFlow>['kind']): Surroundings => ({
  ...where,
  flow: { kind },
});

export const amongRows = (where: Surroundings, kind: RowFlow['kind']): Surroundings => ({
  ...where,
  flow: { kind, cellControls: [] },
});

/** Inside an element of a line, where no block can start. */
export const unsplittable = (where: Surroundings): Surroundings =>
  where.flow.kind === 'splittableLine' ? among(where, 'line') : where;

export const underBinding = (where: Surroundings): Surroundings => ({ ...where, bound: true });

export const inCopies = (where: Surroundings): Surroundings => ({ ...where, copied: true });

export const underFormat = (where: Surroundings): Surroundings => ({ ...where, formatted: true });

export const withLinking = (where: Surroundings, linking: Linking): Surroundings => ({ ...where, linking });

export const cellControlsOf = ({ flow }: Surroundings): readonly XmlElement[] =>
  'cellControls' in flow ? flow.cellControls : [];

/** Inside a control that waits for the content of its first cell. */
export function underCellControl(where: Surroundings, control: XmlElement): Surroundings {
  const kind = where.flow.kind === 'dynamicRows' ? 'dynamicRows' : 'rows';
  return { ...underBinding(where), flow: { kind, cellControls: [...cellControlsOf(where), control] } };
}

const overriding = (where: Surroundings, changes: Partial<Overrides>): Surroundings => ({
  ...where,
  overrides: { ...where.overrides, ...changes },
});

export const spending = (where: Surroundings, control: XmlElement): Surroundings =>
  overriding(where, { spent: control });

export const withoutDescription = (where: Surroundings, picture: XmlElement): Surroundings =>
  overriding(where, { undescribed: picture });

export const substituting = (where: Surroundings, entries: Iterable<readonly [XmlElement, Compile]>): Surroundings =>
  overriding(where, { substitutes: new Map([...where.overrides.substitutes, ...entries]) });

export const adding = (where: Surroundings, paragraph: XmlElement, add: (line: WordPlan) => WordPlan): Surroundings =>
  overriding(where, { additions: [{ paragraph, add }, ...where.overrides.additions] });

export function planOfAll(elements: readonly XmlElement[], where: Surroundings): WordPlan {
  return elements.flatMap((element) => where.story.compile(element, where));
}
