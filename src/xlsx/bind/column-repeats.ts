/** Where the RepeatColumns of a sheet stand: among each other, and in its repeats of rows. */
import { type Area, around, contains, sharesRows, sizeOf } from '../address';
import { ACROSS } from '../layout/axis';
import { type Block, blockAround, isWithin, nestBlocks } from '../layout/blocks';

/** The cells of one RepeatColumns. */
export interface ColumnRange {
  readonly area: Area;
  /** The block of rows that holds it. */
  readonly rows: Block;
  /** The block of columns. All ranges with the same columns have one block, and so the same copies. */
  readonly columns: Block;
}

export interface ColumnTree {
  readonly root: Block;
  readonly ranges: ReadonlyMap<Area, ColumnRange>;
  /** For each area without a range, one that it crosses. */
  readonly conflicts: ReadonlyMap<Area, Area>;
}

export function nestColumns(areas: readonly Area[], rowsRoot: Block): ColumnTree {
  const spans = new Map<string, Area[]>();
  for (const area of areas) {
    const key = `${area.left} ${area.right}`;
    spans.set(key, [...(spans.get(key) ?? []), area]);
  }
  const groups = new Map([...spans.values()].map((group) => [ACROSS.turn(around(group)), group]));
  const tree = nestBlocks([...groups.keys()], ACROSS);
  const ranges = new Map<Area, ColumnRange>();
  const conflicts = new Map<Area, Area>();
  for (const [box, group] of groups) {
    const columns = tree.blocks.get(box);
    for (const area of group) {
      if (columns) ranges.set(area, { area, columns, rows: blockAround(rowsRoot, area) });
      else conflicts.set(area, ACROSS.turn(tree.conflicts.get(box)!));
    }
  }
  return { root: tree.root, ranges, conflicts };
}

/** Whether something on `area` is repeated with these columns. */
export const liesIn = (range: ColumnRange, area: Area): boolean =>
  range.area.left <= area.left && area.right <= range.area.right && sharesRows(range.area, area);

/** Whether a repeat of rows is repeated whole. One on the very same cells is the outer of the two. */
export const holdsRows = (range: ColumnRange, rows: Area): boolean =>
  contains(range.area, rows) && sizeOf(range.area) > sizeOf(rows);

/** The innermost block of columns that repeats something, if there is one. */
export const innermostColumns = (ranges: readonly ColumnRange[]): Block | undefined =>
  ranges.find(({ columns }) => ranges.every((other) => isWithin(columns, other.columns)))?.columns ??
  ranges[0]?.columns;

/**
 * Of the ranges around something in `block`, those that open a scope for it inside that block's, the outermost first.
 * One that only crosses the block opens none there.
 */
export function openersAmong<Range extends ColumnRange>(ranges: readonly Range[], block: Block): Range[] {
  const width = ({ area }: Range): number => area.right - area.left;
  const own = ranges.filter(({ rows }) => rows === block);
  const sorted = own.sort((a, b) => width(b) - width(a) || sizeOf(b.area) - sizeOf(a.area));
  return sorted.filter((range, at) => sorted[at + 1]?.columns !== range.columns);
}

/** The ranges around another. */
export const outerRanges = <Range extends ColumnRange>(ranges: readonly Range[], inner: ColumnRange): Range[] =>
  ranges.filter((range) => range.columns !== inner.columns && liesIn(range, inner.area));
