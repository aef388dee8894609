import type { Size } from '../../drawing/image/placement';
import type { Outline, Shadow } from '../../drawing/shape-style';
import type { LayerBase, PictureLayer, TextLayer } from '../design/model';
import { defined, type Field } from '../input';
import { colorOf, fillOf, keywordOf, lengthOf, positionOf, textOf, unreadable } from './css';

/** Gives a style property by its documented name. */
export type Properties = (name: string) => Field;

export type Look = Pick<LayerBase, 'fill' | 'outline' | 'shadow' | 'cornerRadius' | 'opacity'>;
export type TextLook = Pick<TextLayer, 'font' | 'stroke' | 'align' | 'verticalAlign' | 'lineHeight'> & {
  /** A change of letter case that DrawingML has no format for. */
  readonly recase?: (text: string) => string;
};

const ALIGNMENTS = {
  left: 'left',
  start: 'left',
  center: 'center',
  right: 'right',
  end: 'right',
  justify: 'justify',
} as const;
const ANCHORS = {
  top: 'top',
  middle: 'middle',
  bottom: 'bottom',
  'flex-start': 'top',
  center: 'middle',
  'flex-end': 'bottom',
} as const;
const RECASINGS: Readonly<Record<string, (text: string) => string>> = {
  lowercase: (text) => text.toLowerCase(),
  capitalize: (text) => text.replace(/(?<![\p{L}\p{N}'’])\p{L}/gu, (letter) => letter.toUpperCase()),
};
const LIGHTEST_BOLD = 600;

/** The first of the properties that has a value. All count as read. */
const firstOf = (get: Properties, ...names: string[]): Field =>
  names.map(get).find(({ present, json }) => present && json !== '') ?? get(names[0]!);

function shadowOf(get: Properties, prefix: string): Shadow | undefined {
  const [x = 0, y = 0, blur = 0] = ['X', 'Y', 'Blur'].map((part) => lengthOf(get(prefix + part)));
  const color = colorOf(get(`${prefix}Color`)) ?? { rgb: '000000', alpha: 0.5 };
  return x || y || blur ? { x, y, blur, color } : undefined;
}

export function outlineOf(get: Properties): Outline | undefined {
  const dash = keywordOf(get('borderStyle'), { solid: 'solid', dashed: 'dash', dotted: 'sysDot', none: 'none' });
  const width = lengthOf(firstOf(get, 'strokeWidth', 'borderWidth'));
  const color = paintOf(firstOf(get, 'stroke', 'borderColor'));
  return dash === 'none' ? { width: 0 } : defined({ width, color, dash });
}

const paintOf = (field: Field): Outline['color'] => (textOf(field) === 'none' ? 'none' : colorOf(field));

/** What every kind of element can have. `size` is the element's, in pixels. */
export function lookOf(get: Properties, size: Size): Look {
  const filter = textOf(get('filter'));
  if (filter && filter !== 'none')
    get('filter').warn(`The CSS filter "${filter}" cannot be drawn, and is left out.`, 'not-drawn');
  const drop = shadowOf(get, 'dropShadow');
  const box = shadowOf(get, 'boxShadow');
  const opacity = lengthOf(get('opacity'), { whole: 1 });
  return {
    fill: fillOf(firstOf(get, 'fill', 'backgroundColor', 'background', 'bgColor', 'bg', 'textBackgroundColor')),
    outline: outlineOf(get),
    shadow: drop ?? box,
    cornerRadius: lengthOf(firstOf(get, 'borderRadius', 'backgroundRadius', 'bgRadius', 'textBackgroundRadius'), {
      whole: Math.min(size.width, size.height),
    }),
    opacity: opacity && Math.min(Math.max(opacity, 0), 1),
  };
}

function isBold(field: Field): boolean | undefined {
  const weight = Number(textOf(field));
  return weight
    ? weight >= LIGHTEST_BOLD
    : keywordOf(field, { normal: false, lighter: false, bold: true, bolder: true });
}

/** `fontSize` is what the text has unless the style says otherwise, in pixels. */
export function textLookOf(get: Properties, fontSize: number): TextLook {
  let size = lengthOf(get('fontSize'), { em: fontSize, whole: fontSize });
  if (size !== undefined && size <= 0) size = unreadable(get('fontSize'), 'a size above 0');
  const em = size ?? fontSize;
  const line = lengthOf(get('lineHeight'), { em, whole: em });
  const decoration = keywordOf(get('textDecoration'), { none: 'none', underline: 'under', 'line-through': 'through' });
  const casing = keywordOf(get('textTransform'), {
    none: 'none',
    uppercase: 'uppercase',
    lowercase: 'lowercase',
    capitalize: 'capitalize',
  });
  const stroke = { width: lengthOf(get('textStrokeWidth')), color: colorOf(get('textStrokeColor')) };
  return {
    font: defined({
      font: textOf(get('fontFamily'))?.split(',')[0]!.replace(/["']/g, '').trim(),
      size,
      bold: isBold(get('fontWeight')),
      italic: keywordOf(get('fontStyle'), { normal: false, italic: true, oblique: true }),
      underline: decoration && decoration === 'under',
      strike: decoration && decoration === 'through',
      capitals: casing && casing === 'uppercase',
      spacing: lengthOf(get('letterSpacing'), { em }),
      color: colorOf(get('color')),
    }),
    stroke: stroke.width ? stroke : undefined,
    align: keywordOf(get('textAlign'), ALIGNMENTS),
    verticalAlign: keywordOf(get('verticalAlign'), ANCHORS),
    lineHeight: line && (Number(get('lineHeight').json) ? line : line / em),
    recase: casing && RECASINGS[casing],
  };
}

export function pictureLookOf(get: Properties): Pick<PictureLayer, 'fit' | 'focus'> {
  const focus = positionOf(get('objectPosition'));
  return { fit: keywordOf(get('objectFit'), { contain: 'Fit', cover: 'Fill', fill: 'Stretch' }), focus };
}
