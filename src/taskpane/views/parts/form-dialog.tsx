import { Button, Dialog, DialogSurface, DialogTitle } from '@fluentui/react-components';
import { type FormEvent, type ReactElement, type ReactNode, useState } from 'react';
import { t } from '../../text';
import { messageOf } from '../../workers/protocol';
import { NoticeBar } from './notice-bar';

interface FormDialogProps {
  readonly title: string;
  /** The main button. What it throws is shown in the dialog. */
  readonly action?: { readonly label: string; run(): unknown };
  readonly onClose: () => void;
  readonly children: ReactNode;
}

export function FormDialog({ title, action, onClose, children }: FormDialogProps): ReactElement {
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<string>();
  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    setBusy(true);
    setFailure(undefined);
    try {
      await action?.run();
    } catch (error) {
      setFailure(messageOf(error));
    }
    setBusy(false);
  };
  return (
    <Dialog open onOpenChange={onClose}>
      <DialogSurface className="dialog">
        <form onSubmit={submit}>
          <DialogTitle>{title}</DialogTitle>
          {children}
          {failure && <NoticeBar intent="error" message={failure} />}
          <div className="row end">
            {action && (
              <Button appearance="primary" type="submit" disabledFocusable={busy}>
                {action.label}
              </Button>
            )}
            <Button onClick={onClose}>{action ? t.common.cancel : t.common.close}</Button>
          </div>
        </form>
      </DialogSurface>
    </Dialog>
  );
}
