import { createCanvas, type Canvas } from '@napi-rs/canvas';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { BinderyError } from '../../diagnostics/error';
import { limitError, type Limits } from '../../diagnostics/limits';
import { withScaledNumbers } from '../../drawing/chart/scaled-numbers';
import { Draft } from '../../ooxml/package/draft';
import { Package } from '../../ooxml/package/package';
import { readSlides } from '../../pptx/facade';
import { formatOf } from '../../template/file-types';
import { zlibCompression } from '../compression';
import { withDrawnCharts } from './extended-charts';
import { FontChooser } from './fonts';
import type { GeneratedDocument, Output, OutputFile, PictureOptions, PictureType } from './formats';
import { chosenPages } from './page-ranges';
import { openPages, openSlides, type Page, type PageSize } from './paged-document';
import { openSheets } from './sheet-pages';
import { undrawnInPictures, undrawnOnPage } from './undrawn';

const DEFAULT_QUALITY = 90;

const whole = (pixels: number): number => Math.max(1, Math.round(pixels));

/** The size of the picture, and the size at which the page stands in the middle of it. */
function layOut(page: PageSize, options: PictureOptions): { frame: PageSize; content: PageSize } {
  const { width, height, scale = 1, fit = 'contain' } = options;
  const across = (width ? width / page.width : height ? height / page.height : 1) * scale;
  const down = height ? (height / page.height) * scale : across;
  const scaled = (x: number, y: number): PageSize => ({ width: whole(page.width * x), height: whole(page.height * y) });
  const frame = scaled(across, down);
  const factor = fit === 'cover' ? Math.max(across, down) : Math.min(across, down);
  const content = scaled(factor, factor);
  const differsByRounding = Math.abs(content.width - frame.width) + Math.abs(content.height - frame.height) <= 1;
  return { frame, content: fit === 'stretch' || differsByRounding ? frame : content };
}

async function drawPage(page: Page, type: PictureType, options: PictureOptions, limits: Limits): Promise<Canvas> {
  const { frame, content } = layOut(page, options);
  const ratio = page.width / page.height;
  const drawnWidth = whole(content.height - 1) * ratio > content.width ? whole(content.height * ratio) : content.width;
  if (Math.max(frame.width * frame.height, drawnWidth ** 2 / ratio / (page.share ?? 1)) > limits.picturePixels)
    throw limitError('picturePixels', limits, `Page ${page.number}`);

  let canvas = await page.draw(drawnWidth, options.transparent ?? false);
  if (canvas.width !== frame.width || canvas.height !== frame.height) {
    const drawn = canvas;
    canvas = createCanvas(frame.width, frame.height);
    const left = (frame.width - content.width) >> 1;
    const top = (frame.height - content.height) >> 1;
    canvas.getContext('2d').drawImage(drawn, left, top, content.width, content.height);
  }
  const hasMargins = content.width < frame.width || content.height < frame.height;
  if (type === 'jpg' || type === 'jpeg' || (hasMargins && !options.transparent)) {
    const context = canvas.getContext('2d');
    context.resetTransform();
    Object.assign(context, { globalCompositeOperation: 'destination-over', globalAlpha: 1, fillStyle: 'white' });
    context.fillRect(0, 0, frame.width, frame.height);
  }
  return canvas;
}

function encode(canvas: Canvas, type: PictureType, quality = DEFAULT_QUALITY): Uint8Array {
  return type === 'png' ? canvas.encodeSync('png') : canvas.encodeSync(type === 'webp' ? 'webp' : 'jpeg', quality);
}

/** For each slide, the size that the project gives it. */
function ownSizes(file: Package, { pageSizes }: PictureOptions): (PageSize | undefined)[] {
  if (!pageSizes) return [];
  const sizes = new Map(Object.entries(pageSizes));
  return readSlides(file).map(({ part }) => sizes.get(part.xml().child('p:cSld')?.attr('name') ?? ''));
}

/** A picture of each chosen slide of a deck, page of a Word document or sheet of a workbook. */
export async function drawPictures(
  source: GeneratedDocument,
  type: PictureType,
  options: PictureOptions,
  limits: Limits,
): Promise<Output> {
  const format = formatOf(source.type);
  const fonts = new FontChooser(options.fonts ?? process.env.BINDERY_FONTS);
  const deadline = performance.now() + limits.renderMs;
  const files: OutputFile[] = [];
  const undrawn: Diagnostic[] = [];
  try {
    const given = Package.open(source.bytes, { compression: zlibCompression, limits });
    const file = await withDrawnCharts(given, fonts);
    const drawn = withScaledNumbers(file) ?? (file === given ? source.bytes : new Draft(file).save());
    const document = await (format === 'pptx'
      ? openSlides(drawn, fonts, limits, ownSizes(file, options))
      : (format === 'docx' ? openPages : openSheets)(drawn, fonts, limits));
    try {
      const wanted = new Set(chosenPages(options.pages, document.count));
      for await (const page of document.pages()) {
        if (!wanted.has(page.number)) continue;
        if (performance.now() > deadline) throw limitError('renderMs', limits);
        fonts.texts.clear();
        const bytes = encode(await drawPage(page, type, options, limits), type, options.quality);
        undrawn.push(...undrawnOnPage(page.number, fonts.texts));
        if (files.push({ bytes, type, page: page.number }) === wanted.size) break;
        // A canvas's memory is given back only between turns of the event loop.
        await new Promise(setImmediate);
      }
    } finally {
      await document.close();
    }
    return {
      files,
      pageCount: document.count,
      diagnostics: [...fonts.diagnostics, ...(format === 'xlsx' ? [] : undrawnInPictures(file)), ...undrawn],
    };
  } catch (error) {
    if (error instanceof BinderyError) throw error;
    throw new BinderyError('conversion-failed', `The document cannot be drawn: ${(error as Error).message}`);
  }
}
