/** As in mail merge, a line of an address goes when its fields leave nothing but spaces and commas. */
import { contentOf, XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import { compact } from '../../ooxml/xml/plan';
import { markupOf } from '../block-writer';
import type { WordPiece, WordPlan } from '../context';
import { contentIn, isRangeMark, outermost } from '../structure';

/** What such a Field writes when it is empty. It never reaches the output. */
export const EMPTY_FIELD = '<w:r><empty/></w:r>';

const isLineBreak = (element: XmlElement): boolean =>
  element.name === 'w:cr' || (element.name === 'w:br' && (element.attr('w:type') ?? 'textWrapping') === 'textWrapping');

const showsNothing = ({ name, text }: XmlElement): boolean =>
  name === 'w:t' ? /^[\s,;.:/|·•–—-]*$/.test(text) : ['empty', 'w:tab', 'w:lastRenderedPageBreak'].includes(name);

/** The content of a paragraph. It writes nothing where no line is left, so that the paragraph goes too. */
export function withoutEmptyLines(content: WordPlan): WordPiece {
  const plan = compact(content);
  return (out, context) => {
    const markup = markupOf(plan, context);
    if (!markup.includes(EMPTY_FIELD)) return out.write(markup);
    const paragraph = parseMarkup(`<w:p>${markup}</w:p>`, context.scope.rendering.limits);
    // Each line but the first starts with its break.
    const lines: XmlElement[][] = [[]];
    for (const element of outermost(paragraph, 'w:r').flatMap(contentIn)) {
      if (isLineBreak(element)) lines.push([]);
      lines.at(-1)!.push(element);
    }
    const isEmpty = (line: readonly XmlElement[]): boolean =>
      line.some(({ name }) => name === 'empty') &&
      line.every((element) => isLineBreak(element) || showsNothing(element));
    const first = lines.find((line) => !isEmpty(line));
    if (!first)
      return paragraph
        .findAll()
        .filter(isRangeMark)
        .forEach((mark) => out.writeMark(mark.markup));
    const edits = new XmlEdits(paragraph);
    for (const element of lines.filter(isEmpty).flat())
      edits.remove(element.name === 'empty' ? element.parent : element);
    if (first !== lines[0]) edits.remove(first[0]);
    out.write(edits.toString(contentOf(paragraph)).replaceAll(EMPTY_FIELD, ''));
  };
}
