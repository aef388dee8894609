import type { DynamicRow, DynamicTableModel, Plain } from '../../bindings/models/models';
import type { Scope } from '../../bindings/scope';
import type { Site } from '../../bindings/site';
import { isTruthy } from '../../bindings/values';
import { describeValue, type Json } from '../../diagnostics/json';
import { readColor, type Color } from '../../drawing/color';
import type { RowTemplate, TableTemplate } from './table-template';

/** What the data changes in one cell. */
export interface CellChange {
  readonly value?: Plain;
  readonly color?: Color;
}

export interface GridRow {
  readonly template: RowTemplate;
  readonly scope: Scope;
  /** By the columns' positions, hidden ones counted. */
  readonly changes?: readonly CellChange[];
  readonly mergesAll?: boolean;
  /** As `a:pPr/@algn`. */
  readonly align?: string;
}

export interface GridColumn {
  /** Among all columns, hidden ones counted. Those past the template's copy its last. */
  readonly position: number;
  readonly width: number;
}

/** The rows and columns that a table has for some data. */
export interface Grid {
  readonly rows: readonly GridRow[];
  readonly columns: readonly GridColumn[];
  /** Whether each copy of a row has its bottom border, or only the last one. */
  readonly repeatsBottomBorder: boolean;
}

const ALIGNMENTS = new Map([
  ['left', 'l'],
  ['right', 'r'],
  ['center', 'ctr'],
  ['justified', 'just'],
  ['justifiedlow', 'justLow'],
  ['distributed', 'dist'],
  ['thaidistributed', 'thaiDist'],
]);

function columnsOf(table: TableTemplate, { Headers, Options }: DynamicTableModel): GridColumn[] {
  const widths = table.columns.map((column) => column.numberAttr('w') ?? 0);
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

function formatOf(row: DynamicRow | null | undefined, index: number, site: Site, scope: Scope): Partial<GridRow> {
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

/** A row with RowRepeat becomes one for each item. */
function repeated(row: GridRow): GridRow[] {
  const items = row.template.repeat?.list(row.scope);
  return items ? items.map((_, index) => ({ ...row, scope: row.scope.item(items, index) })) : [row];
}

function dynamicRows(table: TableTemplate, rows: DynamicTableModel['Rows'], site: Site, scope: Scope): GridRow[] {
  const items: readonly Json[] = rows ?? [];
  scope.rendering.countCopies(items.length, site.location.place);
  return items.flatMap((_, index) => {
    const template = table.rows[index] ?? table.rows.at(-1)!;
    return repeated({
      template,
      scope: scope.item(items, index, true),
      ...formatOf(rows?.[index], index, site, scope),
    });
  });
}

function withFixedData(rows: readonly GridRow[], width: number, site: Site, scope: Scope): GridRow[] {
  const { cellValues, cellBackgroundColor } = site.model(scope, 'table') ?? {};
  const outside = cellValues?.some((values, at) =>
    values?.some((value, column) => value !== null && (at >= rows.length || column >= width)),
  );
  if (outside) {
    const cause = `cellValues has more than the table's ${rows.length} rows and ${width} columns. Use DynamicTable for a table that grows.`;
    site.report(scope, 'warning', 'ignored-data', cause);
  }
  return rows.map((row, at) => ({
    ...row,
    changes: row.template.cells.map((_, column) => ({
      value: cellValues?.[at]?.[column],
      color: readColor(site, scope, cellBackgroundColor?.[at]?.[column], `cellBackgroundColor[${at}][${column}]`),
    })),
  }));
}

/** `site` is the table's own binding: DynamicTable, TableFormat or Table. */
export function gridOf(table: TableTemplate, site: Site | undefined, scope: Scope): Grid {
  const type = site?.type.name;
  // Without its data, a dynamic table keeps its rows, and their fields are empty.
  const blank = type === 'DynamicTable' ? { Rows: table.rows.map(() => null) } : {};
  const model: DynamicTableModel = (type === 'Table' ? undefined : site?.model(scope, 'dynamicTable')) ?? blank;
  const ownRows = (): GridRow[] => table.rows.flatMap((template) => repeated({ template, scope }));
  let rows: GridRow[];
  if (!site) rows = ownRows();
  else if (type === 'Table') rows = withFixedData(ownRows(), table.columns.length, site, scope);
  else if (type === 'DynamicTable' && model.Rows) rows = dynamicRows(table, model.Rows, site, scope);
  else rows = ownRows().map((row, index) => ({ ...row, ...formatOf(model.Rows?.[index], index, site, scope) }));
  return {
    rows,
    columns: columnsOf(table, model),
    repeatsBottomBorder: isTruthy(model.Options?.KeepBottomBorderOnPopulatedRows ?? true),
  };
}
