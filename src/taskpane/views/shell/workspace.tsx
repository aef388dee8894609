import { Button, Spinner, Tab, TabList } from '@fluentui/react-components';
import { type ReactElement, type ReactNode, Suspense, useRef, useState } from 'react';
import { detachEditor } from '../../state/editor-window';
import { useField } from '../../state/store';
import type { TabName } from '../../state/workbench';
import { t } from '../../text';
import { useMedia, WIDE } from '../../theme';
import { BindView } from '../bind/bind-view';
import { CalculateView } from '../calculate/calculate-view';
import { useMap, useSession } from '../context';
import { DataView } from '../data/data-view';
import { StoringDialog } from '../data/storing-choice';
import { DivisionChoice, DivisionQuestion } from '../documents/division-choice';
import { RecordBar } from '../documents/record-bar';
import { OutlineView } from '../outline/outline-view';
import { EmptyState } from '../parts/empty-state';
import { lazyView } from '../parts/lazy-view';
import { ConnectDialog } from '../publish/connect-dialog';
import { TransformView } from '../transform/transform-view';
import { Guard } from './guard';
import { DocumentNotices, LastNotice } from './notices';
import { StatusBar } from './status-bar';
import { useKeptFocus, useUndoKeys } from './use-keyboard';

const PreviewView = lazyView(
  () => import(/* webpackChunkName: "preview" */ '../preview/preview-view'),
  <Spinner className="grow" size="small" aria-label={t.preview.busy} />,
);
const PublishDialog = lazyView(() => import(/* webpackChunkName: "publish" */ '../publish/publish-dialog'));
const LibraryDialog = lazyView(() => import(/* webpackChunkName: "library" */ '../publish/library-dialog'));
const MappingDialog = lazyView(() => import(/* webpackChunkName: "inputs" */ '../inputs/mapping-dialog'));
const FillDialog = lazyView(() => import(/* webpackChunkName: "fill-dialog" */ '../fill/fill-dialog'));
const RecordsDialog = lazyView(() => import(/* webpackChunkName: "documents" */ '../documents/records-dialog'));
const GenerateDialog = lazyView(() => import(/* webpackChunkName: "documents" */ '../documents/generate-dialog'));

/** The transform is a part of the Calculate view. */
type PanelName = Exclude<TabName, 'transform'>;

const TABS: readonly PanelName[] = ['data', 'calculate', 'bind', 'outline', 'preview'];
/** In a wide window these have columns of their own. */
const BESIDE: readonly TabName[] = ['preview'];
/** These keep their text, their undo and their place while another tab is on show. */
const KEPT: readonly TabName[] = ['data', 'calculate', 'preview'];

function Panel({
  name,
  visible,
  titled,
  children,
}: {
  name: TabName;
  visible: boolean;
  titled: boolean;
  children: ReactNode;
}): ReactElement {
  const [seen, setSeen] = useState(false);
  if (visible && !seen) setSeen(true);
  return (
    <section
      className={`panel panel-${name}`}
      role={titled ? undefined : 'tabpanel'}
      aria-label={t.app.panel(t.tabs[name])}
      hidden={!visible}
    >
      {titled && <h2 className="unseen">{t.tabs[name]}</h2>}
      <Guard>
        <Suspense>{(visible || (seen && KEPT.includes(name))) && children}</Suspense>
      </Guard>
    </section>
  );
}

interface WorkspaceProps {
  /** Leaves a file in the browser for the first screen. */
  readonly onClose?: () => void;
  /** Opens a published template. */
  readonly onOpen: (file: File) => unknown;
}

function Dialogs({ onOpen }: Pick<WorkspaceProps, 'onOpen'>): ReactElement | null {
  const { view, preview, backend, project } = useSession();
  const connection = useField(backend, 'connection');
  const dialog = useField(view, 'dialog');
  const close = (): void => view.update({ dialog: undefined, afterConnecting: undefined });
  const connected = (): void => {
    if (dialog === 'publish') return;
    const { afterConnecting = (): void => preview.choose('backend') } = view.state;
    close();
    afterConnecting();
  };
  if (!dialog) return null;
  if (dialog === 'mapping') return <MappingDialog onClose={close} />;
  if (dialog === 'storing') return <StoringDialog onClose={close} />;
  if (dialog === 'records') return <RecordsDialog onClose={close} />;
  if (dialog === 'generate') return <GenerateDialog onClose={close} />;
  if (dialog === 'fill') return <FillDialog />;
  if (dialog === 'library') return <LibraryDialog {...{ backend, onOpen }} onClose={close} />;
  if (dialog === 'publish' && connection) return <PublishDialog onClose={close} />;
  const suggested = project.state.publishedTo?.server;
  return <ConnectDialog {...{ backend, suggested }} onClose={close} onConnected={connected} />;
}

/** The pane, once it has a document. */
export default function Workspace({ onClose, onOpen }: WorkspaceProps): ReactElement {
  const session = useSession();
  const { view, host, evaluation } = session;
  const wide = useMedia(WIDE);
  const chosen = useField(view, 'tab');
  const tab = chosen === 'transform' ? 'calculate' : chosen;
  const busy = useField(view, 'busy');
  const closeWindow = useField(view, 'closeWindow');
  const hasBindings = useMap().bindings.length > 0;
  const tabs = TABS.filter((name) => !wide || !BESIDE.includes(name));
  const [lastListed, setLastListed] = useState<PanelName>('data');
  if (!BESIDE.includes(tab) && tab !== lastListed) setLastListed(tab);
  const current = tabs.includes(tab) ? tab : lastListed;

  const elsewhere = closeWindow && (
    <EmptyState title={t.transform.detached}>
      <Button onClick={closeWindow}>{t.transform.attach}</Button>
    </EmptyState>
  );
  const detach = host.office?.openWindow && ((): void => void session.attempt(() => detachEditor(session)));
  const makeSample = async (): Promise<string> => {
    await evaluation.settled();
    return evaluation.call('madeSample', session.viewpoint());
  };
  const root = useRef<HTMLDivElement>(null);
  useUndoKeys(session);
  useKeptFocus(root);
  const contents: Record<PanelName, (visible: boolean) => ReactElement> = {
    data: () =>
      elsewhere ?? <DataView makeSample={hasBindings ? makeSample : undefined} division={<DivisionChoice />} />,
    calculate: () => <CalculateView transform={elsewhere ?? <TransformView onDetach={detach} />} />,
    bind: () => <BindView />,
    outline: () => <OutlineView />,
    preview: (visible) => <PreviewView visible={visible} />,
  };

  return (
    <div className={`workspace${wide ? ' wide' : ''}`} aria-busy={busy} ref={root}>
      <main>
        <h1 className="unseen">{t.app.name}</h1>
        <TabList
          className="tabs"
          size="small"
          aria-label={t.app.tabs}
          selectedValue={current}
          onTabSelect={(_, { value }) => view.update({ tab: value as TabName })}
        >
          {tabs.map((name) => (
            <Tab key={name} value={name}>
              {t.tabs[name]}
            </Tab>
          ))}
        </TabList>
        {TABS.map((name) => {
          const titled = !tabs.includes(name);
          const visible = titled || name === current;
          return (
            <Panel key={name} {...{ name, visible, titled }}>
              {contents[name](visible)}
            </Panel>
          );
        })}
      </main>
      <DivisionQuestion />
      <RecordBar />
      <DocumentNotices />
      <LastNotice />
      <StatusBar onClose={onClose} />
      <Dialogs onOpen={onOpen} />
    </div>
  );
}
