import type { FoundBinding } from '../bindings/binding';
import type { Slot } from '../bindings/embedded-tags';
import { Register, type Finding } from '../bindings/register';
import type { Site } from '../bindings/site';
import type { Address, Target, TargetKind } from '../bindings/target';
import type { Reading } from '../bindings/written/reading';
import type { TagVariables } from '../bindings/written/text-tags';
import type { Part } from '../ooxml/package/package';
import type { Range, XmlEdits } from '../ooxml/xml/edits';
import type { XmlElement } from '../ooxml/xml/element';
import type { SlideContext } from './context';
import type { DeckSlide } from './deck/presentation';
import type { FlowBox } from './fitting/text-flows';
import type { Shape } from './shapes/shape';
import { shadeOf } from './tables/shade';

/** A stretch of a paragraph's text. */
export interface TextPlace extends Range {
  readonly paragraph: XmlElement;
}

/** Where a target lies in the file. */
export type TargetSource =
  | { readonly kind: 'section'; readonly index: number }
  | { readonly kind: 'slide'; readonly slide: DeckSlide }
  | { readonly kind: 'shape'; readonly part: Part; readonly shape: Shape }
  /** A row, a cell or a paragraph. */
  | { readonly kind: 'text'; readonly part: Part; readonly element: XmlElement };

/** Where a binding is written. */
export type Holder =
  | { readonly kind: 'section'; readonly index: number; closer?: number; readonly opens: boolean }
  | { readonly kind: 'slideTags'; readonly slides: readonly DeckSlide[] }
  | { readonly kind: 'shape'; readonly part: Part; readonly shape: Shape }
  /** `bare` is a line of the notes' references, which holds a key alone. */
  | {
      readonly kind: 'text';
      readonly part: Part;
      readonly tag: TextPlace;
      closer?: TextPlace;
      readonly bare?: boolean;
    };

/** All that compiling a deck finds, beside its plans. */
export class DeckSurvey {
  readonly targets: Target[] = [];
  readonly sources = new Map<string, TargetSource>();
  readonly holders = new Map<string, Holder>();
  readonly flows: FlowBox[] = [];

  constructor(readonly register = new Register()) {}

  addTarget(target: Target, source?: TargetSource): void {
    this.targets.push(target);
    if (source) this.sources.set(target.id, source);
  }

  addBinding(reading: Reading, finding: Finding, holder: Holder): Site | undefined {
    const site = this.register.add(reading, finding);
    if (site) this.holders.set(site.binding.id, holder);
    return site;
  }
}

/** What lies around the markup that is being compiled. */
export interface Surroundings {
  readonly survey: DeckSurvey;
  readonly part: Part;
  readonly edits: XmlEdits<SlideContext>;
  readonly slots: Set<Slot>;
  /** The ShapeReference of the shape around. */
  readonly reference?: Site;
  readonly variables?: TagVariables;
  /** The id of the target that the place is, or lies in. */
  readonly target: string;
  /** Tells apart the text bodies of a target that has several. */
  readonly body?: string;
  readonly place: string;
  readonly address: Address;
  readonly scope?: string;
  readonly row?: FoundBinding['row'];
}

export interface Inner {
  /** What it adds to its parent's id. */
  readonly id: string;
  readonly kind: TargetKind;
  /** As it follows its parent in a place, such as `row 2`. */
  readonly name: string;
  readonly address: Address;
  readonly text?: string;
  readonly chartPart?: string;
}

function cellTraits(source: TargetSource | undefined): Pick<Target, 'span' | 'shade'> {
  if (source?.kind !== 'text' || source.element.name !== 'a:tc') return {};
  const { element } = source;
  const span = element.flag('hMerge') || element.flag('vMerge') ? 0 : (element.numberAttr('gridSpan') ?? 1);
  return { span: span === 1 ? undefined : span, shade: shadeOf(element) };
}

/** Lists a target that lies in these surroundings, and gives the surroundings of what it holds. */
export function enter(
  surroundings: Surroundings,
  { id, kind, name, address, text, chartPart }: Inner,
  source?: TargetSource,
): Surroundings {
  const inner = {
    ...surroundings,
    target: `${surroundings.target}/${id}`,
    place: `${surroundings.place}, ${name}`,
    address: { ...surroundings.address, ...address },
  };
  const label = name.charAt(0).toUpperCase() + name.slice(1);
  surroundings.survey.addTarget(
    {
      id: inner.target,
      kind,
      label,
      place: inner.place,
      parent: surroundings.target,
      text,
      chartPart,
      scope: surroundings.scope,
      address: inner.address,
      ...cellTraits(source),
    },
    source,
  );
  return inner;
}

/** For the second copy of something, such as a fallback: it is rendered alike, but not listed again. */
export const unlisted = (surroundings: Surroundings): Surroundings => ({ ...surroundings, survey: new DeckSurvey() });
