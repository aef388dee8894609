import type { Binding, FoundBinding } from '../../../../bindings/binding';
import { controlTitle, holdsOnlyKey } from '../../../../bindings/written/control-title';
import { writeBinding } from '../../../../bindings/written/write-binding';
import { t } from '../../../text';
import { type Undo, Unwritable } from '../../host';
import { supports } from '../errors';
import { type Part, sameControl } from './selection';
import { unwrap, wrap } from './wrap';

interface Marks {
  readonly tag: string;
  readonly title: string;
}

const marksOf = (binding: Binding, inserted: boolean): Marks => ({
  tag: writeBinding('docx', 'control', binding),
  title: controlTitle(binding, inserted),
});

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

/** Adds, changes and removes the controls that hold bindings. */
export class Controls {
  /** A control that an undo brings back has a new id, which the undos before it must follow. */
  private readonly successors = new Map<string | undefined, string>();

  /** `earlier` is the id that the control had before it was undone. */
  add(part: Part, binding: Binding, earlier?: string): Promise<Undo> {
    return Word.run(async (context) => {
      const { control, ...before } = await wrap(context, part, binding);
      await context.sync();
      await mark(context, control, marksOf(binding, before.replaced === ''), () => unwrap(control, before));
      const id = String(control.id);
      if (earlier) this.succeed(earlier, control.id);
      // The selection may have moved by then, so only a part that the file names can be bound again as it was the first time.
      const isNamed = 'rows' in part || part.kind === 'blocks';
      if (!isNamed && !before.fields) return () => this.remove(id, binding);
      return () =>
        Word.run(async (later) => {
          unwrap(await this.find(later, id), before);
          await later.sync();
          return isNamed ? (): Promise<Undo> => this.add(part, binding, id) : undefined;
        });
    });
  }

  /** Without `next`, the control goes and its content stays. */
  change(old: FoundBinding, next: Binding | undefined): Promise<Undo> {
    return next ? this.rebind(old.control, old, next) : this.remove(old.control, old);
  }

  /** Notes that a control which was put back has another id. */
  succeed(old: string | undefined, id: number): void {
    this.successors.delete(String(id));
    if (!sameControl(id, old)) this.successors.set(old, String(id));
  }

  private find(context: Word.RequestContext, id: string | undefined): Promise<Word.ContentControl> {
    const successor = this.successors.get(id);
    return successor ? this.find(context, successor) : findControl(context, id);
  }

  private remove(id: string | undefined, binding: Binding): Promise<Undo> {
    return Word.run(async (context) => {
      const control = (await this.find(context, id)).load('id,tag,title,text');
      let content = control.getRange('Content').track();
      await context.sync();
      const old = { tag: control.tag, title: control.title };
      const own = String(control.id);
      const isPrompt = holdsOnlyKey(old.title, control.text, binding);
      control.delete(true);
      if (isPrompt) content = content.insertText('', 'Replace').track();
      await context.sync();
      return () =>
        Word.run(content, async (later) => {
          const held = isPrompt ? content.insertText(binding.key, 'Replace') : content;
          const restored = Object.assign(held.insertContentControl(), old).load('id');
          content.untrack();
          await later.sync();
          for (const each of [id, own]) this.succeed(each, restored.id);
          return () => this.remove(id, binding);
        });
    });
  }

  private rebind(id: string | undefined, old: Binding, next: Binding): Promise<Undo> {
    return Word.run(async (context) => {
      const control = (await this.find(context, id)).load('tag,title,text');
      await context.sync();
      const marks = { tag: control.tag, title: control.title };
      const isPrompt = holdsOnlyKey(control.title, control.text, old);
      await mark(context, control, marksOf(next, isPrompt), () => Object.assign(control, marks));
      if (isPrompt) control.insertText(next.key, 'Replace');
      await context.sync();
      return () => this.rebind(id, next, old);
    });
  }
}
