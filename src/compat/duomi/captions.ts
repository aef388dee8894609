import { EMU_PER_POINT } from '../../drawing/units';
import { addTextBox, fitText, setText, type Box, type GivenParagraph, type OpenSlide } from '../../pptx/facade';

export const CAPTION_HEIGHT = 22 * EMU_PER_POINT;
const GAP = 4 * EMU_PER_POINT;
const SIZE = 10;
const SMALLEST = 7;

/** Adds small print whose top is at `y`. Gives an overflow in words. */
export function addCaption(
  slide: OpenSlide,
  name: string,
  paragraphs: readonly GivenParagraph[],
  { x, y, width }: Omit<Box, 'height'>,
): string | undefined {
  const id = addTextBox(slide, name, { x, y: y + GAP, width, height: CAPTION_HEIGHT - GAP });
  setText(
    slide,
    id,
    paragraphs.map((paragraph) => ({ ...paragraph, font: { size: SIZE, ...paragraph.font } })),
  );
  return fitText(slide, id, SMALLEST);
}
