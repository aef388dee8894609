import { EMU_PER_POINT } from '../../drawing/units';
import type { Part } from '../../ooxml/package/package';
import type { XmlElement } from '../../ooxml/xml/element';
import { boxOnSlide, type Box } from '../shapes/frame';
import { designsOf, placeholderOf } from '../shapes/placeholders';
import { identityOf, shapesIn } from '../shapes/shape';

/** Shapes that reach no further than this into each other only touch: each has margins of its own. */
const TOUCH = 4 * EMU_PER_POINT;

interface PlacedShape {
  readonly element: XmlElement;
  readonly box: Box;
}

const overlaps = (a: Box, b: Box): boolean =>
  Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) > TOUCH &&
  Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) > TOUCH;

const hasContent = (shape: XmlElement): boolean =>
  shape.name === 'p:graphicFrame' ||
  shape.find('a:blip') !== undefined ||
  shape.findAll('a:t').some(({ text }) => text.trim());

/** The shapes of a tree that are not hidden, with a group's members in place of the group. */
function visibleIn(tree: XmlElement | undefined): XmlElement[] {
  return (tree ? shapesIn(tree) : [])
    .filter(({ element }) => !identityOf(element)?.flag('hidden'))
    .flatMap(({ element }) => (element.name === 'p:grpSp' ? visibleIn(element) : [element]));
}

/** What is drawn on a slide, its layout's and its master's shapes included. `root` is the slide's markup. */
function drawnShapes(root: XmlElement, part: Part): PlacedShape[] {
  const placed = visibleIn(root.child('p:cSld', 'p:spTree')).map((element) => ({
    element,
    box: boxOnSlide(element, part),
  }));
  let shown = root;
  for (const design of designsOf(part)) {
    if (!shown.flag('showMasterSp', true)) break;
    shown = design.xml();
    for (const element of visibleIn(shown.child('p:cSld', 'p:spTree')))
      if (!placeholderOf(element)) placed.push({ element, box: boxOnSlide(element, design) });
  }
  return placed;
}

/** The shapes that a table leaves free in the template, and that it may grow over. */
export class Neighbours {
  private readonly free: readonly Box[];

  constructor(
    private readonly frame: XmlElement,
    private readonly part: Part,
  ) {
    const own = boxOnSlide(frame, part);
    this.free = drawnShapes(part.xml(), part).flatMap(({ box }) => (overlaps(box, own) ? [] : [box]));
  }

  /** A quick test that spares most slides a second reading. */
  mayBeCoveredBy(grown: Box): boolean {
    return this.free.some((box) => overlaps(box, grown));
  }

  /** The first of them that the table covers on a generated slide, where the data may have hidden or emptied some. */
  coveredBy(grown: Box, slide: XmlElement): PlacedShape | undefined {
    const own = boxOnSlide(this.frame, this.part);
    return drawnShapes(slide, this.part).find(
      ({ element, box }) => overlaps(box, grown) && !overlaps(box, own) && hasContent(element),
    );
  }
}
