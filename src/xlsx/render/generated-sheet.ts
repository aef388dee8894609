import type { Scope } from '../../bindings/scope';
import type { DiagnosticCode } from '../../diagnostics/codes';
import { diagnostic } from '../../diagnostics/diagnostic';
import { type Area, holds, LAST_ROW, overlaps } from '../address';
import type { BoundRange } from '../bind/find';
import { sheetId } from '../bind/tagged-texts';
import { type Cell, Grid, type Slot } from '../grid';
import type { Block } from '../layout/blocks';
import { type Copy, type Layout, layOut } from '../layout/copies';
import { rowIn } from '../layout/row-mapping';
import { soleField } from '../plan/fields';
import type { SheetPlan, Strip } from '../plan/plan';
import type { Sheet } from '../workbook/sheet';
import type { Content } from '../layout/gather';
import type { PlacedPicture } from './pictures';

/** Lays the repeats out. Data that needs more rows than a sheet has is an error, and is left out. */
function layOutRepeats({ root, repeats, lastRow }: SheetPlan, scope: Scope): Layout<Scope> {
  const items = new Map<Block, number>();
  const layout = layOut(root, scope, (block, outer) => {
    const list = repeats.get(block)!.list(outer);
    items.set(block, (items.get(block) ?? 0) + list.length);
    return items.get(block)! > LAST_ROW ? [] : list.map((_, index) => outer.item(list, index));
  });
  const [longest, count = 0] = [...items].sort((a, b) => b[1] - a[1])[0] ?? [];
  if (!longest || (count <= LAST_ROW && lastRow + layout.added <= LAST_ROW)) return layout;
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

function contentOf({ sheet, ranges, texts }: SheetPlan, areas: readonly Area[]): Content {
  const isInside = ({ row, column }: Cell): boolean => areas.some((area) => holds(area, row, column));
  const cells = [...sheet.cells()].filter(isInside);
  const mayHoldNumber =
    cells.some(({ value, formula }) => formula || (value !== null && typeof value !== 'string')) ||
    texts.some((text) => text.cell && isInside(text.cell) && soleField(text)) ||
    ranges.some(({ site, area }) => site.type.role === 'field' && areas.some((each) => overlaps(each, area)));
  if (mayHoldNumber) return 'numbers';
  return cells.some(({ value }) => value !== null) ? 'text' : 'nothing';
}

/** One sheet of one render. */
export class GeneratedSheet {
  readonly sheet: Sheet;
  readonly layout: Layout<Scope>;
  /** What Visibility bindings hide. */
  readonly concealedRows = new Set<number>();
  readonly concealedColumns = new Set<number>();
  /** The cells that were emptied because they are hidden. */
  emptied: readonly Cell[] = [];
  /** The address that bindings give each range of the output. */
  readonly links = new Map<string, string>();
  readonly pictures: PlacedPicture[] = [];
  private readonly contents = new Map<string, Content>();
  private filled: Grid | undefined;

  constructor(
    readonly plan: SheetPlan,
    private readonly scope: Scope,
  ) {
    this.sheet = plan.sheet;
    this.layout = layOutRepeats(plan, scope);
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
        if (count % 4096 === 0) this.scope.rendering.checkTime();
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

  /** The most that these cells of the template can hold in the output. */
  contentOf(areas: readonly Area[]): Content {
    const key = JSON.stringify(areas);
    if (!this.contents.has(key)) this.contents.set(key, contentOf(this.plan, areas));
    return this.contents.get(key)!;
  }

  /** `label` says where on the sheet, such as `cell D6`. */
  warn(label: string, code: DiagnosticCode, cause: string): void {
    const location = { place: `${this.sheet.place}, ${label}`, target: sheetId(this.sheet) };
    this.scope.rendering.report(diagnostic('warning', code, location, cause));
  }

  /** Whether all rows or all columns of an area of the output are hidden by a binding. */
  conceals({ top, left, bottom, right }: Area): boolean {
    const hasAll = (set: ReadonlySet<number>, first: number, last: number): boolean => {
      for (let index = first; index <= last; index++) if (!set.has(index)) return false;
      return true;
    };
    return hasAll(this.concealedRows, top, bottom) || hasAll(this.concealedColumns, left, right);
  }
}
