import { describeValue } from '../diagnostics/json';
import { isCurrencyCode, withoutCurrency, withoutPercentSign, type Amount } from './amounts';
import { readDate, type DateOrder } from './dates';
import type { Cell, Column, Grid } from './grid';
import { readNumber, type DecimalMark } from './numbers';
import type { ColumnType } from './options';
import type { Reading } from './reading';

/** Reads a column with a decimal mark. A cell that does not fit gives null. */
type ColumnReader = (cells: readonly Cell[]) => (mark: DecimalMark) => Cell[];

interface TypeRecord {
  /** Completes "… is not". */
  readonly wanted: string;
  /** Whether the decimal mark matters. */
  readonly isNumeric: boolean;
  readonly reader: ColumnReader;
}

const YES = /^(y|yes|true|1|x|✓|✔|j|ja|wahr|oui|vrai|s[iíì]|sim)$/i;
const NO = /^(n|no|false|0|nein|nej|nei|nee|falsch|non|faux|não)$/i;
/** Of one column. The last warning counts the rest. */
const MOST_WARNINGS = 3;

const hundredth = (number: number): number => Number((number / 100).toPrecision(15));

function numeric(
  wanted: string,
  split: (text: string) => Amount,
  scale: (number: number, unit?: string) => number,
): TypeRecord {
  const reader: ColumnReader = (cells) => {
    const amounts = cells.map((cell) => (typeof cell === 'string' ? split(cell) : undefined));
    return (mark) =>
      cells.map((cell, index) => {
        const amount = amounts[index];
        const number = amount ? readNumber(amount.numeral, mark) : cell;
        return typeof number === 'number' ? scale(number, amount?.unit) : null;
      });
  };
  return { wanted, isNumeric: true, reader };
}

function fromText(wanted: string, read: (text: string) => Cell | undefined): TypeRecord {
  const reader: ColumnReader = (cells) => () =>
    cells.map((cell) => (cell === null ? null : (read(String(cell)) ?? null)));
  return { wanted, isNumeric: false, reader };
}

const date = (order: DateOrder, words: string): TypeRecord =>
  fromText(`a date in the order ${words}`, (text) => readDate(text, order));

export const TYPE_RECORDS: Readonly<Record<ColumnType, TypeRecord>> = {
  number: numeric('a number', withoutCurrency, (number) => number),
  percent: numeric('a percentage', withoutPercentSign, (number, unit) => (unit ? hundredth(number) : number)),
  'percent-points': numeric('a percentage', withoutPercentSign, hundredth),
  'date-dmy': date('dmy', 'day, month, year'),
  'date-mdy': date('mdy', 'month, day, year'),
  'date-ymd': date('ymd', 'year, month, day'),
  'yes-no': fromText('yes or no', (text) => (YES.test(text) ? true : NO.test(text) ? false : undefined)),
  text: fromText('text', (text) => text),
};

/** Amounts in two currencies add up to nothing. `$` beside `USD` may be one, so signs and codes are compared apart. */
function otherCurrency(cells: readonly Cell[]): { index: number; cause: string } | undefined {
  const first = new Map<boolean, string>();
  for (const [index, cell] of cells.entries()) {
    const unit = typeof cell === 'string' && /[^\d.,-]/.test(cell) ? withoutCurrency(cell).unit : undefined;
    if (!unit) continue;
    const name = unit.toLowerCase().replace('.', '');
    const known = first.get(isCurrencyCode(unit));
    if (known === undefined) first.set(isCurrencyCode(unit), name);
    else if (known !== name)
      return { index, cause: 'is in another currency than the amounts above it, and was not converted.' };
  }
  return undefined;
}

/** A percentage without its sign that is above 1 is seldom meant as a fraction. */
function unlikelyFraction(
  cells: readonly Cell[],
  values: readonly Cell[],
): { index: number; cause: string } | undefined {
  const bare = cells.flatMap((cell, index) => (values[index] && !withoutPercentSign(String(cell)).unit ? [index] : []));
  const large = bare.filter((index) => Math.abs(values[index] as number) > 1);
  const [index] = large;
  if (index === undefined || large.length * 2 <= bare.length) return undefined;
  const percent = Number(((values[index] as number) * 100).toPrecision(15));
  return {
    index,
    cause: `was read as ${percent}%. If it means ${values[index]}%, give the column the type in which 12 means 12%.`,
  };
}

/** Warns of the cells that do not fit the column's chosen type, and of those that fit and probably mislead. */
export function checkColumn(column: Column, values: readonly Cell[], { sheet }: Grid, reading: Reading): void {
  const { name, cells, rows, type } = column;
  const warn = (index: number, cause: string): void =>
    reading.warn('irregular-data', `${describeValue(cells[index])} in the column "${name}" ${cause}`, {
      sheet,
      row: rows[index]!.number,
    });
  const misfits: number[] = [];
  for (let index = 0; index < cells.length; index++)
    if (cells[index] !== null && values[index] === null) misfits.push(index);
  for (const [order, index] of misfits.slice(0, MOST_WARNINGS).entries()) {
    const rest = order === MOST_WARNINGS - 1 ? misfits.length - MOST_WARNINGS : 0;
    const others = rest === 0 ? '' : rest === 1 ? ' So is 1 more cell of it.' : ` So are ${rest} more cells of it.`;
    warn(index, `is not ${TYPE_RECORDS[type!].wanted}, and is read as empty.${others}`);
  }
  const doubt =
    type === 'number' ? otherCurrency(cells) : type === 'percent' ? unlikelyFraction(cells, values) : undefined;
  if (doubt) warn(doubt.index, doubt.cause);
}
