/** Moves what a sheet holds beside its cells and its rules. */
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeText } from '../../ooxml/xml/escape';
import { type Area, areaText, LAST_COLUMN, parseArea, parseAreas, sqrefText } from '../address';
import type { Copy } from '../layout/copies';
import { copiesUnder, endIn, move, spread, stretch } from '../layout/row-mapping';
import type { GeneratedSheet } from './generated-sheet';
import { asRange, type Generation } from './generation';

/** Excel's limit for one sheet. */
const MOST_BREAKS = 1023;

/** Filters and sorts, on a sheet or in a table. */
export const FILTERS = ['autoFilter', 'sortState', 'sortCondition', 'x14:sortCondition'];

export function mapAttribute(edits: XmlEdits, element: XmlElement, name: string, map: (area: Area) => Area): void {
  const before = parseAreas(element.attr(name) ?? '');
  const text = sqrefText(before.map(map));
  if (text !== sqrefText(before)) edits.setAttribute(element, name, text);
}

function repeatMerges(edits: XmlEdits, list: XmlElement, { sheet, layout }: GeneratedSheet): void {
  const merges = sheet.merges.flatMap((area) =>
    copiesUnder(layout, area).map((copy) => `<mergeCell ref="${areaText(stretch(copy, area))}"/>`),
  );
  edits.replace(list, merges.length > 0 ? `<mergeCells count="${merges.length}">${merges.join('')}</mergeCells>` : '');
}

/** A break lies under the row that its `id` names. */
function repeatBreaks(edits: XmlEdits, list: XmlElement, { layout }: GeneratedSheet): void {
  const breaks = new Map<number, XmlElement>();
  for (const each of list.children) {
    const row = each.numberAttr('id') ?? 0;
    const area = { top: row, left: 1, bottom: row, right: LAST_COLUMN };
    for (const copy of copiesUnder(layout, area)) breaks.set(endIn(copy, area), each);
  }
  const kept = [...breaks].sort((a, b) => a[0] - b[0]).slice(0, MOST_BREAKS);
  const markup = kept.map(([row, each]) => new XmlEdits(each).setAttribute(each, 'id', row).toString());
  edits.replaceContent(list, markup.join(''));
  edits.setAttribute(list, 'count', kept.length);
  edits.setAttribute(list, 'manualBreakCount', kept.filter(([, each]) => each.flag('man')).length);
}

function moveSparklines(edits: XmlEdits, group: XmlElement, sheet: GeneratedSheet, generation: Generation): void {
  const dates = group.child('xm:f');
  const sourceIn = (formula: XmlElement, copy: Copy): string =>
    escapeText(generation.mapText(formula.text, { sheet, copy }, asRange));
  if (dates) edits.replaceContent(dates, sourceIn(dates, sheet.layout.root));
  for (const line of group.findAll('x14:sparkline')) {
    const source = line.child('xm:f');
    const cell = parseArea(line.child('xm:sqref')?.text ?? '');
    if (!cell) continue;
    const copies = copiesUnder(sheet.layout, cell).map((copy) => {
      const formula = source ? `<xm:f>${sourceIn(source, copy)}</xm:f>` : '';
      return `${line.openTag}${formula}<xm:sqref>${areaText(move(copy, cell))}</xm:sqref></x14:sparkline>`;
    });
    edits.replace(line, copies.join(''));
  }
}

export function moveFeatures(edits: XmlEdits, generated: GeneratedSheet, generation: Generation): void {
  const { sheet, layout } = generated;
  const { root } = layout;
  for (const group of sheet.features('x14:sparklineGroup')) moveSparklines(edits, group, generated, generation);
  if (layout.added === 0) return;

  const moved = (area: Area): Area => move(root, area);
  const grown = (area: Area): Area => stretch(root, area);
  const spreadText = (text: string): string => sqrefText(spread(root, parseAreas(text)));
  for (const element of sheet.features(...FILTERS)) mapAttribute(edits, element, 'ref', grown);
  for (const list of sheet.features('mergeCells')) repeatMerges(edits, list, generated);
  for (const list of sheet.features('rowBreaks')) repeatBreaks(edits, list, generated);
  for (const element of sheet.features('ignoredError', 'protectedRange', 'x14:ignoredError', 'x14:protectedRange')) {
    const range = element.child('xm:sqref');
    if (range) edits.replaceContent(range, spreadText(range.text));
    else edits.setAttribute(element, 'sqref', spreadText(element.attr('sqref') ?? ''));
  }
  for (const element of sheet.features('cellWatch', 'inputCells')) mapAttribute(edits, element, 'r', moved);
  for (const selection of sheet.features('selection')) {
    mapAttribute(edits, selection, 'activeCell', moved);
    mapAttribute(edits, selection, 'sqref', grown);
  }
  for (const pivot of sheet.part.related('pivotTable')) {
    const location = pivot.xml().child('location');
    const pivotEdits = new XmlEdits(pivot.xml());
    if (location) mapAttribute(pivotEdits, location, 'ref', moved);
    generation.save(pivot, pivotEdits);
  }
}
