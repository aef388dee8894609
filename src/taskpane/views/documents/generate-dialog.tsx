import { Field, Input } from '@fluentui/react-components';
import { type ReactElement, useCallback, useState } from 'react';
import { defaultName } from '../../../template/documents/batch';
import type { BatchOutcome } from '../../backend/batches';
import { download } from '../../files';
import { BatchStore } from '../../state/batch-store';
import { useField } from '../../state/store';
import { t } from '../../text';
import { messageOf } from '../../workers/protocol';
import { useAnswer, useMap, useSession } from '../context';
import { FormDialog } from '../parts/form-dialog';
import { Choice, Labelled } from '../parts/inputs';
import { NoticeBar } from '../parts/notice-bar';
import { BatchProgress } from './batch-progress';

const MOST_LISTED = 100;

function NamePattern({
  pattern,
  onChange,
}: {
  readonly pattern: string;
  onChange(pattern: string): void;
}): ReactElement {
  const { evaluation, project } = useSession();
  const keys = useAnswer(useCallback(() => evaluation.call('nameKeys'), [evaluation]));
  const examples = useAnswer(
    useCallback(
      () => evaluation.call('nameExamples', { ...project.state.documents!, name: pattern }).catch(messageOf),
      [evaluation, project, pattern],
    ),
  );
  const options = [['', t.common.choose], ...(keys ?? []), ['@number', t.documents.number]] as const;
  return (
    <>
      <Field
        label={t.documents.fileName}
        hint={Array.isArray(examples) ? t.documents.examples(examples) : undefined}
        validationMessage={typeof examples === 'string' ? examples : undefined}
      >
        <Input value={pattern} onChange={(_, { value }) => onChange(value)} />
      </Field>
      <Labelled label={t.documents.addKey}>
        <Choice options={options} value="" onChange={(key) => onChange(`${pattern.trim()} {${key}}`.trim())} />
      </Labelled>
    </>
  );
}

function Outcome({ made, failed, diagnostics }: BatchOutcome): ReactElement {
  const ranked = diagnostics.toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
  const details = ranked.slice(0, MOST_LISTED).map(({ message }) => message);
  return (
    <NoticeBar
      intent={failed > 0 ? 'error' : details.length > 0 ? 'warning' : 'info'}
      message={t.documents.made(made, failed)}
      details={details.length > 0 ? details : undefined}
    />
  );
}

/** Generates the documents of all the records, or of those that are ticked. */
export default function GenerateDialog({ onClose }: { onClose(): void }): ReactElement {
  const session = useSession();
  const { project, evaluation, backend, view, host } = session;
  const { format } = useMap();
  const batch = BatchStore.of(session);
  const chosen = useField(batch, 'chosen');
  const connection = useField(backend, 'connection');
  const documents = project.state.documents!;
  const [pattern, setPattern] = useState(documents.name ?? defaultName(documents));
  const [choices, setChoices] = useState({
    which: chosen.size > 0 ? 'chosen' : 'all',
    files: 'zip',
    type: 'office',
    where: evaluation.callsBackend ? 'backend' : 'device',
  });
  const [outcome, setOutcome] = useState<BatchOutcome>();
  const pdf = choices.type === 'pdf';

  const keepPattern = (): void => {
    const name = pattern.trim() === '' || pattern === defaultName(documents) ? undefined : pattern;
    if (name !== project.state.documents?.name) project.update({ documents: { ...documents, name } });
  };
  const run = async (): Promise<void> => {
    setOutcome(undefined);
    keepPattern();
    if (pdf && !connection) throw new Error(t.documents.pdfNeedsBackend);
    const only = choices.which === 'chosen' ? [...chosen].sort((a, b) => a - b) : undefined;
    const onBackend = pdf || choices.where === 'backend';
    const result = await batch.generate({ only, pdf, combine: choices.files === 'one', onBackend });
    if (result?.file) download(result.file.bytes, `${t.preview.fileName(host.name)}.${result.file.type}`);
    setOutcome(result);
  };
  const connect = {
    label: t.backend.connectMore,
    run: () => view.update({ dialog: 'connect', afterConnecting: () => view.update({ dialog: 'generate' }) }),
  };
  const close = (): void => {
    batch.cancel();
    keepPattern();
    onClose();
  };
  const choice = (name: keyof typeof choices, options: readonly (readonly [string, string])[]): ReactElement => (
    <Labelled label={t.documents.choices[name]}>
      <Choice options={options} value={choices[name]} onChange={(value) => setChoices({ ...choices, [name]: value })} />
    </Labelled>
  );

  return (
    <FormDialog
      title={t.documents.generateAll}
      action={{ label: t.documents.generate, run }}
      remedyOf={() => (pdf && !connection ? connect : undefined)}
      isDone={outcome !== undefined}
      onClose={close}
    >
      {choice('which', [
        ['all', t.documents.all(evaluation.state.record?.count ?? 0)],
        ...(chosen.size > 0 ? [['chosen', t.documents.chosen(chosen.size)] as const] : []),
      ])}
      <button type="button" className="link" onClick={() => view.update({ dialog: 'records' })}>
        {t.documents.checkOrChoose}
      </button>
      {choice('files', Object.entries(t.documents.files))}
      {choice('type', [
        ['office', t.preview.downloads[format]],
        ['pdf', 'PDF'],
      ])}
      {connection &&
        !pdf &&
        choice('where', [
          ['device', t.preview.here],
          ['backend', t.preview.on(new URL(connection.address).host)],
        ])}
      <NamePattern pattern={pattern} onChange={setPattern} />
      <BatchProgress batch={batch} />
      {outcome && <Outcome {...outcome} />}
    </FormDialog>
  );
}
