import type { DeleteEdit } from '../../bindings/target';
import type { WayBack } from '../../bindings/way-back';
import {
  type Area,
  areaText,
  cellArea,
  cellName,
  contains,
  holds,
  overlaps,
  parseAreas,
  parseSheetArea,
} from '../address';
import type { Bindings } from '../bind/find';
import type { Formula } from '../formula';
import { CHART_FORMULAS, pivotSources, RULE_FORMULAS } from '../workbook/readers';
import type { Sheet } from '../workbook/sheet';
import type { Workbook } from '../workbook/workbook';
import { chosenCells } from './chosen-cells';
import { SheetRemoval } from './removal';

type Series = WayBack['series'][number];

const SERIES_PARTS: Readonly<Record<string, Series['part']>> = {
  'c:cat': 'categories',
  'c:xVal': 'categories',
  'c:val': 'values',
  'c:yVal': 'values',
  'c:bubbleSize': 'sizes',
};
/** Excel keeps this name up to date by itself, and shows it to no add-in. */
const FILTER_NAME = '_xlnm._FilterDatabase';

class Gap {
  readonly obstacles: string[] = [];

  constructor(
    private readonly workbook: Workbook,
    private readonly sheet: Sheet,
    private readonly area: Area,
  ) {}

  endsInIt({ top, left, bottom, right }: Area): boolean {
    const { area } = this;
    return [top, bottom].some((row) => holds(area, row, left) && holds(area, row, right));
  }

  /** Whether a formula on the sheet `home` loses rows for good. */
  cuts({ references }: Formula, home: Sheet | undefined): boolean {
    return references.some(
      (each) =>
        (each.sheet === undefined ? home : this.workbook.sheet(each.sheet)) === this.sheet && this.endsInIt(each),
    );
  }

  formulas(): WayBack['formulas'] {
    const removal = new SheetRemoval([this.area]);
    return this.workbook.sheets.flatMap((sheet) =>
      [...sheet.cells()].flatMap(({ row, column, formula }) => {
        const place = cellArea(row, column);
        const moved = sheet === this.sheet ? removal.map(place) : place;
        if (!formula || (moved && !this.cuts(formula, sheet))) return [];
        if (formula.array && !formula.dynamic) this.obstacles.push(`the array formula in ${cellName(row, column)}`);
        return moved ? { sheet: sheet.name, cells: areaText(place), moved: areaText(moved) } : [];
      }),
    );
  }

  series(): Series[] {
    return this.workbook.sheets.flatMap((sheet) => {
      const [drawing] = sheet.part.related('drawing');
      return (drawing?.xml().findAll('xdr:graphicFrame') ?? []).flatMap((frame) => {
        const chart = frame.find('xdr:cNvPr')?.attr('name') ?? '';
        const root = drawing!.target(frame.find('c:chart', 'cx:chart')?.attr('r:id'))?.xml();
        const all = root?.findAll('c:ser') ?? [];
        const cut = (root?.findAll(...CHART_FORMULAS) ?? []).filter(({ text }) =>
          this.cuts(this.workbook.formula(text), sheet),
        );
        return cut.flatMap((formula) => {
          const holder = formula.parent!.parent!;
          const part = SERIES_PARTS[holder.name];
          const index = all.indexOf(holder.parent!);
          const source = parseSheetArea(formula.text);
          if (part && source && index >= 0 && sheet.hasCells)
            return {
              sheet: sheet.name,
              chart,
              index,
              part,
              source: { sheet: source.sheet, cells: areaText(source.area) },
            };
          this.obstacles.push(`the ranges of the chart "${chart}"`);
          return [];
        });
      });
    });
  }

  /** Rules reach into inserted rows from the row above. One that starts in the gap, or that names cells in it, is lost. */
  noteLosses(): void {
    const { workbook, sheet, area, obstacles } = this;
    const startsInIt = (text: string | undefined): boolean =>
      parseAreas(text ?? '').some((each) => overlaps(each, area) && each.top >= area.top);
    const addresses = (...names: string[]): (string | undefined)[] =>
      sheet.features(...names).map((each) => each.attr('sqref') ?? each.attr('ref') ?? each.text);
    const notes = sheet.part.related('comments', 'threadedComment').flatMap((part) => part.xml().findAll());
    const isRuleCut = (home: Sheet): boolean =>
      home.features(...RULE_FORMULAS).some(({ text }) => this.cuts(workbook.formula(text), home));
    if (
      addresses('conditionalFormatting', 'dataValidation', 'xm:sqref').some(startsInIt) ||
      workbook.sheets.some(isRuleCut)
    )
      obstacles.push('their rules and sparklines');
    if (addresses('hyperlink').some(startsInIt)) obstacles.push('their links');
    if (notes.some((note) => startsInIt(note.attr('ref')))) obstacles.push('their notes');
    if (pivotSources(workbook).some(({ formula }) => this.cuts(formula, undefined)))
      obstacles.push('the source of a pivot table');
  }
}

function restyledRows(sheet: Sheet, { top, left, bottom, right }: Area): string[] {
  const lookOf = (number: number): string => {
    const row = sheet.content.rows.get(number);
    const styles = Array.from(
      { length: right - left + 1 },
      (_, index) => sheet.cell(number, left + index)?.style ?? sheet.styleAt(row, left + index),
    );
    return [sheet.heightOf(row), row?.hidden ?? false, ...styles].join();
  };
  const above = lookOf(top - 1);
  const rows = Array.from({ length: bottom - top + 1 }, (_, index) => top + index);
  return rows.filter((row) => lookOf(row) !== above).map((row) => areaText({ top: row, left, bottom: row, right }));
}

export function wayBack(workbook: Workbook, bindings: Bindings, edit: DeleteEdit): WayBack {
  const { sheet, area } = chosenCells(workbook, bindings, edit);
  const used = { ...area, right: Math.max(area.left, Math.min(area.right, sheet.lastColumn)) };
  const gap = new Gap(workbook, sheet, area);
  const sheetAt = (owner: number | undefined): Sheet | undefined =>
    workbook.sheets.find(({ index }) => index === owner);
  const formulas = gap.formulas();
  const series = gap.series();
  gap.noteLosses();
  return {
    obstacle: gap.obstacles[0],
    content: areaText(used),
    restyled: restyledRows(sheet, used),
    merges: sheet.merges.filter((merge) => contains(area, merge)).map((merge) => areaText(merge)),
    seam: areaText({ ...used, top: Math.max(1, area.top - 1), bottom: area.top }),
    formulas,
    names: workbook.names
      .filter(({ name, formula, owner }) => name !== FILTER_NAME && gap.cuts(formula, sheetAt(owner)))
      .map(({ name, owner }) => ({ name: name.replace(/^_xlnm\./, ''), sheet: sheetAt(owner)?.name })),
    tables: sheet.tables
      .filter((table) => gap.endsInIt(table.area))
      .map(({ name, area: whole }) => ({ name, cells: areaText(whole) })),
    series,
  };
}
