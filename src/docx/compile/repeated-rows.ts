import type { Site } from '../../bindings/site';
import type { Range } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { isProperties, levelOf } from '../structure';
import { tableOf } from '../survey/placement';
import type { Story } from './story';

/** Whether a binding inside an element reads the item of a repeat that is around it. */
export function readsItem(element: XmlElement, repeat: Site, { document, analysis }: Story): boolean {
  if (!analysis.holdsBinding.has(element)) return false;
  const { survey } = document;
  const inside = survey.sitesIn(element);
  return survey.register.readsItem(repeat, (site) => inside.includes(site));
}

/**
 * Of a Table that is around a whole table: the rows from the first that reads an item to the last. Where none does,
 * they are those with bindings, or else the last row.
 */
export function repeatedRows(control: XmlElement, story: Story): Range {
  const rows = tableOf(control)!.children.filter((child) => !isProperties(child));
  const site = story.siteOf(control)!;
  const repeated =
    [
      rows.filter((row) => readsItem(row, site, story)),
      rows.filter((row) => story.analysis.holdsBinding.has(row)),
    ].find(({ length }) => length > 0) ?? rows.filter((row) => row.find('w:tc')).slice(-1);
  return { start: repeated[0]?.start ?? 0, end: repeated.at(-1)?.end ?? 0 };
}

/** The repeats of a cell's own table that the cell lies in, innermost first, each with the stretch that it copies. */
export function repeatsAround(cell: XmlElement, story: Story): { site: Site; stretch: Range }[] {
  const table = cell.closest('w:tbl')!;
  const repeats: { site: Site; stretch: Range }[] = [];
  for (let control = cell.closest('w:sdt'); control; control = control.closest('w:sdt')) {
    const site = story.siteOf(control);
    if (site?.type.opens !== 'items') continue;
    if (table.contains(control)) repeats.push({ site, stretch: control });
    else if (site.type.repeatsRows && levelOf(control) === 'block' && tableOf(control) === table)
      repeats.push({ site, stretch: repeatedRows(control, story) });
  }
  return repeats;
}
