import { isArray, isObject, type Json, type JsonObject } from '../../diagnostics/json';
import type { Path } from '../../transform/calculations/home';
import { valuesAt } from './offers';

/** As much of a calculation's result as a form shows. */
export type Sampling =
  | { readonly kind: 'value'; readonly value: Json }
  | {
      readonly kind: 'table';
      readonly header: readonly string[];
      readonly rows: readonly (readonly Json[])[];
      /** How many rows there are in all. */
      readonly size: number;
      /** Of a calculation for each row: in how many it is empty. */
      readonly empty?: number;
    };

const SHOWN = { rows: 12, columns: 4 };

const isPlain = (value: Json | undefined): boolean => typeof value !== 'object' || value === null;
const listIn = (value: Json | undefined): readonly Json[] => (isArray(value) ? value : []);
const objectsIn = (value: Json | undefined): JsonObject[] => listIn(value).filter(isObject);

function tableOf(columns: readonly (readonly [string, readonly Json[]])[]): Sampling {
  const shown = columns.slice(0, SHOWN.columns);
  const size = Math.max(0, ...columns.map(([, values]) => values.length));
  const rows = Array.from({ length: Math.min(size, SHOWN.rows) }, (_, row) =>
    shown.map(([, values]) => values[row] ?? null),
  );
  return { kind: 'table', header: shown.map(([name]) => name), rows, size };
}

function chartTable(chart: JsonObject): Sampling {
  const series = objectsIn(chart.series);
  if (series.some(({ xValues }) => xValues)) {
    const names = series.flatMap(({ name = '', values }) => listIn(values).map(() => name));
    return tableOf([
      ['', names],
      ['x', series.flatMap(({ xValues }) => listIn(xValues))],
      ['y', series.flatMap(({ values }) => listIn(values))],
    ]);
  }
  const levels = chart.categories ? [chart] : objectsIn(chart.extendedCategories);
  return tableOf([
    ...levels.map(({ name = '', categories }) => [String(name), listIn(categories)] as const),
    ...series.map(({ name = '', values }) => [String(name), listIn(values)] as const),
  ]);
}

/** `first` names the columns to show before the others. */
function listTable(list: readonly Json[], first: readonly string[]): Sampling {
  const [top] = list;
  if (!isObject(top)) return tableOf([['', list]]);
  const plain = Object.keys(top).filter((name) => isPlain(top[name]));
  const wanted = plain.filter((name) => first.includes(name));
  const names = [
    ...plain.filter((name) => !wanted.includes(name)).slice(0, Math.max(1, SHOWN.columns - wanted.length)),
    ...wanted,
  ];
  const header = plain.filter((name) => names.includes(name)).slice(0, SHOWN.columns);
  const rows = list
    .slice(0, SHOWN.rows)
    .map((row) => header.map((name) => (isObject(row) ? (row[name] ?? null) : null)));
  return { kind: 'table', header, rows, size: list.length };
}

/** A format for Word or Excel is shown as its colour. */
const shownFor = (value: Json): Json =>
  isObject(value) ? (value.ForegroundColor ?? value.BackgroundColor ?? value) : value;

/** The result of the calculation `name` in `home`. `reads` are the keys that it reads, which are shown beside it. */
export function samplingOf(root: JsonObject, home: Path, name: string, reads: readonly string[]): Sampling {
  const holders = valuesAt([root], home).filter(isObject);
  const value = holders[0]?.[name] ?? null;
  if (isArray(value)) return listTable(value, reads);
  if (isObject(value) && isArray(value.series)) return chartTable(value);
  if (home.length === 0 || holders.length === 0) return { kind: 'value', value: shownFor(value) };
  const plain = Object.keys(holders[0]!).filter((key) => key !== name && isPlain(holders[0]![key]));
  const read = plain.filter((key) => reads.includes(key));
  // The first column tells the rows apart, and those that were read let the author check the result.
  const header = [...new Set([...(read.length < 2 ? plain.slice(0, 1) : []), ...read.slice(0, 2), name])];
  const rows = holders.slice(0, SHOWN.rows).map((holder) => header.map((key) => shownFor(holder[key] ?? null)));
  const empty = holders.reduce((count, holder) => count + Number(holder[name] === null), 0);
  return { kind: 'table', header, rows, size: holders.length, empty };
}
