import type { ReactElement } from 'react';
import { bytesOf, chooseFile, TEMPLATE_FILES } from '../../files';
import { useField, useStore } from '../../state/store';
import { t } from '../../text';
import { useSession, useWorkbench } from '../context';
import { NoticeBar } from '../parts/notice-bar';

/** The answer to what the author last asked for, where it needs words. */
export function LastNotice(): ReactElement | null {
  const { view } = useWorkbench();
  const notice = useField(view, 'notice');
  return notice ? <NoticeBar {...notice} onDismiss={() => view.update({ notice: undefined })} /> : null;
}

/** What stays wrong with reading or saving the document. */
export function DocumentNotices(): ReactElement {
  const { document, saving } = useSession();
  const { failure, fromSavedFile } = useStore(document);
  const { status, warning } = useStore(saving);
  const choose = {
    label: t.office.chooseSaved,
    run: () => chooseFile(TEMPLATE_FILES, async (file) => document.useSavedFile(await bytesOf(file))),
  };
  return (
    <>
      {failure && <NoticeBar intent="warning" message={t.office.notReread(failure)} actions={[choose]} />}
      {fromSavedFile && !failure && <NoticeBar intent="warning" message={t.office.fromSavedFile} actions={[choose]} />}
      {warning && <NoticeBar intent={status === 'failed' ? 'error' : 'warning'} message={warning} />}
    </>
  );
}
