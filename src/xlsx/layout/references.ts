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

/** Whether a formula in `block` refers to the cell just above it without `$`. */
export function isJustAbove(reference: Reference, block: Block): boolean {
  return reference.shape === 'cell' && !reference.fixedTop && reference.top === block.area.top - 1;
}

/**
 * The row that a reference starts on in the output. `home` is the copy that the formula stands in, or the root of the
 * sheet referred to when that is another one.
 */
export function topOf(reference: Reference, home: Copy): number {
  if (reference.shape === 'columns') return reference.top;
  if (reference.previous !== undefined && home.index > 0) {
    const { left, right } = reference;
    return endIn(siblingsOf(home)[home.index - 1]!, {
      top: home.block.area.top,
      bottom: reference.previous,
      left,
      right,
    });
  }
  const copy = copyWith(home, reference.top, reference);
  // `$` speaks of the formula's own repeat. In the repeats around it, the formula stays with its group.
  return rowIn(reference.fixedTop && copy === home ? siblingsOf(home)[0]! : copy, reference.top, reference);
}

/** The row that a reference ends on. It is above `topOf` in a range such as `C2:C$2`. */
export function bottomOf(reference: Reference, home: Copy): number {
  if (reference.shape === 'columns') return reference.bottom;
  if (reference.shape === 'cell') return topOf(reference, home);
  let copy = copyWith(home, reference.bottom, reference);
  if (!reference.fixedBottom) return endIn(copy, reference);
  if (copy === home && coversRows(home.block.area, reference)) return endIn(siblingsOf(home)[0]!, reference);
  // A fixed range that reaches in from outside is the same in every copy.
  while (copy.parent && !coversRows(copy.block.area, reference)) copy = copy.parent;
  return endIn(copy, reference);
}

export function areaOf(reference: Reference, home: Copy): Area {
  const first = topOf(reference, home);
  const last = reference.shape === 'cell' ? first : bottomOf(reference, home);
  return { top: Math.min(first, last), left: reference.left, bottom: Math.max(first, last), right: reference.right };
}

/** The reference as the output writes it. */
export function mapReference(reference: Reference, home: Copy): Reference {
  const top = topOf(reference, home);
  const bottom = bottomOf(reference, home);
  if (top <= bottom) return { ...reference, top, bottom };
  return { ...reference, top: bottom, bottom: top, fixedTop: reference.fixedBottom, fixedBottom: reference.fixedTop };
}
