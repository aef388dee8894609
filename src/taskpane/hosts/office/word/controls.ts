import type { Binding } from '../../../../bindings/binding';
import { findType } from '../../../../bindings/catalogue';
import { writeBinding } from '../../../../bindings/written/write-binding';
import { t } from '../../../text';
import { type Undo, Unwritable } from '../../host';
import { supports } from '../errors';
import { type Part, sameControl } from './selection';

const LONGEST_TITLE = 64;

interface Marks {
  readonly tag: string;
  readonly title: string;
}

function marksOf(binding: Binding): Marks {
  const title = `${binding.type}: ${binding.key}`;
  const short =
    title.length > LONGEST_TITLE ? `${title.slice(0, LONGEST_TITLE - 1).replace(/[\ud800-\udbff]$/, '')}…` : title;
  return { tag: writeBinding('docx', 'control', binding), title: short };
}

/** Some versions leave plain-text controls, or those in headers, out of the document's own list. */
export async function findControl(context: Word.RequestContext, id: string | undefined): Promise<Word.ContentControl> {
  const { document } = context;
  const among = async (lists: Word.ContentControlCollection[]): Promise<Word.ContentControl | undefined> => {
    for (const list of lists) list.load('items/id');
    await context.sync();
    return lists.flatMap(({ items }) => items).find((control) => sameControl(control.id, id));
  };
  const inBody = await among([supports('WordApi', '1.5') ? document.getContentControls() : document.contentControls]);
  if (inBody) return inBody;
  const sections = document.sections.load('items');
  await context.sync();
  const margins = sections.items.flatMap((section) =>
    (['Primary', 'FirstPage', 'EvenPages'] as const).flatMap((pages) => [
      section.getHeader(pages),
      section.getFooter(pages),
    ]),
  );
  const found = await among(margins.map(({ contentControls }) => contentControls));
  if (!found) throw new Unwritable(t.office.controlHidden);
  return found;
}

/** Sets the tag and reads it back, since no limit on its length is documented. `restore` runs if it was not kept. */
async function mark(
  context: Word.RequestContext,
  control: Word.ContentControl,
  marks: Marks,
  restore: () => void,
): Promise<void> {
  try {
    Object.assign(control, marks);
    await context.sync();
    control.load('id,tag');
    await context.sync();
    if (control.tag !== marks.tag) throw new Error(t.office.tagCut(control.tag.length, marks.tag.length));
  } catch (error) {
    restore();
    await context.sync().catch(() => undefined);
    throw error;
  }
}

interface Wrapped {
  readonly control: Word.ContentControl;
  /** What stood there, if the control holds text that the pane typed. */
  readonly replaced?: string;
}

async function wrapSelection(context: Word.RequestContext, range: Word.Range, binding: Binding): Promise<Wrapped> {
  const paragraphs = range.load('text,isEmpty').paragraphs.load('items/text');
  await context.sync();
  const [first, last] = [paragraphs.items[0]!, paragraphs.items.at(-1)!];
  if (!findType('docx', 'control', binding.type)!.wraps) {
    if (!range.isEmpty) return { control: range.insertContentControl() };
    return { control: range.insertText(binding.key, 'Replace').insertContentControl(), replaced: '' };
  }
  // Whole paragraphs repeat and hide as paragraphs, with their marks.
  if (first !== last)
    return { control: first.getRange('Whole').expandTo(last.getRange('Whole')).insertContentControl() };
  const whole = range.isEmpty || range.text.trim() === first.text.trim();
  return { control: (whole ? first : range).insertContentControl() };
}

async function wrap(context: Word.RequestContext, part: Part, binding: Binding): Promise<Wrapped> {
  const range = context.document.getSelection();
  if (part.kind === 'selection') return wrapSelection(context, range, binding);
  const table = range.parentTableOrNullObject.load('values');
  await context.sync();
  if (table.isNullObject) throw new Error(t.office.changedSince);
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
  if (part.kind === 'table' || binding.type === 'Table') return { control: table.insertContentControl() };
  throw new Error(t.office.noRowControl);
}

function unwrap(control: Word.ContentControl, replaced: string | undefined): void {
  if (replaced) control.insertText(replaced, 'Replace');
  control.delete(replaced !== '');
}

export function addControl(part: Part, binding: Binding): Promise<Undo> {
  return Word.run(async (context) => {
    const { control, replaced } = await wrap(context, part, binding);
    await context.sync();
    await mark(context, control, marksOf(binding), () => unwrap(control, replaced));
    const id = String(control.id);
    return () =>
      Word.run(async (later) => {
        unwrap(await findControl(later, id), replaced);
        await later.sync();
      });
  });
}

function remark(id: string | undefined, marks: Marks): Promise<Undo> {
  return Word.run(async (context) => {
    const control = (await findControl(context, id)).load('tag,title');
    await context.sync();
    const old = { tag: control.tag, title: control.title };
    await mark(context, control, marks, () => Object.assign(control, old));
    return async () => void (await remark(id, old));
  });
}

/** Without `next`, the control goes and its content stays. */
export function changeControl(id: string | undefined, next: Binding | undefined): Promise<Undo> {
  if (next) return remark(id, marksOf(next));
  return Word.run(async (context) => {
    const control = (await findControl(context, id)).load('tag,title');
    const content = control.getRange('Content').track();
    await context.sync();
    const old = { tag: control.tag, title: control.title };
    control.delete(true);
    await context.sync();
    return () =>
      Word.run(content, async (later) => {
        Object.assign(content.insertContentControl(), old);
        content.untrack();
        await later.sync();
      });
  });
}
