/** Why something cannot be repeated, whatever the data. */
import { type Area, contains, LAST_COLUMN, LAST_ROW, overlaps, sharesColumns, shortAreaText } from '../address';
import type { Sheet } from '../workbook/sheet';
import type { SheetArea } from '../workbook/workbook';

export const isWholeSheet = (area: Area): boolean =>
  area.top === 1 && area.left === 1 && area.bottom === LAST_ROW && area.right === LAST_COLUMN;

/** Why these cells cannot be repeated, whatever other repeats the sheet has. */
export function repeatObstacle({ sheet, area }: SheetArea): string | undefined {
  if (area.top === 1 && area.bottom === LAST_ROW)
    return 'A Repeat copies rows. Select rows or cells, not whole columns.';
  for (const { name, area: whole, headerRows, totalsRows } of sheet.tables) {
    if (overlaps(area, whole) && (area.top < whole.top + headerRows || area.bottom > whole.bottom - totalsRows)) {
      return `The Repeat takes in more than the data rows of the table ${name}. Bind its data rows alone, or convert the table to a range.`;
    }
  }
  return sheet.pivotAreas.some((pivot) => overlaps(pivot, area)) ? 'A pivot table cannot be repeated.' : undefined;
}

export const crossingCause = (other: Area): string =>
  `The Repeat overlaps the one on ${shortAreaText(other)}. Repeats must lie apart, or one inside the other.`;

/** `rowRepeats` are the ranges of the sheet's Repeats. */
export function columnsObstacle({ sheet, area }: SheetArea, rowRepeats: readonly Area[]): string | undefined {
  if (area.left === 1 && area.right === LAST_COLUMN)
    return 'RepeatColumns copies columns. Select columns or cells, not whole rows.';
  const isParted = (other: Area): boolean =>
    overlaps(other, area) || (sharesColumns(other, area) && other.right > area.right);
  const table = sheet.tables.find((each) => isParted(each.area));
  if (table)
    return `New columns would go through the table ${table.name}. Convert the table to a range, or move it out of these columns.`;
  if (sheet.pivotAreas.some(isParted))
    return 'New columns would go through a pivot table. Move it out of these columns.';
  const cut = rowRepeats.find(
    (rows) => overlaps(rows, area) && !contains(area, rows) && (rows.left > area.left || rows.right < area.right),
  );
  return cut && `The Repeat on ${shortAreaText(cut)} must have all of these columns, or lie inside these cells.`;
}

/** A slicer or a timeline belongs to the workbook as a whole as much as to its sheet. */
export const hasSlicers = ({ part }: Sheet): boolean => part.related('slicer', 'timeline').length > 0;

export const sheetObstacle = (sheet: Sheet): string | undefined =>
  hasSlicers(sheet) ? 'A sheet with a slicer or a timeline cannot be repeated. Move that to another sheet.' : undefined;
