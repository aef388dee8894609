// The encoder is a megabyte, so this file is loaded only when a barcode is drawn.
import { raw } from 'bwip-js/browser';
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

/** A PNG, as a data URI. Throws the encoder's reason where the text does not suit the kind. */
export function drawBarcode(kind: string, text: string): string {
  const [symbol] = raw(kind, text, {});
  return 'pixs' in symbol! ? drawMatrix(symbol.pixs, symbol.pixx) : drawBars(symbol!.sbs);
}
