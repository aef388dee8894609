import type { Size, Turn } from '../../drawing/image/placement';
import { turnAttributes } from '../../drawing/image/placement';
import type { Part } from '../../ooxml/package/package';
import type { XmlElement } from '../../ooxml/xml/element';
import { inheritance } from './placeholders';

/** In EMU, of which a point has 12,700. */
export interface Box extends Size {
  readonly x: number;
  readonly y: number;
}

export type Frame = Box & Turn;

export const transformOf = (shape: XmlElement): XmlElement | undefined =>
  shape.child('p:xfrm') ?? shape.child('p:spPr', 'a:xfrm') ?? shape.child('p:grpSpPr', 'a:xfrm');

function boxOf(transform: XmlElement | undefined, offset: string, extent: string): Box {
  const number = (name: string, attribute: string): number => transform?.child(name)?.numberAttr(attribute) ?? 0;
  return { x: number(offset, 'x'), y: number(offset, 'y'), width: number(extent, 'cx'), height: number(extent, 'cy') };
}

/** A shape's frame in its parent's coordinates. A placeholder may take it from its layout or master. */
export function frameOf(shape: XmlElement, part: Part): Frame {
  const transform = transformOf(shape) ?? inheritance(shape, part).map(transformOf).find(Boolean);
  const flag = (name: string): boolean => transform?.flag(name) ?? false;
  return {
    ...boxOf(transform, 'a:off', 'a:ext'),
    rotation: transform?.numberAttr('rot') ?? 0,
    flipH: flag('flipH'),
    flipV: flag('flipV'),
  };
}

/** Where a shape lies on its slide: each group around it moves and scales what it holds. `rendered` is a generated copy of the shape, which may have been moved. */
export function boxOnSlide(shape: XmlElement, part: Part, rendered = shape): Box {
  let box: Box = frameOf(rendered, part);
  for (let group = shape.closest('p:grpSp'); group; group = group.closest('p:grpSp')) {
    const outer = boxOf(transformOf(group), 'a:off', 'a:ext');
    const inner = boxOf(transformOf(group), 'a:chOff', 'a:chExt');
    const across = inner.width ? outer.width / inner.width : 1;
    const down = inner.height ? outer.height / inner.height : 1;
    box = {
      x: outer.x + (box.x - inner.x) * across,
      y: outer.y + (box.y - inner.y) * down,
      width: box.width * across,
      height: box.height * down,
    };
  }
  return box;
}

export function frameMarkup(frame: Frame, name = 'a:xfrm'): string {
  const [x, y, width, height] = [frame.x, frame.y, frame.width, frame.height].map(Math.round);
  return `<${name}${turnAttributes(frame)}><a:off x="${x}" y="${y}"/><a:ext cx="${width}" cy="${height}"/></${name}>`;
}
