import type { Binding, FoundBinding } from '../../../../bindings/binding';
import { findType } from '../../../../bindings/catalogue';
import type { Address, BindEdit, DeleteEdit, Extent, TextEdit } from '../../../../bindings/target';
import { snapped, tagsOf, valueRange } from '../../../../bindings/text-ranges';
import { CLOSER, hasCloser } from '../../../../bindings/written/tag';
import { scanTextTags } from '../../../../bindings/written/text-tags';
import { writeBinding } from '../../../../bindings/written/write-binding';
import type { DocumentMap } from '../../../selection/document-map';
import { withoutSpaces } from '../../../selection/spot';
import { t } from '../../../text';
import { type Undo, Unwritable } from '../../host';
import { promised } from '../errors';
import { findShape, since } from './lookup';

interface Stretch {
  readonly start: number;
  readonly end: number;
}

type Splice = Stretch & { readonly text: string };

const spliced = (text: string, { start, end, text: inserted }: Splice): string =>
  text.slice(0, start) + inserted + text.slice(end);

/** Edits the text of a shape or a cell as it is now. `plan` gives the splices, the last in the text first. */
function editText(address: Address, plan: (text: string) => readonly Splice[]): Promise<Undo> {
  const { row, column } = address;
  if (row !== undefined && !since('1.8')) throw new Unwritable(t.office.oldTables);
  return PowerPoint.run(async (context) => {
    const shape = await findShape(context, address);
    const holder =
      row === undefined ? shape.textFrame.textRange : shape.getTable().getCellOrNullObject(row, column ?? 0);
    holder.load('text');
    await context.sync();
    let { text } = holder;
    const inverse: Splice[] = [];
    for (const splice of plan(text)) {
      const { start, end } = splice;
      inverse.unshift({ start, end: start + splice.text.length, text: text.slice(start, end) });
      text = spliced(text, splice);
      // A cell has no ranges, so its whole text is set. In a shape, the text around keeps its formatting.
      if ('getSubstring' in holder) holder.getSubstring(start, end - start).text = splice.text;
      else holder.text = text;
    }
    await context.sync();
    return () =>
      editText(address, (now) => {
        if (now !== text) throw new Error(t.office.changedSince);
        return inverse;
      });
  });
}

function tagSplices(binding: Binding, held: string, stretch: Stretch): Splice[] {
  const type = findType('pptx', 'text', binding.type)!;
  const text = writeBinding('pptx', 'text', binding);
  const tags = tagsOf(held, 'pptx');
  const { start, end } =
    type.wraps || type.opens ? snapped(stretch, tags) : valueRange(withoutSpaces(held, stretch), tags);
  if (hasCloser(type))
    return [
      { start: end, end, text: CLOSER },
      { start, end: start, text },
    ];
  return [{ start, end: type.opens ? start : end, text }];
}

function paragraphIn(text: string, index = 0): Stretch {
  const paragraphs = text.split(/[\r\n]/);
  if (index >= paragraphs.length) throw new Error(t.office.changedSince);
  const start = paragraphs.slice(0, index).reduce((sum, { length }) => sum + length + 1, 0);
  return { start, end: start + paragraphs[index]!.length };
}

/** What an extent covers of the text of its shape or cell. */
function stretchOf(text: string, { target, through = target, range }: Extent, document: DocumentMap): Stretch {
  const [first, last] = [target, through].map((id) => paragraphIn(text, document.target(id)!.address.paragraph));
  return range
    ? { start: first!.start + range.start, end: last!.start + range.end }
    : { start: first!.start, end: last!.end };
}

/** On paragraphs, or for a row's repeat in its first cell. */
export function bindText(edit: BindEdit, document: DocumentMap): Promise<Undo> {
  return editText(document.addressOf(edit), (text) => tagSplices(edit.binding, text, stretchOf(text, edit, document)));
}

/** They are a cell's last ones, and go with the break before them. Its first may have been rewritten since. */
export function deleteParagraphs(edit: DeleteEdit, document: DocumentMap): Promise<Undo> {
  return editText(document.addressOf(edit), (text) => {
    const { start, end } = stretchOf(text, edit, document);
    return [{ start: Math.max(0, start - 1), end, text: '' }];
  });
}

export function replaceText(address: Address, { range, text: typed }: TextEdit): Promise<Undo> {
  return editText(address, (text) => {
    const { start, end } = paragraphIn(text, address.paragraph);
    return [{ start: start + (range?.start ?? 0), end: range ? start + range.end : end, text: typed }];
  });
}

/** The selected shape and the stretch of its text that is selected, where PowerPoint tells. */
export async function selectedText(context: PowerPoint.RequestContext): Promise<Stretch | undefined> {
  const range = context.presentation.getSelectedTextRangeOrNullObject();
  range.load('start,length');
  // Some versions fail here for a table or a picture, where others give a null object.
  const answered = await context.sync().then(
    () => true,
    () => false,
  );
  return answered && !range.isNullObject ? { start: range.start, end: range.start + range.length } : undefined;
}

export const selectedWords = (): Promise<string> =>
  promised<string>((done) => Office.context.document.getSelectedDataAsync(Office.CoercionType.Text, done));

/** At the cursor. `shape` is the one that holds it, if PowerPoint tells. */
export async function bindAtCursor(shape: Address | undefined, binding: Binding): Promise<Undo | undefined> {
  const stretch = shape && (await PowerPoint.run(selectedText));
  if (stretch) {
    // A wrapper around nothing would do nothing, so it takes the cursor's paragraph.
    const wrapsLine = stretch.start === stretch.end && hasCloser(findType('pptx', 'text', binding.type)!);
    const line = (text: string): Stretch => paragraphIn(text, text.slice(0, stretch.start).split(/[\r\n]/).length - 1);
    return editText(shape, (text) => tagSplices(binding, text, wrapsLine ? line(text) : stretch));
  }
  const words = await selectedWords();
  const typed = tagSplices(binding, words, { start: 0, end: words.length }).reduce(spliced, words);
  await promised<void>((done) =>
    Office.context.document.setSelectedDataAsync(typed, { coercionType: Office.CoercionType.Text }, done),
  );
  return undefined;
}

/** A tag and its closer in the text as it is now. Tags that read the same are told apart by their order. */
function locate(text: string, found: FoundBinding, document: DocumentMap): { tag: Stretch; closer?: Stretch } {
  const holder = document.target(found.target)?.parent;
  const alike = document.bindings.filter(
    ({ written, target }) => written === found.written && document.target(target)?.parent === holder,
  );
  const tags = scanTextTags(text, 'pptx');
  const tag = tags.filter(({ start, end }) => text.slice(start, end) === found.written)[
    found.range ? alike.indexOf(found) : 0
  ];
  if (!tag) throw new Error(t.office.changedSince);
  let depth = 0;
  const closer = tags
    .slice(tags.indexOf(tag))
    .find(({ kind }) => (depth += Number(kind === 'opener') - Number(kind === 'closer')) === 0);
  return { tag, closer: tag.kind === 'opener' ? closer : undefined };
}

export function changeText(old: FoundBinding, next: Binding | undefined, document: DocumentMap): Promise<Undo> {
  // A row's repeat stands on the row, and is typed in one of its cells.
  const cell = old.range ? undefined : document.descendants(old.target).find(({ text }) => text?.includes(old.written));
  return editText(cell?.address ?? document.addressOf(old), (text) => {
    const { tag, closer } = locate(text, old, document);
    if (next) return [{ ...tag, text: writeBinding('pptx', 'text', next) }];
    return (closer ? [closer, tag] : [tag]).map((stretch) => ({ ...stretch, text: '' }));
  });
}

/** Gives a wrapper's tags other places in the same text. */
export function moveTags(old: FoundBinding, edit: BindEdit, document: DocumentMap): Promise<Undo> {
  return editText(document.addressOf(old), (text) => {
    const { tag, closer } = locate(text, old, document);
    const removals = (closer ? [closer, tag] : [tag]).map(({ start, end }) => ({ start, end, text: '' }));
    const tags = tagSplices(edit.binding, text, stretchOf(text, edit, document));
    return [...removals, ...tags].sort((a, b) => b.start - a.start || b.end - a.end);
  });
}

/** At the end of the opener's paragraph or, where nothing follows it there, at the end of the text. */
export function closeText(opener: FoundBinding, document: DocumentMap): Promise<Undo> {
  const address = document.addressOf(opener);
  return editText(address, (text) => {
    const line = paragraphIn(text, address.paragraph);
    const end = text.slice(locate(text, opener, document).tag.end, line.end).trim() ? line.end : text.length;
    return [{ start: end, end, text: CLOSER }];
  });
}
