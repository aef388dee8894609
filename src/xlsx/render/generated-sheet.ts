import type { Scope } from '../../bindings/scope';
import { LAST_ROW } from '../address';
import type { BoundRange } from '../bind/find';
import { type Cell, Grid, type Slot } from '../grid';
import type { Block } from '../layout/blocks';
import { type Copy, type Layout, layOut } from '../layout/copies';
import { rowIn } from '../layout/row-mapping';
import type { SheetPlan, Strip } from '../plan/plan';
import { MappedSheet } from './mapped-sheet';

/** Lays the repeats out. Data that needs more rows than a sheet has is an error, and is left out. */
function layOutRepeats({ root, repeats, lastRow }: SheetPlan, scope: Scope | undefined): Layout<Scope> {
  const items = new Map<Block, number>();
  const layout = layOut(root, scope, (block, outer) => {
    const list = repeats.get(block)!.itemsIn(outer);
    items.set(block, (items.get(block) ?? 0) + list.length);
    return items.get(block)! > LAST_ROW ? [] : list;
  });
  const [longest, count = 0] = [...items].sort((a, b) => b[1] - a[1])[0] ?? [];
  if (!scope || !longest || (count <= LAST_ROW && lastRow + layout.added <= LAST_ROW)) return layout;
  const cause = `With ${count.toLocaleString('en-US')} items${count > LAST_ROW ? ' or more' : ''} the sheet would pass Excel's last row, 1,048,576.`;
  repeats.get(longest)!.report(scope, 'error', 'excel-limit', cause);
  return layOut(root, scope, () => []);
}

function place(grid: Grid, strip: Strip, copy: Copy<Scope>): void {
  const { row, cells, fields } = strip;
  const landing = rowIn(copy, row.number, strip.area);
  const values: Slot[] = strip.values.slice();
  const { scope } = copy;
  if (scope) for (const { index, fill } of fields) values[index] = fill(scope);
  if (!grid.lines[landing]) return grid.set(landing, { source: row, hidden: row.hidden, cells, values, copies: copy });
  cells.forEach((cell, index) => grid.put(landing, cell, values[index] as Slot, copy));
}

/** One sheet of one render. */
export class GeneratedSheet extends MappedSheet<Scope> {
  /** The cells that were emptied because they are hidden. */
  emptied: readonly Cell[] = [];
  private filled: Grid | undefined;

  constructor(
    readonly plan: SheetPlan,
    root: Scope,
  ) {
    super(plan, layOutRepeats(plan, plan.made ? plan.made.scope : root), root);
  }

  /** Made when first asked for: most sheets of a workbook are neither changed nor read. */
  get grid(): Grid {
    if (this.filled) return this.filled;
    const { sheet, layout, plan } = this;
    const grid = new Grid(sheet.index, sheet.name, layout, sheet.styleAt);
    const isPushedOff = (row: number): boolean => row > plan.lastRow && row + layout.added > LAST_ROW;
    for (const [block, copies] of layout.copies) {
      const strips = plan.strips.get(block)!;
      copies.forEach((copy, count) => {
        if (count % 4096 === 0) this.root.rendering.checkTime();
        for (const strip of strips) if (!isPushedOff(strip.row.number)) place(grid, strip, copy);
      });
    }
    return (this.filled = grid);
  }

  /** Visits each copy of a block that has data. */
  eachCopy(block: Block, visit: (copy: Copy<Scope>, scope: Scope) => void): void {
    for (const copy of this.layout.copies.get(block)!) if (copy.scope) visit(copy, copy.scope);
  }

  /** Visits each copy of each of these ranges. */
  eachBound(ranges: readonly BoundRange[], visit: (range: BoundRange, copy: Copy<Scope>, scope: Scope) => void): void {
    for (const range of ranges) this.eachCopy(range.block, (copy, scope) => visit(range, copy, scope));
  }
}
