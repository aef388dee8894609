/** Works out the pivot tables whose sources the data changes. Excel refreshes them on opening all the same. */
import type { Part } from '../../ooxml/package/package';
import type { XmlEdits } from '../../ooxml/xml/edits';
import { type Area, areaText, holds, LAST_COLUMN, LAST_ROW, overlaps, parseArea } from '../address';
import type { Calculation } from '../calc';
import { type Cell, type Grid, openCell } from '../grid';
import { move, spread } from '../layout/row-mapping';
import type { GeneratedSheet } from '../render/generated-sheet';
import type { Generation } from '../render/generation';
import { ERRORS, type Value, valueText } from '../value';
import { pivotSources } from '../workbook/readers';
import type { Sheet } from '../workbook/sheet';
import { cacheFieldsIn, isSourceField, PivotCache } from './cache';
import { emptyChart, type PlacedReport, redrawChart } from './chart';
import { definitionMarkup, slicerEdits } from './definition';
import { isoOf, keyOf } from './items';
import { Report } from './report';
import { readSource } from './source';
import { chosenItem, PivotTable, VALUES } from './table';

interface Rebuilt {
  readonly part: Part;
  readonly sheet: GeneratedSheet;
  readonly table: PivotTable;
  readonly area: Area;
  /** Undefined where only Excel can work it out. */
  readonly placed: PlacedReport | undefined;
}

function eachCell({ top, left, bottom, right }: Area, visit: (row: number, column: number) => void): void {
  for (let row = top; row <= bottom; row++) for (let column = left; column <= right; column++) visit(row, column);
}

const comparable = (value: Value): string => valueText(keyOf(value)).trim();

export class Pivots {
  /** The cells of the template that showed its own figures. */
  readonly emptied: Cell[] = [];
  private readonly caches = new Map<Part, PivotCache>();
  private readonly tables: Rebuilt[] = [];

  /** Writes the tables into the grids, whose formulas `calculation` has worked out. */
  constructor(
    private readonly generation: Generation,
    calculation: Calculation,
  ) {
    const { workbook, plan, sheets } = generation;
    const all = sheets.flatMap((sheet) => sheet.sheet.part.related('pivotTable').map((part) => ({ sheet, part })));
    const sources = pivotSources(workbook);
    for (const { part, formula, element } of sources) {
      if (this.caches.has(part) || !plan.dependencies.affects(formula, undefined)) continue;
      const own = all.filter(
        (each) => each.part.related('pivotCacheDefinition').includes(part) && each.part.xml().child('location'),
      );
      const count = cacheFieldsIn(part.xml()).filter(isSourceField).length;
      const source =
        element.name === 'rangeSet' ? 'several sources' : readSource(formula, count, generation, calculation);
      const chosen = (field: number): number[] => own.flatMap((each) => chosenItems(each.part, field));
      const cache = new PivotCache(part, typeof source === 'string' ? [] : source, chosen, workbook.date1904);
      this.caches.set(part, cache);
      for (const each of own)
        this.rebuild(each.part, each.sheet, cache, typeof source === 'string' ? source : undefined);
    }
  }

  get isEmpty(): boolean {
    return this.tables.length === 0;
  }

  private rebuild(part: Part, sheet: GeneratedSheet, cache: PivotCache, fault: string | undefined): void {
    const { grid, layout } = sheet;
    const table = new PivotTable(part.xml(), cache);
    const stored = parseArea(table.root.child('location')!.attr('ref') ?? '');
    if (!stored) return;
    // A table that shows no field yet is only a frame.
    const isFrame = table.rowFields.length + table.columnFields.length + table.valueFields.length === 0;
    for (const landed of isFrame ? [] : spread(layout.root, [stored])) {
      eachCell(landed, (row, column) => {
        const cell = grid.cell(row, column);
        if (!cell) return;
        this.emptied.push(cell);
        grid.put(row, openCell(row, column, 0), null, layout.root);
      });
    }
    const moved = move(layout.root, stored);
    const outcome = isFrame
      ? undefined
      : (fault ?? table.obstacle ?? this.place(new Report(table, sheet.sheet), sheet, moved));
    const placed = typeof outcome === 'string' ? undefined : outcome;
    this.tables.push({ part, sheet, table, area: placed?.area ?? moved, placed });
    if (typeof outcome !== 'string') return;
    const cause = `It has ${outcome}, so its figures are not stored. Excel works them out when it opens the file for editing; previews show it empty.`;
    sheet.warn(`pivot table "${table.root.attr('name') ?? ''}"`, 'not-calculated', cause);
  }

  /** Writes a report's cells, or else says what is in their way. */
  private place(report: Report, { grid, layout, sheet }: GeneratedSheet, { top, left }: Area): PlacedReport | string {
    const bottom = top + report.headRows + report.rows.length - 1;
    const area = { top, left, bottom, right: left + report.headColumns + report.columns.length - 1 };
    if (bottom > LAST_ROW || area.right > LAST_COLUMN) return 'more rows or columns than a sheet';
    let isFree = !this.tables.some((other) => other.sheet.sheet === sheet && overlaps(other.area, area));
    eachCell(area, (row, column) => (isFree &&= grid.slot(row, column) === null));
    if (!isFree) return `no room to grow to ${areaText(area)}`;
    this.generation.scope.rendering.checkTime();
    const cells = report.cells();
    eachCell(area, (row, column) => {
      const { value, style } = cells[row - top]![column - left]!;
      if (value !== null || style) grid.put(row, openCell(row, column, style), value, layout.root);
    });
    const shown = (label: Value, field: number): string => {
      const calendar = report.table.cache.fields[field]?.column?.calendar;
      return typeof label === 'number' && calendar?.isDate
        ? isoOf(label, calendar.date1904).slice(0, 10)
        : valueText(label);
    };
    return { report, sheet: sheet.name, area, cells, shown };
  }

  /** For GETPIVOTDATA. `pairs` are fields and their items in turn. Undefined where the table is not worked out. */
  valueAt(grid: Grid, at: Area, name: string, pairs: readonly Value[]): Value | undefined {
    const found = this.tables.find(({ sheet, area }) => sheet.grid === grid && holds(area, at.top, at.left));
    if (!found?.placed) return undefined;
    const { table } = found;
    const isCalled = (field: number, wanted: Value): boolean =>
      [table.fields[field]?.attr('name'), table.cache.fields[field]?.name].some(
        (each) => comparable(each ?? null) === comparable(wanted),
      );
    const value = table.valueFields.findIndex(
      (field, index) =>
        comparable(table.labelOf(VALUES, index)) === comparable(name) || isCalled(field.numberAttr('fld') ?? -1, name),
    );
    let { records } = found.placed.report;
    for (let index = 0; index < pairs.length; index += 2) {
      const field = table.fields.findIndex(
        (each, number) => each.attr('axis') && isCalled(number, pairs[index] as Value),
      );
      if (field < 0) return ERRORS.reference;
      const wanted = pairs[index + 1] ?? null;
      // A month or a quarter may be named by its number.
      const isPeriod = table.cache.fields[field]!.groups?.isOrdered === true;
      const isWanted = table.items[field]!.map(
        (item, position) =>
          comparable(table.labelOf(field, position)) === comparable(wanted) || (isPeriod && item.index === wanted),
      );
      records = records.filter((record) => isWanted[table.positionOf(field, record)]);
    }
    return value < 0 || records.length === 0 ? ERRORS.reference : (table.aggregate(value, records) ?? 0);
  }

  /**
   * `edits` are those of a pivot chart on `home`, which names its table as `[Book.xlsx]Sheet!Table`. Excel may have left
   * an earlier name of the sheet there.
   */
  redraw(edits: XmlEdits, home: Sheet): void {
    const written = edits.element.child('c:pivotSource', 'c:name')?.text ?? '';
    const [, sheetName = '', name] = /^(?:\[.*?\])?(.*)!(.*)$/.exec(written) ?? [];
    const named = this.generation.workbook.sheet(sheetName.toLowerCase());
    const alike = this.tables.filter(({ table }) => table.root.attr('name') === name);
    const found = alike.find(({ sheet }) => sheet.sheet === (named ?? home)) ?? (named ? undefined : alike[0]);
    if (found?.placed) redrawChart(edits, found.placed);
    else if (found) emptyChart(edits);
  }

  /** `edits` are those of the cache's definition. */
  writeCache(part: Part, edits: XmlEdits): void {
    const { draft, workbook } = this.generation;
    const cache = this.caches.get(part);
    if (!cache) return;
    const own = this.tables.filter(({ table }) => table.cache === cache);
    edits.setAttribute(part.xml(), 'refreshOnLoad', 1);
    cache.write(edits, draft, (field) => own.some(({ table }) => table.fields[field]?.child('items')));
    for (const { part: definition, table, area, placed } of own)
      draft.part(definition).write(definitionMarkup(table, area, placed?.report));
    for (const slicer of workbook.file.main.related('slicerCache')) {
      const named = slicer
        .xml()
        .findAll()
        .filter(({ localName }) => localName === 'pivotTable');
      const served = own.find(({ sheet, table }) =>
        named.some(
          (each) =>
            each.attr('name') === table.root.attr('name') && each.attr('tabId') === sheet.sheet.entry.attr('sheetId'),
        ),
      );
      if (served) this.generation.save(slicer, slicerEdits(slicer.xml(), served.table));
    }
  }
}

/** The cache's number of the item that a table's report filter has chosen in a field, if it has one. */
function chosenItems(table: Part, field: number): number[] {
  const item = chosenItem(table.xml(), field)?.numberAttr('x');
  return item === undefined ? [] : [item];
}
