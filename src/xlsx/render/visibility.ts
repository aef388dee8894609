/**
 * Hides rows and columns. They are not deleted, so every formula holds. What they contain leaves the file, unless a
 * formula needs it.
 */
import { XmlEdits } from '../../ooxml/xml/edits';
import { holds, LAST_ROW } from '../address';
import type { BoundRange } from '../bind/find';
import { type Cell, openCell } from '../grid';
import { eachSegment, stretch } from '../layout/row-mapping';
import { SHEET_ORDER } from '../workbook/sheet';
import type { Table } from '../workbook/tables';
import type { GeneratedSheet } from './generated-sheet';
import type { Generation } from './generation';

function decide(sheet: GeneratedSheet, ranges: readonly BoundRange[]): void {
  if (sheet.plan.made?.isLeftOut) for (let row = 1; row <= sheet.grid.lastRow; row++) sheet.concealedRows.add(row);
  sheet.eachBound(ranges, ({ site, area }, copy, scope) => {
    if (site.isTrue(scope)) return;
    if (area.top === 1 && area.bottom === LAST_ROW) {
      for (let column = area.left; column <= area.right; column++) sheet.concealedColumns.add(column);
      return;
    }
    eachSegment(copy, area, (rows, _, landing) => {
      const last = Math.min(landing + rows.bottom - rows.top, LAST_ROW);
      for (let row = landing; row <= last; row++) sheet.concealedRows.add(row);
    });
  });
}

/** A table's definition repeats what its header and totals rows say. */
const isTableEdge = ({ area, headerRows, totalsRows }: Table, { row, column }: Cell): boolean =>
  holds(area, row, column) && (row < area.top + headerRows || row > area.bottom - totalsRows);

export function conceal(sheet: GeneratedSheet, ranges: readonly BoundRange[], { plan }: Generation): void {
  decide(sheet, ranges);
  const { concealedRows, concealedColumns } = sheet;
  if (concealedRows.size + concealedColumns.size === 0) return;
  const { grid } = sheet;
  for (const row of concealedRows) grid.line(row).hidden = true;

  const { merges, tables } = sheet.sheet;
  // A merge shows its first cell for as long as any of it is in view.
  const shown = merges.filter((merge) => {
    const area = stretch(sheet.layout.root, merge);
    return sheet.conceals({ ...area, bottom: area.top, right: area.left }) && !sheet.conceals(area);
  });
  const mustStay = (cell: Cell): boolean =>
    cell.formula?.array !== undefined ||
    shown.some(({ top, left }) => top === cell.row && left === cell.column) ||
    tables.some((table) => isTableEdge(table, cell)) ||
    plan.dependencies.isRead(sheet.sheet, cell);
  const blanks = new Map<Cell, Cell>();
  const blankOf = (cell: Cell): Cell => {
    if (!blanks.has(cell)) blanks.set(cell, mustStay(cell) ? cell : openCell(cell.row, cell.column, cell.style));
    return blanks.get(cell)!;
  };
  grid.lines.forEach((line, row) => {
    const whole = concealedRows.has(row);
    if (!line || !(whole || concealedColumns.size > 0)) return;
    line.cells = line.cells.map((cell, index) => {
      const blank = whole || concealedColumns.has(cell.column) ? blankOf(cell) : cell;
      if (blank !== cell) line.values[index] = null;
      return blank;
    });
  });
  sheet.emptied = [...blanks].flatMap(([cell, blank]) => (cell === blank ? [] : cell));
}

export function hideColumns(edits: XmlEdits, { sheet, concealedColumns }: GeneratedSheet): void {
  if (concealedColumns.size === 0) return;
  const edges = new Set<number>();
  for (const col of sheet.columns) edges.add(col.numberAttr('min')!).add(col.numberAttr('max')! + 1);
  for (const column of concealedColumns) {
    if (!concealedColumns.has(column - 1)) edges.add(column);
    if (!concealedColumns.has(column + 1)) edges.add(column + 1);
  }
  const starts = [...edges].sort((a, b) => a - b);
  const columns = starts.slice(0, -1).map((first, index) => {
    const last = starts[index + 1]! - 1;
    const col = sheet.column(first);
    const hidden = concealedColumns.has(first);
    if (!col) return hidden ? `<col min="${first}" max="${last}" width="${sheet.widthOf(first)}" hidden="1"/>` : '';
    const cut = new XmlEdits(col).setAttribute(col, 'min', first).setAttribute(col, 'max', last);
    return (hidden ? cut.setAttribute(col, 'hidden', 1) : cut).toString();
  });
  edits.setChild(sheet.root, 'cols', SHEET_ORDER, `<cols>${columns.join('')}</cols>`);
  for (const extra of sheet.root.childrenNamed('cols').slice(1)) edits.remove(extra);
}
