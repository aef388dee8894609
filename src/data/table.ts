import type { JsonObject } from '../diagnostics/json';
import { typedColumns, type Cell } from './columns';
import { readNumber, type DecimalMark } from './numbers';
import type { Reading } from './reading';

/** A row that has at least one value. */
export interface Row {
  /** Its line in a text, or its row on a sheet, from 1. */
  readonly number: number;
  readonly cells: readonly Cell[];
}

interface Grid {
  readonly rows: readonly Row[];
  readonly placeOf: (number: number) => string;
  readonly likelyMark: DecimalMark;
  /** Whether `likelyMark` can be taken without a warning. */
  readonly certain: boolean;
  /** Checks the rows against the header, once that is known. */
  readonly check?: (header: Row, body: readonly Row[]) => void;
}

/** How far down a header is looked for. */
const TOP_ROWS = 50;
const TOTAL = /^(grand )?(totals?|sum):?$/i;
const HEADER_OPTION = 'the option "header" (--header)';

const filled = ({ cells }: Row): number => cells.filter((cell) => cell !== null).length;

/** A number that is not a year. */
function looksLikeData(cell: Cell): boolean {
  const number = typeof cell === 'string' ? (readNumber(cell, '.') ?? readNumber(cell, ',')) : cell;
  return typeof number === 'number' && !(Number.isInteger(number) && number >= 1900 && number <= 2100);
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

function findHeader({ rows, placeOf }: Grid, reading: Reading): number {
  const { header } = reading.options;
  if (header === 0) return -1;
  if (header !== undefined) {
    const index = rows.findIndex(({ number }) => number === header);
    if (index < 0)
      throw reading.refusal(`There is nothing here, where ${HEADER_OPTION} puts the header.`, placeOf(header));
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
    const cause = `This was taken as the header, but ${doubt}. Set ${HEADER_OPTION} to the header's number, or to 0 if there is none.`;
    reading.warn('ambiguous-data', cause, placeOf(number));
  }
  return index;
}

function namesOf(header: Row | undefined, positions: readonly number[], grid: Grid, reading: Reading): string[] {
  const written = positions.map((at) =>
    String(header?.cells[at] ?? `column${at + 1}`)
      .replace(/\s+/g, ' ')
      .normalize(),
  );
  const taken = new Set(written);
  const counts = new Map<string, number>();
  return written.map((name) => {
    let count = (counts.get(name) ?? 0) + 1;
    const first = count === 2;
    while (count > 1 && taken.has(`${name}_${count}`)) count++;
    counts.set(name, count);
    if (count === 1) return name;
    if (first)
      reading.warn(
        'irregular-data',
        `Several columns are named "${name}". The second is read as "${name}_${count}".`,
        grid.placeOf(header!.number),
      );
    return `${name}_${count}`;
  });
}

/** One object for each row under the header. */
export function readTable(grid: Grid, reading: Reading): JsonObject[] {
  if (grid.rows.length === 0) return [];
  const index = findHeader(grid, reading);
  const header = grid.rows[index];
  // Reports and joined exports repeat their header.
  const repeatsHeader = (row: Row): boolean =>
    !!header && header.cells.length > 1 && header.cells.every((cell, at) => cell === (row.cells[at] ?? null));
  const body = grid.rows.slice(index + 1).filter((row) => !repeatsHeader(row));
  if (header) grid.check?.(header, body);

  const last = body.at(-1);
  if (last && body.length > 2 && TOTAL.test(String(last.cells.find((cell) => cell !== null))))
    reading.warn(
      'irregular-data',
      'The last row looks like a total, and is read as one more row. [:-1] in a transform leaves it out.',
      grid.placeOf(last.number),
    );

  const used = new Set<number>();
  for (const { cells } of header ? [header, ...body] : body) cells.forEach((cell, at) => cell !== null && used.add(at));
  const positions = [...used].sort((a, b) => a - b);
  if (positions.length * body.length > reading.limits.dataCells) throw reading.passed('dataCells');
  const names = namesOf(header, positions, grid, reading);
  const columns = typedColumns(
    positions.map((at, order) => ({ name: names[order]!, cells: body.map(({ cells }) => cells[at] ?? null) })),
    { ...grid, reading, placeOf: (row) => grid.placeOf(body[row]!.number) },
  );
  const blank: Record<string, Cell> = Object.fromEntries(names.map((name) => [name, null]));
  return body.map((_, row) => {
    const record = { ...blank };
    for (let order = 0; order < names.length; order++) record[names[order]!] = columns[order]![row]!;
    return record;
  });
}
