import type { Format } from '../bindings/binding';
import type { Edit } from '../bindings/target';
import { Draft } from '../ooxml/package/draft';
import type { Package } from '../ooxml/package/package';
import { compileFile, type Compiled } from './compiled';
import { checkConflicts } from './edits/conflicts';
import { editEmbedded, type EmbeddedEdit } from './edits/embedded';
import { nextPass } from './edits/passes';
import { Survey } from './edits/survey';

/** One edit, or a list of edits that all address the template as it is before any of them. */
export type EditStep = Edit | readonly Edit[];

const isList = (step: EditStep | undefined): step is readonly Edit[] => Array.isArray(step);

/** Makes edits in as few passes over the file as their order allows. */
class Editing {
  private draft: Draft | undefined;

  constructor(
    private readonly format: Format,
    private readonly original: Package,
    private compiled: Compiled | undefined,
  ) {}

  /** Each addresses the template that the one before it left. */
  async inOrder(edits: readonly Edit[]): Promise<void> {
    for (let waiting = edits; waiting.length > 0;) {
      const { now, later } =
        waiting.length > 1 ? nextPass(new Survey(await this.current()), waiting) : { now: waiting, later: [] };
      await this.pass(now);
      waiting = later;
    }
  }

  /** No other edit moves a target, so deletions come last and still find theirs. */
  async together(edits: readonly Edit[]): Promise<void> {
    checkConflicts(new Survey(await this.current()), edits);
    await this.pass(edits.filter(({ action }) => action !== 'delete' && action !== 'realise'));
    await this.pass(edits.filter(({ action }) => action === 'delete'));
    await this.pass(edits.filter(({ action }) => action === 'realise').slice(0, 1));
  }

  /** Undefined when there was nothing to do. */
  save(): Uint8Array | undefined {
    return this.draft?.save();
  }

  private async current(): Promise<Compiled> {
    return (this.compiled ??= await compileFile(this.draft?.toPackage() ?? this.original, this.format));
  }

  /** Either all of the edits are deletions, or none is. */
  private async pass(edits: readonly Edit[]): Promise<void> {
    if (edits.length === 0) return;
    const { file, document, register } = await this.current();
    const embedded = new Map<Edit, EmbeddedEdit>();
    for (const edit of edits) {
      const old = 'id' in edit ? register.bindings.find(({ id }) => id === edit.id) : undefined;
      if (old?.embedded && edit.action !== 'close')
        embedded.set(edit, { old, next: edit.action === 'change' ? edit.binding : undefined });
    }
    const deletions = edits.filter((edit) => edit.action === 'delete');
    const others = edits.filter((edit) => edit.action !== 'delete').filter((edit) => !embedded.has(edit));
    if (deletions.length > 0) document.delete(this.start(file), deletions);
    else if (others.length > 0) document.edit(this.start(file), others);
    if (embedded.size === 0) return;
    const compiled = await this.current();
    editEmbedded(compiled, this.start(compiled.file), [...embedded.values()]);
  }

  private start(file: Package): Draft {
    this.compiled = undefined;
    return (this.draft = new Draft(file));
  }
}

/** The file after these steps, or undefined when they hold no edit. */
export async function editedBytes(
  original: Package,
  compiled: Compiled,
  format: Format,
  steps: readonly EditStep[],
): Promise<Uint8Array | undefined> {
  const editing = new Editing(format, original, compiled.file === original ? compiled : undefined);
  let singles: Edit[] = [];
  for (const step of steps) {
    if (!isList(step)) singles.push(step);
    else {
      await editing.inOrder(singles);
      singles = [];
      await editing.together(step);
    }
  }
  await editing.inOrder(singles);
  return editing.save();
}
