import type { Binding } from '../../../../bindings/binding';
import { findType, hasType } from '../../../../bindings/catalogue';
import { BOUND_ALREADY, tagsOf } from '../../../../bindings/text-ranges';
import { readJsonForm } from '../../../../bindings/written/json-form';
import { t } from '../../../text';
import { type Undo, Unwritable } from '../../host';
import { supports } from '../errors';
import { wrapBlocks } from './blocks';
import { withLiveFields } from './fields';
import { withoutAddedEnd } from './markup';
import { findText } from './search';
import type { Part } from './selection';

interface Wrapped {
  readonly control: Word.ContentControl;
  /** What stood there, if the control holds text that the pane typed. */
  readonly replaced?: string;
  /** The markup of the live fields whose place its text has taken. */
  readonly fields?: string;
}

/** Without the space or the paragraph mark that a double or triple click selects too. */
async function wordsOf(context: Word.RequestContext, range: Word.Range): Promise<Word.Range> {
  const words = range.text.trim();
  if (words === range.text || !words) return range;
  return (await findText(context, range, words))[0] ?? range;
}

/** A value takes the place of all that its control holds, which must be no other binding. */
async function checkUnbound(context: Word.RequestContext, range: Word.Range): Promise<void> {
  const controls = range.contentControls.load('items/tag');
  await context.sync();
  const holdsControl = controls.items.some(({ tag }) => readJsonForm(tag ?? '', 'docx', 'control'));
  if (holdsControl || tagsOf(range.text, 'docx').length > 0) throw new Error(BOUND_ALREADY);
}

async function wrapUnlinked(context: Word.RequestContext, range: Word.Range, binding: Binding): Promise<Wrapped> {
  const markup = range.load('text').getOoxml();
  await checkUnbound(context, range);
  const control = range.insertText(range.text || binding.key, 'Replace').insertContentControl();
  return { control, fields: withoutAddedEnd(markup) };
}

async function wrapSelection(context: Word.RequestContext, range: Word.Range, binding: Binding): Promise<Wrapped> {
  const paragraphs = range.load('text,isEmpty').paragraphs.load('items/text');
  await context.sync();
  const first = paragraphs.items[0]!;
  const last = paragraphs.items.at(-1)!;
  if (!findType('docx', 'control', binding.type)!.wraps) {
    const live = first === last ? await withLiveFields(context, range, first) : undefined;
    if (live) return wrapUnlinked(context, live, binding);
    if (!range.isEmpty) {
      await checkUnbound(context, range);
      return { control: (await wordsOf(context, range)).insertContentControl() };
    }
    return { control: range.insertText(binding.key, 'Replace').insertContentControl(), replaced: '' };
  }
  // Whole paragraphs repeat and hide as paragraphs, with their marks.
  if (first !== last) {
    const [around, ...tables] = [range, first, last].map((each) => each.parentTableOrNullObject.load('rowCount'));
    await context.sync();
    // A control cannot end inside a table that it does not lie in.
    const [from, to] = [first, last].map((end, at) =>
      (around!.isNullObject && !tables[at]!.isNullObject ? tables[at]! : end).getRange('Whole'),
    );
    return { control: from!.expandTo(to!).insertContentControl() };
  }
  const whole = range.isEmpty || range.text.trim() === first.text.trim();
  return { control: (whole ? first : range).insertContentControl() };
}

async function selectedTable(context: Word.RequestContext, part: Part): Promise<Word.Table> {
  const table = context.document.getSelection().parentTableOrNullObject.load('values');
  await context.sync();
  if (table.isNullObject || ('rows' in part && part.rows !== table.values.length))
    throw new Error(t.office.changedSince);
  return table;
}

/** Sets all the text of a cell of the selected table. */
export function setCell(part: Part, text: string): Promise<Undo> {
  return Word.run(async (context) => {
    if (part.kind !== 'cell') throw new Unwritable(t.office.cannotWrite);
    const table = await selectedTable(context, part);
    const old = table.values[part.row]![part.column!]!;
    table.getCell(part.row, part.column!).body.insertText(text, 'Replace');
    await context.sync();
    return () => setCell(part, old);
  });
}

/** Puts a new control around a part of the selection. */
export async function wrap(context: Word.RequestContext, part: Part, binding: Binding): Promise<Wrapped> {
  if (part.kind === 'blocks') return { control: await wrapBlocks(context, part.from, part.to) };
  const range = context.document.getSelection();
  if (part.kind === 'selection') return wrapSelection(context, range, binding);
  const table = await selectedTable(context, part);
  if (part.kind === 'cell') {
    const { body } = table.getCell(part.row, part.column!);
    return {
      control: body.insertText(binding.key, 'Replace').insertContentControl(),
      replaced: table.values[part.row]![part.column!],
    };
  }
  if (part.kind === 'row' && supports('WordApiDesktop', '1.1'))
    return { control: table.getCell(part.row, 0).parentRow.insertContentControl() };
  // Around a whole table, Table repeats the rows that hold bindings.
  if (part.kind === 'table' || hasType(binding, 'Table')) return { control: table.insertContentControl() };
  throw new Error(t.office.noRowControl);
}

export function unwrap(control: Word.ContentControl, { replaced, fields }: Omit<Wrapped, 'control'>): void {
  if (fields) control.insertOoxml(fields, 'Replace');
  if (replaced) control.insertText(replaced, 'Replace');
  control.delete(replaced !== '');
}
