import type { Size } from '../../drawing/image/placement';
import type { Point } from '../design/model';
import type { Commands } from './commands';
import { wholeSize } from './pieces';

/** In pixels, of an answer and of each picture drawn on the way to it. */
export const LONGEST_SIDE = 4000;

export interface Encoding {
  readonly type: 'png' | 'jpeg' | 'webp';
  readonly hasAlpha?: boolean;
  readonly quality?: number;
}

export interface View {
  /** The size of the answer. */
  readonly frame: Size;
  /** Where the canvas stands in it. */
  readonly content: Size & Point;
}

export const CLEAR_PNG: Encoding = { type: 'png', hasAlpha: true };
const JPEG: Encoding = { type: 'jpeg' };
const FORMATS: Readonly<Record<string, Encoding>> = {
  ...{ jpeg: JPEG, jpg: JPEG, pjpeg: JPEG, png: { type: 'png' }, 'png-alpha': CLEAR_PNG },
  ...{ webp: { type: 'webp' }, 'webp-alpha': { type: 'webp', hasAlpha: true } },
};

type Mode = (across: number, down: number) => number;
/** The scale, from those that would fit the width and the height. */
const MODES: Readonly<Record<string, Mode>> = {
  ...{ fit: Math.min, constrain: Math.min, crop: Math.max, wrap: Math.max },
  ...{ stretch: (across: number) => across, hfit: (across: number) => across, vfit: (_: number, down: number) => down },
};

export function encodingOf(view: Commands): Encoding {
  const format = view.get('fmt');
  if (format && !['rgb', ''].includes(format.parts[1] ?? '')) format.refuse('Only RGB is supported.');
  const [quality] = view.get('qlt')?.numbers(1, { least: 1, most: 100, optional: 1 }) ?? [];
  return { ...(format?.choice(FORMATS) ?? JPEG), quality: quality && Math.round(quality) };
}

/** What shrinks a size to the longest side allowed; 1 for one that is small enough. */
export const shrinkage = ({ width, height }: Size): number => Math.min(1, LONGEST_SIDE / Math.max(width, height));

export function viewOf(canvas: Size, view: Commands): View {
  const [width, height] = ['wid', 'hei'].map((name) => view.get(name)?.numbers(1, { least: 1, most: LONGEST_SIDE })[0]);
  const fit = view.get('fit');
  if (fit && !width && !height) fit.refuse('It needs wid= or hei=.');
  const [mode = 'fit', upscale = '0'] = fit?.parts ?? [];
  if (upscale !== '0' && upscale !== '1') fit!.refuse('The part behind the comma is 0 or 1.');

  const across = width ? width / canvas.width : height ? height / canvas.height : shrinkage(canvas);
  const down = height ? height / canvas.height : across;
  const most = upscale === '1' ? Infinity : 1;
  const scale = Math.min(most, (fit?.choice(MODES) ?? Math.min)(across, down));
  const size = wholeSize(canvas.width * scale, canvas.height * (mode === 'stretch' ? Math.min(most, down) : scale));
  const frame = mode === 'constrain' || mode === 'wrap' ? size : wholeSize(width ?? size.width, height ?? size.height);
  if (shrinkage(frame) < 1)
    (view.get('wid') ?? view.get('hei'))!.refuse(
      `The picture would be ${frame.width} by ${frame.height} pixels, and a side may be ${LONGEST_SIDE}.`,
    );

  const [x = 0, y = 0] = view.get('align')?.numbers(2, { least: -1, most: 1 }) ?? [];
  const offset = (spare: number, align: number): number => Math.round((spare * (align + 1)) / 2);
  return {
    frame,
    content: { ...size, x: offset(frame.width - size.width, x), y: offset(frame.height - size.height, y) },
  };
}
