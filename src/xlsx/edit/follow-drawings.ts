/** After cells are deleted: a sheet's pictures, shapes, charts and the boxes of its notes. */
import type { Part } from '../../ooxml/package/package';
import type { PartEdits } from '../../ooxml/package/part-edits';
import type { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeText, unescapeXml } from '../../ooxml/xml/escape';
import { cellArea } from '../address';
import { ANCHOR, COLUMN, FORMULA, ROW, SHAPE } from '../render/notes';
import { CHART_FORMULAS } from '../workbook/readers';
import type { Sheet } from '../workbook/sheet';
import type { Removal, SheetRemoval } from './removal';

/** Anchors count rows and columns from 0. */
const numberAt = (marker: XmlElement, name: string): number => Number(marker.child(name)?.text ?? 0) + 1;

/**
 * A shape shrinks with the rows under it where it is set to, since it may frame them. A chart or a picture would be
 * crushed, so it keeps its size, also when a repeat brings rows back. So does whatever would have no height left.
 */
function moveAnchor(edits: XmlEdits, anchor: XmlElement, removal: SheetRemoval): void {
  const markers = anchor.children.filter(({ localName }) => localName === 'from' || localName === 'to');
  const [from, to = from] = markers;
  if (!from || !to || anchor.attr('editAs') === 'absolute') return;
  const columns = { left: numberAt(from, 'xdr:col'), right: numberAt(to, 'xdr:col') };
  const landingOf = (marker: XmlElement): number => removal.landing(numberAt(marker, 'xdr:row'), columns);
  const rise = numberAt(from, 'xdr:row') - landingOf(from);
  const isElastic = anchor.name === 'xdr:twoCellAnchor' && anchor.attr('editAs') !== 'oneCell';
  const isGraphic = anchor.find('xdr:graphicFrame', 'xdr:pic') !== undefined;
  const shrinks = isElastic && !isGraphic && landingOf(to) > landingOf(from);
  if (isElastic && isGraphic && numberAt(to, 'xdr:row') - landingOf(to) > rise)
    edits.setAttribute(anchor, 'editAs', 'oneCell');
  for (const marker of markers) {
    const row = numberAt(marker, 'xdr:row');
    const landing = shrinks ? landingOf(marker) : row - rise;
    if (landing !== row) edits.replaceContent(marker.child('xdr:row')!, String(landing - 1));
  }
}

/** Previews draw a chart from its caches, so the points of deleted rows leave these. */
function dropPoints(edits: XmlEdits, formula: XmlElement, sheet: Sheet, removal: Removal): void {
  const { workbook } = removal;
  const holder = formula.parent!;
  const named = workbook.name(formula.text, sheet.index)?.formula;
  const [reference, ...more] = (named ?? workbook.formula(formula.text)).references;
  const range = reference ? undefined : workbook.tableArea(formula.text);
  const area = reference ?? range?.area;
  const own = reference ? removal.under(reference, sheet) : range && removal.on(range.sheet);
  if (!area || !own || more.length > 0) return;
  const after = own.map(area);
  const height = area.bottom - area.top + 1;
  const kept = after ? after.bottom - after.top + 1 : 0;
  const counts = holder.findAll('c:ptCount', 'cx:lvl');
  const attributeOf = ({ name }: XmlElement): string => (name === 'c:ptCount' ? 'val' : 'ptCount');
  if (kept === height || (after && counts.some((count) => count.numberAttr(attributeOf(count)) !== height))) return;
  for (const count of counts) edits.setAttribute(count, attributeOf(count), kept);
  for (const point of holder.findAll('c:pt', 'cx:pt')) {
    const row = area.top + (point.numberAttr('idx') ?? 0);
    if (after && own.firstKept(row, area) === row) edits.setAttribute(point, 'idx', own.landing(row, area) - after.top);
    else edits.remove(point);
  }
}

function followChart(edits: XmlEdits, sheet: Sheet, removal: Removal): void {
  for (const formula of edits.element.findAll(...CHART_FORMULAS)) {
    const text = removal.text(formula.text, sheet);
    if (text !== formula.text) edits.replaceContent(formula, escapeText(text));
    if (formula.localName === 'f') dropPoints(edits, formula, sheet, removal);
  }
}

function followDrawing(parts: PartEdits, drawing: Part, sheet: Sheet, removal: Removal): void {
  const edits = parts.of(drawing);
  const root = drawing.xml();
  for (const anchor of root.findAll('xdr:twoCellAnchor', 'xdr:oneCellAnchor'))
    moveAnchor(edits, anchor, removal.on(sheet));
  for (const shape of root.findAll('xdr:sp')) {
    const link = shape.attr('textlink');
    if (link) edits.setAttribute(shape, 'textlink', removal.text(link, sheet));
  }
  for (const chart of drawing.related('chart', 'chartEx')) followChart(parts.of(chart), sheet, removal);
}

/** A note's box goes with its cell. A form control has no cell, and only moves. */
function movedShape(shape: string, sheet: Sheet, removal: Removal): string {
  const row = ROW.exec(shape)?.[2];
  const anchor = ANCHOR.exec(shape)?.[2]!.split(',').map(Number) ?? [];
  const cell = cellArea(Number(row ?? anchor[2] ?? 0) + 1, Number(COLUMN.exec(shape)?.[1] ?? anchor[0] ?? 0) + 1);
  if (row && !removal.on(sheet).map(cell)) return '';
  const rise = cell.top - removal.on(sheet).landing(cell.top, cell);
  const linked = shape.replace(
    FORMULA,
    (_, tag: string, text: string) => tag + escapeText(removal.text(unescapeXml(text), sheet)),
  );
  if (rise === 0) return linked;
  const raised = anchor.map((value, at) => (at % 4 === 2 ? Math.max(0, value - rise) : value)).join(', ');
  return linked
    .replace(ROW, (_, tag: string) => tag + (cell.top - 1 - rise))
    .replace(ANCHOR, (_, tag: string) => tag + raised);
}

export function followDrawings(parts: PartEdits, sheet: Sheet, removal: Removal): void {
  for (const drawing of sheet.part.related('drawing')) followDrawing(parts, drawing, sheet, removal);
  for (const anchor of sheet.features('anchor')) moveAnchor(parts.of(sheet.part), anchor, removal.on(sheet));
  const shapes = sheet.part.target(sheet.root.child('legacyDrawing')?.attr('r:id'));
  if (!shapes) return;
  const before = shapes.text();
  const after = before.replace(SHAPE, (shape) => movedShape(shape, sheet, removal));
  if (after !== before) parts.draft.part(shapes).write(after);
}
