/** Edits within one paragraph. Each takes the paragraph as a tree of its own, and gives its new markup. */
import type { Binding } from '../../bindings/binding';
import type { TextRange } from '../../bindings/target';
import { BOUND_ALREADY, holdsRange, rangesMeet } from '../../bindings/text-ranges';
import { invalidEdit } from '../../bindings/written/write-binding';
import { contentOf, XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeText } from '../../ooxml/xml/escape';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import { ParagraphText } from '../paragraph-text';
import { Properties } from '../properties';
import { contentIn, outermost } from '../structure';
import { boundType, CONTROL_END, controlStart, filledControls, siblingsAround } from './controls';

export interface NewControl {
  readonly binding: Binding;
  readonly id: number;
  readonly wraps: boolean;
}

const BREAKS = /(\r\n|[\r\n\t])/;

function textMarkup(text: string): string {
  const pieces = text.split(BREAKS).map((piece, index) => {
    if (index % 2) return piece === '\t' ? '<w:tab/>' : '<w:br/>';
    return piece && `<w:t xml:space="preserve">${escapeText(piece)}</w:t>`;
  });
  return pieces.join('');
}

const propertiesOf = (run: XmlElement | undefined): string =>
  Properties.of('w:rPr', run?.child('w:rPr')).with({ 'w:rPrChange': undefined }).markup;

/** The paragraph with the live fields of a stretch turned into plain text, so that Word leaves a new value alone. */
function unlinked(paragraph: XmlElement, range: TextRange): XmlElement {
  const text = new ParagraphText(paragraph);
  const isAll = range.start === 0 && range.end === text.text.length;
  const fields = text.liveFields.filter((field) => isAll || rangesMeet(field, range));
  if (fields.length === 0) return paragraph;
  const edits = new XmlEdits(paragraph);
  for (const { first, last } of fields) {
    if (first.name === 'w:fldSimple') {
      const { start, end } = contentOf(first);
      edits.remove({ start: first.start, end: start }).remove(first.child('w:fldData'));
      if (!first.selfClosing) edits.remove({ start: end, end: first.end });
      continue;
    }
    for (const run of outermost(paragraph, 'w:r').filter(({ start }) => start >= first.start && start <= last.start)) {
      const marks = run.childrenNamed('w:fldChar', 'w:instrText');
      for (const each of marks.length === contentIn(run).length ? [run] : marks) edits.remove(each);
    }
  }
  return parseMarkup(edits.toString());
}

/** Adds a run with the look of its neighbour at an offset between two runs, outside any field or bound value. */
function insertAt(paragraph: XmlElement, offset: number, markupOf: (properties: string) => string): string {
  const text = new ParagraphText(paragraph);
  const edits = new XmlEdits(paragraph);
  const previous = text.pieces.findLast(({ start }) => start < offset)?.source.parent;
  const neighbour = previous ?? text.pieces[0]?.source.parent;
  if (!neighbour) {
    const mark = Properties.of('w:rPr', paragraph.child('w:pPr', 'w:rPr'));
    const look = mark.with({ 'w:ins': undefined, 'w:del': undefined, 'w:rPrChange': undefined });
    return edits.append(paragraph, markupOf(look.markup)).toString();
  }
  const fields = text.liveFields.filter(
    ({ first, last }) => first.start <= neighbour.start && neighbour.end <= last.end,
  );
  const around = [neighbour, ...filledControls(neighbour), ...fields.flatMap(({ first, last }) => [first, last])];
  const markup = markupOf(propertiesOf(neighbour));
  if (previous)
    return edits
      .after(
        around.reduce((a, b) => (b.end > a.end ? b : a)),
        markup,
      )
      .toString();
  return edits
    .before(
      around.reduce((a, b) => (b.start < a.start ? b : a)),
      markup,
    )
    .toString();
}

/** The paragraph with a run starting at the offset. */
function splitAt(paragraph: XmlElement, offset: number): XmlElement {
  const piece = new ParagraphText(paragraph).pieceAt(offset);
  const run = piece?.source.parent;
  if (!run || offset >= piece.end || (piece.start === offset && contentIn(run)[0] === piece.source)) return paragraph;
  const cut = offset - piece.start;
  const rest = cut > 0 ? textMarkup(piece.text.slice(cut)) : piece.source.markup;
  const halves = `${textMarkup(piece.text.slice(0, cut))}</w:r><w:r>${propertiesOf(run)}${rest}`;
  return parseMarkup(new XmlEdits(paragraph).replace(piece.source, halves).toString());
}

/** Puts `typed` in place of a stretch, in the run where that starts. */
export function replaceText(original: XmlElement, range: TextRange, typed: string): string {
  if (range.start === range.end) {
    const runOf = (properties: string): string => typed && `<w:r>${properties}${textMarkup(typed)}</w:r>`;
    return insertAt(splitAt(unlinked(original, range), range.start), range.start, runOf);
  }
  const text = new ParagraphText(unlinked(original, range));
  const edits = new XmlEdits(text.element);
  for (const piece of text.pieces) {
    const parts = text.partsOf(piece, [range]);
    if (!parts) continue;
    if (filledControls(piece.source).length > 0) throw invalidEdit(BOUND_ALREADY);
    const markup = textMarkup(parts.map((part) => (typeof part === 'string' ? part : typed)).join(''));
    const run = piece.source.parent!;
    edits.replace(!markup && contentIn(run).length === 1 ? run : piece.source, markup);
  }
  return edits.toString();
}

/** Puts a stretch in a new control. An empty stretch gains the binding's key to show. */
export function wrapText(original: XmlElement, range: TextRange, { binding, id, wraps }: NewControl): string {
  const paragraph = splitAt(splitAt(wraps ? original : unlinked(original, range), range.start), range.end);
  const text = new ParagraphText(paragraph);
  const runs = text.slice(range.start, range.end).map(({ source }) => source.parent!);
  if (runs.length === 0) {
    const start = controlStart(binding, id, true);
    return insertAt(
      paragraph,
      range.start,
      (look) => `${start}<w:r>${look}${textMarkup(binding.key)}</w:r>${CONTROL_END}`,
    );
  }
  if (!wraps && runs.some((run) => filledControls(run).length > 0)) throw invalidEdit(BOUND_ALREADY);
  const fields = text.fields.filter((field) => field.start < field.end && holdsRange(range, field));
  const held = [
    ...runs.map((run) => filledControls(run).at(-1) ?? run),
    ...(wraps ? fields.flatMap(({ first, last }) => [first, last]) : []),
  ];
  const { first, last } = siblingsAround(
    held.reduce((a, b) => (b.start < a.start ? b : a)),
    held.reduce((a, b) => (b.end > a.end ? b : a)),
  );
  if (!wraps) checkReplaceable(text, range, first, last);
  return new XmlEdits(paragraph).before(first, controlStart(binding, id)).after(last, CONTROL_END).toString();
}

/** A value takes the place of all that its control holds, which must be no more than the author chose. */
function checkReplaceable(text: ParagraphText, range: TextRange, first: XmlElement, last: XmlElement): void {
  const isHeld = ({ start, end }: XmlElement): boolean => start >= first.start && end <= last.end;
  if (text.element.findAll('w:sdt').some((control) => isHeld(control) && boundType(control)))
    throw invalidEdit(BOUND_ALREADY);
  if (!holdsRange(range, text.rangeOf({ start: first.start, end: last.end })))
    throw invalidEdit(
      'The selection ends inside a link or a content control. Select all of that, or only words in it.',
    );
}
