import type { Image } from './image';

export type FitMode = 'Fit' | 'Fill' | 'Stretch';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** As `a:xfrm` has them: flipped first, then turned clockwise by 60,000ths of a degree. */
export interface Turn {
  readonly rotation: number;
  readonly flipH: boolean;
  readonly flipV: boolean;
}

const QUARTER = 5_400_000;
const WHOLE = 100_000;
/** By EXIF orientation: quarter turns, and the flips. */
const ORIENTATIONS: Readonly<Record<number, readonly [number, boolean, boolean]>> = {
  2: [0, true, false],
  3: [2, false, false],
  4: [0, false, true],
  5: [1, false, true],
  6: [1, false, false],
  7: [1, true, false],
  8: [3, false, false],
};

/** What follows `a:blip` where all of the picture fills its frame. */
export const STRETCH = '<a:stretch><a:fillRect/></a:stretch>';

export const UNTURNED: Turn = { rotation: 0, flipH: false, flipV: false };

/** Pictures are never resampled, so the raw modes are the plain ones. */
export const fitModeOf = (name: string | undefined): FitMode => (name?.replace('Raw', '') ?? 'Fit') as FitMode;

/** The stored pixels lie on their side, so the frame that holds them has its width and height swapped. */
export const liesSideways = (image: Image): boolean => (image.exif?.orientation ?? 1) >= 5;

/** The size of the frame that, once it is turned upright, covers an area of this size. */
export const sizeBeforeTurn = (image: Image, { width, height }: Size): Size =>
  liesSideways(image) ? { width: height, height: width } : { width, height };

/** The turn of a frame that shows the image upright, given the turn that the template's frame has. */
export function uprightTurn(image: Image, frame: Turn = UNTURNED): Turn {
  const [quarters, flipH, flipV] = ORIENTATIONS[image.exif?.orientation ?? 1] ?? [0, false, false];
  const direction = frame.flipH === frame.flipV ? 1 : -1;
  const rotation = (frame.rotation + (4 + direction * quarters) * QUARTER) % (4 * QUARTER);
  return { rotation, flipH: flipH !== frame.flipH, flipV: flipV !== frame.flipV };
}

/** Attributes of `a:xfrm`, each with a space before it. */
export function turnAttributes({ rotation, flipH, flipV }: Turn): string {
  return `${rotation ? ` rot="${rotation}"` : ''}${flipH ? ' flipH="1"' : ''}${flipV ? ' flipV="1"' : ''}`;
}

/**
 * What follows `a:blip` in a picture fill, for a frame that keeps its size: Fill crops, and Fit pads with a negative
 * crop. `frame` is as the reader sees it. `focus` is the point that stays in view, from 0 to 1 on each axis.
 */
export function cropMarkup(image: Image, frame: Size, mode: FitMode, focus = { x: 0.5, y: 0.5 }): string {
  const frameRatio = liesSideways(image) ? frame.height / frame.width : frame.width / frame.height;
  const excess = image.width / image.height / frameRatio;
  if (mode === 'Stretch' || !Number.isFinite(excess) || excess <= 0) return STRETCH;
  const across = excess > 1 === (mode === 'Fill');
  const cut = Math.max(WHOLE * (1 - (across ? 1 / excess : excess)), -2e9);
  const first = Math.round(cut * (across ? focus.x : focus.y));
  const second = Math.round(cut - first);
  if (first === 0 && second === 0) return STRETCH;
  return (across ? `<a:srcRect l="${first}" r="${second}"/>` : `<a:srcRect t="${first}" b="${second}"/>`) + STRETCH;
}
