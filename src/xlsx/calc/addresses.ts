/** Turns what a formula names (an address, a defined name, part of a table) into cells. */
import { parseStructRef } from '@borgar/fx/xlsx';
import { holds } from '../address';
import { type Reference, shiftFormula, splitName } from '../formula';
import type { Grid } from '../grid';
import { areaOf, topOf } from '../layout/references';
import { ERRORS, type Value } from '../value';
import { partOfTable } from '../workbook/tables';
import type { Context, Evaluator, TableShape } from './context';
import { type Operand, Range, Rectangle, Uncertain, Union } from './operands';

const OTHER_WORKBOOK = new Uncertain('a link to another workbook');
const DEEPEST_NAME = 32;

function gridsOf(sheet: string, context: Context): readonly Grid[] {
  const grids = context.calculator.book.grids(sheet);
  if (!grids) throw OTHER_WORKBOOK;
  return grids;
}

export function rangeOf(reference: Reference, context: Context): Operand {
  const { calculator, copy } = context;
  if (reference.joint !== ':') throw new Uncertain('a trimmed reference');
  const grids = reference.sheet === undefined ? [context.grid] : gridsOf(reference.sheet, context);
  const grid = grids[0];
  if (!grid) return ERRORS.reference;
  if (grids.length > 1) return new Union(grids.map((each) => new Range(calculator, each, reference)));
  const area = copy ? areaOf(reference, grid === context.grid ? copy : grid.layout.root) : reference;
  return new Range(calculator, grid, area);
}

/** The value of a reference to one cell of the formula's own sheet: the commonest case, without a `Range`. */
export function ownCell(reference: Reference, context: Context): Value {
  const row = context.copy ? topOf(reference, context.copy) : reference.top;
  return context.calculator.read(context.grid, row, reference.left);
}

/**
 * An operand where one value is wanted. In an array formula a range stays whole. Elsewhere it gives the cell on the
 * formula's own row or column (implicit intersection).
 */
export function reduce(operand: Operand, context: Context, array: boolean): Value | Rectangle {
  if (!(operand instanceof Rectangle)) return operand instanceof Union ? ERRORS.value : operand;
  if (operand.rows === 1 && operand.columns === 1) return operand.at(0, 0);
  if (array || !(operand instanceof Range)) return operand;
  const { area, grid } = operand;
  const row = operand.rows === 1 ? area.top : context.row;
  const column = operand.columns === 1 ? area.left : context.column;
  return holds(area, row, column) ? context.calculator.read(grid, row, column) : ERRORS.value;
}

export function nameValue(written: string, context: Context): Operand {
  const { sheet, name } = splitName(written);
  const { calculator } = context;
  if (context.locals?.has(name)) return context.locals.get(name) as Operand;
  const grid = sheet === undefined ? context.grid : gridsOf(sheet, context)[0];
  const meaning = grid && calculator.book.name(name, grid);
  if (!meaning) {
    const table = calculator.book.tables.find((each) => each.name.toLowerCase() === name);
    return table ? tablePart(table, [], [], context) : ERRORS.name;
  }
  if (context.depth > DEEPEST_NAME) throw new Uncertain('a circular reference');
  // A name's relative addresses are stored as seen from A1, and the name is calculated as an array formula.
  const relative = meaning.references.some((each) => !(each.fixedTop && each.fixedLeft && each.fixedBottom));
  const formula = relative ? shiftFormula(meaning, context.row - 1, context.column - 1) : meaning;
  return calculator.evaluate(
    formula,
    { ...context, copy: undefined, locals: undefined, depth: context.depth + 1 },
    true,
  );
}

function tablePart(table: TableShape, sections: readonly string[], columns: readonly string[], at: Context): Operand {
  const onData = at.row >= table.area.top + table.headerRows && at.row <= table.area.bottom - table.totalsRows;
  if (sections[0] === 'this row' && !onData) return ERRORS.value;
  const area = partOfTable(table, sections, columns, at.row);
  return area ? new Range(at.calculator, table.grid, area) : ERRORS.reference;
}

export function structuredReference(written: string): Evaluator {
  const parsed = parseStructRef(written);
  const name = parsed?.table?.toLowerCase();
  const columns = parsed?.columns ?? [];
  return (context) => {
    if (!parsed) throw new Uncertain(`the reference ${written}`);
    if (parsed.workbookName && parsed.workbookName !== '0') throw OTHER_WORKBOOK;
    const table = context.calculator.book.tables.find((each) =>
      name
        ? each.name.toLowerCase() === name
        : each.grid === context.grid && holds(each.area, context.row, context.column),
    );
    return table ? tablePart(table, parsed.sections ?? [], columns, context) : ERRORS.reference;
  };
}
