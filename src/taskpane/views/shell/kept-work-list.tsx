import { Button } from '@fluentui/react-components';
import { type ReactElement, useEffect, useState } from 'react';
import { clearKeptWork, type KeptWork, listKeptWork } from '../../state/kept-work';
import { t } from '../../text';

interface KeptWorkListProps {
  readonly busy: boolean;
  /** Runs an action, and shows why if it fails. */
  readonly attempt: (action: () => Promise<void>) => Promise<void>;
  readonly onResume: (kept: KeptWork) => Promise<void>;
}

/** The files that had unsaved changes when their page was closed, reloaded or crashed. */
export function KeptWorkList({ busy, attempt, onResume }: KeptWorkListProps): ReactElement | null {
  const [list, setList] = useState<readonly KeptWork[]>([]);
  const [doomed, setDoomed] = useState<string>();
  useEffect(() => {
    if (!busy) void listKeptWork().then(setList);
  }, [busy]);
  const clear = async (id: string): Promise<void> => {
    await clearKeptWork(id);
    setList(list.filter((each) => each.id !== id));
  };
  if (list.length === 0) return null;
  return (
    <>
      <h2>{t.kept.title}</h2>
      <ul className="kept">
        {list.map((kept) => {
          const { id, fileName, changedAt } = kept;
          const isDoomed = doomed === id;
          return (
            <li key={id} className="row wrap">
              <p className="grow">
                <strong>{fileName}</strong>{' '}
                <small>{isDoomed ? t.kept.sure : t.kept.changed(new Date(changedAt))}</small>
              </p>
              <Button
                size="small"
                appearance="primary"
                aria-description={fileName}
                disabledFocusable={busy}
                onClick={() => void attempt(() => (isDoomed ? clear(id) : onResume(kept)))}
              >
                {isDoomed ? t.common.delete : t.kept.resume}
              </Button>
              <Button
                size="small"
                aria-description={fileName}
                disabledFocusable={busy}
                onClick={() => setDoomed(isDoomed ? undefined : id)}
              >
                {isDoomed ? t.common.cancel : t.kept.clear}
              </Button>
            </li>
          );
        })}
      </ul>
      <p className="hint">{t.kept.hint}</p>
    </>
  );
}
