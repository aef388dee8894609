import { rendererOf, type Renderers, type TypeName } from '../../bindings/catalogue/type-name';
import type { DynamicTableModel, Plain } from '../../bindings/models/models';
import type { Scope } from '../../bindings/scope';
import type { Site } from '../../bindings/site';
import { parseStripe } from '../../bindings/stripe';
import { isTruthy, plainText } from '../../bindings/values';
import type { Json } from '../../diagnostics/json';
import { readColor, type Color } from '../../drawing/color';
import { rowFormat, tableColumns, type RowFormat, type TableColumn } from '../../drawing/dynamic-table';
import type { Fill, Outline } from '../../drawing/shape-style';
import { remembered } from '../../ooxml/xml/remembered';
import type { VerticalAlignment } from '../shapes/style';
import type { GivenParagraph } from '../text/given-text';
import type { Side } from './cell-markup';
import type { RowTemplate, TableTemplate } from './table-template';

/** What changes in one cell. */
export interface CellChange {
  /** In place of its text. */
  readonly paragraphs?: readonly GivenParagraph[];
  /** With `table`, it has no fill of its own. */
  readonly fill?: Fill | 'table';
  readonly anchor?: VerticalAlignment;
  readonly outlines?: Partial<Record<Side, Outline>>;
}

export interface GridRow extends Omit<RowFormat<Color>, 'changes'> {
  readonly template: RowTemplate;
  readonly scope: Scope;
  /** By the columns' positions, hidden ones counted. */
  readonly changes?: readonly CellChange[];
  /** In place of the template's, in EMU. */
  readonly height?: number;
}

/** The rows and columns that a table has for some data. */
export interface Grid {
  readonly rows: readonly GridRow[];
  readonly columns: readonly TableColumn[];
  /** Whether each copy of a row has its bottom border, or only the last one. */
  readonly repeatsBottomBorder: boolean;
}

/** Null keeps the template's text. */
const textOf = (value: Plain | undefined): GivenParagraph[] | undefined =>
  value === undefined || value === null ? undefined : [{ text: plainText(value) ?? '' }];

function formatOf(rows: DynamicTableModel['Rows'], index: number, site: Site, scope: Scope): Partial<GridRow> {
  const { changes, ...format } = rowFormat(rows?.[index], index, site, scope, readColor);
  return { ...format, changes: changes?.map(({ value, color }) => ({ paragraphs: textOf(value), fill: color })) };
}

/** A colour that the data gives a cell comes before the stripe. */
function striped(row: GridRow): GridRow {
  const stripe = parseStripe(row.template.repeat!.binding.options.Stripe);
  if (!stripe) return row;
  const fill = stripe === 'none' ? 'table' : stripe;
  const changes = row.template.cells.map((_, at): CellChange => ({
    ...row.changes?.[at],
    fill: row.changes?.[at]?.fill ?? fill,
  }));
  return { ...row, changes };
}

/** A row with RowRepeat becomes one for each item. */
function repeated(rows: readonly GridRow[]): GridRow[] {
  const all: GridRow[] = [];
  let cells = 0;
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at]!;
    const { template, scope } = row;
    const items = template.repeat?.list(scope);
    cells += (items?.length ?? 1) * template.cells.length;
    scope.rendering.checkSize('tableCells', cells, template.repeat?.location.place);
    if (!items) all.push(row);
    else {
      const second = striped(row);
      for (let index = 0; index < items.length; index++)
        all.push({ ...(index % 2 ? second : row), scope: scope.item(items, index) });
    }
  }
  return all;
}

const widthsOf = remembered(({ columns }: TableTemplate) => columns.map((column) => column.numberAttr('w') ?? 0));

function dynamicRows(table: TableTemplate, rows: DynamicTableModel['Rows'], site: Site, scope: Scope): GridRow[] {
  const items: readonly Json[] = rows ?? [];
  scope.rendering.countCopies(items.length, site.location.place);
  scope.rendering.checkSize('tableCells', items.length * table.columns.length, site.location.place);
  return repeated(
    items.map((_, index) => ({
      template: table.rows[index] ?? table.rows.at(-1)!,
      scope: scope.item(items, index, true),
      ...formatOf(rows, index, site, scope),
    })),
  );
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
      paragraphs: textOf(cellValues?.[at]?.[column]),
      fill: readColor(site, scope, cellBackgroundColor?.[at]?.[column], `cellBackgroundColor[${at}][${column}]`),
    })),
  }));
}

const ownRows = (table: TableTemplate, scope: Scope): GridRow[] =>
  repeated(table.rows.map((template) => ({ template, scope })));

function formattedRows(table: TableTemplate, model: DynamicTableModel, site: Site, scope: Scope): GridRow[] {
  return ownRows(table, scope).map((row, index) => ({ ...row, ...formatOf(model.Rows, index, site, scope) }));
}

function gridWith(table: TableTemplate, rows: readonly GridRow[], model: DynamicTableModel = {}): Grid {
  return {
    rows,
    columns: tableColumns(widthsOf(table), model),
    repeatsBottomBorder: isTruthy(model.Options?.KeepBottomBorderOnPopulatedRows ?? true),
  };
}

type GridMaker = (table: TableTemplate, site: Site, scope: Scope) => Grid;

const GRIDS: Renderers<TypeName<'pptx', 'shape', { role: 'table' }>, GridMaker> = {
  DynamicTable(table, site, scope) {
    // Without its data, a dynamic table keeps its rows, and their fields are empty.
    const model = site.model(scope, 'dynamicTable') ?? { Rows: table.rows.map(() => null) };
    return gridWith(table, model.Rows ? dynamicRows(table, model.Rows, site, scope) : ownRows(table, scope), model);
  },
  TableFormat(table, site, scope) {
    const model = site.model(scope, 'dynamicTable') ?? {};
    return gridWith(table, formattedRows(table, model, site, scope), model);
  },
  Table: (table, site, scope) =>
    gridWith(table, withFixedData(ownRows(table, scope), table.columns.length, site, scope)),
};

/** `site` is the table's own binding, if it has one. */
export function gridOf(table: TableTemplate, site: Site | undefined, scope: Scope): Grid {
  return site ? rendererOf(GRIDS, site.type)(table, site, scope) : gridWith(table, ownRows(table, scope));
}
