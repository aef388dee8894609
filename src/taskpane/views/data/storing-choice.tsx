import { Radio, RadioGroup } from '@fluentui/react-components';
import { type ReactElement, useState } from 'react';
import { type Storing, STORINGS } from '../../../template/project/project';
import { useField } from '../../state/store';
import { t } from '../../text';
import { useSession, useWorkbench } from '../context';
import { FormDialog } from '../parts/form-dialog';
import { Choice, Labelled } from '../parts/inputs';

/** How much of the samples goes into the file. The pane itself goes on working with all of them. */
export function StoringChoice({ onChanged }: { onChanged?(): void }): ReactElement {
  const { project } = useWorkbench();
  const storing = useField(project, 'storing') ?? 'all';
  const choose = (chosen: string): void => {
    project.update({ storing: chosen as Storing });
    onChanged?.();
  };
  return (
    <>
      <Labelled label={t.storing.label}>
        <Choice
          options={STORINGS.map((each) => [each, t.storing.names[each]] as const)}
          value={storing}
          onChange={choose}
        />
      </Labelled>
      <p className="hint">{t.storing.hints[storing]}</p>
    </>
  );
}

/** Asked once, before the first copy that would hold an export is saved. */
export function StoringDialog({ onClose }: { onClose(): void }): ReactElement {
  const session = useSession();
  const [storing, setStoring] = useState<Storing>('all');
  const run = (): void => {
    const { afterSaving } = session.view.state;
    session.project.update({ storing });
    onClose();
    void session.attempt(() => session.saveCopy(afterSaving));
  };
  return (
    <FormDialog title={t.storing.title} action={{ label: t.storing.save, run }} onClose={onClose}>
      <p>{t.storing.question}</p>
      <RadioGroup
        aria-label={t.storing.label}
        value={storing}
        onChange={(_, { value }) => setStoring(value as Storing)}
      >
        {STORINGS.map((each) => (
          <Radio key={each} value={each} label={t.storing.names[each]} />
        ))}
      </RadioGroup>
      <p className="hint" aria-live="polite">
        {t.storing.hints[storing]}
      </p>
    </FormDialog>
  );
}
