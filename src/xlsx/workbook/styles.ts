import { format, getFormatFromId, isDateFormat } from 'numfmt';
import type { Area } from '../address';
import type { Grid } from '../grid';
import { DAYS_TO_1904, valueText } from '../value';
import type { Workbook } from './workbook';

/** The built-in formats of dates and times, the East Asian and Thai ones included (ECMA-376 part 1, 18.8.30). */
const DATE_FORMATS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
] as const;

/** A cell style's number format: the workbook's own code, or the id of a built-in one. */
function numberFormatOf({ stylesPart }: Workbook, style: number): string | number {
  const root = stylesPart?.xml();
  const id = root?.child('cellXfs')?.children[style]?.numberAttr('numFmtId') ?? 0;
  const own = root?.child('numFmts')?.children.find((each) => each.numberAttr('numFmtId') === id);
  return own?.attr('formatCode') ?? id;
}

/** Whether a cell style shows numbers as dates or times. */
export const isDateStyle = (workbook: Workbook, style: number): boolean => isDateCode(numberFormatOf(workbook, style));

export function isDateCode(code: string | number): boolean {
  if (typeof code === 'number') return DATE_FORMATS.some(([first, last]) => code >= first && code <= last);
  return isDateFormat(code);
}

/** Whether a cell style breaks long text into lines. */
export function wraps({ stylesPart }: Workbook, style: number): boolean {
  const formats = stylesPart?.xml().child('cellXfs');
  return formats?.children[style]?.child('alignment')?.flag('wrapText') ?? false;
}

/** A value as a cell with this number format shows it, in English. Undefined for a format that cannot be read. */
export function formatted(pattern: string, value: number | string | boolean, date1904: boolean): string | undefined {
  try {
    const shifted = date1904 && typeof value === 'number' && isDateFormat(pattern) && !/\[[hms]+\]/i.test(pattern);
    return format(pattern, shifted ? value + DAYS_TO_1904 : value, { nbsp: false });
  } catch {
    return undefined;
  }
}

interface NumberFormats {
  numberFormatOf(style: number): string | number;
}

/** What the first cell of an area shows, by the conventions of English. */
export function shownText(grid: Grid, { top, left }: Area, styles: NumberFormats, date1904: boolean): string {
  const value = grid.slot(top, left);
  if (typeof value !== 'number') return typeof value === 'symbol' ? '' : valueText(value);
  const code = styles.numberFormatOf(grid.cell(top, left)!.style);
  const pattern = (typeof code === 'string' ? code : getFormatFromId(code)) ?? 'General';
  return formatted(pattern, value, date1904) ?? valueText(value);
}
