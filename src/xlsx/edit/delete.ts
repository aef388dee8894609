/** Deletes rows, or cells with those below moving up. All that refers to cells follows, as it does in Excel. */
import type { DeleteEdit } from '../../bindings/target';
import { invalidEdit } from '../../bindings/written/write-binding';
import type { Draft } from '../../ooxml/package/draft';
import { PartEdits } from '../../ooxml/package/part-edits';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeText } from '../../ooxml/xml/escape';
import {
  type Area,
  areaText,
  cellArea,
  contains,
  LAST_COLUMN,
  LAST_ROW,
  overlaps,
  sharesColumns,
  shortAreaText,
} from '../address';
import type { Bindings } from '../bind/find';
import { formulaText, referenceText } from '../formula';
import type { Cell } from '../grid';
import { pivotSources, usedNames } from '../workbook/readers';
import type { Sheet } from '../workbook/sheet';
import type { SheetArea, Workbook } from '../workbook/workbook';
import { chosenCells } from './chosen-cells';
import { followDrawings } from './follow-drawings';
import { followFeatures } from './follow-features';
import { Removal } from './removal';
import { calculateOnOpening, cellElements, forgetResult, staleAfter } from './results';

/** Why these cells cannot be deleted. Excel refuses the same. */
export function deletionObstacle({ sheet, area }: SheetArea, removal: Removal): string | undefined {
  if (area.top === 1 && area.bottom === LAST_ROW) return 'Rows can be deleted, but not whole columns.';
  const isTorn = (other: Area): boolean =>
    other.bottom >= area.top && sharesColumns(other, area) && (other.left < area.left || other.right > area.right);
  for (const { name, area: whole, headerRows, totalsRows } of sheet.tables) {
    const body = { ...whole, top: whole.top + headerRows, bottom: whole.bottom - totalsRows };
    if (isTorn(whole)) return `It would move a part of the table ${name}. Delete whole rows.`;
    if (
      overlaps(area, whole) &&
      (Math.max(area.top, whole.top) < body.top || Math.min(area.bottom, whole.bottom) > body.bottom)
    )
      return `It takes in the header or the totals of the table ${name}. Delete its data rows alone.`;
    if (!removal.on(sheet).map(body)) return `The table ${name} must keep one data row.`;
  }
  if (sheet.pivotAreas.some((pivot) => overlaps(pivot, area) || isTorn(pivot))) return 'It would change a pivot table.';
  const merge = sheet.merges.find(isTorn);
  if (merge) return `It would move a part of the merged cells ${areaText(merge)}. Delete whole rows.`;
  for (const { formula } of sheet.cells()) {
    const array = formula?.array;
    if (array && (isTorn(array) || (overlaps(array, area) && !contains(area, array) && !formula.dynamic)))
      return `It would change a part of the array formula in ${areaText(array)}.`;
  }
  return undefined;
}

/** A shared formula is written out in each of its cells, since these may no longer read alike. */
function followFormula(edits: XmlEdits, { formula }: Cell, element: XmlElement, sheet: Sheet, removal: Removal): void {
  const written = element.child('f');
  if (!formula || !written) return;
  const own = removal.on(sheet);
  const array = formula.array ? ` ref="${areaText(own.map(formula.array)!)}"` : '';
  const inputs = formula.inputs.map(([name, input]) => ` ${name}="${areaText(own.map(input) ?? input)}"`).join('');
  const text = escapeText(removal.formulaText(formula, sheet));
  edits.replace(written, `<f${formula.attributes}${array}${inputs}>${text}</f>`);
}

function moveCells(parts: PartEdits, sheet: Sheet, removal: Removal, stale: ReadonlySet<Cell>): void {
  const own = removal.on(sheet);
  const changes = (cell: Cell): boolean =>
    stale.has(cell) || (!!cell.formula && removal.formulaText(cell.formula, sheet) !== formulaText(cell.formula));
  const sheetData = sheet.root.child('sheetData');
  if (!sheetData || (own.areas.length === 0 && ![...sheet.cells()].some(changes))) return;

  const rows = new Map<number, { attributes: string; cells: { column: number; markup: string }[] }>();
  for (const { number, attributes, hidden } of sheet.content.rows.values()) {
    const landing = own.map({ top: number, left: 1, bottom: number, right: LAST_COLUMN });
    if (landing) rows.set(landing.top, { attributes: attributes + (hidden ? ' hidden="1"' : ''), cells: [] });
  }
  for (const { cell, element } of cellElements(sheet)) {
    const landing = own.map(cellArea(cell.row, cell.column));
    if (!landing) continue;
    const edits = new XmlEdits(element).setAttribute(element, 'r', areaText(landing));
    followFormula(edits, cell, element, sheet, removal);
    if (stale.has(cell)) forgetResult(edits, element);
    if (!rows.has(landing.top)) rows.set(landing.top, { attributes: '', cells: [] });
    rows.get(landing.top)!.cells.push({ column: cell.column, markup: edits.toString() });
  }
  const markup = [...rows]
    .sort(([a], [b]) => a - b)
    .map(([number, { attributes, cells }]) => {
      const content = cells.sort((a, b) => a.column - b.column).map((cell) => cell.markup);
      return `<row r="${number}"${attributes}>${content.join('')}</row>`;
    });
  parts.of(sheet.part).replaceContent(sheetData, markup.join(''));
}

/** A bound name goes with its cells, unless a formula uses it. Any other reads #REF! then. */
function followNames(edits: XmlEdits, bindings: Bindings, removal: Removal): void {
  const { workbook } = removal;
  const lost = bindings.names.filter(({ range }) => range && !removal.on(range.sheet).map(range.area));
  const used = lost.length > 0 ? usedNames(workbook) : undefined;
  const gone = lost.map(({ name }) => name).filter((name) => !used?.has(name));
  if (gone.length > 0 && gone.length === workbook.names.length) edits.remove(workbook.root.child('definedNames'));
  for (const name of workbook.names) {
    const home = workbook.sheets.find(({ index }) => index === name.owner);
    // A relative row is a distance from the cell that uses the name, and stays.
    const text = formulaText(name.formula, (reference) =>
      reference.fixedTop && reference.fixedBottom ? removal.referenceText(reference, home) : referenceText(reference),
    );
    if (gone.includes(name)) edits.remove(name.element);
    else if (text !== formulaText(name.formula)) edits.replaceContent(name.element, escapeText(text));
    if (lost.some((each) => each.name === name)) edits.setAttribute(name.element, 'comment', undefined);
  }
}

function followPivots(parts: PartEdits, removal: Removal): void {
  for (const { part, element, formula } of pivotSources(removal.workbook)) {
    const [source] = formula.references;
    const area = source && removal.under(source, undefined)?.map(source);
    if (area && areaText(area) !== areaText(source)) parts.of(part).setAttribute(element, 'ref', areaText(area));
    parts.of(part).setAttribute(part.xml(), 'refreshOnLoad', 1);
  }
}

export function deleteFromWorkbook(
  workbook: Workbook,
  bindings: Bindings,
  draft: Draft,
  edits: readonly DeleteEdit[],
): void {
  const ranges = edits.map((edit) => chosenCells(workbook, bindings, edit));
  const removal = new Removal(workbook, ranges);
  for (const range of ranges) {
    const cause = deletionObstacle(range, removal);
    if (cause) throw invalidEdit(`${range.sheet.place}, ${shortAreaText(range.area)} cannot be deleted. ${cause}`);
  }
  const parts = new PartEdits(draft);
  const stale = staleAfter(workbook, ranges);
  for (const sheet of workbook.sheets) {
    moveCells(parts, sheet, removal, stale);
    followFeatures(parts, sheet, removal);
    followDrawings(parts, sheet, removal);
  }
  followNames(parts.of(workbook.file.main), bindings, removal);
  followPivots(parts, removal);
  calculateOnOpening(workbook, parts);
  parts.write();
}
