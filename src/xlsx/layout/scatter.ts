/** A range over only some rows of a repeat means those rows in every copy, so the output has it in pieces. */
import { type Area, coversRows, overlaps } from '../address';
import type { Reference } from '../formula';
import { type Block, isWithin } from './blocks';
import type { Copy } from './copies';
import { bottomOf, topOf } from './references';
import { endIn, spread } from './row-mapping';

export interface Scatter {
  /** From the first piece to the last. */
  readonly span: Area;
  /** The cells of the template that come to lie between the pieces. */
  readonly between: readonly Area[];
  /** Undefined when there are more than a formula can hold. */
  pieces(): Area[] | undefined;
}

/** No formula of Excel's 8,192 characters can list more. */
const MOST_PIECES = 2000;

/** Whether a formula in `home` means all copies of `block`, and not the one that it stands in. */
function meansAll(reference: Reference, block: Block, home: Block): boolean {
  if (!isWithin(home, block)) return true;
  return reference.fixedTop && reference.fixedBottom && (block === home || !coversRows(block.area, reference));
}

/** The repeats in `outer` that a turned range has only some rows of, the outer ones first. */
export function cutBlocks(reference: Reference, outer: Block, home: Block): Block[] {
  if (reference.shape === 'cell') return [];
  return outer.children.flatMap((block) => {
    if (!overlaps(block.area, reference) || coversRows(reference, block.area)) return [];
    const inner = cutBlocks(reference, block, home);
    return meansAll(reference, block, home) ? [block, ...inner] : inner;
  });
}

/** The rows of a block above and below a range, in the range's columns. */
function rowsLeftOut({ area }: Block, reference: Area): Area[] {
  const left = Math.max(area.left, reference.left);
  const right = Math.min(area.right, reference.right);
  const above = { top: area.top, left, bottom: reference.top - 1, right };
  const below = { top: reference.bottom + 1, left, bottom: area.bottom, right };
  return [above, below].filter(({ top, bottom }) => top <= bottom);
}

function without(span: Area, gaps: readonly Area[]): Area[] {
  const pieces: Area[] = [];
  let { top } = span;
  for (const gap of gaps.toSorted((a, b) => a.top - b.top)) {
    if (gap.top > span.bottom) break;
    if (gap.top > top) pieces.push({ ...span, top, bottom: gap.top - 1 });
    top = Math.max(top, gap.bottom + 1);
  }
  return top <= span.bottom ? [...pieces, { ...span, top }] : pieces;
}

/** Undefined for a reference that stays in one piece. `root` is the block of the sheet that `home` lies on. */
export function scatterOf(given: Reference, root: Block, home: Copy): Scatter | undefined {
  const { turn, turnReference } = root.axis;
  const reference = turnReference(given);
  const cut = cutBlocks(reference, root, home.block);
  if (cut.length === 0) return undefined;

  const viewOf = (block: Block): Copy => {
    let copy = home;
    while (cut.includes(copy.block) || !isWithin(block, copy.block)) copy = copy.parent!;
    return copy;
  };
  const atEnd = cut.find(({ area }) => area.bottom >= reference.bottom);
  const bottom = atEnd ? endIn(viewOf(atEnd), reference, true) : bottomOf(reference, home);
  const span = { top: topOf(reference, home), left: reference.left, bottom, right: reference.right };
  if (span.top > span.bottom) return undefined;

  const between = (block: Block): Area[] => rowsLeftOut(block, reference).map(turn);
  const copiesOf = (block: Block): number =>
    viewOf(block).block === block.parent ? viewOf(block).runs[block.slot]!.length : 0;
  return {
    span: turn(span),
    between: cut.flatMap(between),
    pieces: () => {
      if (cut.some((block) => copiesOf(block) > MOST_PIECES)) return undefined;
      const gaps = cut.flatMap((block) => spread(viewOf(block), between(block)));
      return without(span, gaps.map(turn)).map(turn);
    },
  };
}
