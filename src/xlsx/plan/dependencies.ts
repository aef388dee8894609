/** Works out, once for a template, which results the data can change. All others keep what Excel stored. */
import type { Part } from '../../ooxml/package/package';
import { type Area, around, cellArea, holds, LAST_COLUMN, LAST_ROW, parseArea, sharesRows } from '../address';
import type { SheetBindings } from '../bind/find';
import { type Formula, isRun } from '../formula';
import type { Cell } from '../grid';
import { blockAround } from '../layout/blocks';
import { otherReaders, pivotSources } from '../workbook/readers';
import type { Sheet } from '../workbook/sheet';
import type { DefinedName, SheetArea, Workbook } from '../workbook/workbook';
import { AreaIndex } from './area-index';

/** Their arguments do not tell which cells they read. */
const ROAMING = ['INDIRECT', 'OFFSET'];
const CLOCKS = ['TODAY', 'NOW'];
/** Their results change when rows are inserted, though no value does. */
const POSITIONAL = ['ROW', 'COLUMN', 'SHEET', 'SHEETS', 'CELL', 'FORMULATEXT'];
const SEE_HIDDEN_ROWS = ['SUBTOTAL', 'AGGREGATE'];
/** A sum's range takes the size of the range that is tested, however small it is written. */
const RESIZING = ['SUMIF', 'AVERAGEIF', 'LOOKUP'];
/** The parameters of LET and LAMBDA, and the names of another workbook, stand for no cells of this one. */
const NO_CELLS = /^(_xlpm\.|'?\[[1-9]\d*\])/i;

interface Inputs {
  readonly areas: SheetArea[];
  readonly functions: Set<string>;
  /** It names something whose cells are not known, so it may read any. */
  roams: boolean;
}

interface FormulaCell {
  readonly sheet: Sheet;
  readonly cell: Cell;
}

class Indexes<Item> extends Map<Sheet, AreaIndex<Item>> {
  of(sheet: Sheet): AreaIndex<Item> {
    if (!this.has(sheet)) this.set(sheet, new AreaIndex());
    return this.get(sheet)!;
  }
}

export class Dependencies {
  /** The formulas to calculate. */
  readonly stale = new Set<Cell>();
  /** The pivot tables to work out. */
  readonly pivots = new Set<Part>();
  private readonly changed = new Indexes<null>();
  private readonly bound: ReadonlyMap<Sheet, SheetBindings>;
  private read: Indexes<null> | 'anything' | undefined;

  constructor(
    private readonly workbook: Workbook,
    sheets: readonly SheetBindings[],
    private readonly boundNames: ReadonlySet<DefinedName>,
    /** The cells that an edit of the template changes or deletes. */
    edited: readonly SheetArea[] = [],
  ) {
    this.bound = new Map(sheets.map((bound) => [bound.sheet, bound]));
    const waiting = sheets.flatMap((bound) => boundAreas(bound).map((area) => ({ sheet: bound.sheet, area })));
    waiting.push(...edited);
    const invalidate = ({ sheet, cell }: FormulaCell): void => {
      if (this.stale.size < this.stale.add(cell).size) waiting.push({ sheet, area: resultArea(cell) });
    };
    const rowsMove = edited.length > 0 || sheets.some(({ repeats, made }) => repeats.size > 0 || made);
    const restless = [...CLOCKS, ...(rowsMove ? POSITIONAL : [])];
    const readers = new Indexes<FormulaCell>();
    for (const reader of this.formulaCells()) {
      const { sheet, cell } = reader;
      const { areas, functions, roams } = this.inputsOf(cell.formula!, sheet, cell);
      const { root, made } = this.bound.get(sheet)!;
      const { array, inputs, references } = cell.formula!;
      const always =
        roams ||
        (rowsMove && references.some(isRun)) ||
        (made !== undefined &&
          areas.some((each) => each.sheet !== sheet && this.bound.get(each.sheet)!.whole.length > 0)) ||
        cell.value === null ||
        inputs.length > 0 ||
        blockAround(root, cellArea(cell.row, cell.column)) !== root ||
        (array !== undefined && this.stretches({ sheet, area: array })) ||
        restless.some((name) => functions.has(name)) ||
        areas.some((each) => this.stretches(each)) ||
        (SEE_HIDDEN_ROWS.some((name) => functions.has(name)) && areas.some((each) => this.mayHide(each)));
      if (always) invalidate(reader);
      else for (const input of areas) readers.of(input.sheet).add(input.area, reader);
    }
    do {
      for (const { sheet, area } of waiting) {
        this.changed.of(sheet).add(area, null);
        readers.of(sheet).take(area).forEach(invalidate);
      }
      waiting.splice(0, Infinity, ...this.newlyChangedPivots());
    } while (waiting.length > 0);
  }

  /** A pivot table whose source changes may come to fill anything below it and to its right. */
  private newlyChangedPivots(): SheetArea[] {
    const caches = pivotSources(this.workbook).flatMap(({ part, formula }) =>
      this.affects(formula, undefined) ? part : [],
    );
    return (caches.length > 0 ? this.workbook.sheets : []).flatMap((sheet) =>
      sheet.part.related('pivotTable').flatMap((pivot) => {
        const area = parseArea(pivot.xml().child('location')?.attr('ref') ?? '');
        if (!area || this.pivots.has(pivot) || !caches.includes(pivot.related('pivotCacheDefinition')[0]!)) return [];
        this.pivots.add(pivot);
        return { sheet, area: { ...area, bottom: LAST_ROW, right: LAST_COLUMN } };
      }),
    );
  }

  /** Whether the cells that a chart or a pivot table reads may differ from the template's. */
  affects(formula: Formula, sheet: Sheet | undefined): boolean {
    const { areas, roams } = this.inputsOf(formula, sheet);
    return (
      roams ||
      areas.some((each) => this.changed.of(each.sheet).meets(each.area) || this.stretches(each) || this.mayHide(each))
    );
  }

  /** Whether any formula, name, rule or pivot table may read a cell. */
  isRead(sheet: Sheet, cell: Cell): boolean {
    this.read ??= this.everythingRead();
    return this.read === 'anything' || this.read.of(sheet).meets(cellArea(cell.row, cell.column));
  }

  private everythingRead(): Indexes<null> | 'anything' {
    const { workbook } = this;
    const names = workbook.names.filter((name) => !this.boundNames.has(name) && !name.name.startsWith('_xlnm.'));
    const all = [
      ...[...this.formulaCells()].map(({ sheet, cell }) => this.inputsOf(cell.formula!, sheet, cell)),
      ...otherReaders(workbook).map(({ formula, sheet }) => this.inputsOf(formula, sheet)),
      ...names.map(({ formula }) => this.inputsOf(formula, undefined)),
    ];
    if (all.some(({ functions }) => ROAMING.some((name) => functions.has(name)))) return 'anything';
    const read = new Indexes<null>();
    for (const { areas } of all) for (const { sheet, area } of areas) read.of(sheet).add(area, null);
    return read;
  }

  private *formulaCells(): Generator<FormulaCell> {
    for (const sheet of this.workbook.sheets) for (const cell of sheet.cells()) if (cell.formula) yield { sheet, cell };
  }

  private stretches({ sheet, area }: SheetArea): boolean {
    return area.top < area.bottom && this.bound.get(sheet)!.root.children.some((block) => sharesRows(block.area, area));
  }

  private mayHide({ sheet, area }: SheetArea): boolean {
    const { ranges } = this.bound.get(sheet)!;
    return ranges.some((range) => range.site.type.role === 'condition' && sharesRows(range.area, area));
  }

  /** What a formula reads and calls, through any names. */
  private inputsOf(first: Formula, home: Sheet | undefined, cell?: Cell): Inputs {
    const { workbook } = this;
    const inputs: Inputs = { areas: [], functions: new Set(), roams: false };
    const formulas = new Set([first]);
    let joinsRanges = false;
    for (const formula of formulas) {
      const { functions, names, tables, tokens } = formula.syntax;
      inputs.roams ||=
        functions.some((name) => ROAMING.includes(name)) || tokens.some(({ type }) => type === 'unknown');
      joinsRanges ||= tokens.some(({ type, value }) => type === 'operator' && value === ':');
      for (const name of functions) inputs.functions.add(name);
      const resizing = functions.some((name) => RESIZING.includes(name));
      const tallest = resizing ? Math.max(...formula.references.map(({ top, bottom }) => bottom - top)) : 0;
      const widest = resizing ? Math.max(...formula.references.map(({ left, right }) => right - left)) : 0;
      for (const reference of formula.references) {
        // The relative addresses of a name depend on the cell that uses it.
        const rows = formula === first || (reference.fixedTop && reference.fixedBottom);
        const columns = formula === first || (reference.fixedLeft && reference.fixedRight);
        const area: Area = {
          top: rows ? reference.top : 1,
          left: columns ? reference.left : 1,
          bottom: rows ? Math.min(Math.max(reference.bottom, reference.top + tallest), LAST_ROW) : LAST_ROW,
          right: columns ? Math.min(Math.max(reference.right, reference.left + widest), LAST_COLUMN) : LAST_COLUMN,
        };
        const sheets = reference.sheet === undefined ? [home] : workbook.sheetsNamed(reference.sheet);
        for (const sheet of sheets ?? []) if (sheet) inputs.areas.push({ sheet, area });
      }
      for (const written of [...names, ...tables]) {
        const name = workbook.name(written, home?.index);
        // Inside a table, a formula may leave the table's name out.
        const own =
          cell && written.startsWith('[') && home?.tables.find(({ area }) => holds(area, cell.row, cell.column));
        const part = name ? undefined : workbook.tableArea(own ? own.name + written : written, cell?.row);
        if (name) formulas.add(name.formula);
        else if (part) inputs.areas.push(part);
        else inputs.roams ||= !NO_CELLS.test(written);
      }
      if (functions.includes('GETPIVOTDATA')) for (const source of pivotSources(workbook)) formulas.add(source.formula);
    }
    // In `A1:INDEX(…)` or `First:Last`, the cells between the two ends are read too.
    if (joinsRanges) {
      for (const sheet of new Set(inputs.areas.map((each) => each.sheet)))
        inputs.areas.push({
          sheet,
          area: around(inputs.areas.flatMap((each) => (each.sheet === sheet ? each.area : []))),
        });
    }
    return inputs;
  }
}

/** The cells whose values the bindings of a sheet can change. */
function boundAreas({ root, ranges, texts, made }: SheetBindings): Area[] {
  return [
    ...(made?.widened ?? []),
    ...root.children.map(({ area }) => area),
    ...ranges.filter(({ site }) => site.type.role !== 'look' && site.type.role !== 'condition').map(({ area }) => area),
    ...texts.flatMap(({ cell }) => (cell ? cellArea(cell.row, cell.column) : [])),
  ];
}

/** A dynamic array may come to fill anything below it and to its right. */
function resultArea({ row, column, formula }: Cell): Area {
  if (formula?.dynamic) return { top: row, left: column, bottom: LAST_ROW, right: LAST_COLUMN };
  return formula?.array ?? cellArea(row, column);
}
