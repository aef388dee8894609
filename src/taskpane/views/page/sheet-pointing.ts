/** What a selection of cells in the viewer means. */
import type { XlsxSheetViewer } from '@silurus/ooxml/xlsx';
import type { Traced } from '../../../bindings/trace';
import { type Area, cellName, parseArea, shortAreaText } from '../../../xlsx/facade';
import type { Point } from '../../preview/layout/box';
import type { Corner, Piece } from '../../preview/proof/proof';
import type { SheetOverlayProps } from '../../preview/sheets';
import type { DocumentMap } from '../../selection/document-map';
import type { Anchor } from '../../selection/spot';
import type { Session } from '../../state/session';
import { bindingChoice, type Choice } from './pointing';

/** So many cells of whole rows or columns are looked at, to find how far they are used. */
const MOST_CELLS = 5000;
const PIXELS_PER_POINT = 96 / 72;

export const cellPiece = (sheet: string, row: number, column: number): Pick<Piece, 'kind' | 'address'> => ({
  kind: 'cell',
  address: { sheet, cell: cellName(row, column) },
});

/** Whole rows and columns count as far as they are used. */
export function selectedArea(viewer: XlsxSheetViewer): Area | undefined {
  const state = viewer.selectionState;
  const area = state?.areas[state.activeAreaIndex];
  if (!area || area.kind === 'cells') return area;
  const context = viewer.getSelectionContext({ maxCells: MOST_CELLS });
  const used = context?.kind === 'range' ? context.cells.filter(({ valueType }) => valueType !== 'empty') : [];
  const bottom = Math.max(1, ...used.map(({ address }) => address.row));
  const right = Math.max(1, ...used.map(({ address }) => address.col));
  if (area.kind === 'rows') return { top: area.firstRow, bottom: area.lastRow, left: 1, right };
  if (area.kind === 'columns') return { top: 1, bottom, left: area.firstColumn, right: area.lastColumn };
  return { top: 1, left: 1, bottom, right };
}

/** The chart on top at a point of the screen. */
export function chartAt({ viewer, drawing, sheet }: SheetOverlayProps, { x, y }: Point): Piece['chart'] {
  const frame = viewer.canvasElement.getBoundingClientRect();
  const pixels = viewer.getScale() * PIXELS_PER_POINT;
  const pointOf = (corner: Corner): Point => {
    const cell = viewer.getCellViewportRect(corner) ?? { x: NaN, y: NaN };
    return { x: frame.left + cell.x + corner.x * pixels, y: frame.top + cell.y + corner.y * pixels };
  };
  const isHit = ({ chart, address, size }: Piece): boolean => {
    if (!chart || address.sheet !== sheet) return false;
    if (!chart.from) return true;
    // A chart may be scrolled under the headings of the rows and columns.
    if (!viewer.getCellAt(x, y)) return false;
    const from = pointOf(chart.from);
    const to = chart.to ? pointOf(chart.to) : { x: from.x + size!.width * pixels, y: from.y + size!.height * pixels };
    return from.x <= x && x <= to.x && from.y <= y && y <= to.y;
  };
  return drawing.pieces.findLast(isHit)?.chart;
}

export function cellsAnchor(map: DocumentMap, sheet: string, area: Area): Anchor | undefined {
  const target = map.targets.find(({ kind, address }) => kind === 'sheet' && address.sheet === sheet);
  return target && { target: target.id, cells: shortAreaText(area) };
}

/** The cells of the template that those of a result are copies of. */
export async function resultChoice(session: Session, sheet: string, area: Area): Promise<Choice | undefined> {
  const corners = [cellPiece(sheet, area.top, area.left), cellPiece(sheet, area.bottom, area.right)];
  const [first, last] = (await session.preview.traced(corners)).map(([traced]): Traced | undefined => traced);
  const { map } = session;
  const isOneCell = area.top === area.bottom && area.left === area.right;
  const binding = isOneCell ? map.binding(first?.bindings[0]) : undefined;
  // A cell in a repeat that is not bound itself is most often wanted for a binding of its own.
  if (binding && (session.host.office || !map.scopes.typeOf(binding).opens)) return bindingChoice(map, binding, first);
  const cells = map.bindings.length === 0 ? area : parseArea(`${first?.templateCell}:${last?.templateCell}`);
  const anchor = cells && cellsAnchor(map, first?.templateSheet ?? sheet, cells);
  return anchor && { anchor, indexes: first?.indexes };
}
