import type { XmlEdits } from '../ooxml/xml/edits';
import type { XmlElement } from '../ooxml/xml/element';
import { colorMarkup, solidFill, type Color } from './color';
import { fillOf, FILLS, setFill, SHAPE_PROPERTIES } from './fill';
import { EMU_PER_POINT } from './units';

export interface Gradient {
  /** In degrees as CSS counts them: 0 runs up, 90 to the right. Absent: from the centre outwards. */
  readonly angle?: number;
  /** Two or more, with positions from 0 to 1. */
  readonly stops: readonly { readonly color: Color; readonly position: number }[];
}

export type Fill = Color | Gradient | 'none';

/** Lengths are in points. */
export interface Outline {
  readonly color?: Color | 'none';
  readonly width?: number;
  readonly dash?: 'solid' | 'dash' | 'sysDot';
}

export interface Shadow {
  readonly color: Color;
  readonly blur: number;
  readonly x: number;
  readonly y: number;
}

/** How a shape, a series or a point is painted. What is absent stays as it is. */
export interface Paint {
  readonly fill?: Fill;
  readonly outline?: Outline;
  readonly shadow?: Shadow | 'none';
}

const LINE = [
  ...FILLS,
  'a:prstDash',
  'a:custDash',
  'a:round',
  'a:bevel',
  'a:miter',
  'a:headEnd',
  'a:tailEnd',
  'a:extLst',
];
const WIDEST_LINE = 20_116_800;
/** The largest coordinate that the schema allows is larger still. */
const FARTHEST = 2 ** 31 - 1;

export const emuOf = (points: number): number =>
  Math.max(-FARTHEST, Math.min(Math.round(points * EMU_PER_POINT), FARTHEST));

/** In 60,000ths of a degree, within one turn. */
export const angleOf = (degrees: number): number => Math.round((((degrees % 360) + 360) % 360) * 60_000) % 21_600_000;

export function fillMarkup(fill: Fill): string {
  if (fill === 'none') return '<a:noFill/>';
  if (!('stops' in fill)) return solidFill(fill);
  const stops = fill.stops.map(
    ({ color, position }) =>
      `<a:gs pos="${Math.round(Math.min(Math.max(position, 0), 1) * 100_000)}">${colorMarkup(color)}</a:gs>`,
  );
  const radial = '<a:path path="circle"><a:fillToRect l="50000" t="50000" r="50000" b="50000"/></a:path>';
  const direction = fill.angle === undefined ? radial : `<a:lin ang="${angleOf(fill.angle - 90)}" scaled="0"/>`;
  return `<a:gradFill rotWithShape="1"><a:gsLst>${stops.join('')}</a:gsLst>${direction}</a:gradFill>`;
}

/** A line, such as `a:ln` or a cell's `a:lnB`, with what `own` has of the rest. */
export function lineMarkup(name: string, { color, width, dash }: Outline, own: XmlElement | undefined): string {
  const shown = fillOf(own)?.name === 'a:noFill' && width ? solidFill({ theme: 'tx1' }) : fillOf(own)?.markup;
  const paint = width === 0 ? fillMarkup('none') : color ? fillMarkup(color) : (shown ?? '');
  const rest = own?.children.filter((child) => LINE.indexOf(child.name) >= FILLS.length + (dash ? 2 : 0)) ?? [];
  const emu = width === undefined ? own?.numberAttr('w') : Math.min(emuOf(Math.abs(width)), WIDEST_LINE);
  return `<${name}${emu ? ` w="${emu}"` : ''}>${paint}${dash ? `<a:prstDash val="${dash}"/>` : ''}${rest.map(({ markup }) => markup).join('')}</${name}>`;
}

export function shadowMarkup(shadow: Shadow | 'none'): string {
  if (shadow === 'none') return '<a:effectLst/>';
  const { color, blur, x, y } = shadow;
  const offset = `dist="${emuOf(Math.hypot(x, y))}" dir="${angleOf((Math.atan2(y, x) * 180) / Math.PI)}"`;
  return `<a:effectLst><a:outerShdw blurRad="${emuOf(Math.abs(blur))}" ${offset} rotWithShape="0">${colorMarkup(color)}</a:outerShdw></a:effectLst>`;
}

/** `properties` is the `spPr` of a shape, a series or a point. */
export function applyPaint(edits: XmlEdits, properties: XmlElement, { fill, outline, shadow }: Paint): void {
  if (fill) setFill(edits, properties, SHAPE_PROPERTIES, fillMarkup(fill));
  if (outline)
    edits.setChild(properties, 'a:ln', SHAPE_PROPERTIES, lineMarkup('a:ln', outline, properties.child('a:ln')));
  if (shadow)
    edits
      .remove(properties.child('a:effectDag'))
      .setChild(properties, 'a:effectLst', SHAPE_PROPERTIES, shadowMarkup(shadow));
}
