import { Button } from '@fluentui/react-components';
import { type ReactElement, useState } from 'react';
import { formAddress } from '../../backend/connection';
import { Library } from '../../backend/library';
import { curlLine } from '../../backend/publishing';
import { download } from '../../files';
import type { Review } from '../../state/publisher';
import type { Notice } from '../../state/workbench';
import { t } from '../../text';
import { messageOf } from '../../workers/protocol';
import { jsonText, sampleOf } from '../../workers/work';
import { useSession } from '../context';
import { CopyButton } from '../parts/icon-button';
import { NoticeBar } from '../parts/notice-bar';

interface ReceiptProps {
  readonly review: Review;
  readonly version: number;
  readonly cancelledTooLate: boolean;
}

function Snippet({ title, text }: { readonly title: string; readonly text: string }): ReactElement {
  return (
    <div>
      <div className="row">
        <strong className="grow">{title}</strong>
        <CopyButton text={text} label={t.publish.copy(title)} />
      </div>
      <pre className="snippet" tabIndex={0} role="region" aria-label={title}>
        {text}
      </pre>
    </div>
  );
}

export function Receipt({ review, version, cancelledTooLate }: ReceiptProps): ReactElement {
  const { project, backend, evaluation } = useSession();
  const connection = backend.state.connection!;
  const saveSample = async (): Promise<void> =>
    download(new TextEncoder().encode(await evaluation.call('inputJson')), 'data.json');
  const { release, outlook, contract } = review;
  const { id, stage } = release;
  const before = outlook.audiences.find((audience) => audience.stage)?.version;
  const [outcome, setOutcome] = useState<Notice>();
  const rollBack = (to: number): Promise<void> =>
    new Library(backend).moveStage(id, stage, to).then(
      () => setOutcome({ intent: 'info', message: t.library.moved(stage, to) }),
      (error: unknown) => setOutcome({ intent: 'error', message: messageOf(error) }),
    );
  const done = t.publish.done(id, version, stage);
  return (
    <>
      <NoticeBar
        intent={cancelledTooLate ? 'warning' : 'info'}
        message={cancelledTooLate ? `${t.publish.wasTooLate} ${done}` : done}
        actions={before ? [{ label: t.publish.rollBack(before), run: () => rollBack(before) }] : undefined}
      />
      {outcome && <NoticeBar {...outcome} />}
      <Snippet title={t.fill.address} text={formAddress(connection, id, stage)} />
      <a className="link" href={formAddress(connection, id, stage)} target="_blank" rel="opener">
        {t.fill.openForm}
      </a>
      <Snippet title={t.publish.curl} text={curlLine(connection, release, contract.outputType)} />
      {connection.key && <p className="hint">{t.publish.setKey}</p>}
      {sampleOf(project.state) && (
        <Button size="small" onClick={() => void saveSample()}>
          {t.publish.sample}
        </Button>
      )}
      <Snippet title={t.publish.schema} text={jsonText(contract.schema)} />
    </>
  );
}
