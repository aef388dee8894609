/** Word's own fields, such as a date or a cross-reference, as the markup holds them (ECMA-376 part 1, 17.16). */
import type { Range } from '../ooxml/xml/edits';
import type { XmlElement } from '../ooxml/xml/element';
import { escapeText } from '../ooxml/xml/escape';
import { isProperties } from './structure';

export class WordField {
  /** The `w:instrText` elements of its code, and the fields that lie between them. A simple field has none. */
  readonly code: (XmlElement | WordField)[] = [];
  separator: XmlElement | undefined;
  end: XmlElement;

  constructor(
    /** Its first `w:fldChar`, or its `w:fldSimple`. */
    readonly begin: XmlElement,
    /** The field in whose code or result it lies. */
    readonly parent: WordField | undefined,
  ) {
    this.end = begin;
  }

  get isSimple(): boolean {
    return this.begin.name === 'w:fldSimple';
  }

  /** Word does not refresh such a field. */
  get isLocked(): boolean {
    return this.begin.flag('w:fldLock');
  }

  get liesInCode(): boolean {
    return this.parent !== undefined && (this.parent.code.includes(this) || this.parent.liesInCode);
  }

  /** The markup that holds its result. It is empty where it has none. */
  get result(): Range {
    const { begin, separator, end } = this;
    if (this.isSimple) return { start: begin.contentStart, end: begin.contentEnd };
    return { start: separator?.end ?? end.start, end: end.start };
  }

  /** The first word of its code in capitals, such as `DATE`. That of a formula is `=`. */
  get name(): string {
    return /^\s*(=|[^\s\\"]*)/.exec(this.ownCode)![1]!.toUpperCase();
  }

  /** The fields that lie in its code. */
  get inner(): WordField[] {
    return this.code.filter((piece) => piece instanceof WordField);
  }

  /** Its code, with a space for each field that lies there. */
  get ownCode(): string {
    return this.codeWith(() => ' ');
  }

  /** Its code, with what `textOf` gives in place of each field that lies there. */
  codeWith(textOf: (field: WordField, before: string) => string): string {
    if (this.isSimple) return this.begin.attr('w:instr') ?? '';
    return this.code.reduce(
      (code, piece) => code + (piece instanceof WordField ? textOf(piece, code) : piece.text),
      '',
    );
  }

  shows({ start, end }: Range): boolean {
    const { result } = this;
    return start >= result.start && end <= result.end;
  }
}

/** Tracked deletions count as made. */
export const isDeleted = ({ name }: XmlElement): boolean => name === 'w:del' || name === 'w:moveFrom';

/** The fields that begin and end inside an element, in the order of their beginnings. */
export function fieldsIn(holder: XmlElement): WordField[] {
  const fields: WordField[] = [];
  const read = (parent: XmlElement, open: WordField[]): void => {
    for (const element of parent.children) {
      if (isProperties(element) || isDeleted(element)) continue;
      const innermost = open.at(-1);
      const inCode = innermost && !innermost.isSimple && !innermost.separator ? innermost : undefined;
      const mark = element.name === 'w:fldChar' ? element.attr('w:fldCharType') : undefined;
      if (mark === 'begin' || element.name === 'w:fldSimple') {
        const field = new WordField(element, innermost);
        fields.push(field);
        inCode?.code.push(field);
        if (mark) open.push(field);
        else read(element, [field]);
      } else if (mark === 'separate' && inCode) inCode.separator = element;
      else if (mark === 'end' && innermost && !innermost.isSimple) open.pop()!.end = element;
      else if (element.name === 'w:instrText') inCode?.code.push(element);
      else read(element, element.name === 'w:txbxContent' ? [] : open);
    }
  };
  read(holder, []);
  return fields.filter((field) => field.isSimple || field.end !== field.begin);
}

/** A quick test that spares most parts the search for fields. */
export const mayHoldFields = ({ source }: XmlElement): boolean =>
  source.includes('<w:instrText') || source.includes('<w:fldSimple');

export const fieldMark = (kind: 'begin' | 'separate' | 'end', properties = ''): string =>
  `<w:r>${properties}<w:fldChar w:fldCharType="${kind}"/></w:r>`;

/** All that stands before a field's result. */
export const fieldStart = (code: string, properties = ''): string =>
  `${fieldMark('begin', properties)}<w:r>${properties}<w:instrText xml:space="preserve"> ${escapeText(code)} </w:instrText></w:r>${fieldMark('separate', properties)}`;

/** A value as it must stand in a field's code after the text `before`, so that it stays one text and is no switch. */
export function inCode(value: string, before: string): string {
  const escaped = value.replace(/[\r\n\t]+/g, ' ').replace(/["“”„\\]/g, '\\$&');
  const isQuoted = before.replace(/\\./gs, '').split(/["“”„]/).length % 2 === 0;
  return isQuoted || /^-?\d[\d.,]*$/.test(value) ? escaped : `"${escaped}"`;
}
