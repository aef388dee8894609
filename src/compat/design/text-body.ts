import { lineMarkup, shadowMarkup } from '../../drawing/shape-style';
import type { CharacterFormat } from '../../drawing/text/character-format';
import { runProperties } from '../../drawing/text/run-properties';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import { ALIGNMENTS, ANCHORS, paragraphProperties, runsMarkup } from '../../pptx/facade';
import { defined } from '../input';
import type { TextLayer, TextParagraph } from './model';
import { emuOfPixels, fontInPoints, outlineInPoints, shadowInPoints, SINGLE_LINE } from './units';

const PLAIN: CharacterFormat = { font: 'Arial', size: 16, color: { rgb: '000000' } };

export function paragraphsOf({ text }: TextLayer): readonly TextParagraph[] {
  if (typeof text === 'string') return text.split(/\r\n?|\n/).map((line) => ({ runs: [{ text: line }] }));
  return text.length > 0 ? text : [{ runs: [] }];
}

export const plainTextOf = (layer: TextLayer): string =>
  paragraphsOf(layer)
    .map(({ runs }) => runs.map(({ text }) => text).join(''))
    .join('\n');

/** Without a fill, the shadow is that of the letters. */
export const shadesLetters = ({ fill }: TextLayer): boolean => !fill || fill === 'none';

export function textBody(layer: TextLayer, paragraphs: readonly TextParagraph[]): string {
  const { stroke, shadow, padding, mode, lineHeight, verticalAlign = 'top' } = layer;
  const line = stroke ? lineMarkup('a:ln', outlineInPoints(stroke), undefined) : '';
  const effects = shadow && shadesLetters(layer) ? shadowMarkup(shadowInPoints(shadow)) : '';
  const base = parseMarkup(`<a:rPr>${line}${effects}</a:rPr>`);
  const propertiesOf = (font: CharacterFormat = {}): string =>
    runProperties(base, fontInPoints({ ...PLAIN, ...defined(layer.font ?? {}), ...defined(font) }));

  const content = paragraphs.map(({ runs, align = layer.align ?? 'left' }) => {
    const format = { align: ALIGNMENTS[align], lineSpacing: lineHeight && lineHeight / SINGLE_LINE };
    const text = runs.map((run) => runsMarkup(run.text, propertiesOf(run.font))).join('');
    return `<a:p>${paragraphProperties(undefined, format)}${text || propertiesOf(runs[0]?.font).replaceAll('a:rPr', 'a:endParaRPr')}</a:p>`;
  });
  const [x, y] = [padding?.x ?? 0, padding?.y ?? 0].map(emuOfPixels);
  const overflow = mode === 'truncate' ? ' vertOverflow="ellipsis"' : '';
  const properties = `<a:bodyPr${overflow} wrap="${layer.wrap === false ? 'none' : 'square'}" lIns="${x}" tIns="${y}" rIns="${x}" bIns="${y}" anchor="${ANCHORS[verticalAlign]}">${mode === 'fit' ? '<a:normAutofit/>' : '<a:noAutofit/>'}</a:bodyPr>`;
  return `<p:txBody>${properties}<a:lstStyle/>${content.join('')}</p:txBody>`;
}
