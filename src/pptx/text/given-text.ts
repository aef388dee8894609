import { runProperties, type RunFormat } from '../../drawing/text/run-properties';
import type { XmlElement } from '../../ooxml/xml/element';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import { paragraphProperties, type ParagraphFormat } from './paragraph-format';
import { readParagraph, typingProperties } from './paragraph-text';
import { valueRuns } from './value-runs';

/** A paragraph that comes whole from the data. */
export interface GivenParagraph extends ParagraphFormat {
  readonly text: string;
  readonly font?: RunFormat;
}

export const EMPTY_PARAGRAPH = parseMarkup('<a:p/>');

/** The `a:rPr` of text typed at an offset of a paragraph, with changes. */
export function typedProperties(paragraph: XmlElement, offset: number, font: RunFormat | undefined): string {
  const own = typingProperties(readParagraph(paragraph), offset);
  return font || own.includes('err=') ? runProperties(own ? parseMarkup(own) : undefined, font ?? {}) : own;
}

/** In the format of the template's paragraph `like`. */
function givenParagraph(given: GivenParagraph, like: XmlElement = EMPTY_PARAGRAPH): string {
  const properties = typedProperties(like, 0, given.font);
  const content = valueRuns(given.text, properties) || properties.replaceAll('a:rPr', 'a:endParaRPr');
  return `<a:p>${paragraphProperties(like.child('a:pPr'), given)}${content}</a:p>`;
}

/** A text body with these paragraphs in place of its own, each in the format of its first. */
export function bodyWith(body: XmlElement, paragraphs: readonly GivenParagraph[]): string {
  const head = body
    .childrenNamed('a:bodyPr', 'a:lstStyle')
    .map(({ markup }) => markup)
    .join('');
  const content = (paragraphs.length > 0 ? paragraphs : [{ text: '' }]).map((paragraph) =>
    givenParagraph(paragraph, body.child('a:p')),
  );
  return `${body.openTag}${head}${content.join('')}</${body.name}>`;
}
