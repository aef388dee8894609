import type { Scope } from '../../bindings/scope';
import type { DiagnosticCode } from '../../diagnostics/codes';
import { diagnostic } from '../../diagnostics/diagnostic';
import { type Area, holds, overlaps } from '../address';
import type { SheetBindings } from '../bind/find';
import { sheetId } from '../bind/tagged-texts';
import type { Cell } from '../grid';
import type { Layout } from '../layout/copies';
import type { Content } from '../layout/gather';
import { soleField } from '../plan/fields';
import type { Sheet } from '../workbook/sheet';
import type { PlacedPicture } from './pictures';

function contentOf({ sheet, ranges, texts }: SheetBindings, areas: readonly Area[]): Content {
  const isInside = ({ row, column }: Cell): boolean => areas.some((area) => holds(area, row, column));
  const cells = [...sheet.cells()].filter(isInside);
  const mayHoldNumber =
    cells.some(({ value, formula }) => formula || (value !== null && typeof value !== 'string')) ||
    texts.some((text) => text.cell && isInside(text.cell) && soleField(text)) ||
    ranges.some(({ site, area }) => site.type.role === 'field' && areas.some((each) => overlaps(each, area)));
  if (mayHoldNumber) return 'numbers';
  return cells.some(({ value }) => value !== null) ? 'text' : 'nothing';
}

/** A sheet whose repeats of rows, or of columns, are laid out. */
export class MappedSheet<Item = unknown> {
  readonly sheet: Sheet;
  /** The template's sheet. */
  readonly origin: Sheet;
  /** What Visibility bindings hide. */
  readonly concealedRows = new Set<number>();
  readonly concealedColumns = new Set<number>();
  /** The address that bindings give each range of the output. */
  readonly links = new Map<string, string>();
  readonly pictures: PlacedPicture[] = [];
  private readonly contents = new Map<string, Content>();

  constructor(
    readonly bindings: SheetBindings,
    readonly layout: Layout<Item>,
    protected readonly root: Scope,
  ) {
    this.sheet = bindings.sheet;
    this.origin = bindings.made?.origin ?? bindings.sheet;
  }

  /** The template's column that a column is, or is a copy of. */
  templateColumn(column: number): number {
    return this.bindings.made?.templateColumns[column] ?? column - this.addedColumns;
  }

  /** The first and the last column that one of the template became. */
  columnsOf(column: number): [number, number] {
    const columns = this.bindings.made?.templateColumns ?? [];
    if (columns.includes(column)) return [columns.indexOf(column), columns.lastIndexOf(column)];
    return [column + this.addedColumns, column + this.addedColumns];
  }

  private get addedColumns(): number {
    const columns = this.bindings.made?.templateColumns ?? [];
    return columns.length > 0 ? columns.length - 1 - columns.at(-1)! : 0;
  }

  /** The most that these cells of the template can hold in the output. */
  contentOf(areas: readonly Area[]): Content {
    const key = JSON.stringify(areas);
    if (!this.contents.has(key)) this.contents.set(key, contentOf(this.bindings, areas));
    return this.contents.get(key)!;
  }

  /** `label` says where on the sheet, such as `cell D6`. */
  warn(label: string, code: DiagnosticCode, cause: string): void {
    const location = { place: `${this.origin.place}, ${label}`, target: sheetId(this.origin) };
    this.root.rendering.report(diagnostic('warning', code, location, cause));
  }

  /** Whether all rows or all columns of an area of the output are hidden by a binding. */
  conceals({ top, left, bottom, right }: Area): boolean {
    if (this.bindings.made?.isLeftOut) return true;
    const hasAll = (set: ReadonlySet<number>, first: number, last: number): boolean => {
      for (let index = first; index <= last; index++) if (!set.has(index)) return false;
      return true;
    };
    return hasAll(this.concealedRows, top, bottom) || hasAll(this.concealedColumns, left, right);
  }
}
