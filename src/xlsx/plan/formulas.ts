/** Prepares the formulas in and around repeats, and warns of those that will not do what they seem to. */
import type { Register } from '../../bindings/register';
import { areaText, cellArea, cellName, contains, coversRows } from '../address';
import type { Bindings, SheetBindings } from '../bind/find';
import { sheetId } from '../bind/tagged-texts';
import { formulaText, functionName, parseFormula, type Reference, referenceText } from '../formula';
import type { Cell, CellFormula } from '../grid';
import { type Block, blockAround, isWithin } from '../layout/blocks';
import { isJustAbove } from '../layout/references';
import type { Workbook } from '../workbook/workbook';

const TOTALS = ['SUM', 'AVERAGE', 'COUNT', 'COUNTA', 'MIN', 'MAX', 'SUBTOTAL'];

export class FormulaPlanner {
  constructor(
    private readonly workbook: Workbook,
    private readonly bindings: Bindings,
    private readonly register: Register,
  ) {}

  /** The formula of a cell that stands in `block`. */
  plan(bound: SheetBindings, cell: Cell, block: Block): CellFormula {
    this.checkTotals(bound, cell, block);
    if (!block.parent) return cell.formula!;
    const formula = this.withLocalNames(bound, cell.formula!, block);
    const references = formula.references.map((reference) => {
      if (this.boundFor(reference, bound) !== bound) return reference;
      this.checkFixedRange(bound, cell, block, reference);
      if (!isJustAbove(reference, block)) return reference;
      if (reference.left === cell.column && reference.right === cell.column)
        return { ...reference, previous: lastFormulaRow(bound, cell, block) };
      const fixed = referenceText({ ...reference, fixedTop: true, fixedBottom: true });
      const cause = `The formula refers to ${referenceText(reference)}, just above the repeat, and every copy keeps that target. Write ${fixed} if that is what you mean.`;
      this.warn(bound, cell, 'fixed-target', cause);
      return reference;
    });
    return { ...formula, references };
  }

  private boundFor({ sheet }: Reference, home: SheetBindings): SheetBindings | undefined {
    const target = sheet === undefined ? home.sheet : this.workbook.sheet(sheet);
    return target === home.sheet ? home : this.bindings.sheets.find((bound) => bound.sheet === target);
  }

  /**
   * A bound name comes to cover all its copies. In a repeat of one row Excel then picks the formula's own row from it.
   * In a taller one it cannot, so the formula gets the address of the cells in its own copy.
   */
  private withLocalNames({ sheet, root }: SheetBindings, formula: CellFormula, block: Block): CellFormula {
    if (formula.syntax.names.length === 0) return formula;
    const texts = formula.syntax.tokens.map(({ type, value }) => {
      if (type === 'range') return referenceText(formula.references[Number(value)]!);
      const name = type === 'range_named' ? this.workbook.name(value, sheet.index) : undefined;
      const range = this.bindings.names.find((marked) => marked.name === name)?.range;
      if (range?.sheet !== sheet) return value;
      let shared = block;
      while (!contains(shared.area, range.area)) shared = shared.parent!;
      if (shared === root || shared.area.top === shared.area.bottom) return value;
      const { top, left, bottom, right } = range.area;
      const deeper = blockAround(shared, range.area) !== shared;
      return deeper ? `${cellName(top, left)}:${cellName(bottom, right)}` : areaText(range.area);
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
    const repeat = target && blockAround(target.root, reference);
    if (!repeat?.parent || isWithin(block, repeat)) return;
    const range = referenceText({ ...reference, shape: 'range', top: repeat.area.top, bottom: repeat.area.bottom });
    const cause = `${total} names the one cell ${referenceText(reference)}, so it takes in the first copy alone. Write ${range} to cover all copies.`;
    this.warn(bound, cell, 'first-copy-only', cause);
  }

  /** In a copy `$` means the first copy, so `C2/SUM(C$2:C$2)` is no share of the total. */
  private checkFixedRange(bound: SheetBindings, cell: Cell, block: Block, reference: Reference): void {
    const { shape, fixedTop, fixedBottom, left, right } = reference;
    const isColumn = left === right && contains(block.area, reference) && coversRows(reference, block.area);
    if (shape !== 'range' || !fixedTop || !fixedBottom || !isColumn) return;
    const cause = `Inside its repeat, ${referenceText(reference)} means the first copy alone. To cover all copies, let it reach a row outside the repeat, or refer to a total.`;
    this.warn(bound, cell, 'first-copy-only', cause);
  }

  private warn({ sheet }: SheetBindings, cell: Cell, code: 'fixed-target' | 'first-copy-only', cause: string): void {
    const place = `${sheet.place}, cell ${cellName(cell.row, cell.column)}`;
    this.register.report({ severity: 'warning', code, cause }, { place, target: sheetId(sheet) });
  }
}

/** Where a running balance stands at the end of a copy: in the lowest formula of its column. */
function lastFormulaRow({ sheet }: SheetBindings, { row, column }: Cell, block: Block): number {
  for (let lower = block.area.bottom; lower > row; lower--) {
    if (sheet.cell(lower, column)?.formula && blockAround(block, cellArea(lower, column)) === block) return lower;
  }
  return row;
}
