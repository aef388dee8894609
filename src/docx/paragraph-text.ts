import { RunText } from '../ooxml/run-text';
import type { Range } from '../ooxml/xml/edits';
import type { XmlElement } from '../ooxml/xml/element';
import { fieldsIn, isDeleted } from './field-marks';
import { isProperties } from './structure';

/** A field that starts and ends in one paragraph. Its stretch of the text is the result that Word last wrote. */
interface LineField extends Range {
  /** The first word of its instruction, in capitals, such as `DATE` or `MERGEFIELD`. */
  readonly code: string;
  /** The runs that begin and end it. Both are the `w:fldSimple` of a simple field. */
  readonly first: XmlElement;
  readonly last: XmlElement;
}

const CHARACTERS: Readonly<Record<string, string>> = { 'w:tab': '\t', 'w:br': '\n', 'w:cr': '\n' };

const textOf = (child: XmlElement): string => (child.name === 'w:t' ? child.text : (CHARACTERS[child.name] ?? ''));

const holdsText = (child: XmlElement): boolean =>
  child.name === 'w:t' ? child.contentStart < child.contentEnd : Object.hasOwn(CHARACTERS, child.name);

/** The children of a paragraph's runs, without what is deleted and what lies in the text boxes anchored there. */
function runContent(paragraph: XmlElement): XmlElement[] {
  const content: XmlElement[] = [];
  paragraph.walk((element) => {
    if (element.name !== 'w:r') return !isProperties(element) && !isDeleted(element);
    for (const child of element.children) content.push(child);
    return false;
  });
  return content;
}

/** The text of a `w:p`, over the children of its runs. */
export class ParagraphText extends RunText<XmlElement> {
  constructor(readonly element: XmlElement) {
    super(runContent(element).filter(holdsText), textOf);
  }

  /** The stretch of the text that some of the paragraph's markup holds. */
  rangeOf(markup: Range): Range {
    const lengthBefore = (offset: number): number =>
      this.pieces.findLast(({ source }) => source.start < offset)?.end ?? 0;
    return { start: lengthBefore(markup.start), end: lengthBefore(markup.end) };
  }

  /** Word writes the result of every field anew, except a link's. */
  get liveFields(): LineField[] {
    return this.fields.filter(({ code }) => code !== 'HYPERLINK');
  }

  /** The simple and the complex ones, without those of its text boxes. A field may lie in another. */
  get fields(): LineField[] {
    const isOwn = (mark: XmlElement): boolean => (mark.closest('w:txbxContent')?.start ?? -1) < this.element.start;
    return fieldsIn(this.element)
      .filter(({ begin }) => isOwn(begin))
      .map(({ begin, end, isSimple, name }) => {
        const first = isSimple ? begin : begin.parent!;
        const last = isSimple ? end : end.parent!;
        return { ...this.rangeOf({ start: first.start, end: last.end }), code: name, first, last };
      });
  }
}
