/** Merged cells, and a group's cells that are merged down its rows. */
import type { XmlEdits } from '../../ooxml/xml/edits';
import { type Area, areaText, holds, isCell, overlaps, sharesRows } from '../address';
import { openCell } from '../grid';
import { type Block, blockUnder } from '../layout/blocks';
import type { Copy } from '../layout/copies';
import { endIn, pushApart } from '../layout/row-mapping';
import { SHEET_ORDER } from '../workbook/sheet';
import type { GeneratedSheet } from './generated-sheet';
import type { MappedSheet } from './mapped-sheet';

interface Merge {
  readonly area: Area;
  readonly block: Block;
  /** It belongs to a group, and goes down the rows that the repeats beside it gain. */
  readonly followsGroup: boolean;
}

/** Whether a turned area stands beside the last row of a repeat in `block`. */
const endsBesideRepeat = (block: Block, area: Area): boolean =>
  block.bands.some(({ bottom }) => bottom === area.bottom) &&
  !block.children.some((child) => overlaps(child.area, area));

function mergesOf({ sheet, layout, bindings }: MappedSheet): Merge[] {
  const root = layout.root.block;
  const { merges } = sheet;
  const groups = [...bindings.repeats].flatMap(([block, site]) =>
    block.axis === root.axis && site.binding.options.Merge === 'true' ? block : [],
  );
  const own = merges.map((area): Merge => {
    const turned = root.axis.turn(area);
    const block = blockUnder(root, turned);
    const isTall = turned.top < turned.bottom;
    const isMeant = block !== root && (isTall || groups.includes(block));
    return { area, block, followsGroup: isMeant && endsBesideRepeat(block, turned) };
  });
  const added = groups.flatMap((block) =>
    block.bands.flatMap(({ top, bottom }) => {
      const columns: Merge[] = [];
      for (let column = block.area.left; column <= Math.min(block.area.right, sheet.lastColumn); column++) {
        const area = { top, left: column, bottom, right: column };
        const hasMoreValues = [...sheet.cells()].some(
          ({ row, value, column: at }) => row > top && holds(area, row, at) && value !== null,
        );
        if (endsBesideRepeat(block, area) && !hasMoreValues && !merges.some((merge) => overlaps(merge, area)))
          columns.push({ area, block, followsGroup: true });
      }
      return columns;
    }),
  );
  // A table holds no merged cells.
  return [...own, ...added.filter(({ area }) => !sheet.tables.some((table) => sharesRows(table.area, area)))];
}

/** As when a person inserts rows, a merge that ends with a repeat's last row keeps its size, unless it is a group's. */
function mergedIn(copy: Copy, { area, followsGroup }: Merge): Area {
  const { turn } = copy.block.axis;
  const merged = turn(pushApart(copy, area));
  if (!followsGroup) return turn(merged);
  const { top, left, bottom } = turn(area);
  return turn({ ...merged, bottom: endIn(copy, { top, left, bottom, right: left }) });
}

/** The edges of a merge are drawn from the cells along them, so the rows that it gains need its style. */
export function fillMergedCells(generated: GeneratedSheet): void {
  if (generated.layout.added === 0) return;
  const { sheet, layout, grid } = generated;
  for (const merge of mergesOf(generated)) {
    const { top, left, bottom, right } = merge.area;
    for (const copy of layout.copies.get(merge.block)!) {
      const merged = mergedIn(copy, merge);
      if (merged.bottom - merged.top === bottom - top) continue;
      for (let column = left; column <= right; column++) {
        const style = sheet.cell(bottom, column)?.style;
        if (!style) continue;
        const blank = openCell(bottom, column, style);
        for (let row = merged.top; row <= merged.bottom; row++) {
          if (!grid.cell(row, column)) grid.put(row, blank, null, copy);
        }
      }
    }
  }
}

export function writeMerges(edits: XmlEdits, mapped: MappedSheet): void {
  const { sheet, layout } = mapped;
  if (layout.added === 0) return;
  const areas = mergesOf(mapped).flatMap((merge) =>
    layout.copies.get(merge.block)!.map((copy) => mergedIn(copy, merge)),
  );
  const merges = areas.filter((area) => !isCell(area)).map((area) => `<mergeCell ref="${areaText(area)}"/>`);
  if (merges.length === 0) edits.remove(sheet.root.child('mergeCells'));
  else {
    const markup = `<mergeCells count="${merges.length}">${merges.join('')}</mergeCells>`;
    edits.setChild(sheet.root, 'mergeCells', SHEET_ORDER, markup);
  }
}
