import { type Area, contains, coversRows, LAST_COLUMN, LAST_ROW, overlaps, sharesColumns, sizeOf } from '../address';
import { type Axis, DOWN } from './axis';

/** The range of one repeat. The root block is the sheet itself, which has one copy. */
export interface Block {
  readonly axis: Axis;
  /** Turned by the axis. */
  readonly area: Area;
  readonly parent: Block | undefined;
  readonly children: Block[];
  /** Its index among its parent's children. */
  readonly slot: number;
  /** The rows that its children occupy, from the top. */
  bands: readonly Band[];
}

/** Rows that blocks side by side share. A band grows by as much as its longest lane. */
export interface Band {
  readonly top: number;
  readonly bottom: number;
  /** Its index among all bands of its block, those inside lanes included. */
  readonly slot: number;
  readonly lanes: readonly Lane[];
}

/** Columns of a band: one block as tall as the band, or else bands of their own. */
export interface Lane {
  readonly left: number;
  readonly right: number;
  readonly block: Block | undefined;
  readonly bands: readonly Band[];
}

export interface BlockTree {
  readonly root: Block;
  /** The block of each area given. One that crosses another has none. */
  readonly blocks: ReadonlyMap<Area, Block>;
  /** For each area without a block, one that it crosses. */
  readonly conflicts: ReadonlyMap<Area, Area>;
}

interface Cluster {
  readonly from: number;
  to: number;
  readonly blocks: Block[];
}

function clusters(blocks: readonly Block[], from: 'top' | 'left', to: 'bottom' | 'right'): Cluster[] {
  const found: Cluster[] = [];
  for (const block of blocks.toSorted((a, b) => a.area[from] - b.area[from])) {
    const last = found.at(-1);
    if (last && block.area[from] <= last.to) {
      last.to = Math.max(last.to, block.area[to]);
      last.blocks.push(block);
    } else found.push({ from: block.area[from], to: block.area[to], blocks: [block] });
  }
  return found;
}

/** Cuts by rows, then by columns, and so on. Undefined where blocks interlock so that no cut parts them. */
function bandsOf(blocks: readonly Block[], slots: { next: number }): Band[] | undefined {
  const bands: Band[] = [];
  for (const rows of clusters(blocks, 'top', 'bottom')) {
    const lanes: Lane[] = [];
    const slot = slots.next++;
    for (const { from: left, to: right, blocks: inside } of clusters(rows.blocks, 'left', 'right')) {
      const first = inside[0]!;
      if (inside.length === 1 && first.area.top === rows.from && first.area.bottom === rows.to) {
        lanes.push({ left, right, block: first, bands: [] });
        continue;
      }
      const nested = inside.length < rows.blocks.length ? bandsOf(inside, slots) : undefined;
      if (!nested) return undefined;
      lanes.push({ left, right, block: undefined, bands: nested });
    }
    bands.push({ top: rows.from, bottom: rows.to, slot, lanes });
  }
  return bands;
}

/** Nests the ranges of a sheet's repeats, which are turned by the axis. */
export function nestBlocks(areas: readonly Area[], axis = DOWN): BlockTree {
  const sheet = axis.turn({ top: 1, left: 1, bottom: LAST_ROW, right: LAST_COLUMN });
  const root: Block = { axis, area: sheet, parent: undefined, children: [], slot: 0, bands: [] };
  const blocks = new Map<Area, Block>();
  const conflicts = new Map<Area, Area>();
  for (const area of areas.toSorted((a, b) => sizeOf(b) - sizeOf(a))) {
    const parent = blockAround(root, area);
    const block: Block = { axis, area, parent, children: [], slot: parent.children.length, bands: [] };
    const same = parent !== root && contains(area, parent.area);
    const crossed = same ? parent : parent.children.find((child) => overlaps(child.area, area));
    const bands = crossed ? undefined : bandsOf([...parent.children, block], { next: 0 });
    if (!bands) {
      conflicts.set(area, (crossed ?? parent.children[0]!).area);
      continue;
    }
    parent.children.push(block);
    parent.bands = bands;
    blocks.set(area, block);
  }
  return { root, blocks, conflicts };
}

/** The innermost block that holds all of `area`. */
export function blockAround(block: Block, area: Area): Block {
  const child = block.children.find((each) => contains(each.area, area));
  return child ? blockAround(child, area) : block;
}

/** Whether `area` lies on the block's rows and has some of its columns. */
const liesOn = (block: Block, area: Area): boolean => coversRows(block.area, area) && sharesColumns(block.area, area);

/** The innermost block that `area` lies on. A merge or a picture that juts out sideways still repeats with it. */
export function blockUnder(block: Block, area: Area): Block {
  const child = block.children.find((each) => liesOn(each, area));
  return child ? blockUnder(child, area) : block;
}

export function descendants(block: Block): Block[] {
  return block.children.flatMap((child) => [child, ...descendants(child)]);
}

export function isWithin(block: Block | undefined, outer: Block): boolean {
  return block !== undefined && (block === outer || isWithin(block.parent, outer));
}
