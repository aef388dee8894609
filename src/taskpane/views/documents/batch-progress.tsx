import type { ReactElement } from 'react';
import type { BatchStore } from '../../state/batch-store';
import { useField } from '../../state/store';
import { t } from '../../text';

export function BatchProgress({ batch }: { readonly batch: BatchStore }): ReactElement | null {
  const progress = useField(batch, 'progress');
  if (!progress) return null;
  const { done, total } = progress;
  return (
    <div className="row batch-progress">
      <progress className="grow" aria-label={t.documents.progress} value={done} max={total} />
      <span>{t.outline.step(done, total)}</span>
      <button type="button" className="link" onClick={() => batch.cancel()}>
        {t.documents.stop}
      </button>
    </div>
  );
}
