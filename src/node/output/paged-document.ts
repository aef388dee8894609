import { createCanvas, loadImage, type Canvas } from '@napi-rs/canvas';
import type { NodeCanvasFactory } from '@silurus/ooxml/node' with { 'resolution-mode': 'import' };
import { scaleChartNumbers } from './chart-numbers';
import type { FontChooser } from './fonts';

/** In pixels, at 96 an inch. */
export interface PageSize {
  readonly width: number;
  readonly height: number;
}

export interface Page extends PageSize {
  /** From 1. */
  readonly number: number;
  /** Call it before asking for the next page. */
  draw(width: number, transparent: boolean): Promise<Canvas>;
}

export interface PagedDocument {
  readonly count: number;
  pages(): AsyncIterable<Page> | Iterable<Page>;
  close(): Promise<void>;
}

const EMU_PER_PIXEL = 9525;
const PIXELS_PER_POINT = 96 / 72;

function canvasFactory(prepare: (canvas: Canvas) => void): NodeCanvasFactory {
  return {
    createCanvas(width, height) {
      const canvas = createCanvas(width, height);
      prepare(canvas);
      return canvas;
    },
    loadImage: (bytes) => loadImage(Buffer.from(bytes as Uint8Array)),
  } as NodeCanvasFactory;
}

export async function openSlides(bytes: Uint8Array, fonts: FontChooser): Promise<PagedDocument> {
  const deck = await (await import('@silurus/ooxml/node')).openPptxPresentation(bytes);
  const factory = canvasFactory((canvas) => fonts.watch(canvas.getContext('2d')));
  return {
    count: deck.slideCount,
    async *pages() {
      let number = 0;
      for await (const slide of deck.slides()) {
        yield {
          number: ++number,
          width: deck.slideWidth / EMU_PER_PIXEL,
          height: deck.slideHeight / EMU_PER_PIXEL,
          async draw(width, transparent) {
            if (slide.parseError) throw new Error(`slide ${number} cannot be read`);
            scaleChartNumbers(slide);
            const canvas = factory.createCanvas(1, 1);
            const background = transparent ? { fillType: 'solid' as const, color: 'FFFFFF00' } : slide.background;
            await deck.renderSlide(canvas, { ...slide, background }, { width, dpr: 1, factory });
            return canvas as Canvas;
          },
        };
      }
    },
    close: () => deck.close(),
  };
}

/** The first thing painted on a page is its paper. */
function skipPaper(canvas: Canvas): void {
  const context = canvas.getContext('2d');
  const skipOnce = (): boolean => Reflect.deleteProperty(context, 'fillRect');
  Object.defineProperty(context, 'fillRect', { value: skipOnce, configurable: true });
}

export async function openPages(bytes: Uint8Array, fonts: FontChooser): Promise<PagedDocument> {
  let nextHasNoPaper = false;
  const factory = canvasFactory((canvas) => {
    fonts.watch(canvas.getContext('2d'));
    if (nextHasNoPaper) skipPaper(canvas);
    nextHasNoPaper = false;
  });
  const document = await (await import('@silurus/ooxml/node')).openDocxDocument(bytes, { factory });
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
