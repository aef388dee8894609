import { Spinner } from '@fluentui/react-components';
import { type ReactElement, useCallback, useState } from 'react';
import type { Backend } from '../../backend/backend';
import { callerChanges } from '../../backend/caller-changes';
import { Library, type VersionHistory } from '../../backend/library';
import { t } from '../../text';
import { FormDialog } from '../parts/form-dialog';
import { Choice, Labelled } from '../parts/inputs';
import { NoticeBar } from '../parts/notice-bar';
import { ChangesView } from './changes-view';
import { useLoaded } from './use-loaded';

interface MoveStageProps {
  readonly backend: Backend;
  readonly id: string;
  readonly stage: string;
  readonly history: VersionHistory;
  readonly onMoved: (version: number) => void;
  readonly onClose: () => void;
}

/** Moves a stage to another version. It starts with the one that the stage was at before. */
export function MoveStageDialog({ backend, id, stage, history, onMoved, onClose }: MoveStageProps): ReactElement {
  const from = history.versions.find(({ stages }) => stages.includes(stage))!;
  const others = history.versions.filter((each) => each !== from);
  const older = others.find(({ version }) => version < from.version) ?? others[0]!;
  const previous = others.find(({ version }) => version === history.previous_stages[stage]);
  const [to, setTo] = useState(previous ?? older);
  const [isMoving, setMoving] = useState(false);
  const [isTooLate, setTooLate] = useState(false);
  const { value: changes, failure } = useLoaded(
    useCallback(
      async (signal) => {
        const library = new Library(backend, signal);
        return callerChanges(await library.contract(id, from), await library.contract(id, to));
      },
      [backend, id, from, to],
    ),
  );
  const run = async (): Promise<void> => {
    setMoving(true);
    await new Library(backend).moveStage(id, stage, to.version).finally(() => setMoving(false));
    onMoved(to.version);
  };
  const action = { label: t.library.moveTo(to.version), run, disabled: !changes };
  return (
    <FormDialog title={t.library.moveOf(stage)} action={action} onClose={isMoving ? () => setTooLate(true) : onClose}>
      <Labelled label={t.library.target}>
        <Choice
          options={others.map(({ version, note }) => [`${version}`, t.library.versionWith(version, note)])}
          value={`${to.version}`}
          onChange={(chosen) => setTo(others.find(({ version }) => `${version}` === chosen)!)}
        />
      </Labelled>
      {changes && <ChangesView {...{ stage, changes }} version={from.version} />}
      {failure && <NoticeBar intent="error" message={failure} />}
      {isMoving && isTooLate && <NoticeBar intent="warning" message={t.publish.isTooLate} />}
      {!changes && !failure && <Spinner size="extra-tiny" label={t.publish.steps.checking} />}
    </FormDialog>
  );
}
