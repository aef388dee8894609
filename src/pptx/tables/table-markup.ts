import type { XmlElement } from '../../ooxml/xml/element';
import type { SlideContext } from '../context';
import { aligned, cellProperties, cellText, type Borders } from './cell-markup';
import type { Grid, GridRow } from './grid';
import { spanCells, type GridCell } from './spans';
import type { CellTemplate, TableTemplate } from './table-template';

/** PowerPoint on the web mixes up rows, and columns, that have the same id. */
class LineIds {
  private readonly taken: Set<number | undefined>;
  private readonly written = new Set<XmlElement>();
  private last = 0;

  constructor(lines: readonly XmlElement[]) {
    this.taken = new Set(lines.map((line) => LineIds.idOf(line)?.numberAttr('val')));
  }

  private static idOf(line: XmlElement): XmlElement | undefined {
    return line.child('a:extLst')?.find('a16:rowId', 'a16:colId');
  }

  /** The extensions of a row or a column, with an id of its own in each copy. */
  extensions(line: XmlElement): string {
    const markup = line.child('a:extLst')?.markup ?? '';
    if (!markup || this.written.size < this.written.add(line).size) return markup;
    do this.last++;
    while (this.taken.has(this.last));
    return markup.replace(/(<a16:(?:row|col)Id\b[^>]*\sval=["'])\d+/, `$1${this.last}`);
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

/** The `a:tblGrid` and the rows of a table. */
export function tableMarkup(table: TableTemplate, grid: Grid, context: SlideContext): string {
  const columnIds = new LineIds(table.columns);
  const columns = grid.columns.map(
    ({ position, width }) =>
      `<a:gridCol w="${width}">${columnIds.extensions(table.columns[position] ?? table.columns.at(-1)!)}</a:gridCol>`,
  );
  const rowIds = new LineIds(table.rows.map(({ element }) => element));
  let markup = `<a:tblGrid>${columns.join('')}</a:tblGrid>`;
  spanCells(grid).forEach((cells, at) => {
    const row = grid.rows[at]!;
    const texts = rowTexts(row, cells, grid, { ...context, scope: row.scope });
    let rowMarkup = `<a:tr h="${Math.round(row.height ?? row.template.height)}">`;
    cells.forEach(({ source, attributes }, column) => {
      const text = row.align ? aligned(texts[column]!, row.align) : texts[column]!;
      const change = row.changes?.[grid.columns[column]!.position] ?? {};
      rowMarkup += `<a:tc${attributes}>${text}${cellProperties(source, change, bordersOf(source, grid, at, table))}</a:tc>`;
    });
    markup += `${rowMarkup}${rowIds.extensions(row.template.element)}</a:tr>`;
    context.part.draft.checkRoom(markup.length);
  });
  return markup;
}
