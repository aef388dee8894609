import type { Cell, Grid, Row } from './grid';
import { isLone, looksLikeData } from './header-rows';
import type { Reading } from './reading';

/** How far down a header is looked for. */
const TOP_ROWS = 50;

/** A name that is merged across counts for each of its columns, unless it is a title. */
function filled(row: Row): number {
  const { cells, merges = [] } = row;
  const count = cells.filter((cell) => cell !== null).length;
  const named = merges.length === 0 || isLone(row) ? [] : merges.filter(({ left }) => (cells[left] ?? null) !== null);
  return named.reduce((sum, { left, right }) => sum + right - left, count);
}

/** Titles and notes above a table fill few of its columns, or stand apart from a row that is all names. */
function headerIndex(rows: readonly Row[]): number {
  const top = rows.slice(0, TOP_ROWS);
  // One row with notes beside the table does not make the table wider.
  const [widest = 0, second = 0] = top.map(filled).sort((a, b) => b - a);
  const width = second > 1 ? second : widest;
  const isNames = (row: Row): boolean => filled(row) >= width && row.cells.every((cell) => !looksLikeData(cell));
  const index = top.findIndex((row, at) => {
    const next = top[at + 1];
    if (!next || filled(row) >= width) return !next || !/^#\s/.test(String(row.cells[0]));
    // A table of two columns may leave its first one unnamed.
    if (filled(row) * 2 <= width) return width === 2 && row.cells[0] === null && !isNames(next);
    return !(isNames(next) && (next.number > row.number + 1 || row.cells.length < next.cells.length));
  });
  return Math.max(0, index);
}

/** The index of the header among the grid's rows, or -1 where it has none. `header` is the author's choice. */
export function findHeader({ rows, sheet }: Grid, header: number | undefined, reading: Reading): number {
  const setting = reading.setting('header');
  if (header === 0) return -1;
  if (header !== undefined) {
    const index = rows.findIndex(({ number }) => number === header);
    if (index < 0)
      throw reading.refusal(`There is nothing here, where ${setting} puts the header.`, { sheet, row: header });
    return index;
  }
  const index = headerIndex(rows);
  const { cells, number } = rows[index]!;
  const value = cells.find(looksLikeData);
  const apart =
    filled(rows[index]!) === 1 &&
    rows.length > index + 2 &&
    rows[index + 1]!.number > number + 1 &&
    rows[index + 2]!.number === rows[index + 1]!.number + 1;
  if (value !== undefined || apart) {
    const doubt = apart ? 'it may be a title' : `${String(value)} looks like data`;
    const none = reading.surroundings.controls ? '"None"' : '0';
    const cause = `This was taken as the header, but ${doubt}. Set ${setting} to the header's number, or to ${none} if there is none.`;
    reading.warn('ambiguous-data', cause, { sheet, row: number });
  }
  return index;
}

/** A name as the data has it: on one line, and in one Unicode form. */
export const keyOf = (cell: Cell): string => String(cell).replace(/\s+/g, ' ').normalize();

/** Numbers each name that came before. `onRepeat` hears of the first repeat of each. */
export function distinctNames(
  written: readonly string[],
  onRepeat: (index: number, numbered: string) => void,
): string[] {
  const taken = new Set(written);
  const counts = new Map<string, number>();
  return written.map((name, index) => {
    let count = (counts.get(name) ?? 0) + 1;
    const first = count === 2;
    while (count > 1 && taken.has(`${name}_${count}`)) count++;
    counts.set(name, count);
    if (count === 1) return name;
    if (first) onRepeat(index, `${name}_${count}`);
    return `${name}_${count}`;
  });
}
