import type { PptxTextRunInfo } from '@silurus/ooxml/pptx';
import type { Piece } from '../proof/proof';
import { around, type Box, centreOf } from './box';
import { type Placed, placeText, type Run } from './letters';

function holderBox({ shapeX, shapeY, shapeW, shapeH, rotation }: PptxTextRunInfo, scale: number): Box {
  return { x: shapeX * scale, y: shapeY * scale, width: shapeW * scale, height: shapeH * scale, turn: rotation };
}

function runOf(run: PptxTextRunInfo, scale: number): Run {
  const { text, font, inShapeX, inShapeY, w, h, rotation, textBodyRotation = 0 } = run;
  const holder = holderBox(run, scale);
  const box = { x: holder.x + inShapeX * scale, y: holder.y + inShapeY * scale, width: w * scale, height: h * scale };
  return { text, font, box, turn: { degrees: rotation + textBodyRotation, about: centreOf(holder) } };
}

/** Where the pieces of one slide lie, from back to front. `scale` turns the runs' pixels into the page's units. */
export function slideLayout(
  pieces: readonly Piece[],
  runs: readonly PptxTextRunInfo[],
  page: Box,
  scale: number,
): Placed[] {
  const own = runs.filter(({ origin = 'slide' }) => origin === 'slide');
  const childrenOf = (holder: Piece): Piece[] => pieces.filter(({ parent }) => parent === holder.id);

  const place = (piece: Piece): Placed[] => {
    const { kind, address, frame } = piece;
    const children = childrenOf(piece);
    const paragraphs = children.filter((child) => child.kind === 'text');
    const drawn = own.filter(
      ({ shapeId, tableCell }) =>
        shapeId === address.shape && tableCell?.row === address.row && tableCell?.column === address.column,
    );
    const inner =
      paragraphs.length > 0
        ? placeText(
            paragraphs,
            drawn.map((run) => runOf(run, scale)),
          )
        : children.flatMap(place);
    if (kind === 'slide') return [{ piece, box: page }, ...inner];
    if (kind === 'cell') return drawn[0] ? [{ piece, box: holderBox(drawn[0], scale) }, ...inner] : [];
    // A table's rows grow with their text, whatever its frame says.
    const cells = inner.filter((each) => each.piece.kind === 'cell').map(({ box }) => box);
    const box = (kind === 'table' || kind === 'row') && cells.length > 0 ? around(cells) : frame;
    return box ? [{ piece, box }, ...inner] : [];
  };
  return pieces[0] ? place(pieces[0]) : [];
}
