import type { ReactElement } from 'react';
import type { RowRun, SketchRow } from '../../../bindings/table-sketch';
import { roleOf, type RowRole } from '../../../template/authoring/table-rows';
import { t } from '../../text';
import { Choice, Labelled } from '../parts/inputs';

interface TableRowsProps {
  readonly rows: readonly SketchRow[];
  readonly body: RowRun;
  readonly onChange: (body: RowRun) => void;
}

const LONGEST_OPTION = 40;

const textOf = ({ cells }: SketchRow): string =>
  cells.flatMap(({ text }) => text.replace(/\s+/g, ' ').trim() || []).join(' · ');

/** The rows that follow each other in one role. */
function groupsOf(rows: readonly SketchRow[], body: RowRun): { role: RowRole; rows: SketchRow[] }[] {
  const groups: ReturnType<typeof groupsOf> = [];
  rows.forEach((row, index) => {
    const role = roleOf(rows, index, body);
    if (groups.at(-1)?.role === role) groups.at(-1)!.rows.push(row);
    else groups.push({ role, rows: [row] });
  });
  return groups;
}

/** Which rows of a table are its header, its old list and its totals, with the means to say otherwise. */
export function TableRows({ rows, body, onChange }: TableRowsProps): ReactElement {
  const { first, last } = body;
  // A row that is repeated already parts the table.
  const walls = rows.filter(({ repeated }) => repeated).map(({ number }) => number);
  const options = rows
    .filter(({ number }) => !walls.some((wall) => (wall < first ? number <= wall : number >= wall)))
    .map((row) => [String(row.number), t.table.option(row.number, textOf(row)).slice(0, LONGEST_OPTION)] as const);
  return (
    <>
      <ul className="table-rows" aria-label={t.table.rows}>
        {groupsOf(rows, body).map(({ role, rows: own }) => (
          <li key={own[0]!.number} className={role}>
            <strong>{t.table.roles[role]}</strong>
            <span>{t.table.numbers(own[0]!.number, own.at(-1)!.number)}</span>
            <span className="value" title={own.map(textOf).join('\n')}>
              {textOf(own[0]!)}
            </span>
          </li>
        ))}
      </ul>
      {rows.length > 1 && (
        <>
          <Labelled label={t.table.first}>
            <Choice
              options={options}
              value={String(first)}
              onChange={(row) => onChange({ first: Number(row), last: Math.max(last, Number(row)) })}
            />
          </Labelled>
          <Labelled label={t.table.last}>
            <Choice
              options={options}
              value={String(last)}
              onChange={(row) => onChange({ first: Math.min(first, Number(row)), last: Number(row) })}
            />
          </Labelled>
        </>
      )}
    </>
  );
}
