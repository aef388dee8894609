import { Button } from '@fluentui/react-components';
import { type ReactElement, useCallback, useMemo, useState } from 'react';
import { OVERFLOW } from '../../../bindings/catalogue/pptx';
import { matchColumns } from '../../../template/authoring/columns';
import type { Grid } from '../../selection/spot';
import { fillTable, type TableColumn } from '../../state/fill-table';
import { useField } from '../../state/store';
import { t } from '../../text';
import type { Viewpoint } from '../../workers/data-service';
import { useAnswer, useMap, useSession } from '../context';
import { Choice, Labelled } from '../parts/inputs';
import { canFormat, FormatChoice } from './format-choice';
import { KeyPicker } from './key-picker';
import { ParameterInput } from './parameter-input';

interface TableHelperProps {
  readonly grid: Grid;
  readonly onDone: () => void;
}

interface ColumnsProps extends TableHelperProps {
  readonly viewpoint: Viewpoint;
  readonly list: string;
  readonly onBack: () => void;
}

function Columns({ grid, viewpoint, list, onDone, onBack }: ColumnsProps): ReactElement | null {
  const session = useSession();
  const { evaluation } = session;
  const columns = useAnswer(
    useCallback(() => evaluation.call('columns', viewpoint, list), [evaluation, viewpoint, list]),
  );
  const [changed, setChanged] = useState<readonly TableColumn[]>();
  const [overflow, setOverflow] = useState('');
  if (!columns) return null;
  const headers = grid.headers ?? columns.map(() => '');
  const chosen = changed ?? matchColumns(headers, columns).map((name): TableColumn => ({ name }));
  const options = [['', t.helpers.leave] as const, ...columns.map(({ name }) => name)];
  const fill = (): Promise<boolean> =>
    session.change(() => fillTable(session, grid, list, chosen, overflow ? { [OVERFLOW.name]: overflow } : {}));

  return (
    <div className="helper">
      <p className="hint">{columns.length > 0 ? t.helpers.columnsHint(list) : t.helpers.noColumns}</p>
      {chosen.map(({ name, format }, index) => {
        const label = headers[index] || (grid.name?.(index) ?? t.helpers.column(index + 1));
        const value = columns.find((column) => column.name === name)?.value;
        const set = (column: TableColumn): void => setChanged(chosen.with(index, column));
        return (
          <div key={index} className="row">
            <Labelled label={label}>
              <Choice options={options} value={name} onChange={(next) => set({ name: next })} />
            </Labelled>
            {viewpoint.format !== 'xlsx' && canFormat(value) && (
              <FormatChoice
                label={t.helpers.formatOf(label)}
                value={value}
                pattern={format ?? ''}
                onChange={(pattern) => set({ name, format: pattern })}
              />
            )}
          </div>
        );
      })}
      {viewpoint.format === 'pptx' && <ParameterInput parameter={OVERFLOW} value={overflow} onChange={setOverflow} />}
      <div className="row">
        <Button
          appearance="primary"
          autoFocus
          disabled={chosen.every(({ name }) => !name)}
          onClick={async () => (await fill()) && onDone()}
        >
          {t.helpers.fillTable}
        </Button>
        <Button onClick={onBack}>{t.common.back}</Button>
      </div>
    </div>
  );
}

/** Fills a row's cells from a list's columns, and repeats the row. */
export function TableHelper({ grid, onDone }: TableHelperProps): ReactElement {
  const { format, bindings } = useMap();
  const steps = useField(useSession().view, 'steps');
  const [list, setList] = useState<string>();
  const { scope } = grid;
  const viewpoint = useMemo(() => ({ format, bindings, steps, nesting: { scope } }), [format, bindings, steps, scope]);
  if (list !== undefined) return <Columns {...{ grid, viewpoint, list, onDone }} onBack={() => setList(undefined)} />;
  return (
    <>
      <p className="card unbound hint">{t.helpers.fillHint}</p>
      <KeyPicker viewpoint={viewpoint} model="list" onPick={({ key }) => setList(key)} />
    </>
  );
}
