import svgPath from 'svgpath';
import type { PathCommand, Point } from '../design/model';
import type { Field } from '../input';

/** A quadratic curve is the cubic whose control points lie two thirds of the way to its one. */
const towards = (end: Point, control: Point): Point => ({
  x: end.x + ((control.x - end.x) * 2) / 3,
  y: end.y + ((control.y - end.y) * 2) / 3,
});

/** The `d` attribute of an SVG path, as lines and cubic curves. */
export function readPath(data: Field): PathCommand[] {
  const path = svgPath(data.text() ?? '');
  if (path.err) return data.error(`This is not SVG path data: ${path.err.replace(/^SvgPath: /, '')}.`) ?? [];
  const commands: PathCommand[] = [];
  // Smooth curves come first: one that follows an arc must not mirror the curve that the arc becomes.
  const plain = path.abs().unshort().unarc();
  plain.iterate(([letter, ...numbers], _, x, y) => {
    const point = (index: number): Point => ({ x: numbers[2 * index]!, y: numbers[2 * index + 1]! });
    if (letter === 'Z' || letter === 'z') {
      commands.push({ kind: 'close' });
      return;
    }
    if (letter === 'M') {
      commands.push({ kind: 'move', to: point(0) });
      return;
    }
    // In SVG a path goes on from where it was closed. In DrawingML it must be moved there.
    if (commands.at(-1)?.kind === 'close') commands.push({ kind: 'move', to: { x, y } });
    if (letter === 'C') commands.push({ kind: 'cubic', first: point(0), second: point(1), to: point(2) });
    else if (letter === 'Q') {
      const control = point(0);
      const to = point(1);
      commands.push({ kind: 'cubic', first: towards({ x, y }, control), second: towards(to, control), to });
    } else {
      const to = letter === 'H' ? { x: numbers[0]!, y } : letter === 'V' ? { x, y: numbers[0]! } : point(0);
      commands.push({ kind: 'line', to });
    }
  });
  return commands;
}
