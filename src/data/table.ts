import type { Json, JsonObject } from '../diagnostics/json';
import { didYouMean, nearest } from '../diagnostics/suggest';
import { typedColumns } from './columns';
import { usedPositions, type Cell, type Column, type Grid, type Row, type Table } from './grid';
import { distinctNames, findHeader, keyOf } from './header';
import { headerExtent, joinedHeader } from './header-rows';
import { keptRows, warnOfTotal } from './left-out-rows';
import type { ColumnType, TableChoices } from './options';
import type { Reading } from './reading';

type Layout = Pick<Table, 'header' | 'body' | 'columns'>;

const typeOf = ({ types = {} }: TableChoices, name: string): ColumnType | undefined =>
  Object.hasOwn(types, name) ? types[name] : undefined;

/** Each column's name, and where it stands. */
function namedPositions(
  header: Row | undefined,
  rows: readonly Row[],
  grid: Grid,
  reading: Reading,
): Map<string, number> {
  const positions = usedPositions(header ? [header, ...rows] : rows);
  if (positions.length * rows.length > reading.limits.dataCells) throw reading.passed('dataCells');
  const written = positions.map((at) => keyOf(header?.cells[at] ?? `column${at + 1}`));
  const names = distinctNames(written, (index, numbered) => {
    const cause = `Several columns are named "${written[index]}". The second is read as "${numbered}".`;
    reading.warn('irregular-data', cause, { sheet: grid.sheet, row: header!.number });
  });
  return new Map(names.map((name, order) => [name, positions[order]!]));
}

function asRows(grid: Grid, choices: TableChoices, reading: Reading): Layout {
  const index = findHeader(grid, choices.header, reading);
  const [first, last] = index < 0 ? [0, -1] : headerExtent(grid.rows, index, choices.header !== undefined);
  const headerRows = grid.rows.slice(first, last + 1);
  // Reports and joined exports repeat their header.
  const repeatsHeader = (row: Row): boolean =>
    headerRows.some(({ cells }) => cells.length > 1 && cells.every((cell, at) => cell === (row.cells[at] ?? null)));
  const below = grid.rows.slice(last + 1).filter((row) => !repeatsHeader(row));
  const header = index < 0 ? undefined : joinedHeader(headerRows, below);
  const positions = namedPositions(header, below, grid, reading);
  const body = keptRows(below, choices, positions);
  if (header) grid.check?.(header, body);
  warnOfTotal(body, positions, grid, reading);
  const columns = [...positions].map(([name, position]): Column => {
    const cells = body.map((row) => row.cells[position] ?? null);
    return { name, position, rows: body, cells, type: typeOf(choices, name) };
  });
  // A note in a row that is left out makes no column, unless a rule reads it.
  const counts = ({ name, position, cells }: Column): boolean =>
    (header?.cells[position] ?? null) !== null ||
    cells.some((cell) => cell !== null) ||
    !!choices.leaveOut?.some(({ column }) => column === name);
  return { header, body, columns: columns.filter(counts) };
}

/** The labels stand in the first column that is used, and the values in the second. */
function asRecord(grid: Grid, choices: TableChoices, reading: Reading): Layout {
  const index = findHeader(grid, choices.header ?? 0, reading);
  const below = keptRows(grid.rows.slice(index + 1), { leaveOutLast: choices.leaveOutLast }, new Map());
  const [label = 0, position = label + 1] = usedPositions(below);
  const warn = (row: Row | undefined, cause: string): void => {
    if (row) reading.warn('irregular-data', cause, { sheet: grid.sheet, row: row.number });
  };
  const hasLabel = ({ cells }: Row): boolean => (cells[label] ?? null) !== null;
  warn(
    below.find((row) => !hasLabel(row)),
    'This row has no label. Such rows are left out.',
  );
  const body = below.filter(hasLabel);
  const hasMore = ({ cells }: Row): boolean => cells.findLastIndex((cell) => cell !== null) > position;
  warn(body.find(hasMore), 'This row has more than a label and a value. The further cells are left out.');
  const written = body.map(({ cells }) => keyOf(cells[label]!).replace(/(?<=.) ?:$/, ''));
  const names = distinctNames(written, (at, numbered) =>
    warn(body[at], `Several rows have the label "${written[at]}". The second is read as "${numbered}".`),
  );
  const columns = body.map((row, at): Column => {
    const name = names[at]!;
    return { name, position, rows: [row], cells: [row.cells[position] ?? null], type: typeOf(choices, name) };
  });
  return { header: grid.rows[index], body, columns };
}

function objectsOf({ columns, values }: Table, count: number): JsonObject[] {
  const names = columns.map(({ name }) => name);
  const blank: Record<string, Cell> = Object.fromEntries(names.map((name) => [name, null]));
  const objects: JsonObject[] = [];
  for (let row = 0; row < count; row++) {
    const object = { ...blank };
    for (let order = 0; order < names.length; order++) object[names[order]!] = values[order]![row]!;
    objects.push(object);
  }
  return objects;
}

/** One object for each row under the header, or one for all label and value pairs. */
export function readTable(grid: Grid, reading: Reading): Json {
  const choices = reading.choicesOf(grid);
  const isRecord = choices.layout === 'record';
  if (grid.rows.length === 0) return isRecord ? {} : [];
  reading.grids.push(grid);
  const layout = (isRecord ? asRecord : asRows)(grid, choices, reading);
  const table: Table = { grid, ...layout, values: typedColumns(layout.columns, grid, reading) };
  reading.tables.push(table);
  return isRecord ? objectsOf(table, 1)[0]! : objectsOf(table, table.body.length);
}

/** A column that was renamed would silently lose its type, or keep its total row. A choice for all sheets needs only one. */
export function warnOfAbsentColumns(reading: Reading): void {
  const namesIn = ({ columns }: Table): string[] => columns.map(({ name }) => name);
  const everywhere = reading.tables.flatMap(namesIn);
  const shared = reading.choices;
  const warned = new Set<string>();
  for (const table of reading.tables) {
    const { grid, header, body } = table;
    const { types = {}, leaveOut = [], layout } = reading.choicesOf(grid);
    const own = new Set(namesIn(table));
    const check = (name: string, isShared: boolean, purpose: string): void => {
      const key = `${isShared ? '' : grid.sheet} ${name}`;
      if (own.has(name) || (isShared && everywhere.includes(name)) || warned.has(key)) return;
      warned.add(key);
      const thing = layout === 'record' ? 'label' : 'column';
      const cause = `There is no ${thing} "${name}", ${purpose}.${didYouMean(nearest(name, [...own]))}`;
      const { number } = header ?? body[0] ?? grid.rows[0]!;
      reading.warn('irregular-data', cause, { sheet: grid.sheet, row: number }, { kind: 'forget-column', name });
    };
    for (const name of Object.keys(types)) check(name, types === shared.types, 'for which a type was chosen');
    for (const { column } of layout === 'record' ? [] : leaveOut)
      check(column, leaveOut === shared.leaveOut, 'by which rows are to be left out');
  }
}
