/** Places on a page are measured in thousandths of its width, so they hold at any zoom. */
export const PAGE_WIDTH = 1000;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box extends Point {
  readonly width: number;
  readonly height: number;
  /** Degrees clockwise about its centre. */
  readonly turn?: number;
}

export const centreOf = ({ x, y, width, height }: Box): Point => ({ x: x + width / 2, y: y + height / 2 });

function turned(point: Point, centre: Point, degrees: number): Point {
  const cos = Math.cos((degrees * Math.PI) / 180);
  const sin = Math.sin((degrees * Math.PI) / 180);
  const x = point.x - centre.x;
  const y = point.y - centre.y;
  return { x: centre.x + x * cos - y * sin, y: centre.y + x * sin + y * cos };
}

/** An upright box, turned about any point. */
export function turnedAbout(box: Box, centre: Point, turn: number): Box {
  if (!turn) return box;
  const { x, y } = turned(centreOf(box), centre, turn);
  return { ...box, x: x - box.width / 2, y: y - box.height / 2, turn };
}

/** Where a point would lie if the box were upright. */
export const uprightIn = (box: Box, point: Point): Point =>
  box.turn ? turned(point, centreOf(box), -box.turn) : point;

/** How far a point lies outside a box, along and across it. */
export function gapTo(box: Box, point: Point): Point {
  const { x, y } = uprightIn(box, point);
  return { x: Math.max(0, box.x - x, x - box.x - box.width), y: Math.max(0, box.y - y, y - box.y - box.height) };
}

export function holds(box: Box, point: Point, slack = 0): boolean {
  const { x, y } = gapTo(box, point);
  return x <= slack && y <= slack;
}

/** Of at least one box. */
export function around(boxes: readonly Box[]): Box {
  return boxes.reduce((a, b) => {
    const x = Math.min(a.x, b.x);
    const y = Math.min(a.y, b.y);
    return {
      x,
      y,
      width: Math.max(a.x + a.width, b.x + b.width) - x,
      height: Math.max(a.y + a.height, b.y + b.height) - y,
    };
  });
}
