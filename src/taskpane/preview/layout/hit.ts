import type { Piece } from '../proof/proof';
import { type Box, centreOf, gapTo, holds, type Point, uprightIn } from './box';
import type { Letter, Placed } from './letters';

/** A place in a paragraph. */
export interface Caret {
  readonly paragraph: Piece;
  readonly offset: number;
}

/** What lies at a point of a page. */
export interface Hit {
  readonly piece: Piece;
  /** The letter under the point, if there is one. */
  readonly letter?: Letter;
  /** The nearest place in the text of what was hit, where a drag begins or ends. */
  readonly caret?: Caret;
  /** The point lies behind the end of a line of running text. */
  readonly isBehind?: boolean;
}

/** A thin line can be hit from this far. */
const SLACK = 3;
/** Lines count for more than columns, so that a point beside a short line belongs to it, and not to a longer one below. */
const LINE_WEIGHT = 50;

const areaOf = ({ width, height }: Box): number => width * height;

interface Nearest extends Caret {
  readonly letter?: Letter;
  readonly gap: Point;
  readonly isBehind: boolean;
}

function nearestText(paragraphs: readonly Placed[], point: Point): Nearest | undefined {
  const distance = ({ x, y }: Point): number => x + y * LINE_WEIGHT;
  let best: Nearest | undefined;
  for (const { piece, letters = [], box: whole } of paragraphs) {
    for (const letter of letters.length > 0 ? letters : [undefined]) {
      const box = letter?.box ?? whole;
      const gap = gapTo(box, point);
      if (best && distance(best.gap) <= distance(gap)) continue;
      const isBehind = uprightIn(box, point).x > centreOf(box).x !== (letter?.backwards ?? false);
      best = { paragraph: piece, letter, gap, isBehind, offset: (isBehind ? letter?.end : letter?.start) ?? 0 };
    }
  }
  return best;
}

export function hitAt(layout: readonly Placed[], point: Point): Hit | undefined {
  const paragraphs = layout.filter(({ piece }) => piece.kind === 'text');
  const near = nearestText(paragraphs, point);
  const { letter, gap } = near ?? {};
  // The space between two words counts as text.
  if (near && letter && letter.start < letter.end && gap!.y === 0 && gap!.x < letter.box.height / 4)
    return { piece: near.paragraph, letter, caret: near };

  // The smallest, since a large and mostly empty frame often lies over what the author sees.
  const [holder] = layout
    .filter(
      ({ piece, box }) =>
        piece.kind !== 'text' && holds(box, point, Math.min(box.width, box.height) < SLACK ? SLACK : 0),
    )
    .toReversed()
    .sort((a, b) => areaOf(a.box) - areaOf(b.box));
  // The space around a slide is the slide's.
  if (!holder && layout[0]?.piece.kind === 'slide') return { piece: layout[0].piece };
  if (!holder) {
    const running =
      nearestText(
        paragraphs.filter(({ piece }) => !/\/cell\d+$/.test(piece.parent ?? '')),
        point,
      ) ?? near;
    return running && { piece: running.paragraph, caret: running, isBehind: running.isBehind };
  }
  const own = paragraphs.filter(({ piece }) => piece.parent === holder.piece.id);
  const caret = nearestText(own, point);
  if (caret && own.length > 1 && caret.gap.y === 0) return { piece: caret.paragraph, caret, isBehind: caret.isBehind };
  return { piece: holder.piece, caret };
}
