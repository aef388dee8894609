import { type Area, LAST_ROW } from '../address';
import { type Formula, formulaText, type Reference, referenceText } from '../formula';
import type { Sheet } from '../workbook/sheet';
import type { SheetArea, Workbook } from '../workbook/workbook';

type Rows = Pick<Area, 'top' | 'bottom'>;
type Columns = Pick<Area, 'left' | 'right'>;

/** The cells that are deleted from one sheet. What lies below them moves up, as in Excel. */
export class SheetRemoval {
  private readonly spans = new Map<string, readonly Rows[]>();

  constructor(readonly areas: readonly Area[]) {}

  /** Where an area is afterwards, or undefined if all of it is deleted. One that is wider than what goes stays as it is. */
  map(area: Area): Area | undefined {
    if (area.top === 1 && area.bottom === LAST_ROW) return area;
    const top = this.landing(area.top, area);
    const bottom = area.bottom === LAST_ROW ? LAST_ROW : this.landing(area.bottom + 1, area) - 1;
    return top <= bottom ? { top, left: area.left, bottom, right: area.right } : undefined;
  }

  /** The number that a row gets. A deleted one gives that of the row which takes its place. */
  landing(row: number, columns: Columns): number {
    let landing = row;
    for (const { top, bottom } of this.spansIn(columns)) if (top < row) landing -= Math.min(bottom + 1, row) - top;
    return landing;
  }

  /** The first row from this one down that stays. */
  firstKept(row: number, columns: Columns): number {
    const span = this.spansIn(columns).find(({ top, bottom }) => top <= row && row <= bottom);
    return span ? span.bottom + 1 : row;
  }

  /** The runs of rows that go in all of these columns. They lie apart, from the top down. */
  private spansIn({ left, right }: Columns): readonly Rows[] {
    const key = `${left} ${right}`;
    const known = this.spans.get(key);
    if (known) return known;
    const spans: Rows[] = [];
    for (const area of this.areas.toSorted((a, b) => a.top - b.top)) {
      if (area.left > left || area.right < right) continue;
      const last = spans.at(-1);
      if (!last || area.top > last.bottom + 1) spans.push(area);
      else spans[spans.length - 1] = { top: last.top, bottom: Math.max(last.bottom, area.bottom) };
    }
    this.spans.set(key, spans);
    return spans;
  }
}

/** The cells that are deleted from a workbook, and what that does to its formulas. */
export class Removal {
  private readonly sheets: ReadonlyMap<Sheet, SheetRemoval>;

  constructor(
    readonly workbook: Workbook,
    ranges: readonly SheetArea[],
  ) {
    const areasOn = (sheet: Sheet): Area[] => ranges.filter((range) => range.sheet === sheet).map(({ area }) => area);
    this.sheets = new Map(workbook.sheets.map((sheet) => [sheet, new SheetRemoval(areasOn(sheet))]));
  }

  on(sheet: Sheet): SheetRemoval {
    return this.sheets.get(sheet)!;
  }

  /** Undefined for a reference to another workbook or to a run of sheets, which Excel leaves alone. */
  under({ sheet: name }: Reference, home: Sheet | undefined): SheetRemoval | undefined {
    const sheet = name === undefined ? home : this.workbook.sheet(name);
    return sheet && this.on(sheet);
  }

  /** A reference as it reads afterwards, in a formula on the sheet `home`. */
  referenceText(reference: Reference, home: Sheet | undefined): string {
    const removal = this.under(reference, home);
    const area = removal ? removal.map(reference) : reference;
    return area ? referenceText({ ...reference, top: area.top, bottom: area.bottom }) : `${reference.prefix}#REF!`;
  }

  formulaText(formula: Formula, home: Sheet | undefined): string {
    return formulaText(formula, (reference) => this.referenceText(reference, home));
  }

  /** Text that the deletion does not concern is given back letter for letter. */
  text(written: string, home: Sheet | undefined): string {
    const formula = this.workbook.formula(written);
    const text = this.formulaText(formula, home);
    return text === formulaText(formula) ? written : text;
  }
}
