import type { Size } from '../../drawing/image/placement';
import type { DesignPage, Layer, Point } from '../design/model';
import type { Command, Commands } from './commands';
import { boxOf, wholeSize, type Piece } from './pieces';

/** Draws a page to one picture layer of its size. A slide has no other way to clip, or to fade layers as one. */
export type Flatten = (page: DesignPage) => Promise<Layer>;

/** A Scene7 layer's rectangle after `rotate=` and `extend=`. */
export interface Placed extends DesignPage {
  /** From its top left corner. */
  readonly origin: Point;
}

/** The two numbers of a command in pixels. Its relative form counts in fractions of `whole`. */
export function pixelsOf(command: Command | undefined, whole: Size, least?: number): Point {
  const { x, y } = command?.point(least) ?? { x: 0, y: 0 };
  return command?.isRelative ? { x: x * whole.width, y: y * whole.height } : { x, y };
}

/** From the top left corner. The relative form counts from the centre. */
function pointIn(command: Command, size: Size): Point {
  const { x, y } = pixelsOf(command, size);
  return command.isRelative ? { x: x + size.width / 2, y: y + size.height / 2 } : { x, y };
}

export const moved = (layers: readonly Layer[], by: Point): Layer[] =>
  layers.map((layer) => ({ ...layer, x: layer.x + by.x, y: layer.y + by.y }));

function marginsOf(command: Command | undefined, { width, height }: Size): number[] {
  const margins = command?.numbers(4) ?? [0, 0, 0, 0];
  return margins.map((margin, side) => Math.round(command?.isRelative ? margin * (side % 2 ? height : width) : margin));
}

/** The piece over its `color=`, faded by `opac=`. */
async function paint(piece: Piece, commands: Commands, flatten: Flatten): Promise<Layer[]> {
  const fill = commands.get('color')?.color();
  const [percent = 100] = commands.get('opac')?.numbers(1, { least: 0, most: 100 }) ?? [];
  let layers: Layer[] = [...(fill ? [{ kind: 'rectangle' as const, fill, ...boxOf(piece) }] : []), ...piece.layers];
  if (piece.spills || (percent < 100 && layers.length > 1)) layers = [await flatten({ ...piece, layers })];
  return layers.map((layer) => ({ ...layer, opacity: percent / 100 }));
}

export async function place(piece: Piece, commands: Commands, flatten: Flatten): Promise<Placed> {
  const [rotation = 0] = commands.get('rotate')?.numbers(1) ?? [];
  const cos = Math.cos((rotation * Math.PI) / 180);
  const sin = Math.sin((rotation * Math.PI) / 180);
  const { width, height, natural } = piece;
  const turned = wholeSize(
    Math.abs(width * cos) + Math.abs(height * sin),
    Math.abs(width * sin) + Math.abs(height * cos),
  );
  const margins = marginsOf(commands.get('extend'), turned);
  const [left = 0, top = 0, right = 0, bottom = 0] = margins;
  const size = { width: turned.width + left + right, height: turned.height + top + bottom };
  if (size.width < 1 || size.height < 1) commands.get('extend')!.refuse('Nothing is left of the layer.');

  const centre = { x: left + turned.width / 2, y: top + turned.height / 2 };
  const painted = (await paint(piece, commands, flatten)).map((layer) => ({ ...layer, rotation }));
  let layers = moved(painted, { x: centre.x - width / 2, y: centre.y - height / 2 });
  if (margins.some((margin) => margin < 0)) layers = [await flatten({ ...size, layers })];
  const fill = commands.get('bgcolor')?.color();
  if (fill) layers.unshift({ kind: 'rectangle', fill, ...boxOf(size) });

  const givenOrigin = commands.get('origin');
  const givenAnchor = commands.get('anchor');
  const anchor = givenAnchor ? pointIn(givenAnchor, natural) : piece.anchor;
  let origin = { x: size.width / 2, y: size.height / 2 };
  if (givenOrigin) origin = pointIn(givenOrigin, size);
  else if (anchor) {
    const x = (anchor.x / natural.width - 0.5) * width;
    const y = (anchor.y / natural.height - 0.5) * height;
    origin = { x: centre.x + x * cos - y * sin, y: centre.y + x * sin + y * cos };
  }
  return { ...size, layers, origin };
}
