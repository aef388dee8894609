import type { BindingType } from '../../bindings/catalogue/binding-type';
import { readJsonForm } from '../../bindings/written/json-form';
import { invalidEdit } from '../../bindings/written/write-binding';
import { XmlEdits, type Range } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeText } from '../../ooxml/xml/escape';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import { Properties, valueOf } from '../properties';
import { contentIn, textPieces } from '../structure';
import { replacesContent } from '../survey/placement';

const textMarkup = (text: string): string => text && `<w:t xml:space="preserve">${escapeText(text)}</w:t>`;
const propertiesOf = (run: XmlElement | undefined): string =>
  Properties.of('w:rPr', run?.child('w:rPr')).with({ 'w:rPrChange': undefined }).markup;

/** Puts `text` in place of a stretch of a paragraph, in the run where that starts. */
export function replaceText(edits: XmlEdits, paragraph: XmlElement, { start, end }: Range, text: string): void {
  const pieces = textPieces(paragraph);
  const first = pieces.find((piece) => piece.start + piece.text.length > start) ?? pieces.at(-1);
  if (!first) {
    edits.append(paragraph, `<w:r>${textMarkup(text)}</w:r>`);
    return;
  }
  for (const piece of pieces) {
    if (piece !== first && (piece.start < first.start || piece.start >= end)) continue;
    const before = piece.text.slice(0, Math.max(0, start - piece.start));
    const after = piece.text.slice(end - piece.start);
    const middle = piece === first ? text : '';
    const kept = (part: string): string => (part ? piece.element.markup : '');
    edits.replace(
      piece.element,
      piece.element.name === 'w:t'
        ? textMarkup(before + middle + after)
        : kept(before) + textMarkup(middle) + kept(after),
    );
  }
}

/** The paragraph with a run starting at the offset. */
function splitAt(paragraph: XmlElement, offset: number): XmlElement {
  const piece = textPieces(paragraph).find(({ start, text }) => start + text.length > offset);
  const run = piece?.element.parent;
  if (!run || (piece.start === offset && contentIn(run)[0] === piece.element)) return paragraph;
  const cut = offset - piece.start;
  const rest = cut > 0 ? textMarkup(piece.text.slice(cut)) : piece.element.markup;
  const halves = `${textMarkup(piece.text.slice(0, cut))}</w:r><w:r>${propertiesOf(run)}${rest}`;
  return parseMarkup(new XmlEdits(paragraph).replace(piece.element, halves).toString());
}

/** The outermost control around a run whose content a binding replaces. */
function filledControl(element: XmlElement): XmlElement | undefined {
  const control = element.closest('w:sdt');
  if (!control) return undefined;
  const reading = readJsonForm(valueOf(control, 'w:sdtPr', 'w:tag') ?? '', 'docx', 'control');
  return (
    filledControl(control) ?? (reading && 'type' in reading && replacesContent(reading.type) ? control : undefined)
  );
}

/** The paragraph's markup with a stretch between the `ends` of a control. An empty stretch gains `prompt`. */
export function wrapText(
  original: XmlElement,
  { start, end }: Range,
  ends: readonly [string, string],
  type: BindingType,
  prompt: string,
): string {
  const paragraph = splitAt(splitAt(parseMarkup(original.markup), start), end);
  const edits = new XmlEdits(paragraph);
  const pieces = textPieces(paragraph);
  const runs = pieces
    .filter((piece) => piece.start >= start && piece.start < end)
    .map(({ element }) => element.parent!);
  if (runs.length === 0) {
    const previous = pieces.findLast((piece) => piece.start < start)?.element.parent;
    const neighbour = previous ?? pieces[0]?.element.parent;
    const look = neighbour
      ? propertiesOf(neighbour)
      : Properties.of('w:rPr', paragraph.child('w:pPr', 'w:rPr')).with({
          'w:ins': undefined,
          'w:del': undefined,
          'w:rPrChange': undefined,
        }).markup;
    const control = ends.join(`<w:r>${look}${textMarkup(prompt)}</w:r>`);
    if (!neighbour) return edits.append(paragraph, control).toString();
    return edits[previous ? 'after' : 'before'](filledControl(neighbour) ?? neighbour, control).toString();
  }
  if (!type.wraps && runs.some(filledControl))
    throw invalidEdit('This text is bound already. Change or remove that binding.');
  let [first, last] = [runs[0]!, runs.at(-1)!].map((run) => filledControl(run) ?? run) as [XmlElement, XmlElement];
  while (!first.parent!.contains(last)) first = first.parent!;
  while (last.parent !== first.parent) last = last.parent!;
  return edits.before(first, ends[0]).after(last, ends[1]).toString();
}
