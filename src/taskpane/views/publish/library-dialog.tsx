import { Spinner } from '@fluentui/react-components';
import { type ReactElement, useCallback, useState } from 'react';
import { Backend } from '../../backend/backend';
import { formAddress } from '../../backend/connection';
import { fetchTemplate } from '../../backend/fetch-template';
import { Library, type Published, type PublishedVersion } from '../../backend/library';
import { useField } from '../../state/store';
import type { Notice } from '../../state/workbench';
import { t } from '../../text';
import { messageOf } from '../../workers/protocol';
import { FormDialog } from '../parts/form-dialog';
import { NoticeBar } from '../parts/notice-bar';
import { ConnectDialog } from './connect-dialog';
import { MoveStageDialog } from './move-stage-dialog';
import { TemplateList } from './template-list';
import { useLoaded } from './use-loaded';
import { VersionList } from './version-list';

interface LibraryDialogProps {
  /** Absent while no document is open. */
  readonly backend?: Backend;
  readonly onOpen: (file: File) => unknown;
  readonly onClose: () => void;
}

interface TemplateDialogProps extends Required<LibraryDialogProps> {
  readonly template: Published;
  readonly onBack: () => void;
}

function TemplateDialog({ backend, template: chosen, onOpen, onBack, onClose }: TemplateDialogProps): ReactElement {
  const [template, setTemplate] = useState(chosen);
  const [moving, setMoving] = useState<string>();
  const [notice, setNotice] = useState<Notice>();
  const [isOpening, setOpening] = useState(false);
  const { value: history, failure } = useLoaded(
    useCallback((signal) => new Library(backend, signal).history(template.template_id), [backend, template]),
  );
  const open = async (version: PublishedVersion): Promise<void> => {
    if (isOpening) return;
    setOpening(true);
    try {
      await onOpen(await fetchTemplate(backend, template, version));
      onClose();
    } catch (error) {
      setNotice({ intent: 'error', message: messageOf(error) });
      setOpening(false);
    }
  };

  if (moving && history) {
    const moved = (version: number): void => {
      setNotice({ intent: 'info', message: t.library.moved(moving, version) });
      setTemplate({ ...template, stages: { ...template.stages, [moving]: version } });
      setMoving(undefined);
    };
    return (
      <MoveStageDialog
        {...{ backend, history }}
        id={template.template_id}
        stage={moving}
        onMoved={moved}
        onClose={() => setMoving(undefined)}
      />
    );
  }
  return (
    <FormDialog title={template.name} onClose={onClose}>
      <button type="button" className="link" onClick={onBack}>
        {t.library.all}
      </button>
      {template.name !== template.template_id && <p className="hint">{t.library.id(template.template_id)}</p>}
      {notice && <NoticeBar {...notice} />}
      {failure && <NoticeBar intent="error" message={failure} />}
      {(isOpening || (!history && !failure)) && <Spinner size="extra-tiny" label={t.library.loading} />}
      {history && (
        <VersionList
          history={history}
          formOf={(stage) => formAddress(backend.state.connection!, chosen.template_id, stage)}
          onOpen={(version) => void open(version)}
          onMove={setMoving}
        />
      )}
    </FormDialog>
  );
}

/** The templates that the backend keeps. It asks for a backend first if there is none. */
export default function LibraryDialog({ backend: given, onOpen, onClose }: LibraryDialogProps): ReactElement {
  const [backend] = useState(() => given ?? new Backend());
  const connection = useField(backend, 'connection');
  const [isConnecting, setConnecting] = useState(!connection);
  const [template, setTemplate] = useState<Published>();
  if (isConnecting || !connection)
    return <ConnectDialog {...{ backend, onClose }} onConnected={() => setConnecting(false)} />;
  if (template)
    return <TemplateDialog {...{ backend, template, onOpen, onClose }} onBack={() => setTemplate(undefined)} />;
  return (
    <FormDialog title={t.library.title} onClose={onClose}>
      <TemplateList backend={backend} onChoose={setTemplate} />
      <button type="button" className="link" onClick={() => setConnecting(true)}>
        {t.library.otherServer(new URL(connection.address).host)}
      </button>
    </FormDialog>
  );
}
