import type { Plain } from '../../bindings/models/models';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { Accents } from './accents';
import { textOf } from './chart-data';
import { richContent } from './titles';

const SHOWN = ['showLegendKey', 'showVal', 'showCatName', 'showSerName', 'showPercent', 'showBubbleSize'];
const LABEL_FORMATS = ['c:numFmt', 'c:spPr', 'c:txPr', 'c:dLblPos'];

export const indexOf = (point: XmlElement): number => point.child('c:idx')?.numberAttr('val') ?? 0;

/** The markup of a point's format or label, without the id that no other may have. */
function withoutId(element: XmlElement): XmlEdits {
  return new XmlEdits(element).remove(element.child('c:extLst'));
}

/**
 * The formats of single points. `varied` is for a pie, where each point has a colour of its own: points past the
 * template's copy its last one, with the next accents.
 */
export function pointFormats(series: XmlElement, count: number, varied: boolean, copied: boolean): string {
  const formats = series.childrenNamed('c:dPt');
  const kept = formats.filter((format) => indexOf(format) < count);
  let markup = kept.map((format) => (copied ? withoutId(format).toString() : format.markup)).join('');
  const last = formats.at(-1);
  if (!varied || !last || !formats.every((format, position) => indexOf(format) === position)) return markup;
  const accents = new Accents(formats);
  for (let index = formats.length; index < count; index++) {
    const edits = withoutId(last)
      .setChild(last, 'c:idx', [], `<c:idx val="${index}"/>`)
      .remove(last.child('c:explosion'));
    accents.recolor(edits, last);
    markup += edits.toString();
  }
  return markup;
}

export const labelFlags = (shown?: string): string =>
  SHOWN.map((name) => `<c:${name} val="${name === shown ? 1 : 0}"/>`).join('');

/** The labels that the data gives: a text for each point, or null for none. `group` is the template's `c:dLbls`. */
export function givenLabels(labels: readonly Plain[], count: number, group: XmlElement | undefined): string {
  const formats = group?.childrenNamed(...LABEL_FORMATS) ?? [];
  const formatMarkup = formats
    .filter(({ name }) => name === 'c:spPr' || name === 'c:dLblPos')
    .map(({ markup }) => markup)
    .join('');
  const own = labels.slice(0, count).map((label, index) => {
    const text = textOf(label);
    if (!text) return `<c:dLbl><c:idx val="${index}"/><c:delete val="1"/></c:dLbl>`;
    const content = `<c:tx><c:rich>${richContent(text, group?.child('c:txPr'))}</c:rich></c:tx>`;
    return `<c:dLbl><c:idx val="${index}"/>${content}${formatMarkup}${labelFlags('showVal')}</c:dLbl>`;
  });
  const settings = group?.children.filter(({ name }) => !['c:dLbl', 'c:delete', 'c:extLst'].includes(name)) ?? [];
  return `<c:dLbls>${own.join('')}${settings.map(({ markup }) => markup).join('') || labelFlags()}</c:dLbls>`;
}

/** A label with text of its own, or from a cell, tells of the template's data. One built of fields does not. */
function isStale(label: XmlElement): boolean {
  const fields = label.findAll('a:fld');
  if (fields.length === 0) return label.child('c:tx') !== undefined;
  return fields.some((field) => /^CELL/.test(field.attr('type') ?? ''));
}

/** Keeps the template's labels where they still fit the data. */
export function pruneLabels(edits: XmlEdits, group: XmlElement, count: number): void {
  for (const label of group.childrenNamed('c:dLbl')) if (indexOf(label) >= count || isStale(label)) edits.remove(label);
  for (const flag of group.findAll('c15:showDataLabelsRange')) edits.setAttribute(flag, 'val', 0);
}
