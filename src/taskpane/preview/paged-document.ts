import type { LoadOptions } from '@silurus/ooxml/pptx';
import { DEFAULT_LIMITS } from '../../diagnostics/limits';
import { viewerLimits } from '../../template/viewer-limits';
import { t } from '../text';

interface DrawnPage {
  readonly picture: ImageBitmap;
  /** For those who cannot see the picture. */
  readonly text: string;
}

/** A generated deck or Word document, ready to be drawn. */
export interface PagedDocument {
  /** Each page's width divided by its height. */
  readonly ratios: readonly number[];
  draw(index: number, width: number): Promise<DrawnPage>;
  close(): void;
}

/** The viewer hands its buffer to a worker, so it gets a copy. */
export const bufferOf = (bytes: Uint8Array): ArrayBuffer => bytes.slice().buffer;

interface DrawOptions {
  readonly width: number;
  readonly dpr: number;
  onTextRun(run: { readonly text: string }): void;
}

let viewerIsThere = false;

/** A browser remembers an import that failed until the page is loaded again. So none is tried while the server is away. */
async function reachViewer(): Promise<void> {
  viewerIsThere ||= await fetch('viewer/chart-ex.mjs', { method: 'HEAD', cache: 'no-store' }).then(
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

function drawer(render: (index: number, options: DrawOptions) => Promise<ImageBitmap>): PagedDocument['draw'] {
  return async (index, width) => {
    const runs: string[] = [];
    const picture = await render(index, { width, dpr: devicePixelRatio, onTextRun: ({ text }) => runs.push(text) });
    return { picture, text: runs.join(' ').replace(/\s+/g, ' ') };
  };
}

export async function openDeck(bytes: Uint8Array): Promise<PagedDocument> {
  const options = await viewerOptions();
  const { PptxPresentation } = await import('@silurus/ooxml/pptx');
  const deck = await PptxPresentation.load(bufferOf(bytes), { ...options, progressiveLayout: true });
  return {
    ratios: Array.from({ length: deck.slideCount }, () => deck.slideWidth / deck.slideHeight),
    draw: drawer((index, options) => deck.renderSlideToBitmap(index, options)),
    close: () => deck.destroy(),
  };
}

export async function openPages(bytes: Uint8Array): Promise<PagedDocument> {
  const options = await viewerOptions();
  const { DocxDocument } = await import('@silurus/ooxml/docx');
  const pages = await DocxDocument.load(bufferOf(bytes), options);
  return {
    ratios: Array.from({ length: pages.pageCount }, (_, index) => {
      const { widthPt, heightPt } = pages.pageSize(index);
      return widthPt / heightPt;
    }),
    draw: drawer((index, options) => pages.renderPageToBitmap(index, options)),
    close: () => pages.destroy(),
  };
}
