import { XmlEdits } from '../../ooxml/xml/edits';
import { areaText, parseArea } from '../address';
import type { BoundRange } from '../bind/find';
import { copiesUnder, stretch } from '../layout/row-mapping';
import { SHEET_ORDER } from '../workbook/sheet';
import type { GeneratedSheet } from './generated-sheet';
import type { MappedSheet } from './mapped-sheet';
import { type Mapping, POINTER } from './mapping';
import type { TagFiller } from './typed-tags';

/** Excel repairs a sheet with more links, or a link with a longer address. */
const MOST_LINKS = 65_530;
const LONGEST_ADDRESS = 2079;

function excessOf(address: string, links: number): string | undefined {
  if (links >= MOST_LINKS) return 'A sheet holds at most 65,530 links. Use the HYPERLINK function for more.';
  return address.length > LONGEST_ADDRESS
    ? 'An address has more than the 2,079 characters that Excel allows.'
    : undefined;
}

/** A link on an empty cell shows its address. */
export function placeLinks(sheet: GeneratedSheet, ranges: readonly BoundRange[]): void {
  const { links } = sheet;
  sheet.eachBound(ranges, ({ site, area }, copy, scope) => {
    const cells = stretch(copy, area);
    if (sheet.conceals(cells)) return;
    const address = site.link(scope) ?? '';
    const excess = address && excessOf(address, links.size);
    if (excess) return site.report(scope, 'error', 'excel-limit', excess);
    links.set(areaText(cells), address);
    if (address && sheet.grid.slot(cells.top, cells.left) === null) sheet.grid.write(cells.top, cells.left, address);
  });
}

/** Moves and repeats the template's links. A bound link takes the place of one on the same cells. */
export function writeLinks(edits: XmlEdits, sheet: MappedSheet, mapping: Mapping, tags?: TagFiller): void {
  const { root, part } = sheet.sheet;
  const bound = sheet.links;
  const list = root.child('hyperlinks');
  const own = (list?.children ?? []).flatMap((link) => {
    const area = parseArea(link.attr('ref') ?? '');
    // With a relationship, `location` is a place in another file.
    const location = link.attr('r:id') === undefined ? link.attr('location') : undefined;
    if (!area) return [];
    return copiesUnder(sheet.layout, area).flatMap((copy, index) => {
      const cells = stretch(copy, area);
      if (bound.has(areaText(cells)) || sheet.conceals(cells)) return [];
      const copied = new XmlEdits(link).setAttribute(link, 'ref', areaText(cells));
      if (location) copied.setAttribute(link, 'location', mapping.mapText(location, { sheet, copy }, POINTER));
      if (tags?.fillLink(copied, link, part, copy) === false) return [];
      if (index > 0) copied.setAttribute(link, 'xr:uid', undefined);
      return copied.toString();
    });
  });
  const added = [...bound].flatMap(([cells, address]) =>
    address ? `<hyperlink ref="${cells}" r:id="${mapping.draft.part(part).relate('hyperlink', address)}"/>` : [],
  );
  const markup = [...own.slice(0, MOST_LINKS - added.length), ...added].join('');
  if (added.length > 0) edits.declare(part.file.strict, 'r');
  if (!markup) edits.remove(list);
  else if (markup !== list?.innerMarkup) {
    edits.setChild(root, 'hyperlinks', SHEET_ORDER, `${list?.openTag ?? '<hyperlinks>'}${markup}</hyperlinks>`);
  }
}
