/** The background of every second copy of a repeated row, as a binding writes it. */

export type Stripe =
  | 'none'
  | { readonly rgb: string }
  /** `tint` is from -1 (black) to 1 (white). */
  | { readonly theme: string; readonly tint: number };

const THEMED = /^(accent[1-6]|(?:bg|tx|dk|lt)[12])(?:([+-]\d\d?)%)?$/;

/** `none`, `#F2F2F2`, or a theme's colour that may be lighter or darker, as in `accent1+80%` and `bg1-5%`. */
export function parseStripe(written: string | undefined): Stripe | undefined {
  const text = written?.trim().toLowerCase() ?? '';
  if (text === 'none') return text;
  if (/^#[\da-f]{6}$/.test(text)) return { rgb: text.slice(1).toUpperCase() };
  const [, theme, percent = 0] = THEMED.exec(text) ?? [];
  return theme ? { theme, tint: Number(percent) / 100 } : undefined;
}

export function writeThemed(theme: string, tint: number): string {
  const percent = Math.round(tint * 100);
  return percent === 0 ? theme : `${theme}${percent > 0 ? '+' : ''}${percent}%`;
}
