import { diagnostic } from '../../diagnostics/diagnostic';
import { measureText } from '../../drawing/text/measure-text';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import { planText } from '../../ooxml/xml/plan';
import type { SlideContext } from '../context';
import { boxOnSlide } from '../shapes/frame';
import type { Surroundings } from '../survey';
import { fitShape, looseFit } from './fit-shape';
import { TextMeter } from './text-meter';

/** One warning for each shape of the template, from the first of its copies that overflows. */
export function warnOfOverflow(
  { place, target }: Surroundings,
  shape: XmlElement,
  { scope: { rendering }, page }: SlideContext,
  cause: string,
): void {
  if (!rendering.isFirst(shape, 'overflow')) return;
  const where = page ? `On generated slide ${page.number}` : 'Once it is filled,';
  rendering.report(diagnostic('warning', 'overflow', { place, target }, `${where} ${cause}.`));
}

/** Makes a shape whose text depends on the data fit that text. Note the changes inside the shape first. */
export function fitWhenRendered(shape: XmlElement, surroundings: Surroundings): void {
  const { edits, part } = surroundings;
  const plan = edits.take(shape);
  const meter = new TextMeter((written) => looseFit(written, boxOnSlide(shape, part, written), part));
  edits.replace(shape, (out, context) => {
    const markup = planText(plan, context);
    if (!markup) return;
    const { form, paragraphs } = meter.read(markup);
    const { room } = form;
    if (room && measureText(paragraphs, room.width).height <= room.height) return out.write(markup);
    const fitted = new XmlEdits(parseMarkup(markup, context.scope.rendering.limits));
    const overflow = fitShape(fitted, fitted.element, boxOnSlide(shape, part, fitted.element), part);
    if (overflow) warnOfOverflow(surroundings, shape, context, overflow);
    out.write(fitted.changed ? fitted.toString() : markup);
  });
}
