import { type Area, isCell, overlaps } from '../address';

interface Entry<Item> {
  readonly area: Area;
  readonly item: Item;
}

/** Wider ranges, such as whole rows, are kept in one list and not under each of their columns. */
const WIDE = 64;

/** The areas of one sheet, each with an item, to be found by the cells that they hold. */
export class AreaIndex<Item> {
  /** By column, then by row. */
  private readonly cells = new Map<number, Map<number, Item[]>>();
  /** By column; the wide ones under 0. */
  private readonly ranges = new Map<number, Entry<Item>[]>();

  add(area: Area, item: Item): void {
    if (isCell(area)) {
      if (!this.cells.has(area.left)) this.cells.set(area.left, new Map());
      return append(this.cells.get(area.left)!, area.top, item);
    }
    if (area.right - area.left >= WIDE) return append(this.ranges, 0, { area, item });
    for (let column = area.left; column <= area.right; column++) append(this.ranges, column, { area, item });
  }

  meets(area: Area): boolean {
    for (const column of keysIn(this.cells, area.left, area.right)) {
      if (keysIn(this.cells.get(column)!, area.top, area.bottom).length > 0) return true;
    }
    return this.rangeKeys(area).some((key) => this.ranges.get(key)!.some((entry) => overlaps(entry.area, area)));
  }

  /** The items whose areas meet `area`, which are then forgotten in its columns. */
  take(area: Area): Item[] {
    const found: Item[] = [];
    for (const column of keysIn(this.cells, area.left, area.right)) {
      const rows = this.cells.get(column)!;
      for (const row of keysIn(rows, area.top, area.bottom)) {
        for (const item of rows.get(row)!) found.push(item);
        rows.delete(row);
      }
    }
    for (const key of this.rangeKeys(area)) {
      const entries = this.ranges.get(key)!;
      let kept = 0;
      for (const entry of entries) {
        if (overlaps(entry.area, area)) found.push(entry.item);
        else entries[kept++] = entry;
      }
      entries.length = kept;
    }
    return found;
  }

  private rangeKeys({ left, right }: Area): number[] {
    return [...keysIn(this.ranges, 0, 0), ...keysIn(this.ranges, left, right)];
  }
}

function append<Item>(lists: Map<number, Item[]>, key: number, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

function keysIn(map: ReadonlyMap<number, unknown>, first: number, last: number): number[] {
  if (last - first >= map.size) return [...map.keys()].filter((key) => key >= first && key <= last);
  const keys: number[] = [];
  for (let key = first; key <= last; key++) if (map.has(key)) keys.push(key);
  return keys;
}
