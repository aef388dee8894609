import type { Binding } from '../../bindings/binding';
import type { BindEdit } from '../../bindings/target';
import { CLOSER, hasCloser } from '../../bindings/written/tag';
import { checkBinding, invalidEdit, writeBinding } from '../../bindings/written/write-binding';
import type { Draft } from '../../ooxml/package/draft';
import type { Part } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import type { TargetSource, Holder, TextPlace } from '../survey';
import { readParagraph } from '../text/paragraph-text';
import { spliceText, type Splice } from './splice-text';

type TextHolder = Holder & { kind: 'text' };

const at = (paragraph: XmlElement, offset: number): TextPlace => ({ paragraph, start: offset, end: offset });
const lengthOf = (paragraph: XmlElement): number => readParagraph(paragraph).text.length;

function write(draft: Draft, part: Part, splices: readonly Splice[]): void {
  const edits = new XmlEdits(part.xml());
  spliceText(edits, splices);
  draft.part(part).write(edits.toString());
}

function paragraphsOf(source: TargetSource): XmlElement[] {
  if (source.kind === 'shape') return source.shape.element.child('p:txBody')?.childrenNamed('a:p') ?? [];
  if (source.kind !== 'text') return [];
  return source.element.name === 'a:p' ? [source.element] : source.element.findAll('a:p');
}

export function bindText(
  draft: Draft,
  { binding, range }: BindEdit,
  source: TargetSource,
  through: TargetSource,
): void {
  const { type } = checkBinding('pptx', 'text', binding);
  const text = writeBinding('pptx', 'text', binding);
  const first = paragraphsOf(source)[0];
  const last = paragraphsOf(through).at(-1);
  if (!first || !last || !('part' in source)) throw invalidEdit(`${type.name} is typed in text, and this has none.`);
  if (type.repeatsRows) {
    const row = first.closest('a:tr');
    if (!row) throw invalidEdit('RowRepeat works only in a row of a table.');
    const shown = row.childrenNamed('a:tc').find((cell) => !cell.flag('hMerge') && !cell.flag('vMerge'));
    return write(draft, source.part, [{ ...at(shown?.find('a:p') ?? first, 0), text }]);
  }
  const start = range?.start ?? 0;
  const end = range?.end ?? lengthOf(hasCloser(type) ? last : first);
  if (
    start < 0 ||
    start > lengthOf(first) ||
    end > lengthOf(last) + lengthOf(first) ||
    (first === last && (end < start || end > lengthOf(first)))
  ) {
    throw invalidEdit('The text has changed. Select it again.');
  }
  if (!hasCloser(type)) return write(draft, source.part, [{ paragraph: first, start, end, text }]);
  if (first.parent !== last.parent || last.start < first.start)
    throw invalidEdit(`${type.name} must start and end in the same shape or cell.`);
  write(draft, source.part, [
    { ...at(first, start), text },
    { ...at(last, end), text: CLOSER },
  ]);
}

/** Without a binding, the tag goes. What a wrapper surrounds stays. */
export function changeText(draft: Draft, { part, tag, closer, bare }: TextHolder, binding: Binding | undefined): void {
  const wraps = binding !== undefined && hasCloser(checkBinding('pptx', 'text', binding).type);
  const written =
    binding &&
    (bare ? binding.key : writeBinding('pptx', 'text', binding) + (wraps && !closer && !isOpener(tag) ? CLOSER : ''));
  write(draft, part, [{ ...tag, text: written ?? '' }, ...(closer && !wraps ? [{ ...closer, text: '' }] : [])]);
}

function isOpener({ paragraph, start, end }: TextPlace): boolean {
  return /[^>]>$/.test(readParagraph(paragraph).text.slice(start, end));
}

/** Closes it at the end of its paragraph or, where nothing follows it there, at the end of the text. */
export function closeText(draft: Draft, { part, tag }: TextHolder): void {
  const followed = readParagraph(tag.paragraph).text.slice(tag.end).trim() !== '';
  const paragraph = followed ? tag.paragraph : tag.paragraph.parent!.childrenNamed('a:p').at(-1)!;
  write(draft, part, [{ ...at(paragraph, lengthOf(paragraph)), text: CLOSER }]);
}
