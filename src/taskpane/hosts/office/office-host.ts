import type { Edit } from '../../../bindings/target';
import { PROJECT_NAMESPACE, PROJECT_SETTING } from '../../../template/project/project-xml';
import { stemOf, toBase64 } from '../../files';
import type { DocumentMap } from '../../selection/document-map';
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
  const found = 'id' in edit ? document.binding(edit.id) : undefined;
  if (found && edit.action !== 'close')
    return program.change(found, edit.action === 'change' ? edit.binding : undefined, document);
  if (found && program.close) return program.close(found, document);
  throw new Unwritable(t.office.cannotWrite);
}

async function applyAll(
  program: OfficeProgram,
  edits: readonly Edit[],
  document: DocumentMap,
): Promise<Undo | undefined> {
  const undos: (Undo | undefined)[] = [];
  const undoAll = async (): Promise<void> => {
    for (const undo of undos.toReversed()) await undo?.();
  };
  try {
    for (const edit of edits) undos.push(await write(program, edit, document));
  } catch (error) {
    // The first failure is the one that the author needs to hear of.
    await undoAll().catch(() => undefined);
    throw error;
  }
  return undos.includes(undefined) ? undefined : () => plainly(undoAll());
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
      projectRoom: program.writePart ? ROOM.part : ROOM.setting,
      saveProject: (xml) => saveProject(program, xml),
      open: open && ((bytes) => plainly(open(toBase64(bytes)))),
      openWindow: supports('DialogApi', '1.2') ? openDialog : undefined,
    },
  };
}
