import type { DynamicRow, DynamicTableModel, Plain } from '../bindings/models/models';
import type { Scope } from '../bindings/scope';
import type { Site } from '../bindings/site';
import { isTruthy } from '../bindings/values';
import { describeValue } from '../diagnostics/json';

/** As `a:pPr/@algn`. */
export type Alignment = 'l' | 'ctr' | 'r' | 'just' | 'justLow' | 'dist' | 'thaiDist';

/** What the data changes in one row. */
export interface RowFormat<Color> {
  /** By the columns' positions, hidden ones counted. */
  readonly changes?: readonly { readonly value?: Plain; readonly color?: Color }[];
  readonly mergesAll?: boolean;
  readonly align?: Alignment;
}

export interface TableColumn {
  /** Among all columns, hidden ones counted. Those past the template's copy its last. */
  readonly position: number;
  readonly width: number;
}

const ALIGNMENTS = new Map<string, Alignment>([
  ['left', 'l'],
  ['right', 'r'],
  ['center', 'ctr'],
  ['justified', 'just'],
  ['justifiedlow', 'justLow'],
  ['distributed', 'dist'],
  ['thaidistributed', 'thaiDist'],
]);

/** The columns that the data asks for, given the widths of the template's. */
export function tableColumns(widths: readonly number[], { Headers, Options }: DynamicTableModel): TableColumn[] {
  if (!Headers) return widths.map((width, position) => ({ position, width }));
  const shown = Headers.flatMap(({ Visible, KeepWidth }, position) =>
    isTruthy(Visible) ? [{ position, width: widths[position] ?? widths.at(-1)!, fixed: isTruthy(KeepWidth) }] : [],
  );
  const sum = (amounts: readonly number[]): number => amounts.reduce((total, amount) => total + amount, 0);
  const widthOf = (fixed: boolean): number =>
    sum(shown.filter((column) => column.fixed === fixed).map(({ width }) => width));
  const scale = (sum(widths) - widthOf(true)) / widthOf(false);
  if (!isTruthy(Options?.KeepTotalWidth) || !(scale > 0 && scale < Infinity)) return shown;
  return shown.map(({ position, width, fixed }) => ({ position, width: fixed ? width : Math.round(width * scale) }));
}

export function rowFormat<Color>(
  row: DynamicRow | null | undefined,
  index: number,
  site: Site,
  scope: Scope,
  readColor: (site: Site, scope: Scope, value: unknown, where: string) => Color | undefined,
): RowFormat<Color> {
  if (!row || (row.Cells ?? row.__mergeCells ?? row.__alignment) === undefined) return {};
  const align = ALIGNMENTS.get(row.__alignment?.toLowerCase() ?? '');
  if (row.__alignment && !align) {
    const cause = `Rows[${index}].__alignment is ${describeValue(row.__alignment)}, not Left, Center, Right, Justified or Distributed.`;
    site.report(scope, 'error', 'wrong-data', cause);
  }
  const changes = row.Cells?.map((cell, at) => ({
    value: cell?.Value,
    color: readColor(site, scope, cell?.BackgroundColor, `Rows[${index}].Cells[${at}].BackgroundColor`),
  }));
  return { changes, align, mergesAll: isTruthy(row.__mergeCells) };
}
