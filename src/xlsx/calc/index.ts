/** Calculates the formulas of a generated workbook. */
import { type Area, cellName, LAST_COLUMN, LAST_ROW } from '../address';
import type { Formula, Syntax } from '../formula';
import {
  BUSY,
  type CellFormula,
  copyAt,
  type Grid,
  indexOfColumn,
  type Line,
  PENDING,
  type Slot,
  UNKNOWN,
} from '../grid';
import type { Value } from '../value';
import { reduce } from './addresses';
import { compile } from './compile';
import type { Book, Calculator, Context, Evaluator } from './context';
import { firstOf, type Operand, Range, Rectangle, Uncertain, Union, valueFor } from './operands';
import { RangeCache } from './range-cache';

export type { Book } from './context';

export interface GridCell {
  readonly grid: Grid;
  readonly row: number;
  readonly column: number;
}

/** Thrown to unwind a long chain of formulas. The cell is then calculated first, on a fresh stack. */
class Deferred implements GridCell {
  constructor(
    readonly grid: Grid,
    readonly row: number,
    readonly column: number,
  ) {}
}

const DEEPEST = 48;
/** Arrays that feed each other settle in as many passes as their chain is long. */
const MOST_PASSES = 16;
const FROM_ANOTHER_CELL = new Uncertain();
const CIRCULAR = new Uncertain('a circular reference');
const plainEvaluators = new WeakMap<Syntax, Evaluator>();
const arrayEvaluators = new WeakMap<Syntax, Evaluator>();

function evaluatorOf(syntax: Syntax, array: boolean): Evaluator {
  const known = array ? arrayEvaluators : plainEvaluators;
  let evaluator = known.get(syntax);
  if (!evaluator) known.set(syntax, (evaluator = compile(syntax, array)));
  return evaluator;
}

function setSlot({ grid, row, column }: GridCell, slot: Slot): void {
  const line = grid.lines[row]!;
  line.values[indexOfColumn(line.cells, column)] = slot;
}

const fillsSeveral = ({ array, dynamic }: CellFormula): boolean =>
  dynamic || (array !== undefined && (array.top < array.bottom || array.left < array.right));

export class Calculation implements Calculator {
  cache = new RangeCache();
  /** Why results are unknown, each with the first cell that it was met in. */
  readonly causes = new Map<string, GridCell>();
  private depth = 0;
  private count = 0;
  /** The cells that each array formula has filled beside its own. */
  private readonly filled = new Map<string, Area>();
  private arraysChanged = false;

  constructor(readonly book: Book) {}

  /** Gives every pending cell of `grids` its value, or marks it unknown. */
  run(grids: readonly Grid[]): void {
    this.settleArrays(grids);
    this.eachPending(grids, (grid, row, column) => this.settle({ grid, row, column }));
  }

  read(grid: Grid, row: number, column: number): Value {
    const line = grid.lines[row];
    if (line === undefined) return null;
    const index = indexOfColumn(line.cells, column);
    if (index < 0) return null;
    let slot = line.values[index] as Slot;
    if (typeof slot !== 'symbol') return slot;
    if (slot === PENDING) {
      if (this.depth >= DEEPEST) throw new Deferred(grid, row, column);
      slot = this.calculate(grid, row, line, index);
    }
    if (typeof slot !== 'symbol') return slot;
    throw slot === BUSY ? CIRCULAR : FROM_ANOTHER_CELL;
  }

  evaluate({ syntax, references }: Formula, context: Context, array: boolean): Operand {
    return evaluatorOf(syntax, array)({ ...context, references });
  }

  /** The cells that a chart's formula, with the output's addresses, stands for. Undefined when they are not known. */
  rangesOf(formula: Formula, grid: Grid): readonly Range[] | undefined {
    try {
      const result = this.evaluate(formula, this.contextAt(grid, 1, 1, undefined, formula), true);
      return result instanceof Union ? result.ranges : result instanceof Range ? [result] : undefined;
    } catch (thrown) {
      if (thrown instanceof Uncertain) return undefined;
      throw thrown;
    }
  }

  private contextAt(grid: Grid, row: number, column: number, copy: Context['copy'], formula: Formula): Context {
    return { calculator: this, grid, row, column, copy, references: formula.references, locals: undefined, depth: 0 };
  }

  private eachPending(grids: readonly Grid[], visit: (grid: Grid, row: number, column: number) => void): void {
    for (const grid of grids) {
      for (let row = 1; row <= grid.lastRow; row++) {
        const line = grid.lines[row];
        if (!line) continue;
        for (let index = 0; index < line.values.length; index++) {
          if (line.values[index] === PENDING) visit(grid, row, line.cells[index]!.column);
        }
      }
    }
  }

  /** Which cells an array fills is known only afterwards, so arrays go first, until a pass changes nothing. */
  private settleArrays(grids: readonly Grid[]): void {
    const arrays: GridCell[] = [];
    this.eachPending(grids, (grid, row, column) => {
      if (fillsSeveral(grid.cell(row, column)!.formula!)) arrays.push({ grid, row, column });
    });
    if (arrays.length === 0) return;
    const all: GridCell[] = [];
    this.eachPending(grids, (grid, row, column) => all.push({ grid, row, column }));
    for (let pass = 1; pass <= MOST_PASSES; pass++) {
      this.arraysChanged = false;
      for (const place of arrays) this.settle(place);
      if (!this.arraysChanged) return;
      for (const place of all) setSlot(place, PENDING);
      this.cache = new RangeCache();
      this.causes.clear();
    }
    for (const place of arrays) setSlot(place, this.giveUp(CIRCULAR, place));
  }

  private settle(first: GridCell): void {
    const waiting = [first];
    if (first.grid.slot(first.row, first.column) !== PENDING) return;
    while (waiting.length > 0) {
      const place = waiting.at(-1)!;
      const line = place.grid.lines[place.row]!;
      try {
        this.calculate(place.grid, place.row, line, indexOfColumn(line.cells, place.column));
        waiting.pop();
      } catch (thrown) {
        if (!(thrown instanceof Deferred)) throw thrown;
        setSlot(place, BUSY);
        waiting.push(thrown);
      }
    }
  }

  private calculate(grid: Grid, row: number, line: Line, index: number): Slot {
    const { column, formula } = line.cells[index] as { column: number; formula: CellFormula };
    const context = this.contextAt(grid, row, column, formula.placed ? undefined : copyAt(line, index), formula);
    if (++this.count % 1024 === 0) this.book.checkTime();
    line.values[index] = BUSY;
    let slot: Slot = PENDING;
    this.depth++;
    try {
      if (formula.inputs.length > 0) throw new Uncertain('a data table');
      const array = formula.array !== undefined;
      const result = reduce(evaluatorOf(formula.syntax, array)(context), context, array);
      if (fillsSeveral(formula)) this.fillArray(context, formula, result);
      slot = firstOf(result) ?? 0;
    } catch (thrown) {
      if (!(thrown instanceof Uncertain)) throw thrown;
      slot = this.giveUp(thrown, context);
    } finally {
      this.depth--;
      // An array may have added cells to this line.
      line.values[indexOfColumn(line.cells, column)] = slot;
    }
    return slot;
  }

  private giveUp({ cause }: Uncertain, place: GridCell): Slot {
    const { grid, row, column } = place;
    if (cause !== undefined && !this.causes.has(cause)) this.causes.set(cause, { grid, row, column });
    const formula = grid.cell(row, column)!.formula!;
    if (fillsSeveral(formula)) this.fill(place, this.areaFor(place, formula.array!), () => UNKNOWN);
    return UNKNOWN;
  }

  private areaFor({ row, column }: GridCell, size: Area): Area {
    return { top: row, left: column, bottom: row + size.bottom - size.top, right: column + size.right - size.left };
  }

  private fillArray(place: GridCell, formula: CellFormula, result: Value | Rectangle): void {
    const { rows, columns } = result instanceof Rectangle ? result : { rows: 1, columns: 1 };
    const area = this.areaFor(
      place,
      formula.dynamic ? { top: 1, left: 1, bottom: rows, right: columns } : formula.array!,
    );
    if (area.bottom > LAST_ROW || area.right > LAST_COLUMN) throw new Uncertain('an array that has no room to spill');
    this.fill(place, area, (row, column) => valueFor(result, row, column) ?? 0);
  }

  private fill({ grid, row, column }: GridCell, area: Area, slotAt: (row: number, column: number) => Slot): void {
    const key = `${grid.index} ${row} ${column}`;
    const before = this.filled.get(key) ?? { ...area, bottom: row, right: column };
    const writes: [number, number, Slot][] = [];
    for (let y = row; y <= Math.max(area.bottom, before.bottom); y++) {
      for (let x = y === row ? column + 1 : column; x <= Math.max(area.right, before.right); x++) {
        const inside = y <= area.bottom && x <= area.right;
        const own = y <= before.bottom && x <= before.right;
        if (!inside && !own) continue;
        const slot = inside ? slotAt(y - row, x - column) : null;
        const present = grid.slot(y, x);
        if (!own && present !== null) {
          if (slot !== UNKNOWN) throw new Uncertain('an array that has no room to spill');
          return this.fill({ grid, row, column }, { ...area, bottom: row, right: column }, slotAt);
        }
        if (present !== slot) writes.push([y, x, slot]);
      }
    }
    for (const [y, x, slot] of writes) grid.write(y, x, slot);
    this.arraysChanged ||= writes.length > 0;
    this.filled.set(key, area);
    grid.spills.set(cellName(row, column), area);
  }
}
