import { describeValue } from '../diagnostics/json';
import { readNumber, type DecimalMark } from './numbers';
import type { Reading } from './reading';

/** Text is trimmed and never empty. Only a workbook has cells that are numbers or booleans already. */
export type Cell = string | number | boolean | null;

interface Column {
  readonly name: string;
  readonly cells: readonly Cell[];
}

interface ColumnContext {
  readonly reading: Reading;
  /** Names the row with this index, such as `line 7`. */
  readonly placeOf: (index: number) => string;
  /** The mark to take where nothing in the table shows it, and whether that needs no warning. */
  readonly likelyMark: DecimalMark;
  readonly certain: boolean;
}

type Readings = Partial<Record<DecimalMark, Cell[]>>;

const BOOLEAN = /^(true|false)$/i;
const WORD = /(^|\s)\p{L}{3,}(\s|:|$)/u;
const NO_VALUE = /^(n\/?a|#[a-z/0]+[!?]?|null|none|nan|-?inf|[-–—?])$/i;

function asNumbers(cells: readonly Cell[], mark: DecimalMark): Cell[] | undefined {
  const numbers: Cell[] = [];
  for (const cell of cells) {
    const number = typeof cell === 'string' ? readNumber(cell, mark) : cell;
    if (number === undefined || typeof number === 'boolean') return undefined;
    numbers.push(number);
  }
  return numbers;
}

/** Text such as `n/a` among numbers, or both decimal marks, leaves text where the author expects numbers. */
function warnIfNearlyNumbers({ name, cells }: Column, { reading, placeOf, likelyMark }: ColumnContext): void {
  const isNumber = (cell: Cell, mark: DecimalMark): boolean =>
    typeof cell === 'number' || (typeof cell === 'string' && readNumber(cell, mark) !== undefined);
  const isAnyNumber = (cell: Cell): boolean => isNumber(cell, '.') || isNumber(cell, ',');
  let numbers = 0;
  let words = 0;
  for (const cell of cells) {
    if (cell === null || NO_VALUE.test(String(cell))) continue;
    if (isAnyNumber(cell)) numbers++;
    // Any other value is a code, such as 05067 or A12, and a column of codes is meant as text.
    else if (!WORD.test(String(cell)) || ++words > cells.length / 4) return;
  }
  if (numbers <= words) return;
  const marker = cells.findIndex((cell) => cell !== null && !isAnyNumber(cell));
  const index =
    marker >= 0
      ? marker
      : cells.findIndex((cell) => cell !== null && !isNumber(cell, reading.options.decimal ?? likelyMark));
  const fault = marker >= 0 ? 'is not a number. Leave the cell empty if it has no value' : 'has another decimal mark';
  reading.warn(
    'irregular-data',
    `The column "${name}" is read as text, since ${describeValue(cells[index])} ${fault}.`,
    placeOf(index),
  );
}

function asOther(column: Column, context: ColumnContext): Cell[] {
  const { cells } = column;
  if (cells.every((cell) => cell === null || BOOLEAN.test(String(cell))))
    return cells.map((cell) => (cell === null ? null : String(cell).toLowerCase() === 'true'));
  warnIfNearlyNumbers(column, context);
  return cells.map((cell) => (cell === null ? null : String(cell)));
}

/** Gives each column one type. Columns that show their decimal mark settle those that hold only the like of `1,234`. */
export function typedColumns(columns: readonly Column[], context: ColumnContext): Cell[][] {
  const { reading, placeOf, likelyMark, certain } = context;
  const given = reading.options.decimal;
  const readings = columns.map(({ cells }): Readings => {
    const marked = cells.some((cell) => typeof cell === 'string' && /[.,]/.test(cell));
    if (marked && !given) return { '.': asNumbers(cells, '.'), ',': asNumbers(cells, ',') };
    const numbers = asNumbers(cells, given ?? '.');
    return { '.': numbers, ',': numbers };
  });
  const shows = (mark: DecimalMark): boolean => readings.some((each) => each[mark] && !each[mark === '.' ? ',' : '.']);
  const shown = shows('.') === shows(',') ? undefined : shows('.') ? '.' : ',';

  return columns.map((column, at) => {
    const { '.': withPoint, ',': withComma } = readings[at]!;
    if (!withPoint || !withComma || withPoint === withComma) return withPoint ?? withComma ?? asOther(column, context);
    const [taken, other] = (shown ?? likelyMark) === '.' ? [withPoint, withComma] : [withComma, withPoint];
    const index = taken.findIndex((number, row) => number !== other[row]);
    if (!shown && !certain && index >= 0) {
      const cause = `${describeValue(column.cells[index])} in the column "${column.name}" was read as ${taken[index]}, but could be ${other[index]}.`;
      reading.warn('ambiguous-data', `${cause} Set the option "decimal" (--decimal) to "." or ",".`, placeOf(index));
    }
    return taken;
  });
}
