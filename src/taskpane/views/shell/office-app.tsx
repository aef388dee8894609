import { Button, Spinner } from '@fluentui/react-components';
import { type ReactElement, useEffect, useState } from 'react';
import { type FileType, formatOf } from '../../../template/file-types';
import { bytesOf, chooseFile, download, TEMPLATE_FILES } from '../../files';
import type { Session } from '../../state/session';
import { useField } from '../../state/store';
import { t } from '../../text';
import { WorkbenchContext } from '../context';
import { EmptyState } from '../parts/empty-state';
import Workspace from './workspace';

/** The pane beside a document that is open in Office. */
export function OfficeApp({ session }: { readonly session: Session }): ReactElement {
  const [ready, setReady] = useState(false);
  const failure = useField(session.document, 'failure');
  useEffect(() => void session.start().then(setReady), [session]);

  useEffect(() => {
    // Typing moves no selection in some hosts, so coming back to the pane is the sign of edits made by hand.
    const cameBack = (): void => session.document.mayHaveChanged();
    const left = (): void => void session.saving.flush();
    if (!ready) return;
    window.addEventListener('focus', cameBack);
    window.addEventListener('blur', left);
    return () => {
      window.removeEventListener('focus', cameBack);
      window.removeEventListener('blur', left);
    };
  }, [session, ready]);

  const open = async (file: File): Promise<void> => {
    const bytes = await bytesOf(file);
    // An application opens only its own kind of file.
    if (formatOf(file.name.split('.').at(-1) as FileType) === session.map.format) await session.open(bytes, file.name);
    else download(bytes, file.name);
  };

  if (ready) {
    return (
      <WorkbenchContext value={session}>
        <Workspace onOpen={open} />
      </WorkbenchContext>
    );
  }
  return (
    <main className="welcome">
      <h1 className="unseen">{t.app.name}</h1>
      {failure === undefined ? (
        <Spinner size="small" label={t.app.starting} />
      ) : (
        <EmptyState title={t.office.unread} hint={t.office.unreadHint(failure)}>
          <Button
            appearance="primary"
            onClick={() =>
              chooseFile(TEMPLATE_FILES, async (file) => setReady(await session.start(await bytesOf(file))))
            }
          >
            {t.office.chooseSaved}
          </Button>
          <Button onClick={async () => setReady(await session.start())}>{t.common.retry}</Button>
        </EmptyState>
      )}
    </main>
  );
}
