import { lazy, type ReactElement, startTransition, useEffect, useState } from 'react';
import { bytesOf, DESIGN_FILES } from '../../files';
import { fileHost } from '../../hosts/file-host';
import { type KeptWork, readKeptWork } from '../../state/kept-work';
import { Session } from '../../state/session';
import { WorkKeeper } from '../../state/work-keeper';
import type { Notice } from '../../state/workbench';
import { t } from '../../text';
import { documentWorker } from '../../workers/clients';
import { messageOf } from '../../workers/protocol';
import { NO_WORK } from '../../workers/work';
import { WorkbenchContext } from '../context';
import { Welcome } from './welcome';

const Workspace = lazy(() => import(/* webpackChunkName: "workspace" */ './workspace'));

async function startSession(fileName: string, bytes: Uint8Array): Promise<Session> {
  const engine = documentWorker();
  const session = new Session(
    fileHost(fileName, bytes, (edits) => engine.call('edited', edits)),
    engine,
  );
  if (await session.start()) return session;
  session.close();
  throw new Error(session.document.state.failure);
}

const DATA_FILE = /\.(json[cl]?|ndjson|[ct]sv)$/i;

async function startWithDesign(file: File): Promise<Session> {
  const { openDesign } = await import(/* webpackChunkName: "design" */ '../../open-design');
  const { bytes, warnings } = await openDesign(file);
  const session = await startSession(file.name, bytes);
  const notice: Notice =
    warnings.length > 0
      ? { intent: 'warning', message: `${t.design.opened} ${t.design.warnings(warnings.length)}`, details: warnings }
      : { intent: 'info', message: t.design.opened };
  session.saving.markFile('unsaved');
  session.view.update({ tab: 'outline', notice });
  return session;
}

async function openFile(file: File): Promise<Session> {
  const isDesign = DESIGN_FILES.split(',').some((extension) => file.name.toLowerCase().endsWith(extension));
  try {
    return await (isDesign ? startWithDesign(file) : startSession(file.name, await bytesOf(file)));
  } catch (error) {
    const advice = DATA_FILE.test(file.name) ? ` ${t.welcome.dataLater}` : '';
    throw new Error(`${file.name}: ${messageOf(error)}${advice}`);
  }
}

async function resume({ id, fileName }: KeptWork): Promise<Session> {
  const kept = await readKeptWork(id);
  if (!kept) throw new Error(t.kept.gone(fileName));
  const session = await startSession(fileName, kept.bytes);
  session.project.replace({ ...NO_WORK, ...kept.work });
  session.history.clear();
  return session;
}

/** The pane in a plain browser, working on a file. */
export function BrowserApp(): ReactElement {
  const [opened, setOpened] = useState<{ session: Session; keeper: WorkKeeper }>();
  useEffect(() => {
    if (!opened) return;
    const warn = (event: Event): void => {
      if (opened.session.saving.state.status !== 'unsaved') return;
      void opened.keeper.flush();
      event.preventDefault();
    };
    window.addEventListener('beforeunload', warn);
    return () => window.removeEventListener('beforeunload', warn);
  }, [opened]);

  const begin = (session: Session, earlier?: string): void => {
    const keeper = new WorkKeeper(session, earlier);
    startTransition(() => setOpened({ session, keeper }));
  };
  if (!opened) {
    return (
      <Welcome
        onOpen={async (file) => begin(await openFile(file))}
        onResume={async (kept) => begin(await resume(kept), kept.id)}
      />
    );
  }
  const { session, keeper } = opened;
  /** For another file, or else for the first screen. */
  const leave = async (file?: File): Promise<void> => {
    const next = file && (await openFile(file));
    await keeper.close();
    session.close();
    setOpened(undefined);
    if (next) begin(next);
  };
  const close = async (file?: File): Promise<void> => {
    await session.reading.settled();
    if (session.saving.state.status !== 'unsaved') return leave(file);
    const discard = (): Promise<boolean> => session.attempt(() => leave(file));
    const actions = [
      { label: t.saving.saveAndClose, run: () => session.attempt(() => session.saveCopy(() => leave(file))) },
      { label: t.saving.discard, run: discard },
    ];
    session.view.update({ notice: { intent: 'warning', message: t.saving.unsaved, actions } });
  };
  return (
    <WorkbenchContext value={session}>
      <Workspace onClose={() => void close()} onOpen={close} />
    </WorkbenchContext>
  );
}
