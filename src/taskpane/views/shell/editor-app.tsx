import type { ReactElement } from 'react';
import type { Workbench } from '../../state/workbench';
import { t } from '../../text';
import { WorkbenchContext } from '../context';
import { DataView } from '../data/data-view';
import { TransformView } from '../transform/transform-view';
import { LastNotice } from './notices';

/** The data and the transform in a window of their own. */
export function EditorApp({ bench }: { readonly bench: Workbench }): ReactElement {
  return (
    <WorkbenchContext value={bench}>
      <div className="workspace wide editor-window">
        <main>
          <h1 className="unseen">{t.app.name}</h1>
          <section className="panel" aria-label={t.app.panel(t.tabs.data)}>
            <DataView />
          </section>
          <section className="panel panel-transform" aria-label={t.app.panel(t.tabs.transform)}>
            <TransformView />
          </section>
        </main>
        <LastNotice />
      </div>
    </WorkbenchContext>
  );
}
