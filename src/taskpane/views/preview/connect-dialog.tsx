import { Checkbox, Field, Input } from '@fluentui/react-components';
import { type ReactElement, useState } from 'react';
import { isRemembered } from '../../backend/connection';
import { t } from '../../text';
import { useSession } from '../context';
import { FormDialog } from '../parts/form-dialog';

export function ConnectDialog({ onClose, onConnected }: { onClose(): void; onConnected(): void }): ReactElement {
  const { backend } = useSession();
  const { connection } = backend.state;
  const [address, setAddress] = useState(connection?.address ?? location.origin);
  const [key, setKey] = useState(connection?.key ?? '');
  const [remember, setRemember] = useState(isRemembered);
  const run = async (): Promise<void> => {
    await backend.connect(address, key, remember);
    onConnected();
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
      <Field label={t.backend.key} hint={t.backend.keyHint}>
        <Input type="password" autoComplete="off" value={key} onChange={(_, { value }) => setKey(value)} />
      </Field>
      <Checkbox
        label={t.backend.remember}
        checked={remember}
        onChange={(_, { checked }) => setRemember(checked === true)}
      />
      {connection && (
        <button type="button" className="link" onClick={disconnect}>
          {t.backend.disconnect}
        </button>
      )}
    </FormDialog>
  );
}
