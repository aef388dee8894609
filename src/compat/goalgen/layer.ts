import type { Layer, LayerBase, TextLayer } from '../design/model';
import type { Field } from '../input';
import { readPath } from './svg-path';

const ALIGNMENTS = { left: 'left', center: 'center', right: 'right', justified: 'justify' } as const;
const LIGHTEST_BOLD = 600;
/** In times the font's size. */
const TWO_LINES = 2;

function readText(base: LayerBase, style: Field): TextLayer {
  const size = style.get('fontSize').number({ least: 1, most: 5000 });
  const weight = style.get('fontWeight').number({ least: 1, most: 1000 });
  return {
    ...base,
    kind: 'text',
    // Figma breaks a line with U+2028.
    text: (style.get('content').text() ?? '').replace(/[\u2028\u2029]/g, '\n'),
    font: {
      font: style.get('fontFamily').text() || undefined,
      size,
      bold: weight === undefined ? undefined : weight >= LIGHTEST_BOLD,
      color: style.get('color').color(),
    },
    align: style.get('textAlign').choice(ALIGNMENTS),
    // A box of one line hugs its text, which would wrap in a font that is a little wider.
    wrap: size === undefined || base.height >= size * TWO_LINES,
  };
}

type Reader = (base: LayerBase, style: Field, layer: Field) => Layer;

const READERS: Readonly<Record<string, Reader>> = {
  rect: (base, style) => ({
    ...base,
    kind: 'rectangle',
    fill: style.get('fill').color(),
    cornerRadius: style.get('cornerRadius').number({ least: 0 }),
  }),
  path: (base, style, layer) => ({
    ...base,
    kind: 'freeform',
    fill: style.get('fill').color(),
    path: readPath(layer.get('pathData').required()),
  }),
  image: (base, style, layer) => ({
    ...base,
    kind: 'picture',
    source: layer.get('src').required().text(),
    cornerRadius: style.get('cornerRadius').number({ least: 0 }),
  }),
  text: readText,
};

/** Undefined after an error. */
export function readLayer(layer: Field): Layer | undefined {
  const read = layer.get('kind').required().choice(READERS);
  if (!read) return layer.skip();
  const base: LayerBase = {
    name: layer.get('name').text(),
    x: layer.get('x').number() ?? 0,
    y: layer.get('y').number() ?? 0,
    width: layer.get('width').required().number({ least: 0 }) ?? 0,
    height: layer.get('height').required().number({ least: 0 }) ?? 0,
    rotation: layer.get('rotation').number(),
    opacity: layer.get('opacity').number({ least: 0, most: 1 }),
    hidden: layer.get('visible').flag() === false,
  };
  return read(base, layer.get('editableStyle'), layer);
}
