import { indexOfColumn } from '../grid';
import { CellError, type Value } from '../value';
import { Range, type Rectangle, significant } from './operands';

/** What the common aggregates need to know of some values. */
export class Summary {
  sum = 0;
  /** What rounding has cost `sum` so far (Neumaier), so that the order of adding does not show. */
  lost = 0;
  numbers = 0;
  filled = 0;
  least = Infinity;
  most = -Infinity;
  error: CellError | undefined = undefined;

  add(value: Value): void {
    if (value === null) return;
    this.filled++;
    if (value instanceof CellError) this.error ??= value;
    if (typeof value !== 'number') return;
    this.addToSum(value);
    this.numbers++;
    if (value < this.least) this.least = value;
    if (value > this.most) this.most = value;
  }

  merge(other: Summary): this {
    this.addToSum(other.sum);
    this.lost += other.lost;
    this.numbers += other.numbers;
    this.filled += other.filled;
    this.least = Math.min(this.least, other.least);
    this.most = Math.max(this.most, other.most);
    this.error ??= other.error;
    return this;
  }

  get total(): number {
    const total = this.sum + this.lost;
    // As in Excel, values that cancel give zero and not a trace of rounding.
    return Math.abs(total) < Math.max(this.most, -this.least) * 2 ** -50 ? 0 : total;
  }

  private addToSum(number: number): void {
    const sum = this.sum + number;
    this.lost += Math.abs(this.sum) >= Math.abs(number) ? this.sum - sum + number : number - sum + this.sum;
    this.sum = sum;
  }
}

/** Which cells SUBTOTAL and AGGREGATE leave out. */
export interface Omissions {
  /** Tells one set of omissions from another. */
  readonly key: string;
  readonly subtotals: boolean;
  readonly errors: boolean;
  row(range: Range, row: number): boolean;
}

/** Visits the cells of a range that exist, on the sheet's rows `top` to `bottom`. */
export function eachCell(
  range: Range,
  top: number,
  bottom: number,
  omit: Omissions | undefined,
  visit: (value: Value) => void,
): void {
  const { grid, area, reader } = range;
  for (let row = top; row <= bottom; row++) {
    const cells = grid.lines[row]?.cells;
    if (!cells || omit?.row(range, row)) continue;
    const first = indexOfColumn(cells, area.left);
    for (let index = first < 0 ? ~first : first; index < cells.length; index++) {
      const { column, formula } = cells[index]!;
      if (column > area.right) break;
      if (omit?.subtotals && formula?.syntax.functions.some(isSubtotal)) continue;
      const value = reader.read(grid, row, column);
      if (!(omit?.errors && value instanceof CellError)) visit(value);
    }
  }
}

const isSubtotal = (name: string): boolean => name === 'SUBTOTAL' || name === 'AGGREGATE';

/** Values that a lookup takes for equal have the same key. */
export function keyOf(value: Value): Value {
  if (typeof value === 'string') return value.toLowerCase();
  return typeof value === 'number' ? significant(value) : value;
}

/** Shorter ranges are cheaper to read again than to remember. */
export const SHORT = 32;
const CHUNK = 256;
const MOST_ENTRIES = 50_000;
const MOST_INDEXES = 64;

export function remember<Entry>(entries: Map<string, Entry>, key: string, entry: Entry, most = MOST_ENTRIES): Entry {
  if (entries.size >= most) entries.clear();
  entries.set(key, entry);
  return entry;
}

interface ColumnIndex {
  rows: number;
  readonly positions: Map<Value, number[]>;
}

/** Keeps a formula that is filled down a long list from reading that list again on every row. */
export class RangeCache {
  private readonly running = new Map<string, { bottom: number; summary: Summary }>();
  private readonly chunks = new Map<string, Summary>();
  private readonly indexes = new Map<string, ColumnIndex>();
  private readonly results = new Map<string, unknown>();
  private readonly bulkyResults = new Map<string, unknown>();
  /** How far each conditional aggregate has read, so that its running form goes on from there. */
  readonly progress = new Map<string, { rows: number; summary: Summary }>();

  /** The caller must not change the summary. */
  summary(range: Range, omit?: Omissions): Summary {
    const { top } = range.area;
    const bottom = top + range.filledRows - 1;
    if (range.filledRows < SHORT) return this.read(new Summary(), range, top, bottom, omit);
    // A running total goes on from where the row above stopped.
    const key = range.origin + (omit?.key ?? '');
    const known = this.running.get(key);
    if (known?.bottom === bottom) return known.summary;
    const resume = known && known.bottom < bottom ? known : undefined;
    const summary = resume ? new Summary().merge(resume.summary) : new Summary();
    let row = resume ? resume.bottom + 1 : top;
    while (row <= bottom) {
      const end = Math.min(bottom, row - (row % CHUNK) + CHUNK - 1);
      if (end - row + 1 === CHUNK) summary.merge(this.chunk(range, row, omit));
      else this.read(summary, range, row, end, omit);
      row = end + 1;
    }
    return remember(this.running, key, { bottom, summary }).summary;
  }

  /**
   * The rows of a long column whose value has `key`, from 0. They may run past its end. Undefined for anything else,
   * which the caller reads through.
   */
  positions(column: Rectangle, key: Value, kind = '', keyFor = keyOf): readonly number[] | undefined {
    if (!(column instanceof Range) || column.columns > 1 || column.filledRows < SHORT) return undefined;
    const name = column.origin + kind;
    const index =
      this.indexes.get(name) ?? remember(this.indexes, name, { rows: 0, positions: new Map() }, MOST_INDEXES);
    while (index.rows < column.filledRows) {
      const row = index.rows;
      const found = keyFor(column.at(row, 0));
      // Calculating that cell may have extended this very index.
      if (index.rows > row) continue;
      const rows = index.positions.get(found);
      if (rows) rows.push(row);
      else index.positions.set(found, [row]);
      index.rows++;
    }
    return index.positions.get(key) ?? [];
  }

  /** Computes once for the same `question` about the same long ranges. Few `bulky` results are kept. */
  once<Result>(question: string, rectangles: readonly unknown[], compute: () => Result, bulky = false): Result {
    let key = question;
    for (const each of rectangles) {
      if (!(each instanceof Range) || each.filledRows < SHORT) return compute();
      key += `|${each.origin} ${each.rows}`;
    }
    const results = bulky ? this.bulkyResults : this.results;
    if (!results.has(key)) remember(results, key, compute(), bulky ? MOST_INDEXES : MOST_ENTRIES);
    return results.get(key) as Result;
  }

  private chunk(range: Range, top: number, omit: Omissions | undefined): Summary {
    const key = `${range.grid.index} ${top} ${range.area.left} ${range.area.right}${omit?.key ?? ''}`;
    return (
      this.chunks.get(key) ?? remember(this.chunks, key, this.read(new Summary(), range, top, top + CHUNK - 1, omit))
    );
  }

  private read(summary: Summary, range: Range, top: number, bottom: number, omit: Omissions | undefined): Summary {
    eachCell(range, top, bottom, omit, (value) => summary.add(value));
    return summary;
  }
}
