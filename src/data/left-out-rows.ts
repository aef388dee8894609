import type { Cell, Grid, Row } from './grid';
import type { RowRule, TableChoices } from './options';
import type { Reading } from './reading';

const TOTAL_WORDS =
  '(?:grand |overall )?(?:totals?|sum)|total général|total general|totale|totaal|totalt|summe|gesamt|gesamtsumme|gesamtergebnis|insgesamt|summa|i alt|yhteensä|razem|suma|celkem|total geral|toplam|összesen|ergebnis|endsumme|eindtotaal|totale complessivo|итого|всего|合計|総計|合计|总计|합계';
const TOTAL = new RegExp(`^(?:${TOTAL_WORDS}) ?:?$`, 'iu');
/** Such as "Total sales". A company may be called "Total Energies", so its numbers must show that it is one. */
const NAMED_TOTAL = new RegExp(`(?:^| )(?:${TOTAL_WORDS})(?:[ :]|$)`, 'iu');
const MOST_NOTES = 3;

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

function amountIn(cell: Cell | undefined): number {
  return typeof cell === 'number' ? cell : Number(String(cell ?? '').replace(/[^\d.-]/g, ''));
}

/** Whether one of a row's numbers is the sum of those above it. */
function addsUp(total: Row, body: readonly Row[]): boolean {
  const above = body.slice(0, body.lastIndexOf(total));
  return total.cells.some((cell, position) => {
    const sum = above.reduce((soFar, { cells }) => soFar + (amountIn(cells[position]) || 0), 0);
    return sum !== 0 && Math.abs(amountIn(cell) - sum) < 0.011;
  });
}

export function warnOfTotal(
  body: readonly Row[],
  positions: ReadonlyMap<string, number>,
  { sheet }: Grid,
  reading: Reading,
): void {
  if (body.length <= 2) return;
  const filled = ({ cells }: Row): number => cells.filter((cell) => cell !== null).length;
  // A note under the table, such as its source, fills one cell.
  const last = body.slice(-MOST_NOTES - 1).findLast((row) => filled(row) > 1 || positions.size === 1);
  if (!last) return;
  const position = last.cells.findIndex((cell) => cell !== null);
  const text = String(last.cells[position]).trim();
  if (!TOTAL.test(text) && !(NAMED_TOTAL.test(text) && addsUp(last, body))) return;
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
