import { lazy, type ReactElement, startTransition, useEffect, useState } from 'react';
import { bytesOf } from '../../files';
import { fileHost } from '../../hosts/file-host';
import { Session } from '../../state/session';
import { t } from '../../text';
import { documentWorker } from '../../workers/clients';
import { WorkbenchContext } from '../context';
import { Welcome } from './welcome';

const Workspace = lazy(() => import(/* webpackChunkName: "workspace" */ './workspace'));

async function openFile(file: File): Promise<Session> {
  const engine = documentWorker();
  const session = new Session(
    fileHost(file.name, await bytesOf(file), (edits) => engine.call('edited', edits)),
    engine,
  );
  if (await session.start()) return session;
  session.close();
  throw new Error(`${file.name}: ${session.document.state.failure}`);
}

/** The pane in a plain browser, working on a file. */
export function BrowserApp(): ReactElement {
  const [session, setSession] = useState<Session>();
  useEffect(() => {
    const warn = (event: Event): void => {
      if (session?.saving.state.status === 'unsaved') event.preventDefault();
    };
    window.addEventListener('beforeunload', warn);
    return () => window.removeEventListener('beforeunload', warn);
  }, [session]);

  if (!session) {
    const open = async (file: File): Promise<void> => {
      const opened = await openFile(file);
      startTransition(() => setSession(opened));
    };
    return <Welcome onOpen={open} />;
  }
  const leave = (): void => {
    session.close();
    setSession(undefined);
  };
  const close = (): void => {
    if (session.saving.state.status !== 'unsaved') return leave();
    const actions = [
      { label: t.saving.saveAndClose, run: async () => (await session.attempt(() => session.saveCopy())) && leave() },
      { label: t.saving.discard, run: leave },
    ];
    session.view.update({ notice: { intent: 'warning', message: t.saving.unsaved, actions } });
  };
  return (
    <WorkbenchContext value={session}>
      <Workspace onClose={close} />
    </WorkbenchContext>
  );
}
