import { writeThemed } from '../../bindings/stripe';
import type { Workbook } from './workbook';

/** SpreadsheetML numbers the theme's colours with each pair of light and dark swapped. */
export const THEME_ORDER = 'lt1 dk1 lt2 dk2 accent1 accent2 accent3 accent4 accent5 accent6 hlink folHlink'.split(' ');

/** A cell style's background, as a stripe is written if one can say it, and otherwise as its markup. */
export function shadeOf({ file }: Workbook, style: number): string | undefined {
  const root = file.main.related('styles')[0]?.xml();
  const fill = root?.child('fills')?.children[root.child('cellXfs')?.children[style]?.numberAttr('fillId') ?? 0];
  const pattern = fill?.child('patternFill');
  if (!fill || (pattern && (pattern.attr('patternType') ?? 'none') === 'none')) return undefined;
  const color = pattern?.attr('patternType') === 'solid' ? pattern.child('fgColor') : undefined;
  const tint = color?.numberAttr('tint') ?? 0;
  const theme = THEME_ORDER[color?.numberAttr('theme') ?? -1];
  if (theme) return writeThemed(theme, tint);
  const rgb = color?.attr('rgb');
  return rgb && tint === 0 ? `#${rgb.slice(-6)}` : fill.markup;
}
