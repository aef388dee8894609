import type { XmlEdits } from '../ooxml/xml/edits';
import type { XmlElement } from '../ooxml/xml/element';
import type { Piece } from '../ooxml/xml/plan';

export const FILLS = ['a:noFill', 'a:solidFill', 'a:gradFill', 'a:blipFill', 'a:pattFill', 'a:grpFill'];

/** The children of a shape's properties, in the schema's order. */
export const SHAPE_PROPERTIES = [
  'a:xfrm',
  'a:custGeom',
  'a:prstGeom',
  ...FILLS,
  'a:ln',
  'a:effectLst',
  'a:effectDag',
  'a:scene3d',
  'a:sp3d',
  'a:extLst',
];

export const fillOf = (properties: XmlElement | undefined): XmlElement | undefined =>
  properties?.childrenNamed(...FILLS)[0];

/** Puts a fill in place of whichever kind the properties have. `order` lists their possible children. */
export function setFill<Context>(
  edits: XmlEdits<Context>,
  properties: XmlElement,
  order: readonly string[],
  fill: Piece<Context>,
): void {
  edits.setChild(properties, fillOf(properties)?.name ?? 'a:solidFill', order, fill);
}
