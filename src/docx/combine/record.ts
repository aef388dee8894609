import type { DraftPart } from '../../ooxml/package/draft-part';
import type { Package, Part } from '../../ooxml/package/package';
import type { Relationship } from '../../ooxml/package/relationships';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlAttribute, XmlElement } from '../../ooxml/xml/element';
import { NOTE_MARK, OPTIONAL_IDS, SHAPE_IDS } from '../compile/identity';
import { fieldsIn, mayHoldFields, type WordField } from '../field-marks';
import { Instruction } from '../fields/instruction';
import { writeCode } from '../fields/rewrite';
import { drawingNote, isShared } from '../output/relationships';

/** Gives numbers that nothing else of their kind has in the combined file. Those below 2 have a meaning among notes. */
export class Counters {
  private readonly last = new Map<string, number>();

  next(kind: string): number {
    const number = (this.last.get(kind) ?? 1) + 1;
    this.last.set(kind, number);
    return number;
  }

  isFirst(kind: string): boolean {
    const isNew = !this.last.has(kind);
    this.next(kind);
    return isNew;
  }
}

/** Word cuts a bookmark's name at 40 characters. */
const NAME_STEM = 30;
const NAME = /[\p{L}_][\p{L}\p{N}_]*/gu;
const NAME_AFTER_KEYWORD = /(?<=(?:REF|\\[lb])\s+"?|^\s*)[\p{L}_][\p{L}\p{N}_]*/giu;
const STORIES = ['header', 'footer', 'footnotes', 'endnotes', 'comments'];

/** One record's document on its way into a combined file, where its ids, bookmarks and fields must be its own. */
export class CombinedRecord {
  readonly body: XmlElement;
  /** The last one belongs to the body, and may be absent. */
  readonly sections: readonly XmlElement[];
  /** Set once a field needs the bookmark around the whole record, or the one at its end. */
  readonly marks: { whole?: string; end?: string } = {};
  private readonly given = new Map<string, string>();
  private readonly sequences = new Set<string>();
  private bookmarks: Set<string> | undefined;

  constructor(
    readonly file: Package,
    /** From 0. */
    readonly index: number,
    private readonly counters: Counters,
  ) {
    this.body = file.main.xml().child('w:body')!;
    this.sections = this.body.findAll('w:sectPr').filter(({ parent }) => parent!.name !== 'w:sectPrChange');
  }

  /** The changes that make a part's markup fit. With `target`, its links become that part's. */
  adapted(source: Part, target?: DraftPart): XmlEdits {
    const root = source.xml();
    const edits = new XmlEdits(root);
    root.walk((element) => {
      // Word would show the first record's value in a control that is tied to the file's properties.
      if (this.index > 0 && element.localName === 'dataBinding') edits.remove(element);
      // A VML shape type is defined once in a part.
      if (target && element.name === 'v:shapetype' && !this.counters.isFirst(`${target.name} ${element.attr('id')}`))
        edits.remove(element);
      if (/^w:(header|footer)Reference$/.test(element.name)) return;
      for (const attribute of element.readAttributes()) {
        const link = target && /^(r:|o:relid$)/.test(attribute.name) && source.relationship(attribute.value);
        const value = link ? this.relinked(source, link, target) : this.renewed(element, attribute);
        if (value !== attribute.value) edits.setAttribute(element, attribute.name, value);
      }
    });
    for (const field of mayHoldFields(root) ? fieldsIn(root) : []) {
      const code = field.inner.length === 0 ? this.codeOf(field) : field.ownCode;
      if (code !== field.ownCode) writeCode(edits, field, code);
    }
    return edits;
  }

  private once(key: string, make: () => string | number): string {
    if (!this.given.has(key)) this.given.set(key, String(make()));
    return this.given.get(key)!;
  }

  private number(kind: string, own: string): string {
    return this.once(`${kind} ${own}`, () => this.counters.next(kind));
  }

  /** The first record's bookmarks keep their names, and so does what is no bookmark. */
  private name(own: string): string {
    if (this.index === 0) return own;
    const starts = (): XmlElement[] =>
      [this.file.main, ...this.file.main.related(...STORIES)].flatMap((part) =>
        part.xml().findAll('w:bookmarkStart', 'w:moveFromRangeStart', 'w:moveToRangeStart'),
      );
    this.bookmarks ??= new Set(starts().map((start) => start.attr('w:name')?.toLowerCase() ?? ''));
    if (!this.bookmarks.has(own.toLowerCase())) return own;
    return this.once(`name ${own.toLowerCase()}`, () => `${own.slice(0, NAME_STEM)}_r${this.counters.next('name')}`);
  }

  private renewed(element: XmlElement, { name, value }: XmlAttribute): string | undefined {
    if (name === 'w:id') return this.number(NOTE_MARK.exec(element.name)?.[1] ?? 'annotation', value);
    if (name === 'w:val') return element.name === 'w:id' ? String(this.counters.next('control')) : value;
    if (name === 'id' && element.name === 'wp:docPr') return String(this.counters.next('drawing'));
    if (name === 'id' && /^wps:(txbx|linkedTxbx)$/.test(element.name)) return this.number('chain', value);
    if (this.index === 0) return value;
    if (OPTIONAL_IDS.test(name)) return undefined;
    if (SHAPE_IDS.includes(name) || (name === 'id' && /^v:(?!shapetype)/.test(element.name)))
      return `${value}${this.index.toString().padStart(5, '0')}`;
    if (name === 'w:name' && /^w:(bookmark|move\w+Range)Start$/.test(element.name)) return this.name(value);
    return name === 'w:anchor' && element.name === 'w:hyperlink' && !element.attr('r:id') ? this.name(value) : value;
  }

  private relinked(source: Part, link: Relationship<Part>, target: DraftPart): string {
    const { draft } = target;
    const origin = link.part;
    if (!origin) return target.relate(link.type, link.target);
    if (isShared(link)) return target.relate(link.type, draft.part(origin));
    return this.once(`link ${source.name} ${link.id}`, () => {
      const copy = draft.copy(origin);
      const note = link.kind === 'diagramData' ? drawingNote(origin) : undefined;
      const drawing = source.relationship(note?.attr('relId'));
      if (note && drawing)
        copy.write(
          new XmlEdits(origin.xml()).setAttribute(note, 'relId', this.relinked(source, drawing, target)).toString(),
        );
      return target.relate(link.type, copy);
    });
  }

  /** A code that gives the result that the field has now when Word refreshes it in the combined file. */
  private codeOf(field: WordField): string {
    const instruction = new Instruction(field.ownCode);
    const { name, operands } = instruction;
    const isKeyword = (word: string): boolean => word.toUpperCase() === name && operands.length > 0;
    const code = field.ownCode.replace(name === '=' ? NAME : NAME_AFTER_KEYWORD, (word) =>
      isKeyword(word) ? word : this.name(word),
    );
    if (name === 'TOC' && !instruction.has('b'))
      return `${code} \\b ${(this.marks.whole = `_Record${this.index + 1}`)} `;
    if (name === 'NUMPAGES') {
      const own =
        this.sections.length > 1 ? `PAGEREF ${(this.marks.end = `_RecordEnd${this.index + 1}`)}` : 'SECTIONPAGES';
      return code.replace(/NUMPAGES/i, own);
    }
    if (name !== 'SEQ' || instruction.has('c') || !field.begin.closest('w:body')) return code;
    const isFirst = this.sequences.size < this.sequences.add(operands[0]?.toLowerCase() ?? '').size;
    return isFirst && this.index > 0 && !instruction.has('r') ? `${code} \\r 1 ` : code;
  }
}
