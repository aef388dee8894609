/** A Field with a format that has its cell to itself: the value stays a number, and the cell takes the format. */
import { formattable, type Formattable } from '../../bindings/format-value';
import { cellArea, holds } from '../address';
import { type Cell, openCell } from '../grid';
import { rowIn } from '../layout/row-mapping';
import { numberFormatCode } from '../number-format';
import { cellText } from '../plan/fields';
import type { FormattedField } from '../plan/plan';
import { serialOf } from '../value';
import type { GeneratedSheet } from './generated-sheet';
import type { Generation } from './generation';

/** Undefined for a date before the workbook's first day. A cell has no time zone, so the clock time stands. */
function numberOf({ value }: Formattable, date1904: boolean): number | undefined {
  if (typeof value !== 'object') return Number(value);
  return value.getUTCFullYear() < (date1904 ? 1904 : 1900) ? undefined : serialOf(value.getTime(), date1904);
}

function fillField({ site, block, cell }: FormattedField, sheet: GeneratedSheet, generation: Generation): void {
  const { row, column, style } = cell;
  const area = cellArea(row, column);
  const { culture } = generation.scope.rendering.settings;
  // The header of a table is always text.
  const isHeader = sheet.sheet.tables.some(
    (table) => table.headerRows > 0 && table.area.top === row && holds(table.area, row, column),
  );
  const cells = new Map<string, Cell>();
  let dateCode: string | undefined;
  sheet.eachCopy(block, (copy, scope) => {
    const format = site.formatIn(scope);
    const found = format === undefined ? undefined : formattable(site.value(scope), format, culture);
    const fitting = found && 'pattern' in found ? found : undefined;
    const number = fitting && numberOf(fitting, generation.workbook.date1904);
    let code: string | undefined;
    if (fitting && number !== undefined && !isHeader)
      code = typeof fitting.value === 'object' ? (dateCode ??= numberFormatCode(fitting)) : numberFormatCode(fitting);

    const landing = rowIn(copy, row, area);
    if (code === undefined) {
      // What Excel cannot show in this format goes in as text. What the format does not fit goes in as it is.
      const text = site.text(scope);
      const value = site.value(scope);
      const isKept = !fitting && (typeof value === 'boolean' || Number.isFinite(value));
      sheet.grid.put(landing, cell, isKept ? (value as boolean | number) : cellText(text, site, scope), copy);
      return;
    }
    if (!cells.has(code)) cells.set(code, openCell(row, column, generation.styles.withNumberFormat(style, code)));
    sheet.grid.put(landing, cells.get(code)!, number!, copy);
  });
}

export function fillFormattedFields(sheet: GeneratedSheet, generation: Generation): void {
  for (const field of sheet.plan.formattedFields) fillField(field, sheet, generation);
}
