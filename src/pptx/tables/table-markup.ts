import type { XmlElement } from '../../ooxml/xml/element';
import { remembered } from '../../ooxml/xml/remembered';
import type { SlideContext } from '../context';
import { aligned, cellProperties, cellText, type Borders } from './cell-markup';
import type { CellChange, Grid, GridRow } from './grid';
import { spanCells, type GridCell } from './spans';
import type { CellTemplate, TableTemplate } from './table-template';

/** A row's or a column's extensions, split around its id if it has one. */
const extensionsOf = remembered((line: XmlElement): string[] =>
  (line.child('a:extLst')?.markup ?? '').split(/(?<=<a16:(?:row|col)Id\b[^>]*\sval=["'])(\d+)/),
);

/** PowerPoint on the web mixes up rows, and columns, that have the same id. */
class LineIds {
  private readonly taken: Set<number>;
  private readonly written = new Set<XmlElement>();
  private last = 0;

  constructor(lines: readonly XmlElement[]) {
    this.taken = new Set(lines.map((line) => Number(extensionsOf(line)[1])));
  }

  /** The extensions of a row or a column, with an id of its own in each copy. */
  extensions(line: XmlElement): string {
    const [head = '', id, tail = ''] = extensionsOf(line);
    if (id === undefined || this.written.size < this.written.add(line).size) return head + (id ?? '') + tail;
    do this.last++;
    while (this.taken.has(this.last));
    return head + this.last + tail;
  }
}

/** A border is stored in the cells on both of its sides, so a copy's top must be the bottom of the row above it. */
function bordersOf(cell: CellTemplate, { rows, repeatsBottomBorder }: Grid, at: number, table: TableTemplate): Borders {
  const { template } = rows[at]!;
  const { properties } = cell;
  const [top, bottom] = [properties?.child('a:lnT'), properties?.child('a:lnB')];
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
  const texts = cells.map(({ source }, at) =>
    cellText(source, row.changes?.[grid.columns[at]!.position]?.paragraphs, context),
  );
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

export function writeTable(table: TableTemplate, grid: Grid, context: SlideContext): WrittenTable {
  context.scope.rendering.checkSize('tableCells', grid.rows.length * grid.columns.length);
  const columnIds = new LineIds(table.columns);
  const columns = grid.columns.map(
    ({ position, width }) =>
      `<a:gridCol w="${width}">${columnIds.extensions(table.columns[position] ?? table.columns.at(-1)!)}</a:gridCol>`,
  );
  const rowIds = new LineIds(table.rows.map(({ element }) => element));
  const heights = grid.rows.map(({ height, template }) => Math.round(height ?? template.height));
  let markup = `<a:tblGrid>${columns.join('')}</a:tblGrid>`;
  const cells = spanCells(grid).map((spanned, at) => {
    const row = grid.rows[at]!;
    const texts = rowTexts(row, spanned, grid, { ...context, scope: row.scope });
    const written = spanned.map(({ source, attributes }, column) => {
      const text = row.align ? aligned(texts[column]!, row.align) : texts[column]!;
      const change = row.changes?.[grid.columns[column]!.position] ?? NO_CHANGE;
      return `<a:tc${attributes}>${text}${cellProperties(source, change, bordersOf(source, grid, at, table))}</a:tc>`;
    });
    markup += `<a:tr h="${heights[at]}">`;
    for (const cell of written) markup += cell;
    markup += `${rowIds.extensions(row.template.element)}</a:tr>`;
    // A table that is only being measured is split into slides before it is written.
    if (context.order)
      context.scope.rendering.checkSize('shapeBytes', markup.length, `Slide ${context.page?.slide.number ?? 'layout'}`);
    return written;
  });
  return { markup, cells, heights, widths: grid.columns.map(({ width }) => width) };
}
