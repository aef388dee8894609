import type { XmlElement } from '../../ooxml/xml/element';
import { escapeAttribute } from '../../ooxml/xml/escape';
import { UNTURNED } from '../../drawing/image/placement';
import { fitShape } from '../fitting/fit-shape';
import { boxOnSlide, frameMarkup, frameOf, type Box } from '../shapes/frame';
import { setFrame, styleShape, type ShapeStyle } from '../shapes/style';
import { bodyWith, type GivenParagraph } from '../text/given-text';
import type { OpenSlide } from './open-part';

export const EMPTY_TEXT = '<p:txBody><a:bodyPr/><a:lstStyle/><a:p/></p:txBody>';

export function setText(slide: OpenSlide, id: string, paragraphs: readonly GivenParagraph[]): void {
  const own = (): XmlElement | undefined => slide.shape(id).element.child('p:txBody');
  if (!own())
    slide.edit((edits) => edits.setChild(slide.shape(id).element, 'p:txBody', ['p:txBody', 'p:extLst'], EMPTY_TEXT));
  slide.edit((edits) => edits.replace(own()!, bodyWith(own()!, paragraphs)));
}

/** Gives its id. Its text starts at its edges. */
export function addTextBox(slide: OpenSlide, name: string, box: Box): string {
  return slide.add(
    (id) =>
      `<p:sp><p:nvSpPr><p:cNvPr id="${id}" name="${escapeAttribute(name)}"/><p:cNvSpPr txBox="1"/><p:nvPr/></p:nvSpPr>` +
      `<p:spPr>${frameMarkup({ ...box, ...UNTURNED })}<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></p:spPr>` +
      `${EMPTY_TEXT.replace('<a:bodyPr/>', '<a:bodyPr wrap="square" lIns="0" tIns="0" rIns="0" bIns="0"/>')}</p:sp>`,
  );
}

export function restyle(slide: OpenSlide, id: string, style: ShapeStyle): void {
  const { element } = slide.shape(id);
  slide.edit((edits) => styleShape(edits, element, frameOf(element, slide.origin), style));
}

/** In the coordinates of the shape's parent. */
export function move(slide: OpenSlide, id: string, box: Partial<Box>): void {
  const { element } = slide.shape(id);
  slide.edit((edits) => setFrame(edits, element, { ...frameOf(element, slide.origin), ...box }));
}

/** As `fitShape`. */
export function fitText(slide: OpenSlide, id: string, floor?: number): string | undefined {
  const { element } = slide.shape(id);
  let overflow: string | undefined;
  slide.edit((edits) => (overflow = fitShape(edits, element, boxOnSlide(element, slide.origin), slide.origin, floor)));
  return overflow;
}
