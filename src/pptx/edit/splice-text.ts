import type { RunFormat } from '../../drawing/text/run-properties';
import type { XmlEdits } from '../../ooxml/xml/edits';
import { runsMarkup } from '../text/body-writer';
import { typedProperties } from '../text/given-text';
import { isWhole, readParagraph } from '../text/paragraph-text';
import type { TextPlace } from '../survey';

export interface Splice extends TextPlace {
  readonly text: string;
  readonly font?: RunFormat;
}

/** Replaces stretches of paragraphs, as typing would: new text takes the format of the run where it starts. `properties` replaces their `a:pPr`. */
export function spliceText(edits: XmlEdits, splices: readonly Splice[], properties?: string): void {
  for (const element of new Set(splices.map(({ paragraph }) => paragraph))) {
    const paragraph = readParagraph(element);
    const kept = (from: number, to: number): string[] =>
      paragraph.slice(from, to, isWhole).map((piece) => {
        const { source, text } = piece;
        return paragraph.pieces.includes(piece) ? source.markup : runsMarkup(text, source.child('a:rPr')?.markup ?? '');
      });
    let at = 0;
    const pieces: string[] = [];
    for (const splice of splices.filter((each) => each.paragraph === element).sort((a, b) => a.start - b.start)) {
      pieces.push(
        ...kept(at, splice.start),
        runsMarkup(splice.text, typedProperties(element, splice.start, splice.font)),
      );
      at = splice.end;
    }
    const head = element.child('a:pPr')?.markup ?? '';
    const tail = element.child('a:endParaRPr')?.markup ?? '';
    edits.replaceContent(element, (properties ?? head) + [...pieces, ...kept(at, Infinity)].join('') + tail);
  }
}
