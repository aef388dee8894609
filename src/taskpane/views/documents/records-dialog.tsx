import { Button, Checkbox } from '@fluentui/react-components';
import { type ReactElement, useCallback, useState } from 'react';
import { BatchStore } from '../../state/batch-store';
import { useStore } from '../../state/store';
import { t } from '../../text';
import { useAnswer, useSession } from '../context';
import { FormDialog } from '../parts/form-dialog';
import { SearchBox } from '../parts/inputs';
import { NoticeBar } from '../parts/notice-bar';
import { usePaging } from '../parts/use-paging';
import { BatchProgress } from './batch-progress';

const PAGE = 50;
const PROBLEMS_SHOWN = 3;

/** Finds a record, checks them all, and chooses some. */
export default function RecordsDialog({ onClose }: { onClose(): void }): ReactElement {
  const session = useSession();
  const { evaluation, view } = session;
  const batch = BatchStore.of(session);
  const { findings, chosen } = useStore(batch);
  const [search, setSearch] = useState('');
  const [showsAll, setShowsAll] = useState(false);
  const found = useAnswer(useCallback(() => evaluation.call('findRecords', search), [evaluation, search]));
  const isNarrowed = !!findings?.size && !showsAll;
  const lines = (found ?? []).filter(({ number }) => !isNarrowed || findings.has(number));
  const { shown, more } = usePaging(lines, PAGE);

  const close = (): void => {
    batch.cancel();
    onClose();
  };
  const go = (number: number): void => {
    evaluation.showRecord(number);
    close();
  };
  const tick = (numbers: readonly number[], isTicked: boolean): void =>
    batch.choose(new Set(isTicked ? [...chosen, ...numbers] : [...chosen].filter((each) => !numbers.includes(each))));
  const check = (): Promise<void> => {
    setShowsAll(false);
    return batch.check();
  };

  return (
    <FormDialog title={t.documents.records} action={{ label: t.documents.checkAll, run: check }} isDone onClose={close}>
      <div onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}>
        <SearchBox label={t.documents.find} value={search} onChange={setSearch} />
      </div>
      <BatchProgress batch={batch} />
      {findings && (
        <NoticeBar
          intent={findings.size > 0 ? 'warning' : 'info'}
          message={t.documents.checked(findings.size, evaluation.state.record?.count ?? 0)}
          actions={isNarrowed ? [{ label: t.documents.showAll, run: () => setShowsAll(true) }] : undefined}
        />
      )}
      {found && lines.length === 0 && <p className="hint">{t.common.noMatch}</p>}
      <ul className="records">
        {shown.map(({ number, label }) => (
          <li key={number} className="row">
            <Checkbox
              aria-label={t.documents.choose(number, label)}
              checked={chosen.has(number)}
              onChange={(_, { checked }) => tick([number], checked === true)}
            />
            <button type="button" className="grow" onClick={() => go(number)}>
              <strong>{number}</strong> {label}
              {findings
                ?.get(number)
                ?.slice(0, PROBLEMS_SHOWN)
                .map(({ message }) => (
                  <small key={message}> {message}</small>
                ))}
            </button>
          </li>
        ))}
        {more}
      </ul>
      <div className="row wrap">
        {chosen.size > 0 && (
          <>
            <Button size="small" onClick={() => view.update({ dialog: 'generate' })}>
              {t.documents.generateChosen(chosen.size)}
            </Button>
            <Button size="small" onClick={() => batch.choose(new Set())}>
              {t.documents.chooseNone}
            </Button>
          </>
        )}
        {search.trim() !== '' && lines.length > 1 && (
          <Button
            size="small"
            onClick={() =>
              tick(
                lines.map(({ number }) => number),
                true,
              )
            }
          >
            {t.documents.chooseFound(lines.length)}
          </Button>
        )}
      </div>
    </FormDialog>
  );
}
