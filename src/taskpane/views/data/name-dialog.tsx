import { Field, Input } from '@fluentui/react-components';
import { type ReactElement, useState } from 'react';
import { t } from '../../text';
import type { Dataset } from '../../workers/work';
import { useWorkbench } from '../context';
import { FormDialog } from '../parts/form-dialog';

interface NameDialogProps {
  readonly dataset: Dataset;
  readonly onRenamed: (dataset: Dataset) => void;
  readonly onClose: () => void;
}

export function NameDialog({ dataset, onRenamed, onClose }: NameDialogProps): ReactElement {
  const { project, reading } = useWorkbench();
  const [typed, setTyped] = useState(dataset.name);
  const run = (): void => {
    const name = typed.trim();
    if (!name) throw new Error(t.common.needsName);
    if (name !== dataset.name && project.namesOf(dataset.kind).includes(name))
      throw new Error(t.common.nameTaken(name));
    reading.rename(dataset, name);
    onRenamed({ ...dataset, name });
    onClose();
  };
  return (
    <FormDialog title={t.common.rename} action={{ label: t.common.rename, run }} onClose={onClose}>
      <Field label={t.common.name}>
        <Input value={typed} onChange={(_, { value }) => setTyped(value)} onFocus={({ target }) => target.select()} />
      </Field>
    </FormDialog>
  );
}
