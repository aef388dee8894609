import { describeValue } from '../../diagnostics/json';
import { parseRgb, type Color } from '../../drawing/color';
import type { Fill, Gradient } from '../../drawing/shape-style';
import type { Point } from '../design/model';
import type { Field } from '../input';

const ROOT_FONT_SIZE = 16;
const UNITS: Readonly<Record<string, number>> = { '': 1, px: 1, pt: 4 / 3, rem: ROOT_FONT_SIZE };
const DIRECTIONS: Readonly<Record<string, number>> = {
  ...{ top: 0, right: 90, bottom: 180, left: 270 },
  ...{ 'right top': 45, 'bottom right': 135, 'bottom left': 225, 'left top': 315 },
};
const DEGREES: Readonly<Record<string, number>> = { deg: 1, turn: 360, rad: 180 / Math.PI, grad: 0.9 };
const EDGES: Readonly<Record<string, number>> = { left: 0, top: 0, center: 0.5, right: 1, bottom: 1 };

/** Empty text is no value. */
export const textOf = (field: Field): string | undefined => field.text()?.trim() || undefined;

/** A browser passes over a value that it cannot read, so this is no error. */
export const unreadable = (field: Field, expected: string): undefined =>
  field.warn(`This is ${describeValue(field.json)}, not ${expected}, so it has no effect.`);

/** In pixels. `em` and `whole` are what 1em and 100% stand for, where they may be used. */
export function lengthOf(field: Field, { em, whole }: { em?: number; whole?: number } = {}): number | undefined {
  const text = textOf(field)?.toLowerCase();
  if (text === undefined || text === 'normal' || text === 'auto') return undefined;
  const [, amount, unit = ''] = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*(px|pt|r?em|%)?$/.exec(text) ?? [];
  const pixels = Number(amount) * (unit === 'em' ? (em ?? NaN) : unit === '%' ? (whole ?? NaN) / 100 : UNITS[unit]!);
  return Number.isFinite(pixels) ? pixels : unreadable(field, 'a length such as "24px"');
}

export function keywordOf<const Meaning>(
  field: Field,
  meanings: Readonly<Record<string, Meaning>>,
): Meaning | undefined {
  const text = textOf(field)?.toLowerCase();
  if (text === undefined) return undefined;
  return Object.hasOwn(meanings, text)
    ? meanings[text]
    : unreadable(field, `one of ${Object.keys(meanings).join(', ')}`);
}

export function colorOf(field: Field): Color | undefined {
  const text = textOf(field);
  return text === undefined ? undefined : (parseRgb(text) ?? unreadable(field, 'a colour'));
}

function angleIn(text: string): number | undefined {
  const [, amount, unit] = /^(-?[\d.]+)(deg|turn|rad|grad)$/.exec(text) ?? [];
  if (unit) return Number(amount) * DEGREES[unit]! || 0;
  const sides = text.startsWith('to ') ? text.split(/\s+/).slice(1).sort().join(' ') : '';
  return Object.hasOwn(DIRECTIONS, sides) ? DIRECTIONS[sides] : undefined;
}

/** Stops without a position are spread evenly between their neighbours. */
function spread(given: readonly (number | undefined)[]): number[] {
  const known = given.map((position, at) => position ?? (at === 0 ? 0 : at === given.length - 1 ? 1 : undefined));
  let before = 0;
  return known.map((position, at) => {
    if (position !== undefined) return known[(before = at)]!;
    const after = known.findIndex((each, index) => index > at && each !== undefined);
    return known[before]! + ((known[after]! - known[before]!) * (at - before)) / (after - before);
  });
}

function parseGradient(text: string): Gradient | undefined {
  const [, kind, inside = ''] = /^(linear|radial)-gradient\((.{1,2000})\)$/s.exec(text) ?? [];
  const terms = inside.split(/,(?![^(]*\))/).map((term) => term.trim());
  const angle = angleIn(terms[0]!);
  if (angle !== undefined || (kind === 'radial' && /^(circle|ellipse|at |closest|farthest)/.test(terms[0]!)))
    terms.shift();
  const stops = terms.map((term) => /^(.*?)(?:\s(-?[\d.]+)%)?$/s.exec(term)!);
  const colors = stops.flatMap(([, color]) => parseRgb(color!) ?? []);
  const positions = spread(stops.map(([, , percent]) => (percent ? Number(percent) / 100 || 0 : undefined)));
  if (colors.length < Math.max(stops.length, 2)) return undefined;
  return {
    angle: kind === 'linear' ? (angle ?? 180) : undefined,
    // A browser fades a colour out without passing through that of the clear stop.
    stops: colors.map((color, at) => ({
      color: color.alpha === 0 ? { ...(colors[at - 1] ?? colors[1]!), alpha: 0 } : color,
      position: positions[at]!,
    })),
  };
}

export function fillOf(field: Field): Fill | undefined {
  const text = textOf(field)?.toLowerCase();
  if (text === undefined) return undefined;
  if (text === 'none' || text === 'transparent') return 'none';
  return parseRgb(text) ?? parseGradient(text) ?? unreadable(field, 'a colour, or a linear or radial gradient');
}

/** `object-position`, in keywords or percentages. */
export function positionOf(field: Field): Point | undefined {
  const words = textOf(field)?.toLowerCase().split(/\s+/);
  if (!words) return undefined;
  const [first = '', second = 'center'] = words;
  const swapped = ['top', 'bottom'].includes(first) || ['left', 'right'].includes(second);
  const [x = NaN, y = NaN] = (swapped ? [second, first] : [first, second]).map((word) =>
    word.endsWith('%') ? Math.min(Math.max(parseFloat(word) / 100, 0), 1) : Number(EDGES[word]),
  );
  return words.length > 2 || Number.isNaN(x + y) ? unreadable(field, 'a position such as "top left"') : { x, y };
}
