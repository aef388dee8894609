import { createCanvas, loadImage, type Canvas } from '@napi-rs/canvas';
import type { NodeCanvasFactory } from '@silurus/ooxml/node' with { 'resolution-mode': 'import' };
import type { Limits } from '../../diagnostics/limits';
import { EMU_PER_PIXEL } from '../../drawing/units';
import { viewerLimits } from '../../template/viewer-limits';
import type { FontChooser } from './fonts';

/** In pixels, at 96 an inch. */
export interface PageSize {
  readonly width: number;
  readonly height: number;
}

export interface Page extends PageSize {
  /** From 1. */
  readonly number: number;
  /** How much of what must be drawn is this page, where that is not all. */
  readonly share?: number;
  /** Call it before asking for the next page. */
  draw(width: number, transparent: boolean): Promise<Canvas>;
}

export interface PagedDocument {
  readonly count: number;
  pages(): AsyncIterable<Page> | Iterable<Page>;
  close(): Promise<void>;
}

const PIXELS_PER_POINT = 96 / 72;

export function canvasFactory(prepare: (canvas: Canvas) => void): NodeCanvasFactory {
  return {
    createCanvas(width, height) {
      const canvas = createCanvas(width, height);
      prepare(canvas);
      return canvas;
    },
    loadImage: (bytes) => loadImage(Buffer.from(bytes as Uint8Array)),
  } as NodeCanvasFactory;
}

function topLeftOf(canvas: Canvas, width: number, height: number): Canvas {
  const corner = createCanvas(width, Math.max(1, Math.round(height)));
  corner.getContext('2d').drawImage(canvas, 0, 0);
  return corner;
}

/** `sizes` holds, for a slide whose page is only its top left part, the size of that. */
export async function openSlides(
  bytes: Uint8Array,
  fonts: FontChooser,
  limits: Limits,
  sizes: readonly (PageSize | undefined)[] = [],
): Promise<PagedDocument> {
  const deck = await (await import('@silurus/ooxml/node')).openPptxPresentation(bytes, viewerLimits(limits));
  const factory = canvasFactory((canvas) => fonts.watch(canvas.getContext('2d')));
  return {
    count: deck.slideCount,
    async *pages() {
      let number = 0;
      for await (const slide of deck.slides()) {
        const whole = { width: deck.slideWidth / EMU_PER_PIXEL, height: deck.slideHeight / EMU_PER_PIXEL };
        const own = sizes[number] ?? whole;
        const share = (own.width * own.height) / (whole.width * whole.height);
        yield {
          number: ++number,
          width: own.width,
          height: own.height,
          share,
          async draw(width, transparent) {
            if (slide.parseError) throw new Error(`slide ${number} cannot be read`);
            const canvas = factory.createCanvas(1, 1);
            const background = transparent ? { fillType: 'solid' as const, color: 'FFFFFF00' } : slide.background;
            await deck.renderSlide(
              canvas,
              { ...slide, background },
              { width: width * (whole.width / own.width), dpr: 1, factory },
            );
            return own === whole
              ? (canvas as Canvas)
              : topLeftOf(canvas as Canvas, width, (width * own.height) / own.width);
          },
        };
      }
    },
    close: () => deck.close(),
  };
}

/** The first thing painted on a page is its paper. */
export function skipPaper(canvas: Canvas): void {
  const context = canvas.getContext('2d');
  const skipOnce = (): boolean => Reflect.deleteProperty(context, 'fillRect');
  Object.defineProperty(context, 'fillRect', { value: skipOnce, configurable: true });
}

export async function openPages(bytes: Uint8Array, fonts: FontChooser, limits: Limits): Promise<PagedDocument> {
  let nextHasNoPaper = false;
  const factory = canvasFactory((canvas) => {
    fonts.watch(canvas.getContext('2d'));
    if (nextHasNoPaper) skipPaper(canvas);
    nextHasNoPaper = false;
  });
  const document = await (
    await import('@silurus/ooxml/node')
  ).openDocxDocument(bytes, { factory, ...viewerLimits(limits) });
  return {
    count: document.pageCount,
    *pages() {
      for (let index = 0; index < document.pageCount; index++) {
        const { widthPt, heightPt } = document.pageSize(index);
        yield {
          number: index + 1,
          width: widthPt * PIXELS_PER_POINT,
          height: heightPt * PIXELS_PER_POINT,
          async draw(width, transparent) {
            nextHasNoPaper = transparent;
            return (await document.renderPage(index, { width, dpr: 1 })) as Canvas;
          },
        };
      }
    },
    close: () => document.close(),
  };
}
