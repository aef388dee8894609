/** Writes the definition of a pivot table, and of its slicers, for the items that its cache now has. */
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { type Area, areaText } from '../address';
import { type Report, repeatedOf } from './report';
import { itemsIn, type Line, type PivotTable } from './table';

function linesMarkup(name: string, lines: readonly Line[]): string {
  const markup = lines.map(({ path, type, value }, at) => {
    const repeated = repeatedOf(lines, at);
    const attributes = `${type === 'data' ? '' : ` t="${type}"`}${repeated ? ` r="${repeated}"` : ''}${value ? ` i="${value}"` : ''}`;
    const items = path.slice(repeated).map((position) => (position ? `<x v="${position}"/>` : '<x/>'));
    return `<i${attributes}>${items.join('')}</i>`;
  });
  return `<${name} count="${lines.length}">${markup.join('')}</${name}>`;
}

/** Where the item that the template has at a position stands now; -1 when it is gone. */
function newPosition({ items, fields }: PivotTable, field: number, old: number): number {
  const element = itemsIn(fields[field])[old];
  return element ? items[field]!.findIndex((item) => item.element === element) : -1;
}

/** Formats name items by their positions. One whose item is gone goes too. */
function followItems(edits: XmlEdits, list: XmlElement, table: PivotTable): void {
  const kept = list.children.filter((format) => {
    const references = format.findAll('reference').filter((each) => table.fields[each.numberAttr('field') ?? -1]);
    const named = references.flatMap((reference) =>
      reference.childrenNamed('x').map((item) => ({
        item,
        position: newPosition(table, reference.numberAttr('field')!, item.numberAttr('v') ?? 0),
      })),
    );
    if (named.some(({ position }) => position < 0)) {
      edits.remove(format);
      return false;
    }
    for (const { item, position } of named) edits.setAttribute(item, 'v', position);
    return true;
  });
  if (kept.length === 0) edits.remove(list);
  else edits.setAttribute(list, 'count', kept.length);
}

/** Without a `report`, the table lists no lines, and Excel works them out when it opens the file. */
export function definitionMarkup(table: PivotTable, area: Area, report: Report | undefined): string {
  const { root } = table;
  const edits = new XmlEdits(root).setAttribute(root.child('location')!, 'ref', areaText(area));
  table.fields.forEach((field, at) => {
    const list = field.child('items');
    if (!list) return;
    const items = table.items[at]!.map(({ index, element }) =>
      element
        ? new XmlEdits(element).setAttribute(element, 'x', index).setAttribute(element, 'm', undefined).toString()
        : `<item x="${index}"/>`,
    );
    const own = itemsIn(field);
    const all = [...items, ...list.children.filter((item) => !own.includes(item)).map(({ markup }) => markup)];
    edits.replace(list, all.length > 0 ? `<items count="${all.length}">${all.join('')}</items>` : '');
  });
  for (const [name, lines] of [['rowItems', report?.rows] as const, ['colItems', report?.columns] as const]) {
    const list = root.child(name);
    if (list) edits.replace(list, lines ? linesMarkup(name, lines) : '');
  }
  for (const page of root.child('pageFields')?.children ?? []) {
    const position = newPosition(table, page.numberAttr('fld') ?? -1, page.numberAttr('item') ?? -1);
    edits.setAttribute(page, 'item', position < 0 ? undefined : position);
  }
  for (const list of root.childrenNamed('formats', 'conditionalFormats', 'chartFormats'))
    followItems(edits, list, table);
  for (const scope of root.findAll('autoSortScope')) {
    for (const item of scope.findAll('x').filter(({ parent }) => table.fields[parent!.numberAttr('field') ?? -1]))
      edits.setAttribute(
        item,
        'v',
        Math.max(0, newPosition(table, item.parent!.numberAttr('field')!, item.numberAttr('v') ?? 0)),
      );
  }
  return edits.toString();
}

/** A slicer lists the items of its field again, with those that are chosen. */
export function slicerEdits(slicer: XmlElement, table: PivotTable): XmlEdits {
  const edits = new XmlEdits(slicer);
  const field = table.cache.fields.findIndex(({ element }) => element.attr('name') === slicer.attr('sourceName'));
  const list = slicer
    .findAll()
    .find(({ localName, parent }) => localName === 'items' && parent!.localName === 'tabular');
  const items = table.items[field];
  if (!list || !items) return edits;
  const tag = list.source.slice(list.start + 1, list.contentStart).replace(/items[^]*/, 'i');
  const markup = items.map(({ index, element }) => `<${tag} x="${index}"${element?.flag('h') ? '' : ' s="1"'}/>`);
  return edits.setAttribute(list, 'count', items.length).replaceContent(list, markup.join(''));
}
