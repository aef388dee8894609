import { type Area, coversRows, sharesColumns } from '../address';
import type { Reference } from '../formula';
import type { Block } from './blocks';
import { type Copy, siblingsOf } from './copies';
import { endIn, rowIn } from './row-mapping';

/** The innermost of `home` and the copies around it that has `row` and some of the reference's columns. */
function copyWith(home: Copy, row: number, reference: Area): Copy {
  let copy = home;
  while (copy.parent) {
    const { area } = copy.block;
    if (row >= area.top && row <= area.bottom && sharesColumns(area, reference)) break;
    copy = copy.parent;
  }
  return copy;
}

/** Whether a formula in `block` refers without `$` to the cell just above it, alone or as the end of `A$1:A1`. */
export function isJustAbove({ shape, fixedTop, fixedBottom, bottom }: Reference, block: Block): boolean {
  return (shape === 'cell' || (shape === 'range' && fixedTop)) && !fixedBottom && bottom === block.area.top - 1;
}

/** The row of the previous copy that a running balance means. Undefined for other references, and in the first copy. */
function previousRow({ previous, left, right }: Reference, home: Copy): number | undefined {
  if (previous === undefined || home.index === 0) return undefined;
  return endIn(siblingsOf(home)[home.index - 1]!, { top: home.block.area.top, bottom: previous, left, right });
}

/**
 * The row that a reference starts on in the output. `home` is the copy that the formula stands in, or the root of the
 * sheet referred to when that is another one.
 */
export function topOf(reference: Reference, home: Copy): number {
  if (reference.shape === 'columns') return reference.top;
  const previous = reference.shape === 'cell' ? previousRow(reference, home) : undefined;
  if (previous !== undefined) return previous;
  const copy = copyWith(home, reference.top, reference);
  // `$` speaks of the formula's own repeat. In the repeats around it, the formula stays with its group.
  return rowIn(reference.fixedTop && copy === home ? siblingsOf(home)[0]! : copy, reference.top, reference);
}

/** The row that a reference ends on. It is above `topOf` in a range such as `C2:C$2`. */
export function bottomOf(reference: Reference, home: Copy): number {
  if (reference.shape === 'columns') return reference.bottom;
  if (reference.shape === 'cell') return topOf(reference, home);
  let copy = copyWith(home, reference.bottom, reference);
  if (!reference.fixedBottom) return previousRow(reference, home) ?? endIn(copy, reference);
  if (copy === home && coversRows(home.block.area, reference)) {
    // With both rows fixed, a range means all copies.
    return endIn(siblingsOf(home).at(reference.fixedTop ? -1 : 0)!, reference);
  }
  // A fixed range that reaches in from outside is the same in every copy.
  while (copy.parent && !coversRows(copy.block.area, reference)) copy = copy.parent;
  return endIn(copy, reference);
}

export function areaOf(reference: Reference, home: Copy): Area {
  const first = topOf(reference, home);
  const last = reference.shape === 'cell' ? first : bottomOf(reference, home);
  return { top: Math.min(first, last), left: reference.left, bottom: Math.max(first, last), right: reference.right };
}

/** The reference as the output writes it. Only this function takes one that is not yet turned. */
export function mapReference(given: Reference, home: Copy): Reference {
  const { turnReference } = home.block.axis;
  const reference = turnReference(given);
  const top = topOf(reference, home);
  const bottom = bottomOf(reference, home);
  const { fixedTop, fixedBottom } = reference;
  const ends =
    top <= bottom ? { top, bottom } : { top: bottom, bottom: top, fixedTop: fixedBottom, fixedBottom: fixedTop };
  return turnReference({ ...reference, ...ends });
}
