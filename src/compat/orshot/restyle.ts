import type { JsonObject } from '../../diagnostics/json';
import { didYouMean, nearest } from '../../diagnostics/suggest';
import { writeColor, type Color } from '../../drawing/color';
import { fillOf } from '../../drawing/fill';
import { lineMarkup, shadowMarkup, type Fill } from '../../drawing/shape-style';
import { POINTS_PER_PIXEL } from '../../drawing/units';
import { frameOf, TextStyles } from '../../pptx/facade';
import { emuOfPixels, fontInPoints, outlineInPoints, pointsOf, shadowInPoints, SINGLE_LINE } from '../design/units';
import { defined, type Field } from '../input';
import { lengthOf, textOf } from './css';
import type { Parameter } from './parameters';
import { lookOf, pictureLookOf, textLookOf, type Properties, type TextLook } from './style';

export interface Restyling {
  /** The data of a Style binding. */
  readonly style: JsonObject;
  /** The `a:ln` and the `a:effectLst` of its letters, which that binding does not set. */
  readonly letters: { readonly line?: string; readonly effects?: string };
  readonly link?: string;
  readonly recase?: TextLook['recase'];
}

const DASHES = { solid: 'solid', dash: 'dashed', sysDot: 'dotted' };
const UNSUPPORTED: readonly (readonly [RegExp, string])[] = [
  [/^prompt$/, 'Bindery does not generate content from a prompt. Send the text or the picture.'],
  [/^(trimstart|trimend|muted|loop)$/, 'This is for a video, and a picture has none.'],
];

const paintData = (color: Color | 'none' | undefined): string | undefined =>
  typeof color === 'object' ? writeColor(color) : color;

function fillData(fill: Fill | undefined): string | object | undefined {
  if (typeof fill !== 'object' || !('stops' in fill)) return paintData(fill);
  const stops = fill.stops.map(({ color, position }) => ({ color: writeColor(color), position }));
  return fill.angle === undefined ? { stops, radial: true } : { stops, angle: fill.angle };
}

function textData({ font = {}, align, verticalAlign, lineHeight }: TextLook): object {
  const { spacing, color, ...rest } = fontInPoints(font);
  return {
    ...rest,
    letterSpacing: spacing,
    color: paintData(color),
    align,
    verticalAlign,
    lineSpacing: lineHeight && lineHeight / SINGLE_LINE,
  };
}

/** What a request's style properties ask of a shape. `fields` holds them by their names in lower case. */
export function restyle(
  { element, part }: NonNullable<Parameter['shape']>,
  fields: ReadonlyMap<string, Field>,
): Restyling {
  const asked = new Map<string, string>();
  const nothing = [...fields.values()][0]!.absent();
  const get: Properties = (name) => {
    asked.set(name.toLowerCase(), name);
    return fields.get(name.toLowerCase()) ?? nothing;
  };
  const frame = frameOf(element, part);
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) => lengthOf(get(name)));
  const size = { width: width ?? frame.width / emuOfPixels(1), height: height ?? frame.height / emuOfPixels(1) };
  const run = element.find('a:r');
  const text =
    run && textLookOf(get, new TextStyles(element, part).font(run.parent!, run.child('a:rPr')).size / POINTS_PER_PIXEL);
  const { fit, focus } = run ? {} : pictureLookOf(get);
  const { fill, outline, shadow, cornerRadius, opacity } = lookOf(get, size);
  const cast = shadow && shadowInPoints(shadow);
  const isBare =
    !fill && (fillOf(element.child('p:spPr'))?.name ?? (element.child('p:style') ? '' : 'a:noFill')) === 'a:noFill';
  const lettersCast = run && isBare ? cast : undefined;
  const style = {
    ...(text && textData(text)),
    ...{
      x: pointsOf(x),
      y: pointsOf(y),
      width: pointsOf(width),
      height: pointsOf(height),
      rotation: lengthOf(get('rotation')),
    },
    ...{
      fill: fillData(fill),
      cornerRadius: pointsOf(cornerRadius),
      opacity,
      pictureFit: fit,
      pictureX: focus?.x,
      pictureY: focus?.y,
    },
    outline:
      outline &&
      defined({
        color: paintData(outline.color),
        width: pointsOf(outline.width),
        dash: outline.dash && DASHES[outline.dash],
      }),
    shadow: cast && !lettersCast ? { ...cast, color: writeColor(cast.color) } : undefined,
  };
  for (const name of ['dropShadowColor', 'boxShadowColor'])
    if (!shadow && get(name).present) get(name).warn('A shadow is given whole. Give its offset or its blur too.');
  if (text && !text.stroke && get('textStrokeColor').present)
    get('textStrokeColor').warn('Give "textStrokeWidth" too.');
  const link = textOf(get('href'));
  for (const [name, field] of fields) {
    if (asked.has(name)) continue;
    const cause = UNSUPPORTED.find(([pattern]) => pattern.test(name))?.[1];
    field.warn(cause ?? `This element has no such style property.${didYouMean(nearest(name, [...asked.values()]))}`);
  }
  return {
    style: (defined(style) ?? {}) as JsonObject,
    letters: {
      line: text?.stroke && lineMarkup('a:ln', outlineInPoints(text.stroke), undefined),
      effects: lettersCast && shadowMarkup(lettersCast),
    },
    link,
    recase: text?.recase,
  };
}
