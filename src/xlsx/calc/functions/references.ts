import { cellName, columnName, LAST_COLUMN, LAST_ROW, sheetPrefix } from '../../address';
import { parseReference } from '../../formula';
import { ERRORS } from '../../value';
import { nameValue, rangeOf, reduce, structuredReference } from '../addresses';
import { firstOf, Matrix, Range, toRange, toRectangle, Uncertain, Union } from '../operands';
import { define, defineIn, type Definitions } from '../signature';

export const REFERENCES: Definitions = {
  INDEX: define('anNN', (operand, first, second, part = 1) => {
    const chosen = operand instanceof Union ? operand.ranges[part - 1] : part === 1 ? operand : undefined;
    if (chosen === undefined) return ERRORS.reference;
    const cells = toRectangle(chosen);
    const alongRow = second === undefined && cells.rows === 1;
    const row = alongRow ? 0 : Math.trunc(first);
    const column = Math.trunc(alongRow ? first : (second ?? 0));
    if (row < 0 || column < 0) return ERRORS.value;
    if (row > cells.rows || column > cells.columns) return ERRORS.reference;
    return cells.slice(Math.max(row - 1, 0), Math.max(column - 1, 0), row ? 1 : cells.rows, column ? 1 : cells.columns);
  }),
  OFFSET: define('rnnNN', (operand, down, across, height, width) => {
    const range = toRange(operand);
    const rows = Math.trunc(height ?? range.rows);
    const columns = Math.trunc(width ?? range.columns);
    if (rows === 0 || columns === 0) return ERRORS.reference;
    // A negative size reaches up or to the left.
    const top = Math.trunc(down) + Math.min(rows + 1, 0);
    const left = Math.trunc(across) + Math.min(columns + 1, 0);
    const result = range.slice(top, left, Math.abs(rows), Math.abs(columns));
    const { area } = result;
    const inside = area.top >= 1 && area.left >= 1 && area.bottom <= LAST_ROW && area.right <= LAST_COLUMN;
    return inside ? result : ERRORS.reference;
  }),
  INDIRECT: defineIn('tB', (context, text, a1 = true) => {
    if (!a1) throw new Uncertain('INDIRECT with an R1C1 address');
    const reference = parseReference(text);
    if (reference) return rangeOf(reference, { ...context, copy: undefined });
    const named = text.endsWith(']') ? structuredReference(text)(context) : nameValue(text, context);
    return named instanceof Range ? named : ERRORS.reference;
  }),
  ADDRESS: define('nnNBT', (row, column, fixed = 1, a1 = true, sheet) => {
    if (!a1) throw new Uncertain('ADDRESS with an R1C1 address');
    if (row < 1 || column < 1 || row > LAST_ROW || column > LAST_COLUMN || fixed < 1 || fixed > 4) return ERRORS.value;
    const prefix = sheet === undefined ? '' : sheetPrefix(sheet);
    return `${prefix}${fixed % 2 ? '$' : ''}${columnName(Math.trunc(column))}${fixed < 3 ? '$' : ''}${Math.trunc(row)}`;
  }),
  ROW: defineIn('R', (context, operand) => {
    if (operand === undefined) return context.row;
    const { rows, area } = toRange(operand);
    return rows === 1 ? area.top : Matrix.build(rows, 1, (row) => area.top + row);
  }),
  COLUMN: defineIn('R', (context, operand) => {
    if (operand === undefined) return context.column;
    const { columns, area } = toRange(operand);
    return columns === 1 ? area.left : Matrix.build(1, columns, (_, column) => area.left + column);
  }),
  ROWS: define('a', (operand) => toRectangle(operand).rows),
  COLUMNS: define('a', (operand) => toRectangle(operand).columns),
  GETPIVOTDATA: defineIn('tr*vv', (context, name, operand, ...pairs) => {
    const { grid, area } = toRange(operand);
    const value = context.calculator.book.pivotValue(grid, area, name, pairs);
    if (value === undefined) throw new Uncertain('a pivot table');
    return value;
  }),
  HYPERLINK: define('vV', (address, text) => (text === undefined ? address : text)),
  // How a file writes `@A1:A9` and `A1#`.
  SINGLE: defineIn('r', (context, operand) => firstOf(reduce(operand, context, false))),
  ANCHORARRAY: define('r', (operand) => {
    const anchor = toRange(operand);
    const { grid, area } = anchor;
    const stored = grid.cell(area.top, area.left)?.formula?.array;
    // Reading the cell calculates it, and so settles how far it spills.
    anchor.at(0, 0);
    const spill = grid.spills.get(cellName(area.top, area.left)) ?? stored;
    return spill ? anchor.slice(0, 0, spill.bottom - spill.top + 1, spill.right - spill.left + 1) : ERRORS.reference;
  }),
};
