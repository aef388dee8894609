import type { XmlEdits } from '../../ooxml/xml/edits';
import { runsMarkup } from '../text/body-writer';
import { readParagraph, typingProperties } from '../text/paragraph-text';
import type { TextPlace } from '../survey';

export interface Splice extends TextPlace {
  readonly text: string;
}

/** Replaces stretches of paragraphs, as typing would: new text takes the format of the run where it starts. */
export function spliceText(edits: XmlEdits, splices: readonly Splice[]): void {
  for (const element of new Set(splices.map(({ paragraph }) => paragraph))) {
    const paragraph = readParagraph(element);
    const { text, inlines } = paragraph;
    const kept = (from: number, to: number): string[] =>
      inlines.map(({ element: inline, start, end }) => {
        if (inline.name !== 'a:r') return start >= from && start < to ? inline.markup : '';
        if (start >= from && end <= to) return inline.markup;
        return runsMarkup(text.slice(Math.max(start, from), Math.min(end, to)), inline.child('a:rPr')?.markup ?? '');
      });
    let at = 0;
    const pieces: string[] = [];
    for (const splice of splices.filter((each) => each.paragraph === element).sort((a, b) => a.start - b.start)) {
      pieces.push(...kept(at, splice.start), runsMarkup(splice.text, typingProperties(paragraph, splice.start)));
      at = splice.end;
    }
    const [head = '', tail = ''] = ['a:pPr', 'a:endParaRPr'].map((name) => element.child(name)?.markup);
    edits.replaceContent(element, head + [...pieces, ...kept(at, Infinity)].join('') + tail);
  }
}
