import { Button } from '@fluentui/react-components';
import { ChevronLeftRegular } from '@fluentui/react-icons/svg/chevron-left';
import { ChevronRightRegular } from '@fluentui/react-icons/svg/chevron-right';
import { SearchRegular } from '@fluentui/react-icons/svg/search';
import { type ReactElement, useRef } from 'react';
import { useField } from '../../state/store';
import { t } from '../../text';
import { useSession } from '../context';
import { IconButton } from '../parts/icon-button';

/** Says whose document the pane shows, where the sample gives several. It goes round, so the last is one step back. */
export function RecordBar(): ReactElement | null {
  const { evaluation, view } = useSession();
  const record = useField(evaluation, 'record');
  const steps = useRef<Promise<void>>(Promise.resolve());
  if (!record) return null;
  // A second click counts from where the first one leads.
  const move = (by: number): void => {
    steps.current = steps.current.then(() => {
      const { number, count } = evaluation.state.record ?? record;
      evaluation.showRecord(((number - 1 + by + count) % count) + 1);
      return evaluation.settled();
    });
  };
  return (
    <div className="row record-bar" role="group" aria-label={t.documents.records}>
      <IconButton label={t.documents.previous} icon={<ChevronLeftRegular />} onClick={() => move(-1)} />
      <button
        className="grow row"
        aria-description={t.documents.find}
        onClick={() => view.update({ dialog: 'records' })}
      >
        <SearchRegular />
        <span className="grow" aria-live="polite">
          <strong>{t.outline.step(record.number, record.count)}</strong> {record.label}
        </span>
      </button>
      <IconButton label={t.documents.next} icon={<ChevronRightRegular />} onClick={() => move(1)} />
      <Button size="small" onClick={() => view.update({ dialog: 'generate' })}>
        {t.documents.generateAll}
      </Button>
    </div>
  );
}
