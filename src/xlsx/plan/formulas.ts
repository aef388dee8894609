/** Prepares the formulas in and around repeats, and warns of those that will not do what they seem to. */
import type { Register } from '../../bindings/register';
import { type Area, areaText, cellArea, cellName, contains } from '../address';
import type { Bindings, SheetBindings } from '../bind/find';
import { sheetId } from '../bind/tagged-texts';
import {
  callAround,
  type Formula,
  formulaText,
  functionName,
  isRun,
  parseFormula,
  type Reference,
  referenceText,
} from '../formula';
import type { Cell, CellFormula } from '../grid';
import { type Axis, DOWN } from '../layout/axis';
import { type Block, blockAround, isWithin } from '../layout/blocks';
import { isJustAbove } from '../layout/references';
import { cutBlocks } from '../layout/scatter';
import { takesUnion } from '../layout/gather';
import type { Workbook } from '../workbook/workbook';

const TOTALS = ['SUM', 'AVERAGE', 'COUNT', 'COUNTA', 'MIN', 'MAX', 'SUBTOTAL'];

/** It works on the repeats of one axis, and turns addresses by that. */
export class FormulaPlanner {
  constructor(
    private readonly workbook: Workbook,
    private readonly bindings: Bindings,
    private readonly register: Register,
    private readonly axis: Axis,
  ) {}

  /** The formula of a cell that stands in `block`. */
  plan(bound: SheetBindings, cell: Cell, block: Block): CellFormula {
    this.checkTotals(bound, cell, block);
    const formula = this.withNamesSpelled(bound, cell.formula!, block);
    if (!block.parent) return formula;
    const { turn, turnReference } = this.axis;
    const own = turn(cellArea(cell.row, cell.column));
    const references = formula.references.map((reference) => {
      const turned = turnReference(reference);
      if (this.boundFor(reference, bound) !== bound || !isJustAbove(turned, block)) return reference;
      if (turned.left === own.left && turned.right === own.left)
        return { ...reference, previous: lastFormulaRow(bound, own, block) };
      const fixed = referenceText(turnReference({ ...turned, fixedTop: true, fixedBottom: true }));
      const where = this.axis === DOWN ? 'above' : 'left of';
      const cause = `The formula refers to ${referenceText(reference)}, just ${where} the repeat, and every copy keeps that target. Write ${fixed} if that is what you mean.`;
      this.warn(bound, cell, 'fixed-target', cause);
      return reference;
    });
    return { ...formula, references };
  }

  /** Whether a formula in `block` has a range over only some rows of a repeat, or on sheets that may differ. */
  isScattered(bound: SheetBindings, { references }: Formula, block: Block): boolean {
    return references.some((reference) => {
      const target = this.boundFor(reference, bound);
      if (!target) return isRun(reference);
      if (block.parent && target !== bound && target.made?.scope?.list) return true;
      const root = this.rootOf(target);
      return root.children.length > 0 && cutBlocks(this.axis.turnReference(reference), root, block).length > 0;
    });
  }

  private rootOf({ root, columnRoot }: SheetBindings): Block {
    return this.axis === DOWN ? root : columnRoot;
  }

  private boundFor({ sheet }: Reference, home: SheetBindings): SheetBindings | undefined {
    const target = sheet === undefined ? home.sheet : this.workbook.sheet(sheet);
    return target === home.sheet ? home : this.bindings.sheets.find((bound) => bound.sheet === target);
  }

  /** The formula with addresses in place of the names that would not do in the output. */
  private withNamesSpelled(bound: SheetBindings, formula: CellFormula, block: Block): CellFormula {
    const { names, tokens } = formula.syntax;
    if (names.length === 0) return formula;
    const texts = tokens.map(({ type, value }, at) => {
      if (type === 'range') return referenceText(formula.references[Number(value)]!);
      const name = type === 'range_named' ? this.workbook.name(value, bound.sheet.index) : undefined;
      if (!name) return value;
      const range = this.bindings.names.find((marked) => marked.name === name)?.range;
      const local = range?.sheet === bound.sheet ? localAddress(range.area, block) : undefined;
      if (local) return local;
      // A name over some rows of a repeat becomes a union, which few functions take.
      const [reference] = name.formula.syntax.tokens.length === 1 ? name.formula.references : [];
      if (!reference?.fixedTop || !reference.fixedBottom || takesUnion(callAround(tokens, at))) return value;
      const meant: Reference = range && reference.shape === 'cell' ? { ...reference, shape: 'range' } : reference;
      return this.isScattered(bound, { ...name.formula, references: [meant] }, block) ? referenceText(meant) : value;
    });
    const text = texts.join('');
    return text === formulaText(formula) ? formula : { ...formula, ...parseFormula(text) };
  }

  /** AutoSum over a single row writes `SUM(C2)`, which is no range and so cannot grow. */
  private checkTotals(bound: SheetBindings, cell: Cell, block: Block): void {
    const { syntax, references } = cell.formula!;
    const reference = references[0];
    if (references.length !== 1 || reference?.shape !== 'cell') return;
    const total = /([\w.]+)\((?:\d+,)?$/.exec(syntax.pieces[0]!)?.[1];
    if (!total || !TOTALS.includes(functionName(total)) || !syntax.pieces[1]!.startsWith(')')) return;
    const target = this.boundFor(reference, bound);
    const repeat = target && blockAround(this.rootOf(target), this.axis.turn(reference));
    if (!repeat?.parent || isWithin(block, repeat)) return;
    // In a cross table, the check of the rows has said the same.
    const rows = blockAround(target!.root, reference);
    if (this.axis !== DOWN && !contains(rows.area, cellArea(cell.row, cell.column))) return;
    const range = referenceText({ ...reference, shape: 'range' });
    const cause = `${total} names the one cell ${referenceText(reference)}, so it takes in the first copy alone. Write ${range} to cover all copies.`;
    this.warn(bound, cell, 'first-copy-only', cause);
  }

  private warn({ sheet }: SheetBindings, cell: Cell, code: 'fixed-target' | 'first-copy-only', cause: string): void {
    const place = `${sheet.place}, cell ${cellName(cell.row, cell.column)}`;
    this.register.report({ severity: 'warning', code, cause }, { place, target: sheetId(sheet) });
  }
}

/**
 * A bound name comes to cover all its copies. In a repeat of one row Excel then picks the formula's own row from it.
 * In a taller one it cannot, so a formula in `block` gets the address of the cells in its own copy.
 */
function localAddress(area: Area, block: Block): string | undefined {
  const turned = block.axis.turn(area);
  let shared = block;
  while (!contains(shared.area, turned)) shared = shared.parent!;
  if (!shared.parent || (block.axis === DOWN && shared.area.top === shared.area.bottom)) return undefined;
  // Rows are repeated after columns, so there the address must be a range too, which can grow.
  const isDeeper = block.axis !== DOWN || blockAround(shared, turned) !== shared;
  return isDeeper ? `${cellName(area.top, area.left)}:${cellName(area.bottom, area.right)}` : areaText(area);
}

/** Where a running balance stands at the end of a copy: in the lowest formula of its column. */
function lastFormulaRow({ sheet }: SheetBindings, own: Area, block: Block): number {
  for (let lower = block.area.bottom; lower > own.top; lower--) {
    const area = cellArea(lower, own.left);
    const { top, left } = block.axis.turn(area);
    if (sheet.cell(top, left)?.formula && blockAround(block, area) === block) return lower;
  }
  return own.top;
}
