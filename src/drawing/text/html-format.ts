import { linkAddress } from '../../bindings/values';
import { parseRgb, type RgbColor } from '../color';
import { POINTS_PER_PIXEL } from '../units';
import type { RichFormat, RichParagraph } from './rich-text';

export type Attributes = Readonly<Record<string, string | undefined>>;

const BY_TAG = new Map<string, RichFormat>([
  ...['b', 'strong', 'th'].map((tag): [string, RichFormat] => [tag, { bold: true }]),
  ...['i', 'em', 'cite'].map((tag): [string, RichFormat] => [tag, { italic: true }]),
  ...['u', 'ins'].map((tag): [string, RichFormat] => [tag, { underline: true }]),
  ...['s', 'strike', 'del'].map((tag): [string, RichFormat] => [tag, { strike: true }]),
  ...['code', 'pre', 'tt'].map((tag): [string, RichFormat] => [tag, { font: 'Courier New' }]),
  ['sub', { script: 'sub' }],
  ['sup', { script: 'super' }],
  ['mark', { highlight: { rgb: 'FFFF00' } }],
]);
/** `<font size>` from 1 to 7, in points. Size 3 is the normal one, which is the template's own. */
const FONT_SIZES = [7.5, 10, undefined, 13.5, 18, 24, 36];
const ALIGNMENTS = ['left', 'center', 'right', 'justify'] as const;

function declarations(style: string | undefined): Attributes {
  const pairs = (style?.split(';') ?? []).map((each) => each.split(/:(.*)/s).map((part) => part.trim()));
  return Object.fromEntries(pairs.map(([name = '', value]) => [name.toLowerCase(), value]));
}

function fontSize(size: string): number | undefined {
  const step = /^\s*[-+]/.test(size) ? 3 + parseInt(size, 10) : parseInt(size, 10);
  return FONT_SIZES[Math.min(Math.max(step, 1), FONT_SIZES.length) - 1];
}

function points(length: string | undefined): number | undefined {
  const [, amount, unit] = /^(\d+(?:\.\d+)?)(pt|px)$/i.exec(length ?? '') ?? [];
  return Number(amount) * (unit?.toLowerCase() === 'px' ? POINTS_PER_PIXEL : 1) || undefined;
}

/** The background of these is their cells', and that of any other element is its text's. */
export const TABLE_PARTS = /^(table|thead|tbody|tfoot|tr|td|th)$/;

export function backgroundOf(attributes: Attributes): RgbColor | undefined {
  const style = declarations(attributes.style);
  const written =
    style['background-color'] ?? style.background ?? attributes.bgcolor?.replace(/^(?=[\da-f]{6}$)/i, '#');
  const color = written
    ?.match(/\w+\([^)]*\)|[#\w]+/g)
    ?.map(parseRgb)
    .find(Boolean);
  return color?.alpha === 0 ? undefined : color;
}

/** Undefined where an element gives no direction. */
export function isRightToLeft(attributes: Attributes): boolean | undefined {
  const direction = (declarations(attributes.style).direction ?? attributes.dir)?.toLowerCase();
  return direction === 'rtl' || direction === 'ltr' ? direction === 'rtl' : undefined;
}

/** The format inside an element, given the one around it. */
export function formatWithin(outer: RichFormat, tag: string, attributes: Attributes): RichFormat {
  const style = declarations(attributes.style);
  const font = tag === 'font' ? attributes : {};
  const weight = style['font-weight'];
  const slant = style['font-style'];
  const lines = style['text-decoration'];
  const own: RichFormat = {
    bold: weight === undefined ? undefined : /^(bold|[6-9]00)/i.test(weight),
    italic: slant === undefined ? undefined : /^(italic|oblique)/i.test(slant),
    underline: lines?.includes('underline') || undefined,
    strike: lines?.includes('line-through') || undefined,
    font: (style['font-family'] ?? font.face)?.split(',')[0]!.replace(/["']/g, '').trim() || undefined,
    size: points(style['font-size']) ?? fontSize(font.size ?? ''),
    color: parseRgb(style.color ?? font.color ?? ''),
    highlight: TABLE_PARTS.test(tag) ? undefined : backgroundOf(attributes),
    link: tag === 'a' ? linkAddress(attributes.href ?? '') : undefined,
  };
  const given = Object.entries(own).filter(([, value]) => value !== undefined);
  return { ...outer, ...BY_TAG.get(tag), ...Object.fromEntries(given) };
}

export function alignmentOf(tag: string, attributes: Attributes): RichParagraph['align'] {
  const given = (declarations(attributes.style)['text-align'] ?? attributes.align ?? tag).toLowerCase();
  return ALIGNMENTS.find((alignment) => alignment === given);
}
