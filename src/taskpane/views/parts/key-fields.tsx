import { Checkbox, Field, Input } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { t } from '../../text';

interface KeyFieldsProps {
  readonly hint: string;
  readonly value: string;
  readonly remember: boolean;
  readonly onChange: (key: string) => void;
  readonly onRemember: (remember: boolean) => void;
}

/** A server's key, and whether this browser keeps it. */
export function KeyFields({ hint, value, remember, onChange, onRemember }: KeyFieldsProps): ReactElement {
  return (
    <>
      <Field label={t.backend.key} hint={hint}>
        <Input type="password" autoComplete="off" value={value} onChange={(_, typed) => onChange(typed.value)} />
      </Field>
      <Checkbox
        label={t.backend.remember}
        checked={remember}
        onChange={(_, { checked }) => onRemember(checked === true)}
      />
    </>
  );
}
