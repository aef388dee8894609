import type { FoundBinding } from '../../../bindings/binding';
import type { BindEdit, Edit } from '../../../bindings/target';
import { PROJECT_NAMESPACE, PROJECT_SETTING } from '../../../template/project/project-xml';
import { stemOf, toBase64 } from '../../files';
import { DocumentMap } from '../../selection/document-map';
import { together } from '../../state/history';
import { t } from '../../text';
import { type Host, type Undo, Unwritable } from '../host';
import { openDialog } from './dialog';
import { documentBytes } from './document-bytes';
import { plainly, promised, supports } from './errors';
import type { OfficeProgram } from './program';

/** Excel on the web takes requests of 5 MB at most, and settings are reported to fail from about 1 MB. */
const ROOM = { part: 4_000_000, setting: 800_000 };

function write(program: OfficeProgram, edit: Edit, document: DocumentMap): Promise<Undo | undefined> {
  if (edit.action === 'bind') return program.bind(edit, document);
  if (edit.action === 'replaceText') return program.replaceText(edit, document);
  if (edit.action === 'delete') return program.delete(edit, document);
  const found = 'id' in edit ? document.binding(edit.id) : undefined;
  if (found?.embedded) throw new Unwritable(t.office.cannotWrite);
  if (found && edit.action !== 'close')
    return program.change(found, edit.action === 'change' ? edit.binding : undefined, document);
  if (found && program.close) return program.close(found, document);
  throw new Unwritable(t.office.cannotWrite);
}

/** Bindings are changed first, and the last of them first, since typed tags that read the same are told apart by their order. */
function inOrder(edits: readonly Edit[], document: DocumentMap): Edit[] {
  const { bindings } = document;
  const positionOf = (edit: Edit): number => ('id' in edit ? bindings.findIndex(({ id }) => id === edit.id) : -1);
  const others = edits.filter(({ action }) => action !== 'delete').sort((a, b) => positionOf(b) - positionOf(a));
  // Deletions move what lies behind them, so they come last, and from the end.
  const deletions = edits
    .filter((edit) => edit.action === 'delete')
    .sort((a, b) => document.positionOf(b.target) - document.positionOf(a.target));
  return [...others, ...deletions];
}

/** The typed wrapper that a list of edits gives another reach, if that is all it does. */
function movedWrapper(
  [first, second, ...rest]: readonly Edit[],
  document: DocumentMap,
): { old: FoundBinding; edit: BindEdit } | undefined {
  const old = first?.action === 'remove' ? document.binding(first.id) : undefined;
  const isMove = old?.carrier === 'text' && second?.action === 'bind' && second.binding.type === old.type;
  return isMove && rest.length === 0 && document.scopes.typeOf(old).wraps ? { old, edit: second } : undefined;
}

async function applyAll(
  program: OfficeProgram,
  edits: readonly Edit[],
  document: DocumentMap,
): Promise<Undo | undefined> {
  const moved = movedWrapper(edits, document);
  if (moved && program.move) return inPlainWords(await program.move(moved.old, moved.edit, document));
  const undos: (Undo | undefined)[] = [];
  const made = (): Undo => together(undos.filter((undo) => undo !== undefined));
  const isKept = ({ id }: FoundBinding): boolean => !edits.some((edit) => edit.action === 'remove' && edit.id === id);
  const { inspection, bindings } = document;
  const remaining = bindings.every(isKept)
    ? document
    : new DocumentMap({ ...inspection, bindings: bindings.filter(isKept) });
  try {
    for (const edit of inOrder(edits, document))
      undos.push(await write(program, edit, 'id' in edit ? document : remaining));
  } catch (error) {
    // The first failure is the one that the author needs to hear of.
    await made()().catch(() => undefined);
    throw error;
  }
  return undos.includes(undefined) ? undefined : inPlainWords(made());
}

function inPlainWords(step: Undo): Undo {
  return async () => {
    const inverse = await plainly(step());
    return inverse && inPlainWords(inverse);
  };
}

async function saveProject({ writePart }: OfficeProgram, xml: string): Promise<void> {
  const { settings } = Office.context.document;
  if (writePart) {
    await plainly(writePart(PROJECT_NAMESPACE, xml));
    if (!settings.get(PROJECT_SETTING)) return;
    settings.remove(PROJECT_SETTING);
  } else settings.set(PROJECT_SETTING, xml);
  await promised<void>((done) => settings.saveAsync(done));
}

function documentName(): string {
  const name = (Office.context.document.url || '').split(/[?#]/)[0]!.split(/[\\/]/).at(-1);
  return stemOf(name?.replaceAll('%20', ' ') ?? '') || t.office.untitled;
}

/** The document that is open in Office. */
export function officeHost(program: OfficeProgram): Host {
  const { open } = program;
  return {
    name: documentName(),
    bindsChosen: program.bindsChosen,
    read: documentBytes,
    apply: (edits, document) => plainly(applyAll(program, edits, document)),
    office: {
      selection: (document) => plainly(program.selection(document)),
      onSelectionChanged: (listener) =>
        Office.context.document.addHandlerAsync(Office.EventType.DocumentSelectionChanged, listener),
      goTo: (...place) => plainly(program.goTo(...place)),
      deletesRows: program.deletesRows,
      repeatsWholeTable: program.repeatsWholeTable,
      projectRoom: program.writePart ? ROOM.part : ROOM.setting,
      saveProject: (xml) => saveProject(program, xml),
      open: open && ((bytes) => plainly(open(toBase64(bytes)))),
      openWindow: supports('DialogApi', '1.2') ? openDialog : undefined,
    },
  };
}
