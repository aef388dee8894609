import type { StyleModel } from '../../bindings/models/models';
import type { Scope } from '../../bindings/scope';
import type { Site } from '../../bindings/site';
import { readColor, type Color } from '../../drawing/color';
import type { Fill, Outline, Shadow } from '../../drawing/shape-style';
import type { ShapeStyle } from './style';

export const ALIGNMENTS = { left: 'l', center: 'ctr', right: 'r', justify: 'just' } as const;
export const ANCHORS = { top: 't', middle: 'ctr', bottom: 'b' } as const;
const DASHES = { solid: 'solid', dashed: 'dash', dotted: 'sysDot' } as const;
const SOFT_SHADOW: Shadow = { color: { rgb: '000000', alpha: 0.35 }, blur: 6, x: 0, y: 3 };

/** Null means "as designed", as an absent property does. */
type Given<Model> = { [Name in keyof Model]: Exclude<Model[Name], null> };
export const given = <Model extends object>(model: Model): Given<Model> =>
  Object.fromEntries(Object.entries(model).filter(([, value]) => value !== null)) as Given<Model>;

const unlessEmpty = <Format extends object>(format: Format): Format | undefined =>
  Object.values(format).some((value) => value !== undefined) ? format : undefined;

/** What a Style binding's data asks for, but for the shape's frame, its picture and its opacity. */
export function shapeStyleOf(model: Given<StyleModel>, site: Site, scope: Scope): ShapeStyle {
  const color = (value: string | null | undefined, where: string): Color | undefined =>
    readColor(site, scope, value, where);
  const paint = (value: string | null | undefined, where: string): Color | 'none' | undefined =>
    value === 'none' ? value : color(value, where);

  const fillOf = ({ fill }: typeof model): Fill | undefined => {
    if (typeof fill !== 'object') return paint(fill, 'fill');
    const stops = fill.stops.flatMap((stop, at) => {
      const own = color(stop.color, `fill.stops[${at}].color`);
      return own ? [{ color: own, position: stop.position ?? at / (fill.stops.length - 1) }] : [];
    });
    return stops.length > 1 ? { stops, angle: fill.radial ? undefined : (fill.angle ?? 180) } : undefined;
  };
  const outlineOf = ({ outline }: typeof model): Outline | undefined => {
    const own = given(typeof outline === 'object' ? outline : { color: outline });
    return unlessEmpty({ color: paint(own.color, 'outline'), width: own.width, dash: own.dash && DASHES[own.dash] });
  };
  const shadowOf = ({ shadow }: typeof model): ShapeStyle['shadow'] => {
    if (typeof shadow !== 'object') return shadow === undefined ? shadow : shadow ? SOFT_SHADOW : 'none';
    return { ...SOFT_SHADOW, ...given(shadow), color: color(shadow.color, 'shadow.color') ?? SOFT_SHADOW.color };
  };

  const {
    font,
    size,
    bold,
    italic,
    underline,
    strike,
    capitals,
    letterSpacing: spacing,
    align,
    verticalAlign,
    padding,
  } = model;
  return {
    font: unlessEmpty({
      font,
      size,
      bold,
      italic,
      underline,
      strike,
      capitals,
      spacing,
      color: color(model.color, 'color'),
      highlight: color(model.highlight, 'highlight'),
    }),
    paragraph: unlessEmpty({
      align: align && ALIGNMENTS[align],
      lineSpacing: model.lineSpacing,
      spaceAfter: model.paragraphSpacing,
    }),
    anchor: verticalAlign && ANCHORS[verticalAlign],
    padding: typeof padding === 'object' ? given(padding) : { x: padding, y: padding },
    fill: fillOf(model),
    outline: outlineOf(model),
    shadow: shadowOf(model),
    cornerRadius: model.cornerRadius,
  };
}
