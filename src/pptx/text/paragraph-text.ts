import type { XmlElement } from '../../ooxml/xml/element';

/** A child of a paragraph, with the offsets of its text in the paragraph's. */
export interface Inline {
  readonly element: XmlElement;
  readonly start: number;
  readonly end: number;
}

export interface ParagraphText {
  readonly element: XmlElement;
  /** As a reader sees it, however it is split into runs. A line break is `\n`. */
  readonly text: string;
  readonly inlines: readonly Inline[];
}

export function readParagraph(element: XmlElement): ParagraphText {
  let text = '';
  const inlines: Inline[] = [];
  for (const child of element.children) {
    if (child.name === 'a:pPr' || child.name === 'a:endParaRPr') continue;
    const start = text.length;
    text += child.name === 'a:br' ? '\n' : (child.child('a:t')?.text ?? '');
    inlines.push({ element: child, start, end: text.length });
  }
  return { element, text, inlines };
}

/** The `a:rPr` of the run that holds an offset; past the text's end, of the last one. */
export function runPropertiesAt({ inlines }: ParagraphText, offset: number): XmlElement | undefined {
  return (inlines.find(({ end }) => end > offset) ?? inlines.at(-1))?.element.child('a:rPr');
}

/** The markup of the `a:rPr` that text typed at an offset would get. An empty paragraph keeps it under another name. */
export function typingProperties(paragraph: ParagraphText, offset: number): string {
  if (paragraph.inlines.length > 0) return runPropertiesAt(paragraph, offset)?.markup ?? '';
  return paragraph.element.child('a:endParaRPr')?.markup.replaceAll('a:endParaRPr', 'a:rPr') ?? '';
}
