import { RunText } from '../../ooxml/run-text';
import type { Range } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';

const isInline = ({ name }: XmlElement): boolean => name !== 'a:pPr' && name !== 'a:endParaRPr';

const textOf = (inline: XmlElement): string => (inline.name === 'a:br' ? '\n' : (inline.child('a:t')?.text ?? ''));

/** A line break, a field or an equation, which cannot be cut as a run can. */
export const isWhole = ({ name }: XmlElement): boolean => name !== 'a:r';

/** The text of an `a:p`, over its children. A line break is `\n`. */
export class ParagraphText extends RunText<XmlElement> {
  constructor(readonly element: XmlElement) {
    super(element.children.filter(isInline), textOf);
  }

  /** The stretches that PowerPoint writes itself, such as the date. */
  get fields(): Range[] {
    return this.pieces.filter(({ source }) => source.name === 'a:fld');
  }
}

export const readParagraph = (element: XmlElement): ParagraphText => new ParagraphText(element);

/** The `a:rPr` of the run that holds an offset; past the text's end, of the last one. */
export function runPropertiesAt(paragraph: ParagraphText, offset: number): XmlElement | undefined {
  return paragraph.pieceAt(offset)?.source.child('a:rPr');
}

/** The markup of the `a:rPr` that text typed at an offset would get. An empty paragraph keeps it under another name. */
export function typingProperties(paragraph: ParagraphText, offset: number): string {
  if (paragraph.pieces.length > 0) return runPropertiesAt(paragraph, offset)?.markup ?? '';
  return paragraph.element.child('a:endParaRPr')?.markup.replaceAll('a:endParaRPr', 'a:rPr') ?? '';
}
