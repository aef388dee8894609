export type SymbolShape = 'up' | 'down' | 'dot';

const SIZE = 96;
const TRIANGLES = { up: 'M48 12 L90 84 H6 Z', down: 'M48 84 L90 12 H6 Z' };
const DOT = 'M8 48 a40 40 0 1 0 80 0 a40 40 0 1 0 -80 0';

/** An arrow or a light as a PNG data URI, which every Office draws. */
export function symbolPicture(shape: SymbolShape, colour: string): string {
  const canvas = document.createElement('canvas');
  canvas.width = canvas.height = SIZE;
  const context = canvas.getContext('2d')!;
  context.fillStyle = colour;
  context.fill(new Path2D(shape === 'dot' ? DOT : TRIANGLES[shape]));
  return canvas.toDataURL('image/png');
}
