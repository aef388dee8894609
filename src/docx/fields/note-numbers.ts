import type { XmlElement } from '../../ooxml/xml/element';
import { valueOf } from '../properties';
import type { Bookmark, FinishedText } from './finished-text';
import { LostTarget, Unknowable } from './instruction';
import { numeral } from './numerals';
import { firstFrom } from './story-text';

interface NoteMark {
  readonly start: number;
  readonly count: number;
  readonly format: string;
  readonly restart: string | undefined;
  readonly isCustom: boolean;
}

const USUAL_FORMATS = { footnote: 'decimal', endnote: 'lowerRoman' };

/** Numbers the footnotes and endnotes of the body. */
export class NoteNumbers {
  private readonly marks: NoteMark[] = [];

  constructor(private readonly text: FinishedText) {
    const last = new Map<string, { section: XmlElement | undefined; count: number }>();
    for (const mark of text.body.root.findAll('w:footnoteReference', 'w:endnoteReference')) {
      if (mark.closest('mc:Fallback', 'w:del', 'w:moveFrom')) continue;
      const kind = mark.name === 'w:footnoteReference' ? 'footnote' : 'endnote';
      const section = text.sectionAt(mark);
      const setting = (name: string): string | undefined => valueOf(section, `w:${kind}Pr`, name);
      const restart = setting('w:numRestart');
      const previous = last.get(kind);
      const continues = previous && (restart !== 'eachSect' || previous.section === section);
      const count = continues ? previous.count + 1 : Number(setting('w:numStart') ?? 1);
      const isCustom = mark.flag('w:customMarkFollows');
      if (!isCustom) last.set(kind, { section, count });
      this.marks.push({
        start: mark.start,
        count,
        format: setting('w:numFmt') ?? USUAL_FORMATS[kind],
        restart,
        isCustom,
      });
    }
  }

  /** Of the note whose mark a bookmark holds. Undefined for a mark that the author typed. */
  numberAt({ start, end, name }: Bookmark): string | undefined {
    const mark = this.marks[firstFrom(this.marks, start)];
    if (!mark || mark.start >= end) throw new LostTarget(name);
    if (mark.isCustom) return undefined;
    if (mark.restart === 'eachPage') throw new Unknowable('notes are numbered anew on each page');
    return numeral(mark.count, mark.format, this.text.definitions.language);
  }
}
