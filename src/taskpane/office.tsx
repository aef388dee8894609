import type { ReactElement } from 'react';
import { createRoot } from 'react-dom/client';
import { currentHost, joinPane, officeReady, officeTone } from './hosts/office';
import { attachToPane } from './state/editor-window';
import { Session } from './state/session';
import { Workbench } from './state/workbench';
import './styles/pane.css';
import { t } from './text';
import { EmptyState } from './views/parts/empty-state';
import { EditorApp } from './views/shell/editor-app';
import { OfficeApp } from './views/shell/office-app';
import { Themed } from './views/shell/themed';
import { documentWorker } from './workers/clients';
import { messageOf } from './workers/protocol';

async function app(): Promise<ReactElement> {
  if (new URLSearchParams(location.search).has('editor')) {
    const bench = new Workbench();
    await attachToPane(bench, joinPane);
    return <EditorApp bench={bench} />;
  }
  return <OfficeApp session={new Session(currentHost(), documentWorker())} />;
}

async function start(): Promise<void> {
  const root = createRoot(document.getElementById('root')!);
  try {
    if (!(await officeReady())) return location.replace('./');
    root.render(<Themed officeTone={officeTone}>{await app()}</Themed>);
  } catch (error) {
    root.render(
      <Themed>
        <EmptyState title={t.office.notStarted} hint={messageOf(error)} />
      </Themed>,
    );
  }
}

void start();
