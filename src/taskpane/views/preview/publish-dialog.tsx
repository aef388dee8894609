import { Button, Field, Input } from '@fluentui/react-components';
import { type ReactElement, useState } from 'react';
import { hasErrors } from '../../../diagnostics/diagnostic';
import { checkRelease, curlLine, latestVersion, publish, type Release, suggestedId } from '../../backend/publishing';
import { download } from '../../files';
import { t } from '../../text';
import { sampleOf } from '../../workers/work';
import { useSession } from '../context';
import { FormDialog } from '../parts/form-dialog';
import { CopyButton } from '../parts/icon-button';
import { NoticeBar } from '../parts/notice-bar';
import { useProblems } from '../use-problems';

interface Published {
  readonly message: string;
  readonly curl: string;
  readonly schema: string;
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

function Receipt({ message, curl, schema }: Published): ReactElement {
  const work = useSession().project.state;
  const sample = sampleOf(work)?.json;
  return (
    <>
      <NoticeBar intent="info" message={message} />
      <Snippet title={t.publish.curl} text={curl} />
      {sample && (
        <Button size="small" onClick={() => download(new TextEncoder().encode(sample), 'data.json')}>
          {t.publish.sample}
        </Button>
      )}
      <Snippet title={t.publish.schema} text={schema} />
    </>
  );
}

/** Sends the template to the backend as a new version at a stage. */
export function PublishDialog({ onClose }: { onClose(): void }): ReactElement {
  const session = useSession();
  const { backend, project, host, document, preview } = session;
  const connection = backend.state.connection!;
  const problems = useProblems();
  const [release, setRelease] = useState<Release>({
    id: project.state.publishedAs ?? suggestedId(host.name),
    stage: 'test',
    note: '',
    type: session.map.inspection.type,
  });
  /** An id that another template may have, which the author has been told of. */
  const [taken, setTaken] = useState<string>();
  const [published, setPublished] = useState<Published>();
  const { id, stage } = release;

  const run = async (): Promise<void> => {
    checkRelease(release);
    const latest = await latestVersion(backend, id);
    if (latest && id !== project.state.publishedAs && id !== taken) return setTaken(id);
    await document.refresh();
    if (document.state.failure) throw new Error(document.state.failure);
    const version = await publish(backend, release, await session.copy(), latest === undefined);
    if (id !== project.state.publishedAs) project.update({ publishedAs: id });
    const curl = curlLine(connection, release, preview.state.generated?.type ?? release.type);
    setPublished({
      message: t.publish.done(id, version, stage),
      curl,
      schema: await document.engine.call('inputSchema', project.state),
    });
  };
  const input = (name: 'id' | 'stage' | 'note'): ReactElement => (
    <Input
      value={release[name]}
      onChange={(_, { value }) => setRelease({ ...release, [name]: name === 'note' ? value : value.trim() })}
    />
  );

  const action = published ? undefined : { label: id === taken ? t.publish.addVersion : t.publish.title, run };
  return (
    <FormDialog title={t.publish.title} action={action} onClose={onClose}>
      {published ? (
        <Receipt {...published} />
      ) : (
        <>
          <p className="hint">{t.publish.hint(new URL(connection.address).host)}</p>
          <Field label={t.publish.id}>{input('id')}</Field>
          <Field label={t.publish.stage} hint={t.publish.stageHint}>
            {input('stage')}
          </Field>
          <Field label={t.publish.note}>{input('note')}</Field>
          {hasErrors(problems) && <NoticeBar intent="warning" message={t.publish.errors} />}
          {document.state.fromSavedFile && <NoticeBar intent="warning" message={t.publish.savedFile} />}
          {id === taken && <NoticeBar intent="warning" message={t.publish.taken(id)} />}
        </>
      )}
    </FormDialog>
  );
}
