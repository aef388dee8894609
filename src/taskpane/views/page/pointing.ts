/** What a click or a drag on a page means. */
import type { FoundBinding } from '../../../bindings/binding';
import type { Target, TextRange } from '../../../bindings/target';
import { holdsRange, rangesMeet, tagsOf } from '../../../bindings/text-ranges';
import type { Traced } from '../../../bindings/trace';
import type { Hit } from '../../preview/layout/hit';
import type { Piece } from '../../preview/proof/proof';
import type { DocumentMap } from '../../selection/document-map';
import type { Anchor } from '../../selection/spot';
import { anchorOf } from '../../selection/spots-at';
import { originOf, type Surface, valuesIn } from './surface';
import { rebased, wholeWords, wordAt } from './words';

export interface Pointed extends Hit {
  readonly surface: Surface;
}

export interface Choice {
  readonly anchor: Anchor;
  readonly binding?: FoundBinding;
  /** In a result: the item's position in each repeat around it, outermost first. */
  readonly indexes?: readonly number[];
}

/** A cell with no more words than these is one value, such as a name or a date. */
const MOST_WORDS_IN_VALUE = 4;

export const bindingChoice = (map: DocumentMap, binding: FoundBinding, traced?: Traced): Choice => ({
  anchor: anchorOf(map, binding),
  binding,
  indexes: traced?.indexes,
});

/** A paragraph stands for the wrapper that starts with it, so there its words are named in its place. */
function allWords(map: DocumentMap, { id, text = '' }: Target): Anchor {
  const startsWrapper = map.bindingsOn(id).some((binding) => !binding.range && map.scopes.typeOf(binding).wraps);
  return startsWrapper ? { target: id, range: { start: 0, end: text.length } } : { target: id };
}

/** All of a paragraph's words are the paragraph, which can be repeated or left out as a whole. */
function wordsAnchor(map: DocumentMap, target: Target, { text: drawn = '' }: Piece, words: TextRange): Anchor {
  const text = target.text ?? '';
  const range = rebased(words, drawn, text);
  const isAll = !range || (text.slice(0, range.start) + text.slice(range.end)).trim() === '';
  return isAll ? allWords(map, target) : { target: target.id, range };
}

/** The binding whose tag or control holds a stretch of the template's text. */
function bindingAt(map: DocumentMap, target: Target, letter: TextRange): FoundBinding | undefined {
  const holds = (binding: FoundBinding): boolean =>
    (binding.carrier === 'text' || !map.scopes.typeOf(binding).wraps) && holdsRange(binding.range ?? letter, letter);
  const closesHere = (binding: FoundBinding): boolean => {
    const extent = binding.carrier === 'text' ? map.extentOf(binding) : undefined;
    return (extent?.through ?? extent?.target) === target.id && extent?.range?.end === letter.start;
  };
  const tag = tagsOf(target.text ?? '', map.format).find((each) => holdsRange(each, letter));
  if (tag?.kind === 'closer') return map.bindings.find(closesHere);
  const row = map.lineage(target.id).find(({ kind }) => kind === 'row');
  if (tag?.kind === 'single' && tag.reading.type.repeatsRows) return map.bindingsOn(row?.id)[0];
  return map.bindingsOn(target.id).findLast(holds);
}

function isOneValue(map: DocumentMap, { id, parent, text = '' }: Target): boolean {
  const isShort = text.trim().split(/\s+/).length <= MOST_WORDS_IN_VALUE && !/:\s/.test(text);
  return map.target(parent)?.kind === 'cell' && isShort && map.bindingsOn(id).every(({ range }) => !range);
}

/** The word under the pointer, less what is bound of it. */
function freeWord(map: DocumentMap, { surface, piece }: Pointed, target: Target, letter: TextRange): TextRange {
  let { start, end } = wordAt(piece.text ?? '', letter.start);
  const controls = map.bindingsOn(target.id).filter((binding) => !map.scopes.typeOf(binding).wraps);
  const bound = surface.side === 'result' ? valuesIn(surface, piece) : controls;
  for (const range of [...(piece.labels ?? []), ...bound.flatMap((each) => each.range ?? [])]) {
    if (!rangesMeet(range, { start, end })) continue;
    if (range.end <= letter.start) start = range.end;
    else if (range.start >= letter.end) end = range.start;
    else return { start: range.start, end: range.end };
  }
  return { start, end };
}

function textChoice(map: DocumentMap, pointed: Pointed, target: Target): Choice {
  const { surface, piece, letter, caret, isBehind } = pointed;
  const whole = { anchor: { target: target.id } };
  if (!letter) {
    const isFilled = map.bindingsOn(target.id).some((binding) => !binding.range && !map.scopes.typeOf(binding).wraps);
    if (!isBehind || !caret || isFilled) return whole;
    const end = piece.text?.slice(caret.offset).trim() ? caret.offset : (piece.text?.length ?? 0);
    return { anchor: wordsAnchor(map, target, piece, { start: end, end }) };
  }
  const value = valuesIn(surface, piece).find(({ range }) => holdsRange(range!, letter));
  const own = surface.side === 'template' && rebased(letter, piece.text ?? '', target.text ?? '');
  const binding = own ? bindingAt(map, target, own) : map.binding(value?.bindings[0]);
  if (binding) return bindingChoice(map, binding, value);
  if (isOneValue(map, target)) return { anchor: allWords(map, target) };
  return { anchor: wordsAnchor(map, target, piece, freeWord(map, pointed, target, letter)) };
}

function holderChoice(map: DocumentMap, { surface, caret }: Pointed, target: Target): Choice {
  const paragraph = caret && originOf(map, surface, caret.paragraph);
  const [own] = map.bindingsOn(target.id);
  if (own && target.kind !== 'cell') return bindingChoice(map, own);
  const inner = map.bindingsOn(paragraph?.id).filter((binding) => !map.scopes.typeOf(binding).wraps);
  if (inner[0]) return bindingChoice(map, inner[0], valuesIn(surface, caret!.paragraph)[0]);
  return { anchor: target.kind === 'cell' && paragraph ? allWords(map, paragraph) : { target: target.id } };
}

/** A click takes a binding, a word, a cell or a shape, and a third click in a row takes the paragraph. */
export function clicked(map: DocumentMap, pointed: Pointed, clicks = 1): Choice | undefined {
  const { surface, piece } = pointed;
  const target = originOf(map, surface, piece);
  if (!target) return undefined;
  const [traced] = surface.traces.get(piece) ?? [];
  const [firstParagraph] = piece.vacant && map.bindingsOn(target.id).length === 0 ? map.children(target.id) : [];
  const choice =
    firstParagraph || (target.kind === 'text' && clicks > 2)
      ? { anchor: { target: (firstParagraph ?? target).id } }
      : (target.kind === 'text' && piece.kind === 'text' ? textChoice : holderChoice)(map, pointed, target);
  // What a binding brought, such as a row of a table that grows, belongs to that binding.
  const bringer = target.kind !== piece.kind && map.binding(traced?.bindings[0]);
  return bringer ? bindingChoice(map, bringer, traced) : { ...choice, indexes: choice.indexes ?? traced?.indexes };
}

/** The smallest run of paragraphs, rows or slides that holds two targets. */
export function spanning(map: DocumentMap, a: Target, b: Target): Anchor | undefined {
  const [first, last] = [a, b].sort((x, y) => map.positionOf(x.id) - map.positionOf(y.id));
  const firsts = map.lineage(first!.id);
  const lasts = map.lineage(last!.id);
  const isSlide = ({ kind }: Target): boolean => kind === 'slide';
  const fromSlide = firsts.find(isSlide);
  const toSlide = lasts.find(isSlide);
  if (fromSlide && toSlide && fromSlide !== toSlide) return { target: fromSlide.id, through: toSlide.id };

  const common = firsts.find((each) => lasts.includes(each));
  if (!common) return undefined;
  const from = firsts[firsts.indexOf(common) - 1];
  const to = lasts[lasts.indexOf(common) - 1];
  if (!from || !to || !['text', 'row', 'table'].includes(from.kind) || isSlide(common)) return { target: common.id };
  const siblings = map.children(common.id);
  const isAllRows = from.kind === 'row' && from === siblings[0] && to === siblings.at(-1);
  return isAllRows ? { target: common.id } : { target: from.id, through: to.id };
}

/** A drag takes words within a paragraph, and whole paragraphs, rows or slides beyond it. */
export function dragged(map: DocumentMap, from: Pointed, to: Pointed): Choice | undefined {
  const pieceOf = ({ piece, caret }: Pointed): Piece => caret?.paragraph ?? piece;
  // A drag over a shape's words easily overshoots the shape.
  const hasOvershot = from.caret && to.surface === from.surface && to.piece.kind === 'slide';
  const first = originOf(map, from.surface, pieceOf(from));
  const last = originOf(map, to.surface, pieceOf(to));
  if (!first || !last || hasOvershot) return undefined;
  const indexes = from.surface.traces.get(pieceOf(from))?.[0]?.indexes;
  // The page may have been drawn anew since the press, with other pieces for the same places.
  if (from.caret && to.caret?.paragraph.id === from.caret.paragraph.id) {
    const offsets = [from.caret.offset, to.caret.offset];
    const range = { start: Math.min(...offsets), end: Math.max(...offsets) };
    const { paragraph } = to.caret;
    return { anchor: wordsAnchor(map, first, paragraph, wholeWords(paragraph.text ?? '', range)), indexes };
  }
  const anchor = spanning(map, first, last);
  return anchor && { anchor, indexes };
}
