import type { Address, DeleteEdit } from '../../../../bindings/target';
import type { DocumentMap } from '../../../selection/document-map';
import { t } from '../../../text';
import { type Undo, Unwritable } from '../../host';
import { findShape, since } from './lookup';

interface CellState {
  readonly text: string;
  readonly textRuns: PowerPoint.TextRun[];
  readonly horizontalAlignment: PowerPoint.TableCell['horizontalAlignment'];
  readonly color: string | undefined;
}

interface RowState {
  readonly height: number;
  readonly cells: readonly CellState[];
}

/** Some rows of one table. */
interface Rows {
  readonly address: Address;
  readonly indexes: readonly number[];
  readonly width: number;
}

const cellsOf = (table: PowerPoint.Table, row: number, width: number): PowerPoint.TableCell[] =>
  Array.from({ length: width }, (_, column) => table.getCellOrNullObject(row, column));

async function read(
  context: PowerPoint.RequestContext,
  table: PowerPoint.Table,
  { indexes, width }: Rows,
): Promise<RowState[]> {
  const rows = indexes.map((index) => ({
    row: table.rows.getItemAt(index).load('height'),
    cells: cellsOf(table, index, width).map((cell) => ({
      cell: cell.load('text,textRuns,horizontalAlignment'),
      fill: cell.fill.load('type,foregroundColor'),
    })),
  }));
  await context.sync();
  return rows.map(({ row, cells }) => ({
    height: row.height,
    cells: cells.map(({ cell: { text, textRuns, horizontalAlignment }, fill }) => ({
      text,
      textRuns,
      horizontalAlignment,
      color: fill.type === 'Solid' ? fill.foregroundColor : undefined,
    })),
  }));
}

/** Only what differs is set, so that all else keeps following the table's style and the theme. */
function setCell(cell: PowerPoint.TableCell, now: CellState, old: CellState): void {
  if (JSON.stringify(now.textRuns) !== JSON.stringify(old.textRuns)) cell.textRuns = old.textRuns;
  if (now.horizontalAlignment !== old.horizontalAlignment) cell.horizontalAlignment = old.horizontalAlignment;
  if (now.color === old.color) return;
  if (old.color) cell.fill.setSolidColor(old.color);
  else cell.fill.clear();
}

async function putBack(
  context: PowerPoint.RequestContext,
  table: PowerPoint.Table,
  rows: Rows,
  saved: readonly RowState[],
): Promise<void> {
  const { indexes, width } = rows;
  table.rows.add(indexes[0], indexes.length);
  await context.sync();
  const cells = indexes.map((index) => cellsOf(table, index, width));
  cells.forEach((line, row) => line.forEach((cell, column) => (cell.text = saved[row]!.cells[column]!.text)));
  const added = await read(context, table, rows);
  saved.forEach((old, row) => {
    if (added[row]!.height !== old.height) table.rows.getItemAt(indexes[row]!).height = old.height;
    cells[row]!.forEach((cell, column) => setCell(cell, added[row]!.cells[column]!, old.cells[column]!));
  });
  await context.sync();
}

function remove(rows: Rows): Promise<Undo> {
  return PowerPoint.run(async (context) => {
    const table = (await findShape(context, rows.address)).getTable().load('rowCount');
    const saved = await read(context, table, rows);
    const left = table.rowCount - rows.indexes.length;
    for (const index of rows.indexes.toReversed()) table.rows.getItemAt(index).delete();
    await context.sync();
    return () =>
      PowerPoint.run(async (later) => {
        const same = (await findShape(later, rows.address)).getTable().load('rowCount');
        await later.sync();
        if (same.rowCount !== left) throw new Error(t.office.changedSinceDeletion);
        await putBack(later, same, rows, saved);
        return () => remove(rows);
      });
  });
}

export function deleteRows({ target, through = target }: DeleteEdit, document: DocumentMap): Promise<Undo> {
  const { address, parent } = document.target(target)!;
  const rows = document.children(parent).slice(address.row, document.target(through)!.address.row! + 1);
  const cells = rows.flatMap(({ id }) => document.children(id));
  if (!since('1.9')) throw new Unwritable(t.office.cannotDelete);
  if (cells.some(({ span }) => span !== undefined)) throw new Unwritable(t.office.noWayBack(t.office.mergedCells));
  return remove({ address, indexes: rows.map((row) => row.address.row!), width: cells.length / rows.length });
}
