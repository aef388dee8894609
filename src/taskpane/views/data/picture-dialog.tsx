import { Field, Input } from '@fluentui/react-components';
import { type ReactElement, useState } from 'react';
import { writeSteps } from '../../../bindings/key-path';
import { stemOf } from '../../files';
import { t } from '../../text';
import type { Dataset } from '../../workers/work';
import { useWorkbench } from '../context';
import { FormDialog } from '../parts/form-dialog';

export interface ChosenPicture {
  readonly fileName: string;
  /** A data URI. */
  readonly address: string;
}

interface PictureDialogProps {
  readonly dataset: Dataset;
  readonly picture: ChosenPicture;
  readonly onClose: () => void;
}

/** Puts a picture file into a dataset, under a key that the author names. */
export function PictureDialog({ dataset, picture, onClose }: PictureDialogProps): ReactElement {
  const { project, reading } = useWorkbench();
  const { kind, name, json, origin } = dataset;
  const [key, setKey] = useState(writeSteps([stemOf(picture.fileName) || t.picture.usualKey]));
  const run = async (): Promise<void> => {
    if (origin?.fault) throw new Error(t.picture.unread);
    project.putDataset({ kind, name, json: await reading.call('withPicture', json, key, picture.address) });
    onClose();
  };
  return (
    <FormDialog title={t.picture.title} action={{ label: t.picture.put, run }} onClose={onClose}>
      <img className="chosen-picture" src={picture.address} alt={picture.fileName} />
      <Field label={t.picture.key} hint={json.startsWith('[') ? t.picture.listHint : t.picture.hint}>
        <Input value={key} onChange={(_, { value }) => setKey(value)} onFocus={({ target }) => target.select()} />
      </Field>
      {origin?.choices && <p className="hint">{t.picture.endsTable}</p>}
    </FormDialog>
  );
}
