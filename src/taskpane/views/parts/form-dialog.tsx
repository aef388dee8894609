import { Button, Dialog, DialogSurface, DialogTitle } from '@fluentui/react-components';
import { type FormEvent, type MouseEvent, type ReactElement, type ReactNode, useState } from 'react';
import { t } from '../../text';
import { messageOf } from '../../workers/protocol';
import { NoticeBar } from './notice-bar';

interface Action {
  readonly label: string;
  run(): unknown;
}

interface FormDialogProps {
  readonly title: string;
  /** The main button. What it throws is shown in the dialog. */
  readonly action?: Action & { readonly disabled?: boolean };
  /** The button to show with what was thrown, if there is one that helps. */
  readonly remedyOf?: (error: unknown) => Action | undefined;
  /** There is nothing to cancel: what the action has done stays. */
  readonly isDone?: boolean;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** The second click of a double click must not reach the button that the first one has brought. */
function ignoreSecondClick(event: MouseEvent): void {
  if (event.detail < 2 || !(event.target as Element).closest('button')) return;
  event.preventDefault();
  event.stopPropagation();
}

export function FormDialog({ title, action, remedyOf, isDone, onClose, children }: FormDialogProps): ReactElement {
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<{ readonly error: unknown }>();
  const perform = async ({ run }: Action): Promise<void> => {
    if (busy) return;
    setBusy(true);
    setFailure(undefined);
    try {
      await run();
    } catch (error) {
      setFailure({ error });
    }
    setBusy(false);
  };
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    if (action && !action.disabled) void perform(action);
  };
  const remedy = failure && remedyOf?.(failure.error);
  return (
    <Dialog open onOpenChange={onClose}>
      <DialogSurface className="dialog">
        <form onSubmit={submit} onClickCapture={ignoreSecondClick} onChange={() => setFailure(undefined)}>
          <DialogTitle>{title}</DialogTitle>
          {children}
          {failure && (
            <NoticeBar
              intent="error"
              message={messageOf(failure.error)}
              actions={remedy && [{ label: remedy.label, run: () => perform(remedy) }]}
            />
          )}
          <div className="row end">
            {action && (
              <Button appearance="primary" type="submit" disabledFocusable={busy || action.disabled}>
                {action.label}
              </Button>
            )}
            <Button onClick={onClose}>{action && !isDone ? t.common.cancel : t.common.close}</Button>
          </div>
        </form>
      </DialogSurface>
    </Dialog>
  );
}
