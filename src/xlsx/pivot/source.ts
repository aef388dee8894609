/** Reads the cells that a pivot cache is made from. */
import type { Calculation } from '../calc';
import type { Formula } from '../formula';
import type { Generation } from '../render/generation';
import { PIVOT_SOURCE } from '../render/names';
import { valueText } from '../value';
import { isDateCode } from '../workbook/styles';
import type { SourceColumn } from './cache';

/** Its `count` columns, or else why they cannot be had, worded to follow "It has". */
export function readSource(
  formula: Formula,
  count: number,
  generation: Generation,
  calculation: Calculation,
): SourceColumn[] | string {
  const [range, ...others] =
    calculation.rangesOf(generation.map(formula, undefined, PIVOT_SOURCE), generation.sheets[0]!.grid) ?? [];
  if (!range || others.length > 0) return 'a source that is not one range';
  if (range.columns !== count) return 'a source whose columns have changed';
  const { grid, area } = range;
  // A table's name stands for its data, without the header.
  const header =
    formula.references.length === 0 && generation.workbook.table(formula.syntax.names[0] ?? '')
      ? area.top - 1
      : area.top;
  // Any number of empty rows at the end gives the same items as one.
  const bottom = Math.min(area.bottom, Math.max(grid.lastRow, header) + 1);
  const columns: SourceColumn[] = [];
  for (let column = area.left; column <= area.right; column++) {
    const slots = Array.from({ length: bottom - header + 1 }, (_, at) => grid.slot(header + at, column));
    const [heading, ...values] = slots.filter((slot) => typeof slot !== 'symbol');
    if (values.length < bottom - header) return 'a source with formulas that only Excel can calculate';
    const name = valueText(heading ?? null);
    if (!name) return 'a source column without a heading';
    let unique = name;
    for (let number = 2; columns.some((each) => each.heading.toLowerCase() === unique.toLowerCase()); number++)
      unique = name + number;
    const first = grid.cell(header + 1 + values.findIndex((value) => typeof value === 'number'), column);
    columns.push({
      heading: unique,
      values,
      isDate: !!first && isDateCode(generation.styles.numberFormatOf(first.style)),
    });
  }
  return columns;
}
