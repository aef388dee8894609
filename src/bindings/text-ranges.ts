/** What the three formats agree on when an edit names a stretch of text. */
import type { Format } from './binding';
import type { TextRange } from './target';
import { scanTextTags, type TextTag } from './written/text-tags';
import { invalidEdit } from './written/write-binding';

export const BOUND_ALREADY = 'This text holds a binding already. Change or remove that binding, or select other words.';

export const holdsRange = (outer: TextRange, inner: TextRange): boolean =>
  outer.start <= inner.start && inner.end <= outer.end;

/** Whether two stretches share a character, or one is a cursor between two characters of the other. */
export const rangesMeet = (a: TextRange, b: TextRange): boolean => a.start < b.end && b.start < a.end;

/** The stretch of a text that an edit names, which by default is all of it. */
export function rangeIn(text: string, range: TextRange | undefined): TextRange {
  const { start, end } = range ?? { start: 0, end: text.length };
  if (Number.isInteger(start) && Number.isInteger(end) && start >= 0 && start <= end && end <= text.length)
    return { start, end };
  throw invalidEdit(`The selection ${start} to ${end} lies outside the text, which has ${text.length} characters.`);
}

/** The stretch, widened so that it cuts through none of `wholes`. */
export function snapped(range: TextRange, wholes: readonly TextRange[]): TextRange {
  const met = [range, ...wholes.filter((whole) => rangesMeet(whole, range))];
  return { start: Math.min(...met.map(({ start }) => start)), end: Math.max(...met.map(({ end }) => end)) };
}

/** The typed tags of a text, without what only looks like a closer. */
export function tagsOf(text: string, format: Format): TextTag[] {
  let depth = 0;
  return scanTextTags(text, format).filter((tag) => {
    if (tag.kind === 'opener') depth++;
    return tag.kind !== 'closer' || (depth > 0 && depth-- > 0) || tag.named;
  });
}

/** A tag that shows something, as opposed to one that opens, closes or repeats its row. */
export const isValueTag = (tag: TextTag): boolean =>
  tag.kind === 'mistake' || (tag.kind === 'single' && !tag.reading.type.opens);

/** The stretch that a new value replaces. It may be one value's tag, but never takes other tags with it. */
export function valueRange(range: TextRange, tags: readonly TextTag[]): TextRange {
  const whole = snapped(range, tags);
  const [first, ...more] = tags.filter((tag) => rangesMeet(tag, whole));
  if (first && (more.length > 0 || !isValueTag(first) || !holdsRange(first, whole))) throw invalidEdit(BOUND_ALREADY);
  return whole;
}

/** The stretch that plain text replaces. A binding goes only when it is removed. */
export function plainRange(range: TextRange, tags: readonly TextTag[]): TextRange {
  if (tags.some((tag) => tag.kind !== 'mistake' && rangesMeet(tag, range))) throw invalidEdit(BOUND_ALREADY);
  return range;
}

/** Throws unless the stretches lie apart. One that wraps may also hold another. */
export function checkApart(place: string, stretches: readonly (TextRange & { readonly wraps?: boolean })[]): void {
  stretches.forEach((a, index) => {
    for (const b of stretches.slice(0, index)) {
      if (!rangesMeet(a, b) || (a.wraps && holdsRange(a, b)) || (b.wraps && holdsRange(b, a))) continue;
      throw invalidEdit(
        `${place}: two edits overlap, on characters ${b.start} to ${b.end} and ${a.start} to ${a.end}.`,
      );
    }
  });
}
