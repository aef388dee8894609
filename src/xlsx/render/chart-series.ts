/** A series that runs along a repeated row, or down a repeated column, is one series in each copy. */
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import type { Reference } from '../formula';
import { blockUnder, isWithin } from '../layout/blocks';
import type { Copy } from '../layout/copies';
import type { Home, Mapping } from './mapping';

/** Excel's limit for one chart. */
export const MOST_SERIES = 255;

const indexOf = (series: XmlElement): number => series.child('c:idx')?.numberAttr('val') ?? 0;

const isInside = (copy: Copy | undefined, outer: Copy): boolean =>
  copy !== undefined && (copy === outer || isInside(copy.parent, outer));

/** Where each copy of a series reads its cells. Undefined for a series that is not repeated. */
function homesOf(series: XmlElement, home: Home, mapping: Mapping): Home[] | undefined {
  const referenceIn = (...holders: string[]): Reference | undefined => {
    const { references } = mapping.workbook.formula(series.childrenNamed(...holders)[0]?.find('c:f')?.text ?? '');
    return references.length === 1 ? references[0] : undefined;
  };
  const values = referenceIn('c:val', 'c:yVal');
  const sheet = values && mapping.target(values, home.sheet);
  if (!values || !sheet || sheet.layout.added === 0 || /pie/i.test(series.parent!.name)) return undefined;
  const { root, copies } = sheet.layout;
  const { turn } = root.block.axis;
  const area = turn(values);
  const block = blockUnder(root.block, area);
  const from = sheet === home.sheet ? home.copy : root;
  if (isWithin(from.block, block) || area.top < area.bottom) return undefined;
  // A series of one cell runs the way that its categories do not repeat.
  const categories = referenceIn('c:cat', 'c:xVal');
  const labelsStay = categories && (categories.sheet !== values.sheet || turn(categories).top !== area.top);
  if (area.left === area.right && !labelsStay) return undefined;
  const outer = isWithin(block, from.block) ? from : root;
  return copies.get(block)!.flatMap((copy) => (isInside(copy, outer) ? { sheet, copy } : []));
}

/** Replaces each such series by its copies, which `refresh` gives their references. Returns those that it replaced. */
export function repeatSeries(
  edits: XmlEdits,
  home: Home,
  mapping: Mapping,
  refresh: (series: XmlEdits, home: Home) => void,
): XmlElement[] {
  const all = edits.element.findAll('c:ser');
  const repeated = new Map(all.map((series) => [series, homesOf(series, home, mapping)]));
  if (![...repeated.values()].some(Boolean)) return [];
  let lastIndex = Math.max(...all.map(indexOf));
  let order = 0;
  let room = MOST_SERIES - all.length;
  for (const [series, homes] of repeated) {
    if (!homes) {
      for (const element of series.childrenNamed('c:order')) edits.setAttribute(element, 'val', order++);
      continue;
    }
    const kept = homes.slice(0, room + 1);
    room -= kept.length - 1;
    if (kept.length < homes.length)
      home.sheet.warn('a chart', 'excel-limit', `A chart holds ${MOST_SERIES} series. The later ones are left out.`);
    const copies = kept.map((own, index) => {
      const copy = new XmlEdits(series);
      restyleSeries(copy, index > 0 ? ++lastIndex : indexOf(series), order++, index > 0);
      refresh(copy, own);
      return copy.toString();
    });
    edits.replace(series, copies.join(''));
  }
  return all.filter((series) => repeated.get(series));
}

/** Numbers the series that `edits` are for. A new one takes the theme's accent of that number in place of its colour. */
export function restyleSeries(edits: XmlEdits, index: number, order: number, isNew: boolean): void {
  const series = edits.element;
  for (const element of series.childrenNamed('c:idx', 'c:order'))
    edits.setAttribute(element, 'val', element.name === 'c:idx' ? index : order);
  if (!isNew) return;
  for (const id of series.findAll('c16:uniqueId')) edits.remove(id.parent);
  const shapes = [series.child('c:spPr'), series.child('c:marker', 'c:spPr')];
  const round = Math.floor(index / 6) % 3;
  const shade = ['', '<a:lumMod val="60000"/>', '<a:lumMod val="60000"/><a:lumOff val="40000"/>'][round]!;
  for (const fill of shapes.flatMap((shape) => shape?.findAll('a:solidFill') ?? []))
    edits.replaceContent(fill, `<a:schemeClr val="accent${(index % 6) + 1}">${shade}</a:schemeClr>`);
}
