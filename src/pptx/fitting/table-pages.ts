import type { Part } from '../../ooxml/package/package';
import type { XmlElement } from '../../ooxml/xml/element';
import { slideSizeOf } from '../deck/presentation';
import { boxOnSlide } from '../shapes/frame';
import { designsOf, placeholderOf } from '../shapes/placeholders';
import { shapesIn } from '../shapes/shape';

/** Of the slide's height: what stays free under a table, and between it and a shape below. */
const BOTTOM_MARGIN = 0.04;
const GAP = 0.01;

/** The height in EMU from a table's top down to the first thing under it on its slide, layout or master. `root` is the slide as it now is. */
export function roomBelow(frame: XmlElement, part: Part, root = part.xml()): number {
  const box = boxOnSlide(frame, part);
  const slide = slideSizeOf(part.file);
  let floor = slide.height * (1 - BOTTOM_MARGIN);
  for (const owner of [part, ...designsOf(part)]) {
    const tree = (owner === part ? root : owner.xml()).child('p:cSld', 'p:spTree');
    // A design's placeholders are not drawn on the slide.
    for (const { element } of (tree ? shapesIn(tree) : []).filter(
      (shape) => owner === part || !placeholderOf(shape.element),
    )) {
      const other = boxOnSlide(element, owner);
      const isBelow = other.y >= box.y + box.height && other.x < box.x + box.width && other.x + other.width > box.x;
      if (isBelow && element !== frame) floor = Math.min(floor, other.y - slide.height * GAP);
    }
  }
  return Math.max(floor - box.y, box.height);
}

/**
 * Where each slide's share of the rows starts. The first `header` rows stand on every slide, and each slide takes at
 * least one more. `keepsWithNext` names rows, such as a group's heading, that should not end a slide.
 */
export function pageStarts(
  heights: readonly number[],
  header: number,
  room: number,
  keepsWithNext: (row: number) => boolean,
): number[] {
  const free = room - heights.slice(0, header).reduce((sum, height) => sum + height, 0);
  const starts = [header];
  let used = 0;
  for (let row = header; row < heights.length; row++) {
    const needed = heights[row]! + (keepsWithNext(row) ? (heights[row + 1] ?? 0) : 0);
    if (row > starts.at(-1)! && used + needed > free) {
      starts.push(row);
      used = 0;
    }
    used += heights[row]!;
  }
  return starts;
}
