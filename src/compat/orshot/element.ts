import type { Size } from '../../drawing/image/placement';
import type { Layer, LayerBase, PathCommand, TextLayer } from '../design/model';
import type { Field } from '../input';
import { keywordOf, lengthOf, textOf } from './css';
import { lookOf, pictureLookOf, textLookOf, type Properties } from './style';

const DEFAULT_FONT_SIZE = 16;
/** They only concern Orshot's editor, or repeat what is read elsewhere. */
const EDITOR_FIELDS = ['id', 'locked', 'isLocked', 'parameterType', 'aspectRatioLocked', 'isSvg'];
/** What is not drawn, with the value that asks for nothing. */
const NEUTRAL = { skewX: 0, skewY: 0, mixBlendMode: 'normal', svgColor: '' };
const LETTER_NAMES: Readonly<Record<string, string>> = {
  color: 'fill',
  textStrokeColor: 'stroke',
  textStrokeWidth: 'strokeWidth',
};
/** Corners, as shares of the element's width and height. */
const POLYGONS: Readonly<Record<string, readonly (readonly [number, number])[]>> = {
  triangle: [
    [0.5, 0],
    [1, 1],
    [0, 1],
  ],
  diamond: [
    [0.5, 0],
    [1, 0.5],
    [0.5, 1],
    [0, 0.5],
  ],
  arrow: [
    [0, 0.3],
    [0.6, 0.3],
    [0.6, 0],
    [1, 0.5],
    [0.6, 1],
    [0.6, 0.7],
    [0, 0.7],
  ],
};

/** Page 1 has bare keys, and later pages have their number before theirs. */
const pageKey = (page: number, id: string): string => (page === 1 ? id : `page${page}@${id}`);

/** A property stands in `style`, or on the element itself. */
export function propertiesOf(element: Field): Properties {
  return (name) => {
    const styled = element.get('style').get(name);
    const own = element.get(name);
    return styled.present ? styled : own;
  };
}

/** In a text, `fill` and `stroke` paint the letters, not the box. */
function ofLetters(get: Properties): Properties {
  return (name) => {
    if (Object.values(LETTER_NAMES).includes(name)) return get(name).absent();
    const own = get(name);
    const other = get(LETTER_NAMES[name] ?? name);
    return own.present ? own : other;
  };
}

/** Both forms: `x` and `width` on the element, or in its `position` and `dimensions`. */
function boxOf(element: Field): Pick<LayerBase, 'x' | 'y' | keyof Size> {
  const field = (group: string, name: string): Field => {
    const nested = element.get(group).get(name);
    const flat = element.get(name);
    return nested.present ? nested : flat;
  };
  const side = (name: string): number => field('dimensions', name).required().number({ least: 0 }) ?? 0;
  const offset = (name: string): number => field('position', name).number() ?? 0;
  return { x: offset('x'), y: offset('y'), width: side('width'), height: side('height') };
}

function baseOf(element: Field, page: number, get: Properties): LayerBase {
  const box = boxOf(element);
  const look = lookOf(get, box);
  const id = textOf(element.get('parameterId'));
  const isParameter = element.get('parameterizable').flag();
  const name = textOf(element.get('name'));
  const layerName = textOf(element.get('layerName'));
  const visible = element.get('visible').flag();
  const hidden = element.get('isHidden').flag();
  return {
    ...box,
    ...look,
    outline: look.outline?.width ? look.outline : undefined,
    name: layerName ?? name,
    rotation: element.get('rotation').number(),
    hidden: hidden || visible === false,
    key: id && isParameter !== false ? pageKey(page, id.replace(/^page\d+@/, '')) : undefined,
  };
}

function textLayer(element: Field, base: LayerBase, get: Properties): TextLayer {
  const { recase, ...look } = textLookOf(get, DEFAULT_FONT_SIZE);
  const text = element.get('content').text() ?? '';
  if (recase && base.key)
    get('textTransform').warn('This changes the default text only, not the text that a render is given.');
  const mode = keywordOf(get('textMode'), { fit: 'fit', overflow: 'overflow', truncate: 'truncate', flow: 'flow' });
  const padding = { x: lengthOf(get('paddingX')), y: lengthOf(get('paddingY')) };
  return { ...base, ...look, kind: 'text', text: recase?.(text) ?? text, mode, padding };
}

function shapeLayer(field: Field, base: LayerBase): Layer | undefined {
  const shape = textOf(field) ?? 'rectangle';
  if (shape === 'rectangle' || shape === 'ellipse') return { ...base, kind: shape };
  if (shape === 'circle') return { ...base, kind: 'ellipse' };
  if (!Object.hasOwn(POLYGONS, shape))
    return field.warn(`The shape "${shape}" cannot be imported, and is left out.`, 'not-drawn');
  const corners = POLYGONS[shape]!.map(([x, y], index): PathCommand => ({
    kind: index === 0 ? 'move' : 'line',
    to: { x: x * base.width, y: y * base.height },
  }));
  return { ...base, kind: 'freeform', path: [...corners, { kind: 'close' }] };
}

/** Undefined, with a warning, for an element that a slide cannot show. `page` counts from 1. */
export function readElement(element: Field, page: number): Layer | undefined {
  const field = element.get('type').required();
  const type = field.text();
  if (!type || !['text', 'image', 'rectangle', 'ellipse', 'circle', 'shape'].includes(type)) {
    element.skip();
    return type
      ? field.warn(`An element of the type "${type}" cannot be imported, and is left out.`, 'not-drawn')
      : undefined;
  }
  for (const name of EDITOR_FIELDS) element.get(name);
  const own = propertiesOf(element);
  const get = type === 'text' ? ofLetters(own) : own;
  for (const [name, neutral] of Object.entries(NEUTRAL)) {
    const field = own(name);
    if (field.present && field.json !== neutral)
      field.warn('A slide cannot draw this, so it is left out.', 'not-drawn');
  }
  const base = baseOf(element, page, get);
  if (type === 'text') return textLayer(element, base, get);
  if (type !== 'image') return shapeLayer(type === 'shape' ? element.get('shapeType') : field, base);
  const { fit = 'Fill', focus } = pictureLookOf(get);
  const source = ['src', 'src_url', 'content'].map((name) => textOf(element.get(name))).find(Boolean);
  return { ...base, kind: 'picture', source, fit, focus: focus?.x === 0.5 && focus.y === 0.5 ? undefined : focus };
}
