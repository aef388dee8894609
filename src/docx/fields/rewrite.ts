/** Changes to the markup of a field. */
import type { Range, XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeText } from '../../ooxml/xml/escape';
import { WordField } from '../field-marks';
import { Properties } from '../properties';
import { RunWriter } from '../runs';
import { contentIn, isProperties, isRangeMark } from '../structure';

/** The outermost elements that lie wholly in a stretch, without properties and the marks of ranges. */
export function elementsIn(range: Range, inside: XmlElement): XmlElement[] {
  let holder = inside;
  while (holder.parent && (holder.start >= range.start || holder.end <= range.end)) holder = holder.parent;
  const found: XmlElement[] = [];
  holder.walk((element) => {
    if (element.end <= range.start || element.start >= range.end || isProperties(element) || isRangeMark(element))
      return false;
    const isInside = element.start >= range.start && element.end <= range.end;
    if (isInside) found.push(element);
    return !isInside;
  });
  return found;
}

/** A bookmark may start or end in what goes, so its marks stay. */
export function removeAll(edits: XmlEdits, elements: readonly XmlElement[]): void {
  for (const element of elements) {
    const marks = element.findAll().filter((each) => isRangeMark(each) && !each.closest('w:drawing', 'w:pict'));
    edits.replace(element, marks.map(({ markup }) => markup).join(''));
  }
}

/** Puts runs, or the ends and starts of paragraphs, behind a mark that may share its run with more. */
export function insertAfter(edits: XmlEdits, mark: XmlElement, markup: string): void {
  const run = mark.parent!;
  if (run.children.at(-1) === mark) edits.after(run, markup);
  else edits.after(mark, `</w:r>${markup}<w:r>${run.child('w:rPr')?.markup ?? ''}`);
}

/** Puts markup in place of a field's result. */
export function replaceResult(edits: XmlEdits, field: WordField, markup: string): void {
  const { begin, separator, end } = field;
  removeAll(edits, elementsIn(field.result, begin));
  if (field.isSimple) edits.append(begin, markup);
  else if (separator) insertAfter(edits, separator, markup);
  else
    edits.before(
      end,
      `<w:fldChar w:fldCharType="separate"/></w:r>${markup}<w:r>${end.parent!.child('w:rPr')?.markup ?? ''}`,
    );
}

/** The text takes the look of the result that it replaces, or else of the field's code. */
export function writeResult(edits: XmlEdits, field: WordField, text: string): void {
  const shown = elementsIn(field.result, field.begin).flatMap((element) => [element, ...element.findAll()]);
  const letters = shown.filter(({ name }) => name === 'w:t' || name === 'w:instrText');
  const first = letters.find((each) => /[^\u200e\u200f]/.test(each.text)) ?? field.begin;
  const look = Properties.of('w:rPr', first.parent!.child('w:rPr')).with({ 'w:rPrChange': undefined });
  replaceResult(edits, field, new RunWriter(look, field.liesInCode ? 'w:instrText' : 'w:t').markup(text));
}

/** For a field that has no other in its code. */
export function writeCode(edits: XmlEdits, field: WordField, code: string): void {
  if (field.isSimple) edits.setAttribute(field.begin, 'w:instr', code);
  field.code.forEach((piece, index) => {
    if (piece instanceof WordField) return;
    edits.replace(piece, index === 0 ? `<w:instrText xml:space="preserve">${escapeText(code)}</w:instrText>` : '');
  });
}

/** Takes away an element's tags, and leaves what it holds. */
export function unwrap(edits: XmlEdits, element: XmlElement): void {
  edits.remove({ start: element.start, end: element.contentStart });
  for (const own of element.childrenNamed('w:fldData', 'w:sdtPr', 'w:sdtEndPr')) edits.remove(own);
  if (!element.selfClosing) edits.remove({ start: element.contentEnd, end: element.end });
}

/** Leaves a field's result as plain text. */
export function unlink(edits: XmlEdits, field: WordField): void {
  const { begin, end } = field;
  if (field.isSimple) return unwrap(edits, begin);
  const withRun = (mark: XmlElement): XmlElement => (contentIn(mark.parent!).length === 1 ? mark.parent! : mark);
  const code = { start: withRun(begin).start, end: withRun(field.separator ?? end).end };
  removeAll(edits, elementsIn(code, begin));
  if (field.separator) edits.remove(withRun(end));
}

/** Takes a field away with its result. */
export function remove(edits: XmlEdits, field: WordField): void {
  unlink(edits, field);
  removeAll(edits, elementsIn(field.result, field.begin));
}
