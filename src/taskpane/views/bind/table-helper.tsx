import { Button, Checkbox } from '@fluentui/react-components';
import { type ReactElement, useCallback, useEffect, useMemo, useState } from 'react';
import { OVERFLOW } from '../../../bindings/catalogue/pptx';
import type { RowRun, TableSketch } from '../../../bindings/table-sketch';
import type { Column } from '../../../template/authoring/columns';
import {
  type BodyColumn,
  bodyColumns,
  fillEdits,
  type Filling,
  fillingWith,
  guessFillings,
  isBandedByHand,
  keyOf,
  lostReaders,
  type OldTable,
  ROW_NUMBER,
  stripeOf,
} from '../../../template/authoring/fill-table';
import { guessBody } from '../../../template/authoring/table-rows';
import { type SumOffer, sumOffers, typedTotals } from '../../../template/authoring/totals';
import type { Grid } from '../../selection/spot';
import { fillChange } from '../../state/filling';
import type { Change } from '../../state/session';
import { useField } from '../../state/store';
import { t } from '../../text';
import type { Viewpoint } from '../../workers/data-service';
import { messageOf } from '../../workers/protocol';
import { useAnswer, useMap, useSession } from '../context';
import { Choice, Labelled } from '../parts/inputs';
import { NoticeBar } from '../parts/notice-bar';
import { canFormat, FormatChoice } from './format-choice';
import { KeyPicker } from './key-picker';
import { ParameterInput } from './parameter-input';
import { TableRows } from './table-rows';

interface TableHelperProps {
  readonly grid: Grid;
  readonly onDone: () => void;
}

interface PlanProps {
  readonly sketch: TableSketch;
  readonly guess: RowRun;
  readonly columns: readonly Column[];
  readonly list: string;
  readonly viewpoint: Viewpoint;
  readonly onDone: () => void;
  readonly onBack: () => void;
}

interface ColumnChoiceProps {
  readonly table: OldTable;
  readonly old: BodyColumn;
  readonly columns: readonly Column[];
  readonly filling: Filling;
  readonly onChange: (filling: Filling) => void;
}

/** No key is written like these two. */
const KEEP = '';
const CLEAR = '.';

const nameOf = ({ heading, cell }: BodyColumn): string =>
  heading || t.helpers.column(cell.at.cells?.replace(/\d+/, '') ?? cell.column + 1);

function ColumnChoice({ table, old, columns, filling, onChange }: ColumnChoiceProps): ReactElement {
  const { cell, field, locked } = old;
  const label = nameOf(old);
  if (locked) {
    return (
      <Labelled label={label}>
        <output className="hint">{cell.formula === undefined ? t.table.boundKept : t.table.formulaKept}</output>
      </Labelled>
    );
  }
  const options = [
    [KEEP, t.table.keep(field?.key ?? cell.text)] as const,
    ...(cell.text && !field ? [[CLEAR, t.table.clear] as const] : []),
    ...columns.map((column) => [keyOf(column), t.table.column(column.name, column.samples[0])] as const),
    [ROW_NUMBER, t.table.rowNumber] as const,
  ];
  const chosen = filling.kind === 'key' ? filling.key : filling.kind === 'keep' ? KEEP : CLEAR;
  const choose = (key: string): void =>
    onChange(
      key === KEEP ? { kind: 'keep' } : key === CLEAR ? { kind: 'clear' } : fillingWith(table, old, key, columns),
    );
  const value = columns.find((column) => keyOf(column) === chosen)?.value;
  return (
    <div className="row wrap table-column">
      <Labelled label={label}>
        <Choice options={options} value={chosen} onChange={choose} />
      </Labelled>
      {table.format !== 'xlsx' && filling.kind === 'key' && canFormat(value) && (
        <FormatChoice
          label={t.helpers.formatOf(label)}
          value={value}
          pattern={filling.format}
          onChange={(pattern) => onChange({ ...filling, format: pattern })}
        />
      )}
    </div>
  );
}

/** What the author must know before the old rows go. */
function warningsOf(table: OldTable, old: readonly BodyColumn[], sums: readonly SumOffer[]): string[] {
  const { sketch, body } = table;
  const { rows } = sketch;
  const typed = typedTotals(table).filter((cell) => !sums.some((sum) => sum.cell === cell));
  const gone = rows.filter(({ number }) => number > body.first && number <= body.last).flatMap(({ cells }) => cells);
  const bindings = gone.flatMap((cell) => cell.bindings).length;
  const readers = lostReaders(table);
  const uneven = old.filter((column) => column.uneven).map(nameOf);
  const warnings = [
    typed.length > 0 && t.table.typedTotals(typed.map(({ text }) => text)),
    bindings > 0 && t.table.lostBindings(bindings),
    readers.length > 0 && t.table.lostReaders(readers),
    isBandedByHand(table) && !stripeOf(table) && t.table.bandedByHand,
    uneven.length > 0 && t.table.uneven(uneven),
  ];
  return warnings.filter((warning) => warning !== false);
}

function Plan({ sketch, guess, columns, list, viewpoint, onDone, onBack }: PlanProps): ReactElement {
  const session = useSession();
  const { format, bindings } = useMap();
  const [body, setBody] = useState(guess);
  /** The author's own choices, by column. */
  const [chosen, setChosen] = useState<Readonly<Record<number, Filling>>>({});
  const [summed, setSummed] = useState<Readonly<Record<string, boolean>>>({});
  const [overflow, setOverflow] = useState('');
  const table = { format, bindings, sketch, body, culture: useField(session.project, 'culture') };
  const old = bodyColumns(table, columns.length);
  const guesses = guessFillings(table, old, columns);
  const fillings = old.map(({ cell, locked }, index) => (!locked && chosen[cell.column]) || guesses[index]!);
  const edits = fillEdits(table, old, fillings, { key: list, options: overflow ? { [OVERFLOW.name]: overflow } : {} });
  // A list that is an item of another list has no record to hold its sums.
  const hasHome = !/^(\.\.)*@?$/.test(list) || !viewpoint.nesting.scope;
  const offers = hasHome ? sumOffers(table, old, fillings, columns) : [];
  const sums = offers.filter(({ id, addsUp }) => summed[id] ?? addsUp);
  const needsCopy = session.host.office?.deletesRows === false && body.last > body.first;
  const fill = async (): Promise<void> => {
    const plan = (): Promise<Change> => fillChange(session, { table, viewpoint, list, edits, sums });
    const done = await (needsCopy
      ? session.attempt(async () => session.openBoundCopy(await plan()))
      : session.change(plan));
    if (done) onDone();
  };

  return (
    <div className="helper">
      <TableRows rows={sketch.rows} body={body} onChange={setBody} />
      <p className="hint">{columns.length > 0 ? t.helpers.columnsHint(list) : t.helpers.noColumns}</p>
      {old.map((column, index) => (
        <ColumnChoice
          key={column.cell.column}
          table={table}
          old={column}
          columns={columns}
          filling={fillings[index]!}
          onChange={(filling) => setChosen({ ...chosen, [column.cell.column]: filling })}
        />
      ))}
      {offers.map((offer) => (
        <Checkbox
          key={offer.id}
          label={t.table.sum(offer.label, offer.cell.text, offer.column.name)}
          checked={sums.includes(offer)}
          onChange={(_, { checked }) => setSummed({ ...summed, [offer.id]: checked === true })}
        />
      ))}
      {format === 'pptx' && <ParameterInput parameter={OVERFLOW} value={overflow} onChange={setOverflow} />}
      {warningsOf(table, old, sums).map((message) => (
        <NoticeBar key={message} intent="warning" message={message} />
      ))}
      <p className="hint">
        {needsCopy ? t.table.needsCopy(body.first) : t.table.outcome(body.first, body.last)}{' '}
        {stripeOf(table) && t.table.stripesKept}
      </p>
      <div className="row">
        <Button
          appearance="primary"
          autoFocus
          disabled={!fillings.some(({ kind }, index) => kind === 'key' || old[index]!.field)}
          onClick={({ detail }) => detail < 2 && void fill()}
        >
          {needsCopy ? t.table.fillCopy : t.helpers.fillTable}
        </Button>
        <Button onClick={onBack}>{t.common.back}</Button>
      </div>
    </div>
  );
}

function ChosenList({
  grid,
  viewpoint,
  list,
  onDone,
  onBack,
}: TableHelperProps & Pick<PlanProps, 'list' | 'onBack'> & { viewpoint: Viewpoint }): ReactElement | null {
  const { evaluation, document } = useSession();
  const map = useMap();
  const { target, through, cells } = grid.rows;
  const [found, setFound] = useState<{ sketch?: TableSketch; failure?: string }>({});
  useEffect(() => {
    let wanted = true;
    document.engine.call('table', { target, through, cells }).then(
      (sketch) => wanted && setFound({ sketch }),
      (error: unknown) => wanted && setFound({ failure: messageOf(error) }),
    );
    return () => {
      wanted = false;
    };
  }, [document, map, target, through, cells]);
  const columns = useAnswer(
    useCallback(() => evaluation.call('columns', viewpoint, list), [evaluation, viewpoint, list]),
  );
  const { sketch, failure } = found;
  const guess = sketch && guessBody(sketch);
  if (failure || (sketch && !guess))
    return (
      <NoticeBar
        intent="info"
        message={failure ?? t.table.repeatedAlready}
        actions={[{ label: t.common.back, run: onBack }]}
      />
    );
  if (!sketch || !guess || !columns) return null;
  return (
    <Plan
      key={`${guess.first} ${guess.last} ${sketch.rows.length}`}
      {...{ sketch, guess, columns, list, viewpoint, onDone, onBack }}
    />
  );
}

/** Makes a table's old rows one row, which a list repeats and whose cells its columns fill. */
export function TableHelper({ grid, chosen, onDone }: TableHelperProps & { readonly chosen?: string }): ReactElement {
  const { format, bindings } = useMap();
  const steps = useField(useSession().view, 'steps');
  const [list, setList] = useState(chosen);
  const { scope } = grid;
  const viewpoint = useMemo(() => ({ format, bindings, steps, nesting: { scope } }), [format, bindings, steps, scope]);
  if (list !== undefined)
    return <ChosenList {...{ grid, viewpoint, list, onDone }} onBack={() => setList(undefined)} />;
  return (
    <>
      <p className="card unbound hint">{t.helpers.fillHint}</p>
      <KeyPicker viewpoint={viewpoint} model="list" onPick={({ key }) => setList(key)} />
    </>
  );
}
