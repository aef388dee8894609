/** A header of several rows, or with merged cells, and the one row of names that it gives. */
import type { Cell, Row } from './grid';
import { mergeAt } from './merges';
import { readNumber } from './numbers';

const MOST_ROWS = 3;
/** A name that is merged over fewer columns is no title. */
const TITLE_COLUMNS = 3;
/** How many rows under a header show what its columns hold. */
const SAMPLE_ROWS = 5;

/** A number that is not a year. */
export function looksLikeData(cell: Cell): boolean {
  const number = typeof cell === 'string' ? (readNumber(cell, '.') ?? readNumber(cell, ',')) : cell;
  return typeof number === 'number' && !(Number.isInteger(number) && number >= 1900 && number <= 2100);
}

const cellAt = ({ cells }: Row, position: number): Cell => cells[position] ?? null;
const positionsOf = ({ cells }: Row): number[] => cells.flatMap((cell, at) => (cell === null ? [] : at));

/** Whether a row has one name, as a title's does, or one that is merged widely and a note such as a date. */
export function isLone(row: Row): boolean {
  const [first, ...others] = positionsOf(row);
  const merge = first === undefined ? undefined : mergeAt(row, first);
  if (!merge || others.length === 0) return others.length === 0;
  return merge.right - merge.left >= TITLE_COLUMNS - 1 && others.length === 1 && !mergeAt(row, others[0]!);
}

/** Whether `upper` names groups of columns, and `lower` the columns in them. `body` are the rows below both. */
function stacks(upper: Row, lower: Row | undefined, body: readonly Row[]): boolean {
  if (lower?.number !== upper.number + 1 || body.length === 0) return false;
  const names = positionsOf(upper);
  const parts = positionsOf(lower);
  const across = (upper.merges ?? []).filter(({ left, right, bottom }) => left < right && bottom === upper.number);
  // A title is one name over all of the table. A group's name stands over its first column, or over each.
  const isTitle = isLone(upper) && names[0]! <= parts[0]!;
  const unnamed = parts.filter((at) => at > names[0]! && [null, cellAt(upper, at - 1)].includes(cellAt(upper, at)));
  if (isTitle || unnamed.length === 0) return false;
  if (across.length > 0 && upper.merges!.some(({ bottom }) => bottom === lower.number)) return true;
  if (lower.cells.some(looksLikeData)) return false;

  // No record lacks its first value where all below have one, or has only words where all below have numbers.
  const first = Math.min(names[0]!, parts[0]!);
  const lacksLabel = cellAt(lower, first) === null && body.every((row) => cellAt(row, first) !== null);
  const isOverNumbers = (at: number): boolean => body.some((row) => looksLikeData(cellAt(row, at)));
  const labels = parts.map((at) => cellAt(lower, at));
  const repeatsNames = new Set(labels).size < labels.length;
  if (across.length > 0) return lacksLabel || names[0]! > first || unnamed.some(isOverNumbers);
  // Without merges, the upper row may be a note, such as "Date:" and a date.
  const headsGroups = names.every((at) => (at === first ? lacksLabel : parts.includes(at)));
  const isGrouped = lacksLabel || (names[0]! > first && repeatsNames);
  return headsGroups && isGrouped && (repeatsNames || unnamed.every(isOverNumbers));
}

/** The first and the last index of the header that has the row at `index`. A chosen row is always the first. */
export function headerExtent(rows: readonly Row[], index: number, isChosen: boolean): [number, number] {
  const stacksAt = (at: number): boolean =>
    at >= 0 && stacks(rows[at]!, rows[at + 1], rows.slice(at + 2, at + 2 + SAMPLE_ROWS));
  let first = index;
  let last = index;
  while (last - first + 1 < MOST_ROWS && stacksAt(last)) last++;
  while (!isChosen && last - first + 1 < MOST_ROWS && stacksAt(first - 1)) first--;
  return [first, last];
}

/** What a header's row calls a column. Without merges, a group's name reaches to the next name, as in a saved CSV. */
function labelAt(row: Row, position: number, lower: Row | undefined): Cell {
  const merge = mergeAt(row, position);
  if (merge) return cellAt(row, merge.left);
  if (row.merges || !lower || cellAt(lower, position) === null) return cellAt(row, position);
  const start = row.cells.findLastIndex((cell, at) => cell !== null && at <= position);
  return start >= 0 && cellAt(lower, start) !== null ? cellAt(row, start) : cellAt(row, position);
}

/** "Sales" over "Q1" gives "Sales Q1". A name that is merged over columns gives "Name", "Name 2" and so on. */
export function joinedHeader(rows: readonly Row[], below: readonly Row[]): Row {
  const [first] = rows as [Row];
  if (rows.length === 1 && !first.merges) return first;
  const width = Math.max(...[...rows, ...below.slice(0, SAMPLE_ROWS)].map(({ cells }) => cells.length));
  const cells = Array.from({ length: width }, (_, position): Cell => {
    const labels = new Set(rows.map((row, at) => labelAt(row, position, rows[at + 1])));
    labels.delete(null);
    const place = position - (mergeAt(rows.at(-1)!, position)?.left ?? position);
    if (place > 0 && below.every((row) => cellAt(row, position) === null)) return null;
    return labels.size > 0 ? [...labels, ...(place > 0 ? [place + 1] : [])].join(' ') : null;
  });
  return { number: first.number, cells };
}
