import { RunText } from '../ooxml/run-text';
import type { Range } from '../ooxml/xml/edits';
import type { XmlElement } from '../ooxml/xml/element';
import { isProperties } from './structure';

/** A field that starts and ends in one paragraph. Its stretch of the text is the result that Word last wrote. */
export interface WordField extends Range {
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

const codeOf = (instruction: string): string => instruction.trim().split(/\s/)[0]!.toUpperCase();

/** The children of a paragraph's runs, without what is deleted and what lies in the text boxes anchored there. */
function runContent(paragraph: XmlElement): XmlElement[] {
  const content: XmlElement[] = [];
  paragraph.walk((element) => {
    if (element.name !== 'w:r') return !isProperties(element) && !['w:del', 'w:moveFrom'].includes(element.name);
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
  get liveFields(): WordField[] {
    return this.fields.filter(({ code }) => code !== 'HYPERLINK');
  }

  /** The live field in whose result, rather than in whose instruction, an element stands. */
  liveFieldAround(element: XmlElement): WordField | undefined {
    const around = this.liveFields.find(({ first, last }) => first.start < element.start && element.end < last.end);
    return element.find('w:t') && !element.find('w:instrText') ? around : undefined;
  }

  /** The simple and the complex ones. A field may lie in another. */
  get fields(): WordField[] {
    const fields: WordField[] = [];
    const add = (instruction: string, first: XmlElement, last: XmlElement): void => {
      fields.push({ ...this.rangeOf({ start: first.start, end: last.end }), code: codeOf(instruction), first, last });
    };
    this.element.walk((element) => {
      if (element.name === 'w:fldSimple') add(element.attr('w:instr') ?? '', element, element);
      return element.name !== 'w:r';
    });
    const open: { first: XmlElement; instruction: string }[] = [];
    for (const child of runContent(this.element)) {
      const mark = child.name === 'w:fldChar' ? child.attr('w:fldCharType') : undefined;
      const innermost = open.at(-1);
      if (mark === 'begin') open.push({ first: child.parent!, instruction: '' });
      else if (innermost && child.name === 'w:instrText') innermost.instruction += child.text;
      else if (innermost && mark === 'end') add(innermost.instruction, open.pop()!.first, child.parent!);
    }
    return fields;
  }
}
