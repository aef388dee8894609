import type { Cell, Grid, Row } from './grid';
import type { RowRule, TableChoices } from './options';
import type { Reading } from './reading';

const TOTAL = /^(grand )?(totals?|sum):?$/i;

/** "Total:" says the same as "total". */
const comparable = (cell: Cell): string => String(cell).toLowerCase().replace(/\s*:$/, '');

function testOf({ test, text = '' }: RowRule, position: number): (row: Row) => boolean {
  const wanted = comparable(text.trim());
  return ({ cells }) => {
    const cell = cells[position] ?? null;
    if (cell === null) return test === 'is-empty';
    if (test === 'is') return comparable(cell) === wanted;
    return test === 'starts-with' && wanted !== '' && comparable(cell).startsWith(wanted);
  };
}

/** `positions` says where each column's name stands. A rule for a column that is not there leaves nothing out. */
export function keptRows(
  rows: readonly Row[],
  choices: TableChoices,
  positions: ReadonlyMap<string, number>,
): readonly Row[] {
  const { leaveOutLast = 0, leaveOut = [] } = choices;
  const first = leaveOutLast > 0 ? rows.slice(0, -leaveOutLast) : rows;
  const tests = leaveOut.flatMap((rule) =>
    positions.has(rule.column) ? [testOf(rule, positions.get(rule.column)!)] : [],
  );
  return tests.length > 0 ? first.filter((row) => !tests.some((test) => test(row))) : first;
}

export function warnOfTotal(
  body: readonly Row[],
  positions: ReadonlyMap<string, number>,
  { sheet }: Grid,
  reading: Reading,
): void {
  const last = body.at(-1);
  if (!last || body.length <= 2) return;
  const position = last.cells.findIndex((cell) => cell !== null);
  const text = String(last.cells[position]);
  if (!TOTAL.test(text)) return;
  const [column] = [...positions].find(([, at]) => at === position)!;
  const advice = reading.surroundings.controls
    ? ''
    : ' [:-1] in a transform leaves it out, and so can the Data tab of the pane.';
  reading.warn(
    'irregular-data',
    `The last row looks like a total, and is read as one more row.${advice}`,
    { sheet, row: last.number },
    { kind: 'leave-out', rule: { column, test: 'is', text } },
  );
}
