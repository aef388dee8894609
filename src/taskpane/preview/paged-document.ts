import type { DocxDocument, DocxTextRunInfo } from '@silurus/ooxml/docx';
import type { LoadOptions, PptxTextRunInfo } from '@silurus/ooxml/pptx';
import { DEFAULT_LIMITS } from '../../diagnostics/limits';
import { viewerLimits } from '../../template/viewer-limits';
import { t } from '../text';
import { type Box, PAGE_WIDTH } from './layout/box';
import type { Placed } from './layout/letters';
import { slideLayout } from './layout/slide-layout';
import { WordLayout } from './layout/word-layout';
import { type Drawing, type Piece, positionOf } from './proof/proof';

interface DrawnPage {
  readonly picture: ImageBitmap;
  /** For those who cannot see the picture. */
  readonly text: string;
  /** Finds where the pieces lie on it. */
  layout(): Promise<Placed[]>;
}

/** A deck or a Word document, ready to be drawn. */
export interface PagedDocument {
  readonly drawing: Drawing;
  /** Each page's width divided by its height. */
  readonly ratios: readonly number[];
  draw(index: number, width: number): Promise<DrawnPage>;
  /** The page on which a piece starts. Undefined for one that is on every page, or on none. */
  pageOf(id: string): Promise<number | undefined>;
  close(): void;
}

/** The viewer hands its buffer to a worker, so it gets a copy. */
export const bufferOf = (bytes: Uint8Array): ArrayBuffer => bytes.slice().buffer;

let viewerIsThere = false;

/** A browser remembers an import that failed until the page is loaded again. So none is tried while the server is away. */
async function reachViewer(): Promise<void> {
  viewerIsThere ||= await fetch('viewer/chart-ex.mjs', { cache: 'no-cache' }).then(
    ({ ok }) => ok,
    () => false,
  );
  if (!viewerIsThere) throw new Error(t.preview.noViewer);
}

/** Call it before importing a viewer. */
export async function viewerOptions(): Promise<Pick<LoadOptions, 'mode' | 'chartEx' | 'tiff' | 'resourceLimits'>> {
  await reachViewer();
  // Without its module, an extended chart is a placeholder, and a TIFF image is an error.
  const [{ chartEx }, { tiff }] = await Promise.all([import('@silurus/ooxml/chart-ex'), import('@silurus/ooxml/tiff')]);
  // Drawing stays off the main thread wherever the browser lets a worker draw.
  const mode = typeof OffscreenCanvas === 'undefined' ? 'main' : 'worker';
  return { mode, chartEx, tiff, ...viewerLimits(DEFAULT_LIMITS) };
}

const pageBox = (ratio: number): Box => ({ x: 0, y: 0, width: PAGE_WIDTH, height: PAGE_WIDTH / ratio });

const wordsOf = (runs: readonly { readonly text: string }[]): string =>
  runs
    .map(({ text }) => text)
    .join(' ')
    .replace(/[\s\u2060]+/g, ' ');

export async function openDeck(drawing: Drawing): Promise<PagedDocument> {
  const options = await viewerOptions();
  const { PptxPresentation } = await import('@silurus/ooxml/pptx');
  const deck = await PptxPresentation.load(bufferOf(drawing.bytes), { ...options, progressiveLayout: true });
  const ratio = deck.slideWidth / deck.slideHeight;
  const { pieces } = drawing;
  return {
    drawing,
    ratios: Array.from({ length: deck.slideCount }, () => ratio),
    async draw(index, width) {
      const runs: PptxTextRunInfo[] = [];
      const onTextRun = (run: PptxTextRunInfo): unknown => runs.push(run);
      const picture = await deck.renderSlideToBitmap(index, { width, dpr: devicePixelRatio, onTextRun });
      const own = pieces.filter(({ address }) => address.slide === index);
      const layout = async (): Promise<Placed[]> => slideLayout(own, runs, pageBox(ratio), PAGE_WIDTH / width);
      return { picture, text: wordsOf(runs), layout };
    },
    pageOf: async (id) => pieces.find((piece) => piece.id === id)?.address.slide,
    close: () => deck.destroy(),
  };
}

/** The body's pieces run through the pages in their order, so halving finds the first page that reaches one. */
async function wordPageOf(pages: DocxDocument, pieces: readonly Piece[], id: string): Promise<number | undefined> {
  const position = pieces.findIndex((piece) => piece.id === id);
  if (position < 0 || !id.startsWith('body/')) return undefined;
  const reaches = ({ source, paragraphId = '' }: DocxTextRunInfo): boolean =>
    source?.story === 'body' && positionOf(paragraphId) >= position;
  let first = 0;
  let last = pages.pageCount - 1;
  while (first < last) {
    const middle = (first + last) >> 1;
    if ((await pages.collectPageRuns(middle)).some(reaches)) last = middle;
    else first = middle + 1;
  }
  return first;
}

export async function openPages(drawing: Drawing): Promise<PagedDocument> {
  const options = await viewerOptions();
  const { DocxDocument } = await import('@silurus/ooxml/docx');
  const pages = await DocxDocument.load(bufferOf(drawing.bytes), options);
  const sizes = Array.from({ length: pages.pageCount }, (_, index) => pages.pageSize(index));
  const ratios = sizes.map(({ widthPt, heightPt }) => widthPt / heightPt);
  const finder = new WordLayout(drawing.pieces);
  return {
    drawing,
    ratios,
    async draw(index, width) {
      const runs: DocxTextRunInfo[] = [];
      const onTextRun = (run: DocxTextRunInfo): unknown => runs.push(run);
      const picture = await pages.renderPageToBitmap(index, { width, dpr: devicePixelRatio, onTextRun });
      const point = PAGE_WIDTH / sizes[index]!.widthPt;
      const layout = (): Promise<Placed[]> =>
        finder.place({
          runs,
          box: pageBox(ratios[index]!),
          pixel: PAGE_WIDTH / width,
          point,
          drawingAt: ({ x, y }) => pages.getElementContextAt(index, { xPt: x / point, yPt: y / point }),
        });
      return { picture, text: wordsOf(runs), layout };
    },
    pageOf: (id) => wordPageOf(pages, drawing.pieces, id),
    close: () => pages.destroy(),
  };
}
