/** Finds the table around some cells: an Excel table, or else what Excel calls the current region. */
import type { RowRun, SheetSketch, SketchCell, SketchRow, TableSketch } from '../../bindings/table-sketch';
import type { Extent } from '../../bindings/target';
import {
  type Area,
  around,
  cellArea,
  cellName,
  contains,
  holds,
  isCell,
  LAST_COLUMN,
  LAST_ROW,
  overlaps,
} from '../address';
import { chosenCells } from '../edit/chosen-cells';
import { formulaText, shiftFormula } from '../formula';
import type { Cell } from '../grid';
import { blockAround } from '../layout/blocks';
import { valueText } from '../value';
import { shadeOf } from '../workbook/shades';
import type { Sheet } from '../workbook/sheet';
import { formatted, isDateStyle } from '../workbook/styles';
import type { Workbook } from '../workbook/workbook';
import type { Bindings, SheetBindings } from './find';
import { sheetId } from './tagged-texts';

const MOST_COLUMNS = 50;
/** So many rows are listed at each end of a long table, and on each side of the chosen ones. */
const LISTED_ROWS = 40;

const isFilled = (cell: Cell | undefined): boolean => !!cell && (!!cell.formula || (cell.value ?? '') !== '');

const clipped = (area: Area, bounds: Area): Area => ({
  top: Math.max(area.top, bounds.top),
  left: Math.max(area.left, bounds.left),
  bottom: Math.min(area.bottom, bounds.bottom),
  right: Math.min(area.right, bounds.right),
});

/** The area, grown until no filled cell touches a side of it. */
function regionAround(start: Area, bounds: Area, holdsSomething: (row: number, column: number) => boolean): Area {
  let { top, left, bottom, right } = start;
  const inRow = (row: number): boolean => {
    for (let column = left; column <= right; column++) if (holdsSomething(row, column)) return true;
    return false;
  };
  const inColumn = (column: number): boolean => {
    for (let row = top; row <= bottom; row++) if (holdsSomething(row, column)) return true;
    return false;
  };
  for (let width = 0; width !== right - left + 1;) {
    width = right - left + 1;
    while (top > bounds.top && inRow(top - 1)) top--;
    while (bottom < bounds.bottom && inRow(bottom + 1)) bottom++;
    while (left > bounds.left && inColumn(left - 1)) left--;
    while (right < bounds.right && inColumn(right + 1)) right++;
  }
  return { top, left, bottom, right };
}

/** Whole rows or columns stand for the filled cells in them. */
function filledPart(sheet: Sheet, area: Area): Area {
  const isWide = area.right - area.left >= MOST_COLUMNS;
  const isTall = area.bottom === LAST_ROW;
  if (!isWide && !isTall) return area;
  const cells = [...sheet.cells()].filter((cell) => isFilled(cell) && holds(area, cell.row, cell.column));
  return cells.length > 0
    ? around(cells.map(({ row, column }) => cellArea(row, column)))
    : cellArea(area.top, area.left);
}

/** By the cell's name, the ids of the bindings that give it its value. */
function valueBindings({ ranges, texts }: SheetBindings): Map<string, string[]> {
  const found = new Map<string, string[]>();
  for (const { cell, fields } of texts)
    if (cell)
      found.set(
        cellName(cell.row, cell.column),
        fields.map(({ site }) => site.binding.id),
      );
  for (const { site, area } of ranges)
    if (site.type.role === 'field') found.set(cellName(area.top, area.left), [site.binding.id]);
  return found;
}

function shownIn(workbook: Workbook, { value, style }: Cell): string {
  const isDate = typeof value === 'number' && isDateStyle(workbook, style);
  return (isDate && formatted('yyyy-mm-dd', value, workbook.date1904)) || valueText(value);
}

/** Whether a formula reads several rows above it in its own column, as a total does. A running balance reads its own row too. */
function addsUp({ row, column, formula }: Cell): boolean {
  const own = formula?.references.filter(({ sheet }) => sheet === undefined) ?? [];
  const above = own.filter(({ left, right, bottom }) => left <= column && column <= right && bottom < row);
  const readsOwnRow = own.some(({ top, bottom }) => top <= row && row <= bottom);
  return !readsOwnRow && (above.length > 1 || above.some(({ shape }) => shape === 'range'));
}

function readersOf(workbook: Workbook, sheet: Sheet, area: Area): SheetSketch['readers'] {
  const inCells = workbook.sheets.flatMap((home) =>
    [...home.cells()].flatMap(({ row, column, formula }) => {
      const place = `${home === sheet ? '' : `${home.name}!`}${cellName(row, column)}`;
      const inTable = home === sheet && holds(area, row, column);
      return formula ? [{ formula, home, place, row: inTable ? row : undefined }] : [];
    }),
  );
  const inNames = workbook.names
    .filter(({ element }) => !element.attr('comment')?.includes('BindingType'))
    .map(({ formula, name }) => ({ formula, home: undefined, place: name, row: undefined }));
  return [...inCells, ...inNames].flatMap(({ formula, home, place, row }) =>
    formula.references
      .filter(
        (each) => (each.sheet === undefined ? home : workbook.sheet(each.sheet)) === sheet && contains(area, each),
      )
      .filter(({ top, bottom }) => top !== row || bottom !== row)
      .map(({ top, bottom }) => ({ first: top, last: bottom, place, row })),
  );
}

function crowdedRows({ sheet, ranges, repeats }: SheetBindings, area: Area): RowRun[] {
  const filled = [...sheet.cells()].filter(isFilled).map(({ row, column }) => cellArea(row, column));
  const bound = [...ranges, ...repeats.keys()].map((each) => each.area);
  return [...filled, ...bound, ...sheet.tables.map((table) => table.area), ...sheet.pivotAreas]
    .filter(
      (each) =>
        (each.right < area.left || each.left > area.right) && each.top <= area.bottom && each.bottom >= area.top,
    )
    .map(({ top, bottom }) => ({ first: top, last: bottom }));
}

export function sketchSheetTable(workbook: Workbook, bindings: Bindings, pointed: Extent): TableSketch {
  const { sheet, area: typed } = chosenCells(workbook, bindings, pointed);
  const bound = bindings.sheets.find((each) => each.sheet === sheet)!;
  const chosen = filledPart(sheet, typed);
  const values = valueBindings(bound);
  const block = blockAround(bound.root, chosen);
  const bounds = block.parent ? block.area : { top: 1, left: 1, bottom: LAST_ROW, right: LAST_COLUMN };
  const table = sheet.tables.find((each) => overlaps(each.area, chosen));
  const holdsSomething = (row: number, column: number): boolean =>
    (isFilled(sheet.cell(row, column)) || values.has(cellName(row, column))) &&
    !sheet.tables.some((each) => holds(each.area, row, column));
  const area = table ? clipped(table.area, bounds) : regionAround(chosen, bounds, holdsSomething);
  const merges = sheet.merges.filter((merge) => overlaps(merge, area));

  const cellAt = (row: number, column: number): SketchCell[] => {
    if (merges.some((merge) => holds(merge, row, column) && (merge.top < row || merge.left < column))) return [];
    const cell = sheet.cell(row, column);
    const name = cellName(row, column);
    const filledDown = cell?.formula && shiftFormula(cell.formula, LAST_ROW / 2 - row, 0);
    const text = cell ? shownIn(workbook, cell) : '';
    const at = { target: sheetId(sheet), cells: name };
    return [
      {
        column: column - area.left,
        text,
        at,
        bindings: values.get(name) ?? [],
        shade: cell && shadeOf(workbook, cell.style),
        formula: filledDown && formulaText(filledDown),
      },
    ];
  };
  const columns = Array.from({ length: area.right - area.left + 1 }, (_, index) => area.left + index);
  const rows: SketchRow[] = [];
  for (let number = area.top; number <= area.bottom; number++) {
    const sums = sheet.content.rows.get(number)?.cells.some((cell) => holds(area, number, cell.column) && addsUp(cell));
    const isNear = [area.top, chosen.top, chosen.bottom, area.bottom].some(
      (end) => Math.abs(number - end) < LISTED_ROWS,
    );
    if (!isNear && !sums) continue;
    const repeated = block.children.some((child) => overlaps(child.area, { ...area, top: number, bottom: number }));
    rows.push({
      number,
      target: sheetId(sheet),
      repeated,
      sums,
      cells: columns.flatMap((column) => cellAt(number, column)),
    });
  }
  const isFree = (column: number): boolean =>
    column <= bounds.right &&
    !isFilled(sheet.cell(area.top, column)) &&
    !values.has(cellName(area.top, column)) &&
    ![...sheet.merges, ...sheet.tables.map((each) => each.area)].some((each) => holds(each, area.top, column));
  let room = 0;
  while (room < MOST_COLUMNS && isFree(area.right + room + 1)) room++;
  return {
    rows,
    chosen: { first: Math.max(chosen.top, area.top), last: Math.min(chosen.bottom, area.bottom) },
    sheet: {
      left: area.left,
      right: area.right,
      room: isCell(area) ? room : undefined,
      declared: table && { first: table.area.top + table.headerRows, last: table.area.bottom - table.totalsRows },
      crowded: crowdedRows(bound, area),
      readers: readersOf(workbook, sheet, area),
    },
  };
}
