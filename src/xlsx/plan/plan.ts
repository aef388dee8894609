/** The template, prepared once for all its renders. */
import type { Register } from '../../bindings/register';
import type { Site } from '../../bindings/site';
import { type Area, cellArea, cellName, holds, sharesColumns } from '../address';
import type { Bindings, SheetBindings } from '../bind/find';
import { tagsIn } from '../bind/tagged-texts';
import { type Cell, openCell, PENDING, type Row, type Slot } from '../grid';
import { DOWN } from '../layout/axis';
import { type Block, blockAround, descendants } from '../layout/blocks';
import { usedNames } from '../workbook/readers';
import { isDateStyle, wraps } from '../workbook/styles';
import type { DefinedName, Workbook } from '../workbook/workbook';
import { Dependencies } from './dependencies';
import { fieldFiller, type Filler, soleField, textFiller } from './fields';
import { FormulaPlanner } from './formulas';

/** Cells of one row of a block that land on the same row in each copy. */
export interface Strip {
  readonly row: Row;
  readonly area: Area;
  readonly cells: Cell[];
  /** What each cell holds before the fields are filled. */
  readonly values: Slot[];
  readonly fields: { readonly index: number; readonly fill: Filler }[];
}

/** A Field with a format, alone in its cell. It is filled after the others, since it changes the cell's style too. */
export interface FormattedField {
  readonly site: Site;
  readonly block: Block;
  readonly cell: Cell;
}

export interface SheetPlan extends SheetBindings {
  readonly formattedFields: readonly FormattedField[];
  /** The formulas that differ from copy to copy in more than their rows. */
  readonly scattered: readonly { readonly cell: Cell; readonly block: Block }[];
  readonly strips: ReadonlyMap<Block, readonly Strip[]>;
  /** Whether the data can change a value, a style or a row of it. */
  readonly varies: boolean;
  /** The sheets that the formulas of its cells name, in lower case. */
  readonly named: ReadonlySet<string>;
  /** The lowest row with content. Rows below it hold only formats, and may be pushed off the sheet. */
  readonly lastRow: number;
}

export interface WorkbookPlan {
  readonly workbook: Workbook;
  readonly sheets: readonly SheetPlan[];
  readonly dependencies: Dependencies;
  /** Each bound name, and whether it stays because a formula uses it. */
  readonly boundNames: ReadonlyMap<DefinedName, boolean>;
  readonly hasFormulas: boolean;
  /** The indexes of the shared strings that hold a binding. */
  readonly taggedStrings: readonly number[];
}

/** By row, then by column. */
type Fillers = Map<number, Map<number, Filler>>;

function fieldsOf(
  { sheet, root, ranges, texts }: SheetBindings,
  workbook: Workbook,
): { fillers: Fillers; formattedFields: FormattedField[] } {
  const fillers: Fillers = new Map();
  const formatted = new Map<string, FormattedField>();
  const set = (row: number, column: number, fill: Filler): void => {
    fillers.set(row, (fillers.get(row) ?? new Map<number, Filler>()).set(column, fill));
    formatted.delete(cellName(row, column));
  };
  const setField = (row: number, column: number, site: Site): void => {
    const style = sheet.cell(row, column)?.style ?? sheet.styleAt(sheet.content.rows.get(row), column);
    if (!site.format) return set(row, column, fieldFiller(site, isDateStyle(workbook, style) ? workbook : undefined));
    set(row, column, () => null);
    const block = blockAround(root, cellArea(row, column));
    formatted.set(cellName(row, column), { site, block, cell: openCell(row, column, style) });
  };
  for (const text of texts) {
    if (!text.cell) continue;
    const { row, column } = text.cell;
    const site = soleField(text);
    if (site) setField(row, column, site);
    else set(row, column, textFiller(text));
  }
  for (const { site, area } of ranges) {
    if (site.type.role === 'field') setField(area.top, area.left, site);
  }
  return { fillers, formattedFields: [...formatted.values()] };
}

/** A height that the author did not set was measured for the template's text. Without it, Excel measures again. */
function withoutMeasuredHeight(row: Row): Row {
  if (/\scustomHeight=["'](1|true)/.test(row.attributes)) return row;
  return { ...row, attributes: row.attributes.replace(/\sht=\S+/, '') };
}

function planSheet(
  bound: SheetBindings,
  workbook: Workbook,
  { stale, pivots }: Dependencies,
  formulas: FormulaPlanner,
): SheetPlan {
  const { sheet, root } = bound;
  const { fillers, formattedFields } = fieldsOf(bound, workbook);
  const blocks = descendants(root);
  const strips = new Map([root, ...blocks].map((block): [Block, Strip[]] => [block, []]));
  const staleCells = [...sheet.cells()].filter((cell) => stale.has(cell));
  const arrays = staleCells
    .flatMap(({ formula }) => formula!.array ?? [])
    .filter((area) => area.top < area.bottom || area.left < area.right);
  const named = new Set<string>();
  const scattered: { cell: Cell; block: Block }[] = [];
  const numbers = [...new Set([...sheet.content.rows.keys(), ...fillers.keys()])].sort((a, b) => a - b);

  for (const number of numbers) {
    const filled = fillers.get(number);
    const crossing = blocks.filter(({ area }) => area.top <= number && number <= area.bottom);
    const stored = sheet.content.rows.get(number) ?? { number, attributes: '', hidden: false, style: 0, cells: [] };
    const changesText = (cell: Cell): boolean => filled?.has(cell.column) === true || stale.has(cell);
    const mayGrow =
      (filled && crossing.length > 0) || stored.cells.some((cell) => changesText(cell) && wraps(workbook, cell.style));
    const row = mayGrow ? withoutMeasuredHeight(stored) : stored;
    const absent = [...(filled?.keys() ?? [])].filter((column) => !sheet.cell(number, column));
    const cells = [...row.cells, ...absent.map((column) => openCell(number, column, sheet.styleAt(row, column)))];
    const started = new Set<Block>();
    const start = (block: Block, column: number): Strip => {
      const strip: Strip = { row, area: cellArea(number, column), cells: [], values: [], fields: [] };
      strips.get(block)!.push(strip);
      started.add(block);
      return strip;
    };
    let strip: Strip | undefined;
    let lanes = '';
    for (const cell of cells.sort((a, b) => a.column - b.column)) {
      const area = cellArea(number, cell.column);
      const block = blockAround(root, area);
      // Beside a repeat, cells under different repeats may move by different amounts.
      const inBand = block.bands.some(({ top, bottom }) => top <= number && number <= bottom);
      const own = `${blocks.indexOf(block)} ${inBand ? blocks.map((each) => +sharesColumns(each.area, area)).join('') : ''}`;
      if (!strip || own !== lanes) strip = start(block, cell.column);
      lanes = own;

      const fill = filled?.get(cell.column);
      if (fill) strip.fields.push({ index: strip.cells.length, fill });
      if (fill || (!cell.formula && arrays.some((array) => holds(array, number, cell.column)))) {
        strip.cells.push(openCell(number, cell.column, cell.style));
        strip.values.push(null);
      } else if (cell.formula) {
        for (const reference of cell.formula.references) if (reference.sheet) named.add(reference.sheet);
        const formula = formulas.plan(bound, cell, block);
        // `vm` points at the details of the stored value.
        const fresh = stale.has(cell) && { stored: undefined, attributes: cell.attributes.replace(/\svm=\S+/, '') };
        strip.cells.push({ ...cell, formula, ...fresh });
        strip.values.push(fresh ? PENDING : cell.value);
        if (fresh && formulas.isScattered(bound, formula, block)) scattered.push({ cell: strip.cells.at(-1)!, block });
      } else {
        strip.cells.push(cell);
        strip.values.push(cell.value);
      }
    }
    // A row without cells still has its height and its outline level.
    const innermost = crossing.filter((block) => !block.children.some((child) => crossing.includes(child)));
    for (const block of crossing.length > 0 ? innermost : [root])
      if (!started.has(block)) start(block, block.area.left);
  }

  const varies =
    blocks.length + bound.ranges.length + fillers.size + staleCells.length > 0 ||
    bound.made?.isLeftOut === true ||
    sheet.part.related('pivotTable').some((pivot) => pivots.has(pivot));
  const hasContent = (number: number): boolean =>
    fillers.has(number) ||
    sheet.content.rows.get(number)!.cells.some(({ value, formula }) => value !== null || formula);
  const lastRow = Math.max(numbers.findLast(hasContent) ?? 0, ...blocks.map(({ area }) => area.bottom));
  return { ...bound, formattedFields, scattered, strips, varies, named, lastRow };
}

export function planWorkbook(workbook: Workbook, bindings: Bindings, register: Register): WorkbookPlan {
  const names = bindings.names.map(({ name }) => name);
  const used = usedNames(workbook);
  const dependencies = new Dependencies(workbook, bindings.sheets, new Set(names));
  const formulas = new FormulaPlanner(workbook, bindings, register, DOWN);
  return {
    workbook,
    dependencies,
    sheets: bindings.sheets.map((bound) => planSheet(bound, workbook, dependencies, formulas)),
    boundNames: new Map(names.map((name) => [name, used.has(name)])),
    taggedStrings: workbook.sharedStrings.flatMap((_, index) =>
      tagsIn(workbook.sharedText(index)).some(({ kind }) => kind === 'single') ? index : [],
    ),
    hasFormulas: workbook.sheets.some((sheet) => [...sheet.cells()].some(({ formula }) => formula)),
  };
}
