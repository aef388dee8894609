import { isArray, isObject, type Json } from '../../diagnostics/json';
import { glimpse, type Glimpse } from './glimpse';

export interface Column {
  readonly name: string;
  /** Its first value that is not empty. */
  readonly value: Glimpse;
  /** Several rows have the same value in it. */
  readonly repeats: boolean;
  /** The start of each of its values, once. */
  readonly samples: readonly string[];
}

const ROWS_LOOKED_AT = 200;
const LONGEST_SAMPLE = 120;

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
    samples: [...new Set(values.flatMap((value) => (value === null ? [] : String(value).slice(0, LONGEST_SAMPLE))))],
  }));
}
