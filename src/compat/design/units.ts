import { emuOf, type Outline, type Shadow } from '../../drawing/shape-style';
import type { CharacterFormat } from '../../drawing/text/character-format';
import { POINTS_PER_PIXEL } from '../../drawing/units';

/** PowerPoint's single line spacing, in times the font's size. */
export const SINGLE_LINE = 1.2;

export const emuOfPixels = (pixels: number): number => emuOf(pixels * POINTS_PER_PIXEL);

export const pointsOf = (pixels: number | undefined): number | undefined => pixels && pixels * POINTS_PER_PIXEL;

export const fontInPoints = (font: CharacterFormat): CharacterFormat => ({
  ...font,
  size: pointsOf(font.size),
  spacing: pointsOf(font.spacing),
});

export const outlineInPoints = (outline: Outline): Outline => ({
  ...outline,
  color: outline.color ?? { rgb: '000000' },
  width: pointsOf(outline.width ?? 1),
});

export const shadowInPoints = ({ color, blur, x, y }: Shadow): Shadow => ({
  color,
  blur: blur * POINTS_PER_PIXEL,
  x: x * POINTS_PER_PIXEL,
  y: y * POINTS_PER_PIXEL,
});
