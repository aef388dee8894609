import { Field, Input, Spinner } from '@fluentui/react-components';
import { type ReactElement, useEffect, useState } from 'react';
import type { FileType } from '../../../template/file-types';
import { Library, type Stages } from '../../backend/library';
import { Obstacle, type Release, suggestedId } from '../../backend/publishing';
import { Publisher } from '../../state/publisher';
import { useStore } from '../../state/store';
import { t } from '../../text';
import { useChoice, useSession } from '../context';
import { StoringChoice } from '../data/storing-choice';
import { FormDialog } from '../parts/form-dialog';
import { NoticeBar } from '../parts/notice-bar';
import { Receipt } from './receipt';
import { ReviewView, risksOf } from './review-view';

const PAUSE_MS = 300;

/** The stages that the server's template of this id has. What keeps them from being read is told at the next step. */
function useStages(id: string): Stages {
  const { backend } = useSession();
  const [found, setFound] = useState<{ id: string; stages: Stages }>();
  useEffect(() => {
    const asking = new AbortController();
    const ask = (): unknown =>
      new Library(backend, asking.signal).find(id).then(
        (template) => setFound({ id, stages: template?.stages ?? {} }),
        () => undefined,
      );
    const timer = setTimeout(ask, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      asking.abort();
    };
  }, [backend, id]);
  return found?.id === id ? found.stages : {};
}

/** Sends the template to the backend as a new version at a stage, once the author has seen what that changes. */
export default function PublishDialog({ onClose }: { onClose(): void }): ReactElement {
  const session = useSession();
  const { backend, project, host, document, view } = session;
  const { address } = backend.state.connection!;
  const { publishedAs, publishedTo } = project.state;
  const [publisher] = useState(() => new Publisher(session));
  const { step, review, publishedVersion, cancelledTooLate = false } = useStore(publisher);
  const [release, setRelease] = useState<Release>({
    id: publishedAs ?? suggestedId(host.name),
    stage: publishedTo?.stage ?? 'test',
    note: '',
    type: session.map.inspection.type as FileType,
  });
  const [consents = [], setConsents] = useChoice<readonly string[]>(review);
  const stages = Object.entries(useStages(release.id));

  if (review && publishedVersion) {
    return (
      <FormDialog title={t.publish.title} onClose={onClose}>
        <Receipt {...{ review, cancelledTooLate }} version={publishedVersion} />
      </FormDialog>
    );
  }
  const edit = (change: Partial<Release>): void => {
    if (step !== 'sending' && step !== 'committing' && publisher.cancel()) setRelease({ ...release, ...change });
  };
  const publish = (): Promise<void> => {
    const open = risksOf(review!).find(({ consent }) => !consents.includes(consent));
    if (open) throw new Error(t.publish.tickFirst(open.consent));
    return publisher.publish({ ...review!, release });
  };
  const remedyOf = (error: unknown): { label: string; run(): unknown } | undefined => {
    if (!(error instanceof Obstacle)) return undefined;
    if (error.kind === 'key') {
      const run = (): void =>
        view.update({ dialog: 'connect', afterConnecting: () => view.update({ dialog: 'publish' }) });
      return { label: t.publish.otherKey, run };
    }
    const restore = async (): Promise<void> => {
      await new Library(backend).restore(release.id);
      await publisher.check(release);
    };
    return { label: t.publish.restore, run: restore };
  };
  const action = review
    ? { label: t.publish.title, run: publish }
    : { label: t.publish.next, run: () => publisher.check(release) };

  return (
    <FormDialog title={t.publish.title} {...{ action, remedyOf }} onClose={() => publisher.cancel() && onClose()}>
      <p className="hint">{t.publish.hint(new URL(address).host)}</p>
      {publishedTo && publishedTo.server !== address && (
        <NoticeBar intent="warning" message={t.publish.otherServer(publishedTo.server)} />
      )}
      <Field label={t.publish.id}>
        <Input value={release.id} onChange={(_, { value }) => edit({ id: value.trim() })} />
      </Field>
      <Field label={t.publish.stage} hint={t.publish.stageHint}>
        <Input value={release.stage} onChange={(_, { value }) => edit({ stage: value.trim() })} />
      </Field>
      {stages.length > 0 && (
        <div className="row wrap stage-choices" role="group" aria-label={t.library.stages}>
          {stages.map(([stage, version]) => (
            <button key={stage} type="button" className="link" onClick={() => edit({ stage })}>
              {t.library.stageAt(stage, version)}
            </button>
          ))}
        </div>
      )}
      <Field label={t.publish.note}>
        <Input
          maxLength={1000}
          value={release.note}
          onChange={(_, { value }) => setRelease({ ...release, note: value })}
        />
      </Field>
      {project.namesOf('sample').length > 0 && <StoringChoice onChanged={() => edit({})} />}
      {document.state.fromSavedFile && <NoticeBar intent="warning" message={t.publish.savedFile} />}
      {review && <ReviewView {...{ review, consents }} onConsents={setConsents} />}
      {cancelledTooLate && <NoticeBar intent="warning" message={t.publish.isTooLate} />}
      {step && <Spinner size="extra-tiny" label={t.publish.steps[step]} />}
    </FormDialog>
  );
}
