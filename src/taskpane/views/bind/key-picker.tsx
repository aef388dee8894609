import { Button } from '@fluentui/react-components';
import { type ReactElement, useCallback, useState } from 'react';
import { parseKey } from '../../../bindings/key-path';
import type { ModelName } from '../../../bindings/models/models';
import type { DataRow } from '../../../template/authoring/data-tree';
import { Scopes } from '../../../template/authoring/scopes';
import { useStore } from '../../state/store';
import { t } from '../../text';
import type { Viewpoint } from '../../workers/data-service';
import { sampleOf } from '../../workers/work';
import { useAnswer, useSession } from '../context';
import { EmptyState } from '../parts/empty-state';
import { SearchBox } from '../parts/inputs';
import { Tree, type TreeRow } from '../parts/tree';
import { Value } from '../parts/value';

interface KeyPickerProps {
  readonly viewpoint: Viewpoint;
  readonly model: ModelName;
  readonly current?: string;
  readonly onPick: (row: Pick<DataRow, 'key' | 'fit'>) => void;
  readonly onPoint?: (key: string) => void;
}

/** The data that a place can reach, with sample values. Its search box also takes a key that the data lacks. */
export function KeyPicker({ viewpoint, model, current, onPick, onPoint }: KeyPickerProps): ReactElement {
  const { evaluation, project, view } = useSession();
  const hasSample = sampleOf(useStore(project)) !== undefined;
  const [search, setSearch] = useState('');
  const [pages, setPages] = useState<Readonly<Record<string, number>>>({});
  const found = useAnswer(
    useCallback(
      () => evaluation.call('tree', viewpoint, { model, search, pages }),
      [evaluation, viewpoint, model, search, pages],
    ),
  );
  const repeats = new Scopes(viewpoint.format, viewpoint.bindings).around(viewpoint.nesting);

  const rows = (found ?? []).map(({ key, name, depth, up, value, fit, open, more }, index, all): TreeRow => {
    const repeat = repeats[up];
    const starts = repeats.length > 0 && all[index - 1]?.up !== up;
    const row = { id: key, depth, heading: starts ? (repeat ? t.bind.eachOf(repeat.key) : t.bind.allData) : undefined };
    if (more) {
      const choose = (): void => setPages({ ...pages, [more.holder]: (Number(pages[more.holder]) || 1) + 1 });
      return { ...row, label: t.common.more(more.count), choose };
    }
    return {
      ...row,
      label: name === '@' ? t.bind.wholeData : name,
      open,
      detail: <Value value={value} />,
      selected: key === current,
      choose: fit === 'none' ? undefined : () => onPick({ key, fit }),
      toggle: () => setPages({ ...pages, [key]: Number(!open) }),
    };
  });
  const typed = search.trim();
  if (typed && typeof parseKey(typed) !== 'string' && !rows.some(({ id }) => id === typed)) {
    rows.push({
      id: typed,
      depth: 0,
      label: t.bind.useTyped(typed),
      choose: () => onPick({ key: typed, fit: 'allowed' }),
    });
  }

  return (
    <>
      <SearchBox label={t.bind.searchData} value={search} onChange={setSearch} />
      {rows.length > 0 ? (
        <Tree label={t.tabs.data} rows={rows} onPoint={onPoint} />
      ) : !found || typed ? (
        <p className="hint grow">{found && t.common.noMatch}</p>
      ) : (
        <EmptyState title={t.bind.noData} hint={hasSample ? t.bind.emptyDataHint : t.bind.noDataHint}>
          <Button onClick={() => view.update({ tab: 'data' })}>{t.bind.addData}</Button>
        </EmptyState>
      )}
    </>
  );
}
