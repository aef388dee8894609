// The encoder is a megabyte, so this file is loaded only when a barcode is drawn.
// In its ES module, the export named `raw` is a kind of barcode. Only the default export has the function of that name.
import bwip from 'bwip-js/browser';
import { blackAndWhitePng } from './png';

/** The white that a scanner needs around a code, in modules. */
const QUIET = { matrix: 4, bars: 11 };
const PIXELS_PER_MODULE = { matrix: 12, bars: 6 };
/** The height of bars, as a share of the code's width. */
const BAR_HEIGHT = 0.3;

const white = (length: number): boolean[] => new Array<boolean>(length).fill(false);

function drawMatrix(pixels: readonly number[], width: number): string {
  const margin = white(QUIET.matrix);
  const rows: boolean[][] = [];
  for (let at = 0; at < pixels.length; at += width)
    rows.push([...margin, ...pixels.slice(at, at + width).map(Boolean), ...margin]);
  const blank = margin.map(() => white(rows[0]!.length));
  return blackAndWhitePng([...blank, ...rows, ...blank], PIXELS_PER_MODULE.matrix, PIXELS_PER_MODULE.matrix);
}

/** `widths` are those of a bar, a space, a bar and so on. */
function drawBars(widths: readonly number[]): string {
  const bars = widths.flatMap((width, index) => new Array<boolean>(Math.round(width)).fill(index % 2 === 0));
  const row = [...white(QUIET.bars), ...bars, ...white(QUIET.bars)];
  return blackAndWhitePng([row], PIXELS_PER_MODULE.bars, Math.round(row.length * PIXELS_PER_MODULE.bars * BAR_HEIGHT));
}

/** The pixels of a matrix and how many make a row, or the widths of bars and spaces. */
type Modules = { readonly pixs: readonly number[]; readonly pixx: number } | { readonly sbs: readonly number[] };

function encoded(kind: string, text: string): Modules | undefined {
  try {
    return bwip.raw(kind, text, {})[0];
  } catch (error) {
    // The encoder refuses a text with an error whose code starts this way. Any other is no fault of the text.
    if (error instanceof Error && error.message.startsWith('bwipp.')) return undefined;
    throw error;
  }
}

/** A PNG, as a data URI. Undefined where the text does not suit the kind. */
export function drawBarcode(kind: string, text: string): string | undefined {
  const symbol = encoded(kind, text);
  return symbol && ('pixs' in symbol ? drawMatrix(symbol.pixs, symbol.pixx) : drawBars(symbol.sbs));
}
