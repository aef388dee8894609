import type { Part } from '../../ooxml/package/package';
import type { Range } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { fieldsIn, isDeleted, type WordField } from '../field-marks';
import { isProperties } from '../structure';

/** Text, and the run that gives its look. The end of a paragraph has none. */
export interface Span {
  readonly text: string;
  readonly run: XmlElement | undefined;
}

/** Gives a field's new result, or undefined where the one that it holds stands. */
export type Results = (field: WordField) => string | undefined;

/** Something that a reader sees, or the beginning of a field. */
interface Atom extends Span {
  readonly start: number;
  /** The text box that it lies in. */
  readonly box: XmlElement | undefined;
  readonly field?: WordField;
}

const CHARACTERS: Readonly<Record<string, string>> = {
  'w:tab': '\t',
  'w:ptab': '\t',
  'w:cr': '\n',
  'w:noBreakHyphen': '\u2011',
};

function characterOf(element: XmlElement): string | undefined {
  if (element.name === 'w:t' || element.name === 'w:instrText') return element.text;
  if (element.name === 'w:br') return (element.attr('w:type') ?? 'textWrapping') === 'textWrapping' ? '\n' : '';
  return CHARACTERS[element.name];
}

export const withoutHidden = (spans: readonly Span[]): Span[] =>
  spans.filter(({ run }) => !run?.child('w:rPr', 'w:vanish')?.flag('w:val', true));

export const textOf = (spans: readonly Span[]): string => spans.map(({ text }) => text).join('');

export const squeezed = (text: string): string => text.replace(/\s+/g, '');

/** The position of the first of some things in document order that starts at an offset or after it. */
export function firstFrom(things: readonly { readonly start: number }[], offset: number): number {
  let low = 0;
  let high = things.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (things[middle]!.start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A part with text, read for its fields. Fallbacks for older programs are not part of the text, but their fields are listed. */
export class StoryText {
  readonly root: XmlElement;
  readonly fields: readonly WordField[];
  readonly paragraphs: XmlElement[] = [];
  /** By their names in lower case: from the start mark to the end mark. */
  readonly bookmarks = new Map<string, { readonly mark: XmlElement; readonly start: number; end: number }>();
  private readonly atoms: Atom[] = [];
  private readonly byParagraph = new Map<XmlElement | undefined, WordField[]>();

  constructor(readonly part: Part) {
    this.root = part.xml();
    this.fields = fieldsIn(this.root);
    for (const field of this.fields.filter(({ parent }) => !parent)) {
      const paragraph = field.begin.closest('w:p');
      this.byParagraph.set(paragraph, [...(this.byParagraph.get(paragraph) ?? []), field]);
    }
    const beginnings = new Map(this.fields.map((field) => [field.begin, field]));
    const names = new Map<string | undefined, string>();
    const read = (element: XmlElement, box: XmlElement | undefined): void => {
      const { name, start, parent } = element;
      if (isProperties(element) || isDeleted(element) || name === 'mc:Fallback') return;
      const field = beginnings.get(element);
      const text = characterOf(element);
      if (field) this.atoms.push({ start, box, field, text: '', run: field.isSimple ? element.find('w:r') : parent });
      else if (text) this.atoms.push({ start, box, text, run: parent });
      else if (name === 'w:p' && !element.child('w:pPr', 'w:rPr', 'w:del')) this.paragraphs.push(element);
      else if (name === 'w:bookmarkStart') {
        const key = element.attr('w:name')?.toLowerCase() ?? '';
        names.set(element.attr('w:id'), key);
        if (!this.bookmarks.has(key)) this.bookmarks.set(key, { mark: element, start, end: element.end });
      } else if (name === 'w:bookmarkEnd') {
        const bookmark = this.bookmarks.get(names.get(element.attr('w:id')) ?? '');
        if (bookmark && bookmark.mark.attr('w:id') === element.attr('w:id')) bookmark.end = element.end;
      }
      for (const child of element.children) read(child, name === 'w:txbxContent' ? element : box);
      if (name === 'w:p') this.atoms.push({ start: element.end - 1, box, text: '\n', run: undefined });
    };
    read(this.root, undefined);
  }

  /** What a stretch shows, without the end of its last paragraph and without the text boxes that are anchored in it. */
  spansIn({ start, end }: Range, results: Results): Span[] {
    const spans: Span[] = [];
    for (let at = firstFrom(this.atoms, start); at < this.atoms.length && this.atoms[at]!.start < end; at++) {
      const atom = this.atoms[at]!;
      const { box, field, run } = atom;
      if (box && box.start >= start) continue;
      if (!field) {
        spans.push(atom);
        continue;
      }
      const result = results(field);
      if (result !== undefined) spans.push({ text: result, run });
      at = Math.max(at, firstFrom(this.atoms, result === undefined ? field.result.start : field.end.end) - 1);
    }
    if (spans.at(-1)?.text === '\n' && !spans.at(-1)!.run) spans.pop();
    return spans;
  }

  /** Those that begin in a paragraph and lie in no other field. */
  fieldsOf(paragraph: XmlElement): readonly WordField[] {
    return this.byParagraph.get(paragraph) ?? [];
  }

  /** The result that a field holds. */
  storedResult(field: WordField): string {
    return textOf(this.spansIn(field.result, () => undefined));
  }
}
