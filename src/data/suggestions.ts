import { withoutCurrency, withoutPercentSign } from './amounts';
import { TYPE_RECORDS } from './column-types';
import { readDate } from './dates';
import { usedPositions, type Cell, type Column, type Grid } from './grid';
import { readNumber } from './numbers';
import type { ColumnType } from './options';

const SAMPLED_CELLS = 500;
const LEAST_FIT = 0.8;
const MOST_LABELS = 60;

/** Text that only a chosen type reads shows in these signs. Digits alone, such as a postal code, do not count. */
const SIGNS: readonly (readonly [readonly ColumnType[], (text: string) => boolean])[] = [
  [['number'], (text) => withoutCurrency(text).unit !== undefined],
  [['percent'], (text) => withoutPercentSign(text).unit !== undefined],
  [
    ['date-dmy', 'date-mdy', 'date-ymd'],
    (text) => /^(?!\d{4}-\d\d-\d\d(T|$))[^\s./-]+[\s./-]+[^\s./-]+[\s./-]/.test(text),
  ],
  [['yes-no'], (text) => /^\p{L}{2,}$/u.test(text) && !/^no$/i.test(text)],
];

const fitOf = (values: readonly Cell[]): number => values.filter((value) => value !== null).length;

/** The types that a column of text seems to have. Dates that can be read in several orders give each. */
export function suggestedTypes({ type, cells }: Column, values: readonly Cell[]): ColumnType[] {
  if (type || typeof values.find((value) => value !== null) !== 'string') return [];
  // Spread over the column, since the first rows of a sorted one seldom show a date's order.
  const step = Math.ceil(cells.length / SAMPLED_CELLS);
  const sample = cells.filter((cell, index) => cell !== null && index % step === 0);
  for (const [types, shows] of SIGNS) {
    if (!sample.some((cell) => shows(String(cell)))) continue;
    const readings = types.map((each) => {
      const read = TYPE_RECORDS[each].reader(sample);
      const withPoint = read('.');
      return { type: each, written: withPoint.join(), fit: Math.max(fitOf(withPoint), fitOf(read(','))) };
    });
    const best = Math.max(...readings.map(({ fit }) => fit));
    if (best < sample.length * LEAST_FIT) continue;
    return readings
      .filter(({ fit, written }, at) => fit === best && readings.findIndex((other) => other.written === written) === at)
      .map((reading) => reading.type);
  }
  return [];
}

function kindOf(cell: Cell): string {
  if (typeof cell !== 'string') return typeof cell;
  const { numeral } = withoutCurrency(withoutPercentSign(cell).numeral);
  if ((readNumber(numeral, '.') ?? readNumber(numeral, ',')) !== undefined) return 'number';
  return (readDate(cell, 'dmy') ?? readDate(cell, 'mdy')) ? 'date' : 'text';
}

/** Two columns, the first of distinct words, and the second unlike a column: mixed in kind, or without a name. */
export function mayBeRecord({ rows }: Grid): boolean {
  if (rows.length > MOST_LABELS) return false;
  const [label, value, further] = usedPositions(rows);
  if (label === undefined || value === undefined || further !== undefined) return false;
  const labels = rows.map(({ cells }) => cells[label] ?? null);
  if (new Set(labels).size < labels.length || labels.some((cell) => kindOf(cell) !== 'text')) return false;
  if (labels.every((cell) => String(cell).endsWith(':'))) return true;
  const [first, ...below] = rows.flatMap(({ cells }) => (cells[value] == null ? [] : kindOf(cells[value])));
  return first !== 'text' || new Set(below).size > 1;
}
