import { Button } from '@fluentui/react-components';
import { MathFormulaRegular } from '@fluentui/react-icons/svg/math-formula';
import { lazy, type ReactElement, Suspense, useCallback, useEffect, useRef, useState } from 'react';
import { parseKey } from '../../../bindings/key-path';
import type { ModelName } from '../../../bindings/models/models';
import { ITEM } from '../../../bindings/scope';
import type { DataRow } from '../../../template/authoring/data-tree';
import { Scopes } from '../../../template/authoring/scopes';
import type { Calculated } from '../../state/calculating';
import { useStore } from '../../state/store';
import { t } from '../../text';
import type { Viewpoint } from '../../workers/data-service';
import { sampleOf } from '../../workers/work';
import type { CalculationRequest } from '../calculate/calculation-for-binding';
import { KINDS_FOR } from '../calculate/kinds';
import { useAnswer, useSession } from '../context';
import { dragOf, useDroppedKey } from '../page/key-dragging';
import { EmptyState } from '../parts/empty-state';
import { SearchBox } from '../parts/inputs';
import { Tree, type TreeRow } from '../parts/tree';
import { Value } from '../parts/value';

const CalculationForBinding = lazy(
  () => import(/* webpackChunkName: "calculate" */ '../calculate/calculation-for-binding'),
);

interface KeyPickerProps {
  readonly viewpoint: Viewpoint;
  readonly model: ModelName;
  readonly current?: string;
  readonly onPick: (row: Pick<DataRow, 'key' | 'fit'> & Partial<Pick<DataRow, 'value'>>) => void;
  /** Takes a list that does not fit here, where the place lies in a table that could be filled from it. */
  readonly onList?: (key: string) => void;
  readonly onPoint?: (key: string) => void;
  /** Binds a new calculation in the step that saves it. Without this it is saved, and then picked. */
  readonly onCalculated?: (calculated: Calculated) => Promise<boolean>;
  /** The part of the chart that is being bound. */
  readonly chartPart?: string;
}

const COMPARISON = /[<>=]/;

/** A text, a number or a date says neither yes nor no until it is compared. */
function needsCalculation(model: ModelName, { fit, value, key }: DataRow): boolean {
  const isPlain = ['text', 'number', 'date'].includes(value.kind) && !key.includes('[') && key !== ITEM;
  return fit === 'rows' || (model === 'condition' && isPlain);
}

function labelOf({ name, part, value }: DataRow): string {
  if (part) return part === 'rows' ? t.bind.singleRows : t.bind.item(name);
  return name !== '@' ? name : value.kind === 'list' ? t.bind.allRows : t.bind.wholeData;
}

/**
 * The data that a place can reach, with sample values, and the way to calculate more. Its search box also takes a key
 * that the data lacks, and for a condition a comparison.
 */
export function KeyPicker(props: KeyPickerProps): ReactElement {
  const { viewpoint, model, current, onPick, onList, onPoint, onCalculated, chartPart } = props;
  const session = useSession();
  const { evaluation, project, view } = session;
  const [request, setRequest] = useState<CalculationRequest>();
  const calculateButton = useRef<HTMLButtonElement>(null);
  const wasCalculating = useRef(false);
  useEffect(() => {
    if (wasCalculating.current && !request && document.hasFocus()) calculateButton.current?.focus();
    wasCalculating.current = request !== undefined;
  }, [request]);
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
  const pick = (row: DataRow): void => (needsCalculation(model, row) ? setRequest({ row }) : onPick(row));
  useDroppedKey(viewpoint, model, pick);

  const rows = (found ?? []).map((each, index, all): TreeRow => {
    const { key, depth, up, value, fit, open, more, calculated } = each;
    const repeat = repeats[up];
    const starts = repeats.length > 0 && all[index - 1]?.up !== up;
    const row = { id: key, depth, heading: starts ? (repeat ? t.bind.eachOf(repeat.key) : t.bind.allData) : undefined };
    if (more) {
      const choose = (): void => setPages({ ...pages, [more.holder]: (Number(pages[more.holder]) || 1) + 1 });
      return { ...row, label: t.common.more(more.count), choose };
    }
    return {
      ...row,
      label: labelOf(each),
      open,
      detail: (
        <>
          {calculated && <MathFormulaRegular className="calculated" aria-label={t.calculate.calculated} />}{' '}
          <Value value={value} />
        </>
      ),
      selected: key === current,
      choose: fit !== 'none' ? () => pick(each) : onList && value.kind === 'list' ? () => onList(key) : undefined,
      drag: dragOf(session, viewpoint, each),
      toggle: () => setPages({ ...pages, [key]: Number(!open) }),
    };
  });
  const typed = search.trim();
  const isKnown = rows.some(({ id }) => id === typed);
  if (model === 'condition' && COMPARISON.test(typed) && !isKnown) {
    rows.push({ id: typed, depth: 0, label: t.calculate.useCondition(typed), choose: () => setRequest({ typed }) });
  } else if (typed && typeof parseKey(typed) !== 'string' && !isKnown) {
    rows.push({
      id: typed,
      depth: 0,
      label: t.bind.useTyped(typed),
      choose: () => onPick({ key: typed, fit: 'allowed' }),
    });
  }

  const take = async (calculated: Calculated): Promise<boolean> => {
    const isTaken = await (onCalculated?.(calculated) ?? session.change({ edits: [], project: calculated.project }));
    if (!isTaken) return false;
    setSearch('');
    if (onCalculated) return true;
    await evaluation.settled();
    onPick({ key: calculated.key, fit: 'good' });
    return true;
  };
  if (request) {
    return (
      <Suspense fallback={<div className="calculation" aria-busy />}>
        <CalculationForBinding
          {...request}
          {...{ viewpoint, model, chartPart }}
          onCalculated={take}
          onClose={() => setRequest(undefined)}
        />
      </Suspense>
    );
  }
  return (
    <>
      <div
        className="row finder"
        onKeyDown={({ key, target }) =>
          key === 'Enter' && typed && target instanceof HTMLInputElement && rows[0]?.choose?.()
        }
      >
        <SearchBox label={t.bind.searchData} short={t.bind.search} value={search} onChange={setSearch} />
        {KINDS_FOR[model] && hasSample && (
          <Button ref={calculateButton} icon={<MathFormulaRegular />} onClick={() => setRequest({})}>
            {t.calculate.start}
          </Button>
        )}
      </div>
      {rows.length > 0 ? (
        <Tree
          label={t.tabs.data}
          rows={rows}
          onPoint={(id) =>
            onPoint?.(found?.some(({ key, column, part }) => key === id && (column || part === 'rows')) ? '' : id)
          }
        />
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
