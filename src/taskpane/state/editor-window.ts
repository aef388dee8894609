import type { Connection } from '../backend/connection';
import type { WindowLink } from '../hosts/host';
import type { Work } from '../workers/work';
import type { Session } from './session';
import type { Workbench } from './workbench';

interface Greeting {
  readonly work: Work;
  readonly connection?: Connection;
}

/** Messages are JSON. The window's first is this one; each later one holds what changed in the work. */
const READY = 'null';

/** Sends the fields of the work that change here, and takes those that changed at the other end. */
function mirror({ project }: Workbench, send: WindowLink['send']): { take(change: Partial<Work>): void; stop(): void } {
  let known = project.state;
  const stop = project.subscribe(() => {
    const changed = Object.entries(project.state).filter(([name, value]) => value !== known[name as keyof Work]);
    known = project.state;
    if (changed.length > 0) send(JSON.stringify(Object.fromEntries(changed)));
  });
  return {
    stop,
    take(change) {
      known = { ...known, ...change };
      project.update(change);
    },
  };
}

/** Moves the data and transform editors to a larger window. The pane goes on saving and previewing. */
export async function detachEditor(session: Session): Promise<void> {
  let mirrored: ReturnType<typeof mirror> | undefined;
  const closed = (): void => {
    mirrored?.stop();
    session.view.update({ closeWindow: undefined });
  };
  const link = await session.host.office!.openWindow!((message) => {
    if (message !== READY) return mirrored?.take(JSON.parse(message));
    mirrored?.stop();
    mirrored = mirror(session, link.send);
    const greeting: Greeting = { work: session.project.state, connection: session.backend.state.connection };
    link.send(JSON.stringify(greeting));
  }, closed);
  const closeWindow = (): void => {
    link.close();
    closed();
  };
  session.view.update({ closeWindow, tab: 'preview' });
}

/** The window's side. Resolves once the workbench holds the pane's work. */
export async function attachToPane(
  bench: Workbench,
  join: (onMessage: (message: string) => void) => Promise<WindowLink['send']>,
): Promise<void> {
  let receive: (message: string) => void = () => undefined;
  const send = await join((message) => receive(message));
  const { work, connection } = await new Promise<Greeting>((resolve) => {
    receive = (message) => resolve(JSON.parse(message));
    send(READY);
  });
  bench.backend.use(connection);
  bench.project.replace(work);
  const { take } = mirror(bench, send);
  receive = (message) => take(JSON.parse(message));
}
