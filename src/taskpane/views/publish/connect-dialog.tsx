import { Field, Input } from '@fluentui/react-components';
import { type ReactElement, useState } from 'react';
import type { Backend } from '../../backend/backend';
import { isRemembered } from '../../backend/connection';
import { t } from '../../text';
import { FormDialog } from '../parts/form-dialog';
import { KeyFields } from '../parts/key-fields';

interface ConnectDialogProps {
  readonly backend: Backend;
  /** The server that the file names. Anyone can write that, so a key goes there only if the author chooses it. */
  readonly suggested?: string;
  readonly onClose: () => void;
  readonly onConnected: () => void;
}

export function ConnectDialog({ backend, suggested, onClose, onConnected }: ConnectDialogProps): ReactElement {
  const { connection } = backend.state;
  const [address, setAddress] = useState(connection?.address ?? location.origin);
  const [key, setKey] = useState(connection?.key ?? '');
  const [remember, setRemember] = useState(isRemembered);
  const run = async (): Promise<void> => {
    await backend.connect(address, key, remember);
    onConnected();
  };
  const takeAddress = (other: string): void => {
    setAddress(other);
    if (connection && other !== connection.address && key === connection.key) setKey('');
  };
  const disconnect = (): void => {
    backend.disconnect();
    onClose();
  };
  return (
    <FormDialog title={t.backend.title} action={{ label: t.backend.connect, run }} onClose={onClose}>
      <p className="hint">{t.backend.hint}</p>
      <Field label={t.backend.address}>
        <Input inputMode="url" value={address} onChange={(_, { value }) => setAddress(value)} />
      </Field>
      {suggested && suggested !== address && (
        <button type="button" className="link" onClick={() => takeAddress(suggested)}>
          {t.backend.useSuggested(suggested)}
        </button>
      )}
      <KeyFields hint={t.backend.keyHint} value={key} remember={remember} onChange={setKey} onRemember={setRemember} />
      {connection && (
        <button type="button" className="link" onClick={disconnect}>
          {t.backend.disconnect}
        </button>
      )}
    </FormDialog>
  );
}
