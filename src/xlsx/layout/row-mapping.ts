/**
 * The one mapping from rows of the template to rows of the output. Every function takes the copy that it looks from:
 * the layout's root for a view from outside all repeats. Where columns repeat, the functions that give a row or a
 * segment work on turned areas, and those that give areas take and give them as they lie on the sheet.
 */
import { type Area, coversRows, LAST_ROW, sharesColumns } from '../address';
import { type Axis, DOWN } from './axis';
import { type Band, blockUnder, type Lane } from './blocks';
import type { Copy, Layout } from './copies';

/** Columns outside every lane keep step with the first. */
function laneAt(band: Band, columns: Pick<Area, 'left' | 'right'>): Lane {
  return band.lanes.find((lane) => sharesColumns(lane, columns)) ?? band.lanes[0]!;
}

function startIn(copy: Copy, bands: readonly Band[], start: number, row: number, area: Area): number {
  let offset = start;
  for (const band of bands) {
    if (row < band.top) break;
    if (row > band.bottom) {
      offset += copy.growth[band.slot]!;
      continue;
    }
    const lane = laneAt(band, area);
    if (!lane.block) return startIn(copy, lane.bands, offset, row, area);
    return rowIn(copy.runs[lane.block.slot]![0]!, row, area);
  }
  return Math.min(row + offset, copy.block.axis.last);
}

/** Where a row lands, in the columns of `area`. A row of a repeat further in lands in its first copy. */
export function rowIn(copy: Copy, row: number, area: Area): number {
  return startIn(copy, copy.block.bands, copy.offset, row, area);
}

function endOfLane(copy: Copy, lane: Lane, offset: number, area: Area, farthest: boolean): number {
  if (!lane.block) return endAmong(copy, lane.bands, offset, area, farthest);
  const run = copy.runs[lane.block.slot]!;
  return endIn(farthest || coversRows(area, lane.block.area) ? run.at(-1)! : run[0]!, area, farthest);
}

function endAmong(copy: Copy, bands: readonly Band[], start: number, area: Area, farthest: boolean): number {
  const { axis } = copy.block;
  let offset = start;
  for (const band of bands) {
    if (area.bottom < band.top) break;
    if (area.bottom > band.bottom) {
      offset += copy.growth[band.slot]!;
      continue;
    }
    let end = 0;
    for (const lane of band.lanes) {
      if (sharesColumns(lane, area)) end = Math.max(end, endOfLane(copy, lane, offset, area, farthest));
    }
    if (end > 0) return end;
    // Beside repeated rows, a range down them keeps their length. One along a row stays one row.
    const alongRow = area.top === area.bottom && area.left < area.right;
    if (axis === DOWN && coversRows(area, band) && !alongRow)
      return Math.min(area.bottom + offset + copy.growth[band.slot]!, axis.last);
    return startIn(copy, [band], offset, area.bottom, area);
  }
  return Math.min(area.bottom + offset, axis.last);
}

/**
 * Where the bottom row of a range lands: in the last copy of each repeat whose rows the range covers. With `farthest`,
 * also of one that it only reaches into.
 */
export function endIn(copy: Copy, area: Area, farthest = false): number {
  return endAmong(copy, copy.block.bands, copy.offset, area, farthest);
}

/** An area from where its top row lands to the row that `end` gives. */
function landed(copy: Copy, given: Area, end: (area: Area, top: number) => number): Area {
  const { axis } = copy.block;
  const area = axis.turn(given);
  const top = rowIn(copy, area.top, area);
  return axis.turn({ top, left: area.left, bottom: Math.min(end(area, top), axis.last), right: area.right });
}

/** A range, grown over the repeats that it covers. */
export const stretch = (copy: Copy, area: Area): Area => landed(copy, area, (rows) => endIn(copy, rows));

/** A range, grown over every repeat that it has some rows of. */
export const span = (copy: Copy, area: Area): Area => landed(copy, area, (rows) => endIn(copy, rows, true));

/** A range as inserted rows leave it: it grows only where it goes on below a repeat. */
export const pushApart = (copy: Copy, area: Area): Area => landed(copy, area, (rows) => rowIn(copy, rows.bottom, rows));

/** An area that moves with its top row and keeps its size. */
export const move = (copy: Copy, area: Area): Area => landed(copy, area, (rows, top) => top + rows.bottom - rows.top);

/** The copies that repeat something on `area`; the root alone when it lies on no repeat. */
export function copiesUnder<Scope>(layout: Layout<Scope>, area: Area): readonly Copy<Scope>[] {
  const { block } = layout.root;
  return layout.copies.get(blockUnder(block, block.axis.turn(area)))!;
}

/** Consecutive rows of the template, in one copy, and the row that the first lands on. */
type SegmentVisitor = (rows: Area, copy: Copy, landing: number) => void;

function visitBands(copy: Copy, bands: readonly Band[], start: number, area: Area, visit: SegmentVisitor): void {
  let offset = start;
  let top = area.top;
  for (const band of bands) {
    if (band.top > area.bottom) break;
    if (band.bottom >= top) {
      if (top < band.top) visit({ ...area, top, bottom: band.top - 1 }, copy, top + offset);
      const rows = { ...area, top: Math.max(top, band.top), bottom: Math.min(area.bottom, band.bottom) };
      visitLanes(copy, band, offset, rows, visit);
      top = band.bottom + 1;
    }
    offset += copy.growth[band.slot]!;
  }
  if (top <= area.bottom) visit(top === area.top ? area : { ...area, top }, copy, top + offset);
}

function visitLanes(copy: Copy, band: Band, offset: number, area: Area, visit: SegmentVisitor): void {
  const met = band.lanes.filter((lane) => sharesColumns(lane, area));
  // Inserted rows take on the rules of the row above, beside the repeat too.
  const lanes = met.length > 0 ? met : [band.lanes[0]!];
  lanes.forEach((lane, index) => {
    const next = lanes[index + 1];
    const strip = { ...area, left: index === 0 ? area.left : lane.left, right: next ? next.left - 1 : area.right };
    if (!lane.block) return visitBands(copy, lane.bands, offset, strip, visit);
    for (const child of copy.runs[lane.block.slot]!) visitBands(child, lane.block.bands, child.offset, strip, visit);
  });
}

/** Visits every place where cells of `area` land. */
export function eachSegment(copy: Copy, area: Area, visit: SegmentVisitor): void {
  visitBands(copy, copy.block.bands, copy.offset, area, visit);
}

/** Collects turned areas from the top down, and joins those that continue each other. */
export class AreaList {
  private readonly joined: Area[] = [];
  private readonly lowest = new Map<number, { -readonly [Side in keyof Area]: number }>();

  constructor(private readonly axis: Axis) {}

  /** As they lie on the sheet. */
  get areas(): Area[] {
    return this.joined.map(this.axis.turn);
  }

  add(top: number, bottom: number, { left, right }: Area): void {
    if (top > this.axis.last) return;
    const end = Math.min(bottom, this.axis.last);
    const columns = left * (LAST_ROW + 1) + right;
    const last = this.lowest.get(columns);
    if (last?.bottom === top - 1) last.bottom = end;
    else {
      const area = { top, left, bottom: end, right };
      this.joined.push(area);
      this.lowest.set(columns, area);
    }
  }
}

/** Exactly the cells that `areas` become, as few areas as will do. */
export function spread(copy: Copy, areas: readonly Area[]): Area[] {
  const { axis } = copy.block;
  const list = new AreaList(axis);
  for (const area of areas.map(axis.turn)) {
    eachSegment(copy, area, (rows, _, landing) => list.add(landing, landing + rows.bottom - rows.top, rows));
  }
  return list.areas;
}
