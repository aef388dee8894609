/** Moves what a sheet holds beside its cells and its rules. */
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeText } from '../../ooxml/xml/escape';
import { type Area, areaText, cellArea, parseArea, parseAreas, sqrefText } from '../address';
import { DOWN } from '../layout/axis';
import type { Copy } from '../layout/copies';
import { copiesUnder, endIn, move, pushApart, span, spread, stretch } from '../layout/row-mapping';
import type { MappedSheet } from './mapped-sheet';
import { asRange, type Mapping, type Usage } from './mapping';

/** Excel's limit for one sheet. */
const MOST_BREAKS = 1023;

/** Filters and sorts, on a sheet or in a table. */
export const FILTERS = ['autoFilter', 'sortState', 'sortCondition', 'x14:sortCondition'];

const SPARKLINE: Usage = { label: 'a sparkline', adapt: asRange, pieces: 'nowhere' };

export function mapAttribute(edits: XmlEdits, element: XmlElement, name: string, map: (area: Area) => Area): void {
  const before = parseAreas(element.attr(name) ?? '');
  const text = sqrefText(before.map(map));
  if (text !== sqrefText(before)) edits.setAttribute(element, name, text);
}

/** A break lies after the row or the column that its `id` names. */
function repeatBreaks(edits: XmlEdits, list: XmlElement, { layout }: MappedSheet): void {
  const { axis, area: whole } = layout.root.block;
  const breaks = new Map<number, XmlElement>();
  for (const each of list.children) {
    const row = each.numberAttr('id') ?? 0;
    const area = { ...whole, top: row, bottom: row };
    for (const copy of copiesUnder(layout, axis.turn(area))) breaks.set(endIn(copy, area), each);
  }
  const kept = [...breaks].sort((a, b) => a[0] - b[0]).slice(0, MOST_BREAKS);
  const markup = kept.map(([row, each]) => new XmlEdits(each).setAttribute(each, 'id', row).toString());
  edits.replaceContent(list, markup.join(''));
  edits.setAttribute(list, 'count', kept.length);
  edits.setAttribute(list, 'manualBreakCount', kept.filter(([, each]) => each.flag('man')).length);
}

/** A frozen pane counts its rows and columns from the first cell in view. One that is only split measures them. */
function movePane(edits: XmlEdits, pane: XmlElement, root: Copy): void {
  if (!pane.attr('state')?.startsWith('frozen')) return;
  const { top, left } = parseArea(pane.parent!.attr('topLeftCell') ?? '') ?? cellArea(1, 1);
  const rows = pane.numberAttr('ySplit') ?? 0;
  const columns = pane.numberAttr('xSplit') ?? 0;
  const before = { top, left, bottom: top + Math.max(rows - 1, 0), right: left + Math.max(columns - 1, 0) };
  const frozen = pushApart(root, before);
  if (rows > 0) edits.setAttribute(pane, 'ySplit', frozen.bottom - frozen.top + 1);
  if (columns > 0) edits.setAttribute(pane, 'xSplit', frozen.right - frozen.left + 1);
}

function moveSparklines(edits: XmlEdits, group: XmlElement, sheet: MappedSheet, mapping: Mapping): void {
  const dates = group.child('xm:f');
  const sourceIn = (formula: XmlElement, copy: Copy): string =>
    escapeText(mapping.mapText(formula.text, { sheet, copy }, SPARKLINE));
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

export function moveFeatures(edits: XmlEdits, mapped: MappedSheet, mapping: Mapping): void {
  const { sheet, layout } = mapped;
  const { root } = layout;
  for (const group of sheet.features('x14:sparklineGroup')) moveSparklines(edits, group, mapped, mapping);
  if (layout.added === 0) return;

  const moved = (area: Area): Area => move(root, area);
  const grown = (area: Area): Area => stretch(root, area);
  const spreadText = (text: string): string => sqrefText(spread(root, parseAreas(text)));
  for (const element of sheet.features(...FILTERS)) mapAttribute(edits, element, 'ref', (area) => span(root, area));
  const breaks = root.block.axis === DOWN ? 'rowBreaks' : 'colBreaks';
  for (const list of sheet.features(breaks)) repeatBreaks(edits, list, mapped);
  for (const pane of sheet.features('pane')) movePane(edits, pane, root);
  for (const view of sheet.features('sheetView', 'pane')) mapAttribute(edits, view, 'topLeftCell', moved);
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
    mapping.save(pivot, pivotEdits);
  }
}
