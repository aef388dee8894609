import { invalidEdit } from '../../bindings/written/write-binding';
import { parseArea, parseSheetArea } from '../address';
import type { Bindings } from '../bind/find';
import { sheetId } from '../bind/tagged-texts';
import type { SheetArea, Workbook } from '../workbook/workbook';

/** The cells that an edit names: by a sheet and an address, or by the target of a bound name. */
export function chosenCells(
  workbook: Workbook,
  { names }: Bindings,
  { target, cells }: { readonly target: string; readonly cells?: string },
): SheetArea {
  const named = names.find(({ id }) => id === target)?.range;
  const sheet = named?.sheet ?? workbook.sheets.find((each) => each.hasCells && sheetId(each) === target);
  if (!sheet) throw invalidEdit('This goes on the cells of a worksheet.');
  const area = cells ? (parseArea(cells.trim()) ?? parseSheetArea(cells)?.area) : named?.area;
  if (!area) throw invalidEdit(`${cells ? `"${cells}" is not one range. ` : ''}Give the cells, such as B2 or A2:D2.`);
  return { sheet, area };
}
