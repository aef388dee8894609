import { describeValue } from '../diagnostics/json';
import { checkColumn, TYPE_RECORDS } from './column-types';
import type { Cell, Column, Grid } from './grid';
import { readNumber, type DecimalMark } from './numbers';
import type { ColumnType } from './options';
import type { Reading } from './reading';

type Readings = Partial<Record<DecimalMark, Cell[]>>;

const BOOLEAN = /^(true|false)$/i;
const WORD = /(^|\s)\p{L}{3,}(\s|:|$)/u;
const NETWORK_ADDRESS = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.|$)){4}$/;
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
function warnIfNearlyNumbers({ name, cells, rows }: Column, { sheet, likelyMark }: Grid, reading: Reading): void {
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
  const mark = reading.choices.decimal ?? likelyMark;
  const index = marker >= 0 ? marker : cells.findIndex((cell) => cell !== null && !isNumber(cell, mark));
  const advice = reading.surroundings.controls
    ? 'Choose "Number" under its name to read such cells as empty'
    : 'Leave the cell empty if it has no value';
  const fault = marker >= 0 ? `is not a number. ${advice}` : 'has another decimal mark';
  reading.warn(
    'irregular-data',
    `The column "${name}" is read as text, since ${describeValue(cells[index])} ${fault}.`,
    { sheet, row: rows[index]!.number },
  );
}

function asOther(column: Column, grid: Grid, reading: Reading): Cell[] {
  const { cells } = column;
  if (cells.every((cell) => cell === null || BOOLEAN.test(String(cell))))
    return cells.map((cell) => (cell === null ? null : String(cell).toLowerCase() === 'true'));
  if (!holdsCodes(cells)) warnIfNearlyNumbers(column, grid, reading);
  return cells.map((cell) => (cell === null ? null : String(cell)));
}

const hasMark = (cell: Cell): boolean => typeof cell === 'string' && /[.,]/.test(cell);
const filledCount = (cells: readonly Cell[]): number =>
  cells.reduce<number>((sum, cell) => sum + Number(cell !== null), 0);

/** Of a column whose type is chosen, only the reading under which more cells fit counts. */
function chosenReadings(cells: readonly Cell[], type: ColumnType, given: DecimalMark | undefined): Readings {
  const { reader, isNumeric } = TYPE_RECORDS[type];
  const read = reader(cells);
  if (!isNumeric || given || !cells.some(hasMark)) {
    const values = read(given ?? '.');
    return { '.': values, ',': values };
  }
  const withPoint = read('.');
  const withComma = read(',');
  const lead = filledCount(withPoint) - filledCount(withComma);
  return { '.': lead >= 0 ? withPoint : undefined, ',': lead <= 0 ? withComma : undefined };
}

/** Whether a column only looks like numbers: it holds network addresses, or versions such as 1.10 beside 1.1. */
function holdsCodes(cells: readonly Cell[]): boolean {
  if (cells.every((cell) => cell === null || NETWORK_ADDRESS.test(String(cell)))) return true;
  const tens = cells.filter((cell): cell is string => typeof cell === 'string' && /^\d+\.[1-9]0$/.test(cell));
  const texts = new Set(tens.length > 0 ? cells : []);
  // 1.50 beside 1.5 may be one price typed in two ways. It is a version where 1.49 comes before it.
  const before = (text: string): string => text.replace(/\d\d$/, (count) => String(Number(count) - 1));
  return tens.some((text) => texts.has(text.slice(0, -1)) && (text.endsWith('.10') || texts.has(before(text))));
}

function readingsOf({ cells, type }: Column, given: DecimalMark | undefined): Readings {
  if (type) return chosenReadings(cells, type, given);
  if (cells.some(hasMark) && holdsCodes(cells)) return {};
  if (!given && cells.some(hasMark)) return { '.': asNumbers(cells, '.'), ',': asNumbers(cells, ',') };
  const numbers = asNumbers(cells, given ?? '.');
  return { '.': numbers, ',': numbers };
}

/** Gives each column one type. Columns that show their decimal mark settle those that hold only the like of `1,234`. */
export function typedColumns(columns: readonly Column[], grid: Grid, reading: Reading): Cell[][] {
  const { sheet, likelyMark, certain } = grid;
  const { decimal } = reading.choices;
  const readings = columns.map((column) => readingsOf(column, decimal));
  const shows = (mark: DecimalMark): boolean => readings.some((each) => each[mark] && !each[mark === '.' ? ',' : '.']);
  const shown = shows('.') === shows(',') ? undefined : shows('.') ? '.' : ',';

  function choose(column: Column, { '.': withPoint, ',': withComma }: Readings): Cell[] {
    if (!withPoint || !withComma || withPoint === withComma)
      return withPoint ?? withComma ?? asOther(column, grid, reading);
    const [taken, other] = (shown ?? likelyMark) === '.' ? [withPoint, withComma] : [withComma, withPoint];
    const index = taken.findIndex((number, row) => number !== other[row] && number !== null && other[row] !== null);
    if (!shown && !certain && index >= 0) {
      const cause = `${describeValue(column.cells[index])} in the column "${column.name}" was read as ${taken[index]}, but could be ${other[index]}.`;
      const advice = `Set ${reading.setting('decimal')} to "." or ",".`;
      reading.warn('ambiguous-data', `${cause} ${advice}`, { sheet, row: column.rows[index]!.number });
    }
    return taken;
  }

  return columns.map((column, at) => {
    const values = choose(column, readings[at]!);
    if (column.type) checkColumn(column, values, grid, reading);
    return values;
  });
}
