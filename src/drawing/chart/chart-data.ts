import type { Amount, ChartModel, Plain } from '../../bindings/models/models';
import { plainText } from '../../bindings/values';
import type { Cell } from './chart-sheet';

/** Says that a part of the data has no effect, or not the one that its author expects. */
export type Warn = (cause: string) => void;

export interface CategoryLevel {
  readonly name: string | null;
  readonly cells: readonly Cell[];
}

const ISO_DATE = /^(\d{4})-(\d\d)(?:-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d))?(?:\.\d+)?(?:Z|[-+]\d\d:?\d\d)?)?)?$/;
const DAY = 86_400_000;
const SERIAL_OF_1970 = 25_569;
/** Excel counts a 29 February 1900, so earlier serials are a day off. */
const FIRST_SURE_SERIAL = 61;
const LAST_SERIAL = 2_958_465;

export const textOf = (value: Plain | undefined): string => plainText(value) ?? '';

/** Numeric text counts as a number; anything else is a gap. */
export function amountOf(value: Amount | Plain | undefined): number | null {
  const amount = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  return typeof amount === 'number' && Number.isFinite(amount) ? amount : null;
}

/** Excel's number for an ISO 8601 date, by the clock that the text shows. */
export function serialOf(value: Cell): number | undefined {
  const match = typeof value === 'string' ? ISO_DATE.exec(value.trim()) : null;
  if (!match) return undefined;
  const [year = 0, month = 1, day = 1, hour = 0, minute = 0, second = 0] = match
    .slice(1)
    .map((part) => (part ? Number(part) : undefined));
  const time = Date.UTC(year, month - 1, day, hour, minute, second);
  const serial = time / DAY + SERIAL_OF_1970;
  return new Date(time).getUTCMonth() === month - 1 && year >= 1900 && serial >= FIRST_SURE_SERIAL ? serial : undefined;
}

/** The moment of one of Excel's numbers. One that is no date gives the nearest that is. */
export const dateOf = (serial: number): Date =>
  new Date(Math.round((Math.min(Math.max(serial, 0), LAST_SERIAL) - SERIAL_OF_1970) * DAY));

export function padded<Value>(values: readonly Value[], length: number): (Value | null)[] {
  const all: (Value | null)[] = [];
  for (let at = 0; at < length; at++) all.push(values[at] ?? null);
  return all;
}

/** So many numbers or gaps. */
export function amountsOf(values: readonly Amount[] | null | undefined, length: number): (number | null)[] {
  const amounts: (number | null)[] = [];
  for (let at = 0; at < length; at++) amounts.push(amountOf(values?.[at]));
  return amounts;
}

const cellOf = (value: Plain): Cell => (typeof value === 'number' ? value : textOf(value) || null);

/** The model's categories, the outermost level first. Undefined when it gives none. */
export function categoryLevels({ categories, extendedCategories }: ChartModel): CategoryLevel[] | undefined {
  if (extendedCategories?.length) {
    return extendedCategories.map((level) => ({
      name: textOf(level.name) || null,
      cells: level.categories.map(cellOf),
    }));
  }
  return categories ? [{ name: null, cells: categories.map(cellOf) }] : undefined;
}

/** How many points the chart has. Values past the last category are still drawn, with a warning. */
export function countPoints(series: ChartModel['series'], levels: readonly CategoryLevel[], warn: Warn): number {
  const named = levels.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  let count = named;
  series.forEach(({ values, xValues }, index) => {
    const length = values?.length ?? 0;
    count = Math.max(count, length);
    if (levels.length > 0 && !xValues && length > named) {
      warn(`series[${index}] has ${length} values for ${named} categories, so the last ones have no name.`);
    }
  });
  return count;
}
