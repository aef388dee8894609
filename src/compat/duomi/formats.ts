import type { CharacterFormat } from '../../drawing/text/character-format';
import type { GivenParagraph, ParagraphFormat } from '../../pptx/facade';
import { defined, type Field } from '../input';

/** Without absent properties, so that one can be laid over another. */
export type TextFormat = CharacterFormat & Pick<ParagraphFormat, 'align' | 'lineSpacing'>;

export const FONT_SIZES = { least: 1, most: 4000 };

/** For a chart's text, which has no alignment or line spacing. */
export function readFont(format: Field): CharacterFormat | undefined {
  const bold = format.get('bold').flag();
  const italic = format.get('italic').flag();
  return defined({
    font: format.get('font_name').text(),
    size: format.get('font_size').number(FONT_SIZES),
    color: format.get('color').color(),
    bold,
    italic,
  });
}

export function readTextFormat(format: Field): TextFormat | undefined {
  const align = format.get('alignment').choice({ left: 'l', center: 'ctr', right: 'r', justify: 'just' });
  return defined({
    ...readFont(format),
    align,
    lineSpacing: format.get('line_spacing').number({ least: 0.1, most: 100 }),
  });
}

/** A paragraph for each line. Later formats win. */
export function paragraphsOf(text: string, ...formats: (TextFormat | undefined)[]): GivenParagraph[] {
  const { align, lineSpacing, ...font } = formats.reduce<TextFormat>((all, format) => ({ ...all, ...format }), {});
  return text.split(/\r?\n/).map((line) => ({ text: line, align, lineSpacing, font: defined(font) }));
}
