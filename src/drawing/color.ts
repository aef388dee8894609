import names from 'color-name';
import type { Scope } from '../bindings/scope';
import type { Site } from '../bindings/site';
import { describeValue } from '../diagnostics/json';

export interface RgbColor {
  /** Six hex digits, in capitals. */
  readonly rgb: string;
  /** From 0 (clear) to 1. Absent: opaque. */
  readonly alpha?: number;
}

export interface ThemeColor {
  /** As `a:schemeClr` names it, such as `accent1`. */
  readonly theme: string;
  /** From -1 (black) to 1 (white), as Office's "Darker" and "Lighter". */
  readonly tint?: number;
  readonly alpha?: number;
}

export type Color = RgbColor | ThemeColor;

const THEME_NAMES = ['dk1', 'lt1', 'dk2', 'lt2', 'tx1', 'bg1', 'tx2', 'bg2', 'hlink', 'folHlink'];
/** DrawingML shortens the web's names: `dkBlue`, `ltGray`, `medOrchid`. */
const SHORTENED: Readonly<Record<string, string>> = { dk: 'dark', lt: 'light', med: 'medium' };
const CHANNELS = /^(?:rgba?\()?(\d{1,3})[\s,;]+(\d{1,3})[\s,;]+(\d{1,3})(?:[\s,/]+([\d.]+)(%?))?\s*\)?$/;

const hexOf = (channels: readonly number[]): string =>
  channels.map((channel) => channel.toString(16).padStart(2, '0').toUpperCase()).join('');

const withAlpha = (rgb: string, alpha: number): RgbColor => (alpha < 1 ? { rgb, alpha } : { rgb });

/** `FF7A00`, `#f70`, `#ff7a0080`, `0,122,255`, `rgb(0 122 255)`, `rgba(0,0,0,0.5)` or a web colour's name. */
export function parseRgb(written: string): RgbColor | undefined {
  const text = written.trim().toLowerCase().replace(/\(\s+/, '(');
  const hex =
    /^#?([\da-f]{6}|[\da-f]{8})$/.exec(text)?.[1] ?? /^#([\da-f]{3,4})$/.exec(text)?.[1]!.replace(/./g, '$&$&');
  if (hex) return withAlpha(hex.slice(0, 6).toUpperCase(), parseInt(hex.slice(6) || 'ff', 16) / 255);
  const match = CHANNELS.exec(text);
  if (match) {
    const channels = match.slice(1, 4).map(Number);
    const alpha = Number(match[4] ?? 1) / (match[5] ? 100 : 1);
    return channels.every((channel) => channel < 256) && alpha <= 1 ? withAlpha(hexOf(channels), alpha) : undefined;
  }
  if (text === 'transparent') return { rgb: 'FFFFFF', alpha: 0 };
  const name = text.replaceAll(' ', '').replace(/^(dk|lt|med(?!ium))/, (short) => SHORTENED[short]!);
  return Object.hasOwn(names, name) ? { rgb: hexOf(names[name as keyof typeof names]) } : undefined;
}

/** As `parseRgb`, or one of the theme's colours. */
export function parseColor(written: string): Color | undefined {
  const text = written.replaceAll(' ', '').toLowerCase();
  const theme = /^accent[1-6]$/.test(text) ? text : THEME_NAMES.find((name) => name.toLowerCase() === text);
  return theme ? { theme } : parseRgb(written);
}

function read<Parsed>(
  parse: (text: string) => Parsed | undefined,
  site: Site,
  scope: Scope,
  value: unknown,
  where: string,
): Parsed | undefined {
  if (value === undefined || value === null || value === '') return undefined;
  const color = typeof value === 'string' || typeof value === 'number' ? parse(String(value)) : undefined;
  if (color) return color;
  const cause = `${where} is ${describeValue(value)}, not a colour. Write it like "FF7A00", "255,122,0" or "orange".`;
  site.report(scope, 'error', 'wrong-data', cause);
  return undefined;
}

/** Undefined for no value, and with an error for a wrong one. `where` names the value, if it lies inside the key's. */
export function readColor(site: Site, scope: Scope, value: unknown, where = `"${site.key}"`): Color | undefined {
  return read(parseColor, site, scope, value, where);
}

/** As `readColor`, for places that cannot hold a theme's colour. */
export function readRgb(site: Site, scope: Scope, value: unknown, where = `"${site.key}"`): RgbColor | undefined {
  return read(parseRgb, site, scope, value, where);
}

/** As data gives a colour. */
export function writeColor(color: Color): string {
  if ('theme' in color) return color.theme;
  return `#${color.rgb}${color.alpha === undefined ? '' : hexOf([Math.round(color.alpha * 255)])}`;
}

const shareMarkup = (name: string, share: number): string => `<${name} val="${Math.round(share * 100_000)}"/>`;

export function colorMarkup(color: Color): string {
  const [name, value] = 'rgb' in color ? ['a:srgbClr', color.rgb] : ['a:schemeClr', color.theme];
  const tint = ('tint' in color && color.tint) || 0;
  let changes = tint === 0 ? '' : shareMarkup('a:lumMod', 1 - Math.abs(tint));
  if (tint > 0) changes += shareMarkup('a:lumOff', tint);
  if (color.alpha !== undefined) changes += shareMarkup('a:alpha', color.alpha);
  return changes ? `<${name} val="${value}">${changes}</${name}>` : `<${name} val="${value}"/>`;
}

export const solidFill = (color: Color): string => `<a:solidFill>${colorMarkup(color)}</a:solidFill>`;
