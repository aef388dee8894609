import type { TextRange } from '../../../bindings/target';

/** A prompt such as `[Your name]`, or else all up to the next space, without the punctuation around it. */
const TOKEN = /\[[^[\]]+\]|«[^«»]+»|\{+[^{}]+\}+|[^\s[«{]+/g;
const CORE = /^([("“‘']*)(.*?)[)"”’',.;:!?]*$/s;
/** These scripts put no spaces between their words. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;

/** The word, number or prompt that a click on a character means. */
export function wordAt(text: string, offset: number): TextRange {
  if (UNSPACED.test(text[offset] ?? '') && 'Segmenter' in Intl) {
    const { index, segment } = new Intl.Segmenter(undefined, { granularity: 'word' }).segment(text).containing(offset)!;
    return { start: index, end: index + segment.length };
  }
  const token = [...text.matchAll(TOKEN)].findLast(({ index }) => index <= offset);
  if (!token) return { start: offset, end: offset + 1 };
  const [, before = '', core] = CORE.exec(token[0])!;
  const start = token.index + (core ? before.length : 0);
  return { start, end: start + (core || token[0]).length };
}

/** A word, or a number with its marks. */
const UNIT = /[\p{L}\p{M}]+(?:['’][\p{L}\p{M}]+)*|\p{N}+(?:[.,]\p{N}+)*/gu;

/** The stretch, widened so that it cuts through no word and no number. `FY2025` is one of each. */
export function wholeWords(text: string, range: TextRange): TextRange {
  let { start, end } = range;
  if (start === end) return range;
  for (const { 0: unit, index } of text.matchAll(UNIT)) {
    if (UNSPACED.test(unit)) continue;
    if (index < start && start < index + unit.length) start = index;
    if (index < end && end < index + unit.length) end = index + unit.length;
  }
  return { start, end };
}

/**
 * The same stretch in another wording of its paragraph: a result's in the template, or that of a drawing which an edit
 * has overtaken. Undefined when it is not there, or cannot be told from others.
 */
export function rebased(range: TextRange, drawn: string, text: string): TextRange | undefined {
  if (drawn.slice(0, range.end) === text.slice(0, range.end)) return range;
  const shift = text.length - drawn.length;
  if (text.endsWith(drawn.slice(range.start))) return { start: range.start + shift, end: range.end + shift };
  const words = drawn.slice(range.start, range.end);
  const start = text.indexOf(words);
  return words && start >= 0 && start === text.lastIndexOf(words) ? { start, end: start + words.length } : undefined;
}
