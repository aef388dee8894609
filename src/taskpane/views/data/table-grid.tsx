import { type ReactElement, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { withType } from '../../../data/changed-choices';
import { choicesFor } from '../../../data/choices';
import type { RowPlace } from '../../../data/grid';
import { COLUMN_TYPES, type ColumnType } from '../../../data/options';
import { t } from '../../text';
import type { ColumnReport, GridRow, TableReport } from '../../workers/table-report';
import { useWorkbench } from '../context';
import { AUTOMATIC, type Choosing } from './choosing';

interface TableGridProps extends Choosing {
  readonly table: TableReport;
  readonly isBusy: boolean;
  /** Scrolled to and marked whenever it is another object. */
  readonly reveal?: RowPlace;
}

/** In pixels. The style sheet takes the row's height from here. */
const ROW_HEIGHT = 24;
const LETTER_WIDTH = 7;
const COLUMN_WIDTH = { least: 84, most: 220, padding: 16 };
/** Firefox lays out nothing taller. A longer table scrolls faster than its rows move. */
const MOST_HEIGHT = 15_000_000;
/** Rows are fetched in steps of this many, with one step to spare on each side. */
const STEP = 20;

const widthOf = ({ name, letters }: ColumnReport): number =>
  Math.min(
    COLUMN_WIDTH.most,
    Math.max(COLUMN_WIDTH.least, Math.max(name.length, letters) * LETTER_WIDTH + COLUMN_WIDTH.padding),
  );

function TypeChoice({
  column,
  table,
  choices,
  onChange,
}: Choosing & { column: ColumnReport; table: TableReport }): ReactElement {
  const { name, detected } = column;
  const { types = {} } = choicesFor(choices, table.scope.sheet);
  const type = Object.hasOwn(types, name) ? types[name] : undefined;
  const choose = (value: string): void =>
    onChange(withType(choices, table.scope, name, value === AUTOMATIC ? undefined : (value as ColumnType)));
  return (
    <select
      className={type && 'chosen'}
      aria-label={t.reading.typeOf(name)}
      value={type ?? AUTOMATIC}
      onChange={({ target }) => choose(target.value)}
    >
      <option value={AUTOMATIC}>{type ? t.reading.automatic() : t.reading.detected[detected]}</option>
      <optgroup label={t.reading.alwaysAs}>
        {COLUMN_TYPES.map((each) => (
          <option key={each} value={each}>
            {t.reading.types[each]}
          </option>
        ))}
      </optgroup>
    </select>
  );
}

/** A table as it was read. Only the rows in view are in the page; the worker holds the rest. */
export function TableGrid({ table, isBusy, reveal, choices, onChange }: TableGridProps): ReactElement {
  const { reading } = useWorkbench();
  const { sheet, shownRows } = table;
  const box = useRef<HTMLDivElement>(null);
  const [view, setView] = useState({ top: 0, height: 0 });
  const [loaded, setLoaded] = useState<{ table: TableReport; from: number; rows: readonly GridRow[] }>();

  const fullHeight = shownRows * ROW_HEIGHT;
  const height = Math.min(fullHeight, MOST_HEIGHT);
  const speed = fullHeight > height ? (fullHeight - view.height) / (height - view.height) : 1;
  const firstInView = Math.min(shownRows, (view.top * speed) / ROW_HEIGHT);
  const from = Math.max(0, (Math.floor(firstInView / STEP) - 1) * STEP);
  const to = from + Math.ceil(view.height / ROW_HEIGHT) + 3 * STEP;

  useLayoutEffect(() => {
    const element = box.current!;
    const watcher = new ResizeObserver(() => setView({ top: element.scrollTop, height: element.clientHeight }));
    watcher.observe(element);
    return () => watcher.disconnect();
  }, []);

  useEffect(() => {
    let wanted = true;
    reading.call('rows', table.sheet, from, to).then(
      (rows) => wanted && setLoaded({ table, from, rows }),
      () => undefined,
    );
    return () => {
      wanted = false;
    };
  }, [reading, table, from, to]);

  useEffect(() => {
    if (!reveal || reveal.sheet !== sheet) return;
    reading.call('indexOfRow', sheet, reveal.row).then(
      (index) => box.current?.scrollTo({ top: (Math.max(0, index - 1) * ROW_HEIGHT) / speed }),
      () => undefined,
    );
  }, [reading, reveal, sheet, speed]);

  // Until the new rows have come, the old ones stay, under the names that they were read with.
  const drawn = loaded?.table ?? table;
  const rows = loaded?.rows ?? [];
  const above = Math.max(0, (loaded?.from ?? 0) * ROW_HEIGHT - view.top * (speed - 1));
  const numberWidth = `${shownRows + 1}`.length * LETTER_WIDTH + COLUMN_WIDTH.padding;
  const widths = drawn.isRecord ? [] : drawn.columns.map(widthOf);
  const typeChoice = (column: ColumnReport): ReactElement => <TypeChoice {...{ column, table, choices, onChange }} />;
  const sizes = {
    '--row-height': `${ROW_HEIGHT}px`,
    minWidth: widths.reduce((sum, width) => sum + width, numberWidth),
  };

  return (
    <div
      ref={box}
      className="grid"
      role="region"
      aria-label={t.reading.grid}
      aria-busy={isBusy || drawn !== table}
      tabIndex={0}
      onScroll={({ currentTarget }) => setView({ top: currentTarget.scrollTop, height: currentTarget.clientHeight })}
    >
      <table style={sizes} aria-rowcount={shownRows + 1}>
        <thead>
          <tr aria-rowindex={1}>
            <th style={{ width: numberWidth }}>
              {drawn.header ?? <span className="unseen">{t.reading.rowNumber}</span>}
            </th>
            {drawn.isRecord
              ? t.reading.recordColumns.map((name) => <th key={name}>{name}</th>)
              : drawn.columns.map((column, at) => (
                  <th key={column.name} style={{ width: at < widths.length - 1 ? widths[at] : undefined }}>
                    <div title={column.name}>{column.name}</div>
                    {typeChoice(column)}
                  </th>
                ))}
          </tr>
        </thead>
        <tbody>
          <tr aria-hidden style={{ height: above }} />
          {rows.map(({ number, isKept, cells, label }, index) => (
            <tr
              key={number}
              className={`${isKept ? '' : 'left-out'} ${reveal?.row === number && reveal.sheet === sheet ? 'marked' : ''}`}
              title={isKept ? undefined : t.reading.leftOut}
              aria-rowindex={loaded!.from + index + 2}
            >
              <th scope="row">{number}</th>
              {cells.map(({ text, look }, at) => (
                <td key={at} className={look} title={look === 'misfit' ? t.reading.misfit(text) : text || undefined}>
                  {isKept && look !== 'misfit' ? text : <s>{text}</s>}
                </td>
              ))}
              {drawn.isRecord && <td>{label !== undefined && typeChoice(drawn.columns[label]!)}</td>}
            </tr>
          ))}
          <tr aria-hidden style={{ height: Math.max(0, height - above - rows.length * ROW_HEIGHT) }} />
        </tbody>
      </table>
      {table.hiddenColumns > 0 && <p className="hint">{t.reading.hiddenColumns(table.hiddenColumns)}</p>}
    </div>
  );
}
