import { Field, Input, Textarea } from '@fluentui/react-components';
import { type ReactElement, useState } from 'react';
import type { InputField } from '../../../template/inputs/input-fields';
import { t } from '../../text';
import { useSession } from '../context';
import { FormDialog } from '../parts/form-dialog';
import { withSettings } from './settings';

interface QuestionDialogProps {
  readonly field: InputField;
  /** Where the bindings stand that depend on it. */
  readonly places: readonly string[];
  onClose(): void;
}

function choicesIn(text: string, { kind }: InputField): (string | number)[] | undefined {
  const lines = [...new Set(text.split('\n').map((line) => line.trim()))].filter((line) => line !== '');
  if (lines.length === 0) return undefined;
  if (kind !== 'number') return lines;
  const wrong = lines.find((line) => !Number.isFinite(Number(line)));
  if (wrong) throw new Error(t.inputs.notANumber(wrong));
  return lines.map(Number);
}

/** How the form asks for one key. */
export function QuestionDialog({ field, places, onClose }: QuestionDialogProps): ReactElement {
  const session = useSession();
  const [label, setLabel] = useState(field.label ?? '');
  const [help, setHelp] = useState(field.help ?? '');
  const [choices, setChoices] = useState(field.choices?.join('\n') ?? '');
  const run = async (): Promise<void> => {
    const setting = {
      path: field.path,
      label: label.trim() || undefined,
      help: help.trim() || undefined,
      choices: choicesIn(choices, field),
    };
    onClose();
    await session.change({ edits: [], project: withSettings(session.project.state, [setting]) });
  };
  return (
    <FormDialog title={t.inputs.name(field.path)} action={{ label: t.inputs.save, run }} onClose={onClose}>
      <Field label={t.inputs.label}>
        <Input value={label} onChange={(_, { value }) => setLabel(value)} />
      </Field>
      <Field label={t.inputs.help}>
        <Input value={help} onChange={(_, { value }) => setHelp(value)} />
      </Field>
      {(field.kind === 'text' || field.kind === 'number') && (
        <Field label={t.inputs.choices} hint={t.inputs.choicesHint}>
          <Textarea rows={4} value={choices} onChange={(_, { value }) => setChoices(value)} />
        </Field>
      )}
      <p className="hint">{t.inputs.usedAt(places)}</p>
    </FormDialog>
  );
}
