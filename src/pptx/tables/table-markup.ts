import type { XmlElement } from '../../ooxml/xml/element';
import { remembered } from '../../ooxml/xml/remembered';
import { inScope, type SlideContext } from '../context';
import { aligned, cellProperties, cellText, type Borders } from './cell-markup';
import type { CellChange, Grid, GridRow } from './grid';
import { spanCells, type GridCell } from './spans';
import type { CellTemplate, TableTemplate } from './table-template';

/** A row's or a column's extensions, split around its id if it has one. */
const extensionsOf = remembered((line: XmlElement) => {
  const markup = line.child('a:extLst')?.markup ?? '';
  const [head = '', id, tail = ''] = markup.split(/(?<=<a16:(?:row|col)Id\b[^>]*\sval=["'])(\d+)/);
  return { markup, head, id, tail };
});

const idsIn = (lines: readonly XmlElement[]): Set<number> =>
  new Set(lines.map((line) => Number(extensionsOf(line).id)));
const takenIds = remembered(({ columns, rows }: TableTemplate) => ({
  columns: idsIn(columns),
  rows: idsIn(rows.map(({ element }) => element)),
}));

/** PowerPoint on the web mixes up rows, and columns, that have the same id. */
class LineIds {
  private written: Set<XmlElement> | undefined;
  private last = 0;

  constructor(private readonly taken: ReadonlySet<number>) {}

  /** The extensions of a row or a column, with an id of its own in each copy. */
  extensions(line: XmlElement): string {
    const { markup, head, id, tail } = extensionsOf(line);
    if (id === undefined) return markup;
    const written = (this.written ??= new Set());
    if (written.size < written.add(line).size) return markup;
    do this.last++;
    while (this.taken.has(this.last));
    return head + this.last + tail;
  }
}

/** A border is stored in the cells on both of its sides, so a copy's top must be the bottom of the row above it. */
function bordersOf(cell: CellTemplate, { rows, repeatsBottomBorder }: Grid, at: number, table: TableTemplate): Borders {
  const { template } = rows[at]!;
  const { top, bottom } = cell;
  if (!top && !bottom) return {};
  const above = table.rows.indexOf(template) > 1 ? top : undefined;
  const between = (repeatsBottomBorder ? bottom : above) ?? null;
  return {
    top: top && rows[at - 1]?.template === template ? between : undefined,
    bottom: !repeatsBottomBorder && rows[at + 1]?.template === template ? between : undefined,
  };
}

/** A row that is merged into one cell shows the first of its cells that has any text. */
function rowTexts(row: GridRow, cells: readonly GridCell[], grid: Grid, context: SlideContext): string[] {
  const texts: string[] = [];
  for (let at = 0; at < cells.length; at++)
    texts.push(cellText(cells[at]!.source, row.changes?.[grid.columns[at]!.position]?.paragraphs, context));
  if (!row.mergesAll) return texts;
  const shown = texts.find((text) => /<a:t>\s*[^\s<]/.test(text)) ?? texts[0]!;
  return cells.map(({ source }, at) => (at === 0 ? shown : cellText(source, [], context)));
}

export interface WrittenTable {
  /** Its `a:tblGrid` and its rows. */
  readonly markup: string;
  /** The markup of each row's cells. */
  readonly cells: readonly (readonly string[])[];
  readonly widths: readonly number[];
  /** As the rows state them. */
  readonly heights: readonly number[];
}

const NO_CHANGE: CellChange = {};

function rowCells(
  table: TableTemplate,
  grid: Grid,
  at: number,
  cells: readonly GridCell[],
  slide: SlideContext,
): string[] {
  const row = grid.rows[at]!;
  const written = rowTexts(row, cells, grid, inScope(slide, row.scope));
  for (let column = 0; column < cells.length; column++) {
    const { source, attributes } = cells[column]!;
    const text = row.align ? aligned(written[column]!, row.align) : written[column]!;
    const change = row.changes?.[grid.columns[column]!.position] ?? NO_CHANGE;
    const properties = cellProperties(source, change, bordersOf(source, grid, at, table));
    written[column] = (attributes ? `<a:tc${attributes}>` : '<a:tc>') + text + properties + '</a:tc>';
  }
  return written;
}

export function writeTable(table: TableTemplate, grid: Grid, context: SlideContext): WrittenTable {
  const { rendering } = context.scope;
  const { tracer } = rendering;
  rendering.checkSize('tableCells', grid.rows.length * grid.columns.length);
  const taken = takenIds(table);
  const columnIds = new LineIds(taken.columns);
  const widths: number[] = [];
  let markup = '<a:tblGrid>';
  for (let at = 0; at < grid.columns.length; at++) {
    const { position, width } = grid.columns[at]!;
    widths.push(width);
    markup += `<a:gridCol w="${width}">${columnIds.extensions(table.columns[position] ?? table.columns.at(-1)!)}</a:gridCol>`;
  }
  markup += '</a:tblGrid>';

  const rowIds = new LineIds(taken.rows);
  const place = `Slide ${context.page?.slide.number ?? 'layout'}`;
  const spanned = spanCells(grid);
  const heights: number[] = [];
  const cells: string[][] = [];
  for (let at = 0; at < spanned.length; at++) {
    const { height, template, scope } = grid.rows[at]!;
    const written = rowCells(table, grid, at, spanned[at]!, context);
    cells.push(written);
    heights.push(Math.round(height ?? template.height));
    markup += `<a:tr h="${heights[at]}">`;
    for (let column = 0; column < written.length; column++) {
      if (tracer) markup += tracer.mark(spanned[at]![column]!.source.target ?? '', scope);
      markup += written[column]!;
    }
    markup += rowIds.extensions(template.element) + '</a:tr>';
    // A table that is only being measured is split into slides before it is written.
    if (context.order) rendering.checkSize('shapeBytes', markup.length, place);
  }
  return { markup, cells, heights, widths };
}
