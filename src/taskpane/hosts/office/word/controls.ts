import type { Binding } from '../../../../bindings/binding';
import { writeBinding } from '../../../../bindings/written/write-binding';
import { t } from '../../../text';
import { type Undo, Unwritable } from '../../host';
import { supports } from '../errors';
import { type Part, sameControl } from './selection';
import { unwrap, wrap } from './wrap';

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

/** Adds, changes and removes the controls that hold bindings. */
export class Controls {
  /** A control that an undo brings back has a new id, which the undos before it must follow. */
  private readonly successors = new Map<string | undefined, string>();

  add(part: Part, binding: Binding): Promise<Undo> {
    return Word.run(async (context) => {
      const { control, replaced } = await wrap(context, part, binding);
      await context.sync();
      await mark(context, control, marksOf(binding), () => unwrap(control, replaced));
      const id = String(control.id);
      return () =>
        Word.run(async (later) => {
          unwrap(await this.find(later, id), replaced);
          await later.sync();
        });
    });
  }

  /** Without `next`, the control goes and its content stays. */
  change(id: string | undefined, next: Binding | undefined): Promise<Undo> {
    if (next) return this.remark(id, marksOf(next));
    return Word.run(async (context) => {
      const control = (await findControl(context, id)).load('tag,title');
      const content = control.getRange('Content').track();
      await context.sync();
      const old = { tag: control.tag, title: control.title };
      control.delete(true);
      await context.sync();
      return () =>
        Word.run(content, async (later) => {
          const restored = Object.assign(content.insertContentControl(), old).load('id');
          content.untrack();
          await later.sync();
          if (!sameControl(restored.id, id)) this.successors.set(id, String(restored.id));
        });
    });
  }

  private find(context: Word.RequestContext, id: string | undefined): Promise<Word.ContentControl> {
    const successor = this.successors.get(id);
    return successor ? this.find(context, successor) : findControl(context, id);
  }

  private remark(id: string | undefined, marks: Marks): Promise<Undo> {
    return Word.run(async (context) => {
      const control = (await this.find(context, id)).load('tag,title');
      await context.sync();
      const old = { tag: control.tag, title: control.title };
      await mark(context, control, marks, () => Object.assign(control, old));
      return async () => void (await this.remark(id, old));
    });
  }
}
