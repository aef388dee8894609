import type { TableColumn } from '../../drawing/dynamic-table';
import type { Grid, GridRow } from './grid';
import type { CellTemplate } from './table-template';

/** A cell of the generated table. */
export interface GridCell {
  /** The template's cell that gives its text and format. */
  readonly source: CellTemplate;
  /** Its span and merge attributes, each with a space before it. */
  readonly attributes: string;
}

const cellAt = ({ template: { cells } }: GridRow, { position }: TableColumn): CellTemplate =>
  cells[position] ?? cells.at(-1)!;

/** As PowerPoint writes them: the first row of a merge repeats `rowSpan`, and its first column `gridSpan`. */
function attributesAt(down: number, across: number, rows: number, columns: number): string {
  const spans =
    (down === 0 && rows > 1 ? ` rowSpan="${rows}"` : '') +
    (across === 0 && columns > 1 ? ` gridSpan="${columns}"` : '');
  return spans + (across > 0 ? ' hMerge="1"' : '') + (down > 0 ? ' vMerge="1"' : '');
}

/** Fills `cells` with the merge that starts at this place. */
function layMerge(cells: GridCell[][], { rows, columns }: Grid, top: number, left: number): void {
  const mergeAt = (y: number, x: number): CellTemplate['merge'] | undefined =>
    rows[y] && columns[x] && !rows[y].mergesAll && !cells[y]![x] ? cellAt(rows[y], columns[x]).merge : undefined;
  const { merge } = cellAt(rows[top]!, columns[left]!);
  let height = 1;
  let width = 1;
  while (merge.columns > 1 && mergeAt(top, left + width) === merge) width++;
  const continuesDown = (): boolean =>
    Array.from({ length: width }).every((_, across) => mergeAt(top + height, left + across) === merge);
  // A copy of the row that starts the merge starts one of its own, where its label differs from item to item.
  const startsAnew = ({ template }: GridRow): boolean =>
    merge.anchor.readsItem && template.cells.includes(merge.anchor);
  while (merge.rows > 1 && continuesDown() && !startsAnew(rows[top + height]!)) height++;
  for (let down = 0; down < height; down++) {
    for (let across = 0; across < width; across++) {
      const source = down + across === 0 ? merge.anchor : cellAt(rows[top + down]!, columns[left + across]!);
      cells[top + down]![left + across] = { source, attributes: attributesAt(down, across, height, width) };
    }
  }
}

/**
 * The cells of each row, with the template's merges laid over the rows and columns that are there now. A merge of
 * several rows or columns grows over their copies; one that lies in a single row or column is copied with it.
 */
export function spanCells(grid: Grid): GridCell[][] {
  const { rows, columns } = grid;
  const cells: GridCell[][] = [];
  while (cells.length < rows.length) cells.push([]);
  for (let top = 0; top < rows.length; top++) {
    const row = rows[top]!;
    for (let left = 0; left < columns.length; left++) {
      if (cells[top]![left]) continue;
      const source = cellAt(row, columns[left]!);
      if (row.mergesAll) cells[top]![left] = { source, attributes: attributesAt(0, left, 1, columns.length) };
      else if (source.merge.rows * source.merge.columns === 1) cells[top]![left] = { source, attributes: '' };
      else layMerge(cells, grid, top, left);
    }
  }
  return cells;
}
