/** Each sheet of a workbook that is in view is one page: its print area, or else all that it holds. */
import { type Canvas, createCanvas } from '@napi-rs/canvas';
import type { Worksheet, XlsxWorkbook } from '@silurus/ooxml/xlsx' with { 'resolution-mode': 'import' };
import type { Limits } from '../../diagnostics/limits';
import { EMU_PER_PIXEL } from '../../drawing/units';
import { viewerLimits } from '../../template/viewer-limits';
import { type Area, parseArea } from '../../xlsx/facade';
import { withBrowserGlobals } from './browser-globals';
import type { FontChooser } from './fonts';
import { canvasFactory, type PagedDocument, type PageSize, skipPaper } from './paged-document';

/** The library always draws the letters of the columns and the numbers of the rows, in so many pixels. */
const HEADINGS = { width: 50, height: 22 };
/** Empty cells with a style count so far past the content, as a frame does. Whole styled rows do not. */
const FRAME_CELLS = 2;
/** A sheet is measured in a view that is larger than any picture, on a canvas of a few pixels. */
const MEASURING = { width: 1e6, height: 1e6, dpr: 1e-5 };

function usedArea({ rows, mergeCells, images, charts, shapeGroups = [] }: Worksheet): Area {
  const cells = rows.flatMap((row) => row.cells);
  const corners = [
    ...cells.filter(({ value }) => value.type !== 'empty'),
    ...mergeCells.map(({ bottom, right }) => ({ row: bottom, col: right })),
    ...[...images, ...charts, ...shapeGroups].map(({ toRow, toRowOff, toCol, toColOff }) => ({
      row: toRow + Number(toRowOff > 0),
      col: toCol + Number(toColOff > 0),
    })),
  ];
  const farthest = (all: readonly { row: number; col: number }[]): Area =>
    all.reduce(
      (area, { row, col }) => ({ ...area, bottom: Math.max(area.bottom, row), right: Math.max(area.right, col) }),
      { top: 1, left: 1, bottom: 1, right: 1 },
    );
  const { bottom, right } = farthest(corners);
  return farthest([
    ...corners,
    ...cells.filter(({ row, col }) => row <= bottom + FRAME_CELLS && col <= right + FRAME_CELLS),
  ]);
}

function pageArea(sheet: Worksheet): Area {
  const used = usedArea(sheet);
  const written = sheet.definedNames?.find(({ name }) => name === '_xlnm.Print_Area')?.formula ?? '';
  const printed = written.includes(',') ? undefined : parseArea(written.slice(written.lastIndexOf('!') + 1));
  if (!printed) return used;
  // One of whole rows or whole columns ends with the content.
  const { top, left } = printed;
  const bottom = /:\$?[A-Z]+$/.test(written) ? Math.max(top, used.bottom) : printed.bottom;
  return { top, left, bottom, right: /:\$?\d+$/.test(written) ? Math.max(left, used.right) : printed.right };
}

/** Puts a mark in the cell past the area's last corner. Where the library draws it is the one way to learn its measures. */
function markCorner(sheet: Worksheet, row: number, col: number): void {
  let line = sheet.rows.find(({ index }) => index === row);
  if (!line) sheet.rows.push((line = { index: row, height: null, cells: [] }));
  sheet.rows.sort((a, b) => a.index - b.index);
  line.hidden = false;
  line.cells = [
    ...line.cells.filter((cell) => cell.col < col),
    { row, col, value: { type: 'text', text: '.' }, styleIndex: 0 },
  ];
  sheet.mergeCells = sheet.mergeCells.filter(({ bottom, right }) => bottom < row || right < col);
  sheet.rowHeights[row] = sheet.defaultRowHeight || 15;
  sheet.colWidths[col] = sheet.defaultColWidth || 9;
}

/** A chart sheet has no cells, and the library measures its chart from the sheet's corner. */
function chartSize({ isChartSheet, charts: [chart] }: Worksheet): PageSize | undefined {
  if (!isChartSheet) return undefined;
  const { fromColOff = 0, toColOff = 0, fromRowOff = 0, toRowOff = 0 } = chart ?? {};
  const pixels = (emus: number): number => Math.max(1, Math.ceil(emus / EMU_PER_PIXEL));
  return { width: pixels(fromColOff + toColOff), height: pixels(fromRowOff + toRowOff) };
}

class SheetPage {
  private readonly area: Area;
  private readonly rightToLeft: boolean;

  constructor(
    private readonly workbook: XlsxWorkbook,
    private readonly index: number,
    sheet: Worksheet,
  ) {
    this.area = pageArea(sheet);
    this.rightToLeft = sheet.rightToLeft ?? false;
    // Gridlines are left out, as on paper.
    sheet.showGridlines = false;
    if (!sheet.isChartSheet) markCorner(sheet, this.area.bottom + 1, this.area.right + 1);
  }

  private render(canvas: Canvas, options: Parameters<XlsxWorkbook['renderViewport']>[3]): Promise<void> {
    const { top, left, bottom, right } = this.area;
    const viewport = { row: top, col: left, rows: bottom - top + 2, cols: right - left + 2 };
    return this.workbook.renderViewport(canvas as never, this.index, viewport, {
      freezeRows: 0,
      freezeCols: 0,
      ...options,
    });
  }

  async measure(): Promise<PageSize> {
    let size: PageSize = MEASURING;
    await this.render(createCanvas(1, 1), {
      ...MEASURING,
      onTextRun: ({ row, col, x, y, width }) => {
        if (row <= this.area.bottom || col <= this.area.right) return;
        const across = this.rightToLeft ? MEASURING.width - x - width : x;
        size = { width: Math.max(1, across - HEADINGS.width), height: Math.max(1, y - HEADINGS.height) };
      },
    });
    return size;
  }

  async draw(whole: Canvas, size: PageSize, width: number): Promise<Canvas> {
    const dpr = width / size.width;
    await this.render(whole, { width: size.width + HEADINGS.width, height: size.height + HEADINGS.height, dpr });
    const page = createCanvas(width, Math.max(1, Math.round(size.height * dpr)));
    const left = this.rightToLeft ? 0 : Math.ceil(HEADINGS.width * dpr);
    page.getContext('2d').drawImage(whole, -left, -Math.ceil(HEADINGS.height * dpr));
    return page;
  }
}

export async function openSheets(bytes: Uint8Array, fonts: FontChooser, limits: Limits): Promise<PagedDocument> {
  const factory = canvasFactory((canvas) => fonts.watch(canvas.getContext('2d')));
  const library = await import('@silurus/ooxml/xlsx');
  const options = {
    ...viewerLimits(limits),
    threeD: (await import('@silurus/ooxml/three-d')).threeD,
    chartEx: (await import('@silurus/ooxml/chart-ex')).chartEx,
    regionMap: (await import('@silurus/ooxml/region-map')).regionMap,
    tiff: (await import('@silurus/ooxml/tiff')).tiff,
  };
  const content = new Uint8Array(bytes).buffer;
  const workbook = await withBrowserGlobals(factory, () => library.XlsxWorkbook.load(content, options));
  const shown = [...workbook.sheetNames.keys()].filter((index) => !workbook.isHidden(index));
  return {
    count: shown.length,
    async *pages() {
      for (const [position, index] of shown.entries()) {
        const sheet = await workbook.getWorksheet(index);
        const page = new SheetPage(workbook, index, sheet);
        const size = chartSize(sheet) ?? (await withBrowserGlobals(factory, () => page.measure()));
        yield {
          number: position + 1,
          ...size,
          draw(width, transparent) {
            const canvas = factory.createCanvas(1, 1) as Canvas;
            if (transparent) skipPaper(canvas);
            return withBrowserGlobals(factory, () => page.draw(canvas, size, width));
          },
        };
      }
    },
    close: async () => workbook.destroy(),
  };
}
