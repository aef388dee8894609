import { isArray, isObject, type Json } from '../../diagnostics/json';
import { nearest } from '../../diagnostics/suggest';
import { glimpse, type Glimpse } from './glimpse';

export interface Column {
  readonly name: string;
  /** Its first value that is not empty. */
  readonly value: Glimpse;
  /** Several rows have the same value in it. */
  readonly repeats: boolean;
}

const ROWS_LOOKED_AT = 200;

/** The columns of plain values in a list of rows. */
export function columnsOf(list: Json | undefined): Column[] {
  const columns = new Map<string, Json[]>();
  for (const row of isArray(list) ? list.slice(0, ROWS_LOOKED_AT) : []) {
    for (const [name, value] of Object.entries(isObject(row) ? row : {})) {
      if (value === null || typeof value !== 'object') columns.set(name, [...(columns.get(name) ?? []), value]);
    }
  }
  return [...columns].map(([name, values]) => ({
    name,
    value: glimpse(values.find((value) => value !== null && value !== '') ?? null),
    repeats: new Set(values).size < values.length,
  }));
}

/** A column for each header: the one of that name, else the next that no header names. Empty when none is left. */
export function matchColumns(headers: readonly string[], columns: readonly Column[]): string[] {
  const names = columns.map(({ name }) => name);
  const named = headers.map((header) => (names.includes(header) ? header : nearest(header, names)));
  const spare = names.filter((name) => !named.includes(name));
  return named.map((name) => name ?? spare.shift() ?? '');
}
