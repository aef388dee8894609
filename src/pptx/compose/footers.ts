import type { CharacterFormat } from '../../drawing/text/character-format';
import { slideSizeOf } from '../deck/presentation';
import { designsOf, placeholderOf } from '../shapes/placeholders';
import type { Shape } from '../shapes/shape';
import { SLIDE_NUMBER_FIELD } from '../text/inline-bindings';
import { typedProperties } from '../text/given-text';
import { allShapes, type OpenSlide } from './open-part';
import { addTextBox, EMPTY_TEXT, restyle, setText } from './text';

export type FooterKind = 'ftr' | 'sldNum';

const NAMES = { ftr: 'Footer', sldNum: 'Slide Number' };
/** Where a design has no placeholder: the left edge and the width, as shares of the slide's width. */
const PLACES = { ftr: [0.05, 0.75], sldNum: [0.85, 0.1] } as const;
const TOP = 0.94;
const HEIGHT = 0.04;
const SIZE = 10;

export const footerOf = (shapes: readonly Shape[], kind: FooterKind): Shape | undefined =>
  shapes.find(({ element }) => placeholderOf(element)?.attr('type') === kind);

/** The id of the slide's footer or number: its own, else a new one from its layout's, else a new text box. */
export function ensureFooter(slide: OpenSlide, kind: FooterKind): string {
  const own = footerOf(slide.shapes, kind);
  if (own) return own.id;
  const [layout] = designsOf(slide.origin);
  const designed = layout && footerOf(allShapes(layout.xml()), kind);
  if (designed) {
    const placeholder = placeholderOf(designed.element)!.markup;
    return slide.add(
      (id) =>
        `<p:sp><p:nvSpPr><p:cNvPr id="${id}" name="${NAMES[kind]}"/><p:cNvSpPr/><p:nvPr>${placeholder}</p:nvPr></p:nvSpPr><p:spPr/>${EMPTY_TEXT}</p:sp>`,
    );
  }
  const { width, height } = slideSizeOf(slide.origin.file);
  const [left, across] = PLACES[kind];
  const id = addTextBox(slide, NAMES[kind], {
    x: width * left,
    y: height * TOP,
    width: width * across,
    height: height * HEIGHT,
  });
  setText(slide, id, [{ text: '', font: { size: SIZE }, align: kind === 'sldNum' ? 'r' : 'l' }]);
  return id;
}

/** Shows PowerPoint's own slide number, which follows when slides are moved. */
export function showSlideNumber(slide: OpenSlide, font: CharacterFormat | undefined): void {
  const id = ensureFooter(slide, 'sldNum');
  const paragraph = slide.shape(id).element.find('a:p');
  if (paragraph && !paragraph.child('a:fld')) {
    const field = `${SLIDE_NUMBER_FIELD}${typedProperties(paragraph, 0, undefined)}<a:t>1</a:t></a:fld>`;
    slide.edit((edits) => edits.replaceContent(paragraph, (paragraph.child('a:pPr')?.markup ?? '') + field));
  }
  restyle(slide, id, { font });
}
