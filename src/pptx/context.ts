import type { Scope } from '../bindings/scope';
import type { DraftPart } from '../ooxml/package/draft-part';
import type { XmlElement } from '../ooxml/xml/element';
import type { Page, RunningOrder } from './deck/running-order';

/** What the steps of a slide, of its notes or of a layout are run with. */
export interface SlideContext {
  readonly scope: Scope;
  /** The part that is being written, which owns the relationships that its markup names. */
  readonly part: DraftPart;
  /** Absent on a layout or a master, which all slides share. */
  readonly page?: Page;
  /** Absent while text is only being measured. */
  readonly order?: RunningOrder;
  /** Inside a Reference: the slide that it leads to, if any. */
  readonly linked?: Page | undefined;
  readonly outcome: {
    /** Set by a step that leaves a shape out, so that what names the shape is then looked for. */
    lostShapes: boolean;
    /** What steps want to know of the whole slide, once it is written. */
    checks?: ((slide: XmlElement) => void)[];
  };
}

export function inScope(context: SlideContext, scope: Scope): SlideContext {
  const { part, page, order, outcome } = context;
  return 'linked' in context ? { ...context, scope } : { scope, part, page, order, outcome };
}
