import type { FoundBinding } from '../../bindings/binding';
import type { Extent, Target } from '../../bindings/target';
import { type Area, parseArea } from '../../xlsx/facade';
import type { Compiled } from '../compiled';

/** The targets from `first` to `last` in document order, or some cells of a sheet. */
export interface Reach {
  readonly first: number;
  readonly last: number;
  readonly sheet?: string;
  readonly area?: Area;
}

export function reachesMeet(a: Reach, b: Reach): boolean {
  if (!a.area || !b.area) return !a.area && !b.area && a.first <= b.last && b.first <= a.last;
  const { top, left, bottom, right } = a.area;
  return (
    a.sheet === b.sheet && top <= b.area.bottom && b.area.top <= bottom && left <= b.area.right && b.area.left <= right
  );
}

/** A template's targets and bindings, indexed to tell how edits bear on each other. */
export class Survey {
  readonly bindings: readonly FoundBinding[];
  private readonly targets: readonly Target[];
  private readonly positions: ReadonlyMap<string | undefined, number>;
  /** For each target, the position of the last one that it holds. */
  private readonly ends: number[];

  constructor({ document, register }: Compiled) {
    this.bindings = register.bindings;
    this.targets = document.targets();
    this.positions = new Map(this.targets.map(({ id }, position) => [id, position]));
    this.ends = this.targets.map((_, position) => position);
    for (let position = this.targets.length - 1; position >= 0; position--) {
      const parent = this.positions.get(this.targets[position]!.parent);
      if (parent !== undefined) this.ends[parent] = Math.max(this.ends[parent]!, this.ends[position]!);
    }
  }

  target(id: string | undefined): Target | undefined {
    return this.targets[this.positions.get(id) ?? -1];
  }

  /** Undefined when the template has no such place. */
  reachOf({ target, through = target, cells }: Extent): Reach | undefined {
    const from = this.positions.get(target);
    const to = this.positions.get(through);
    if (from === undefined || to === undefined) return undefined;
    const { address } = this.targets[from]!;
    const area =
      address.sheet === undefined ? undefined : parseArea((cells ?? address.cells ?? '').split('!').at(-1)!.trim());
    return { first: Math.min(from, to), last: Math.max(this.ends[from]!, this.ends[to]!), sheet: address.sheet, area };
  }
}
