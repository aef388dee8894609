import type { Draft } from '../../ooxml/package/draft';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { documentPart } from '../output/relationships';
import { setting } from '../properties';
import type { CombinedRecord } from './record';

const KINDS = ['footnotes', 'endnotes', 'comments'];

/** The lines above the notes are notes with a type. */
const isSeparator = (note: XmlElement): boolean => (note.attr('w:type') ?? 'normal') !== 'normal';

/** The footnotes, endnotes and comments of all the records. */
export class CombinedNotes {
  private readonly gathered = new Map<string, { root: XmlElement; notes: string[] }>();

  constructor(private readonly draft: Draft) {}

  add(record: CombinedRecord): void {
    for (const kind of KINDS) {
      const [source] = record.body.source.includes(`<w:${kind.slice(0, -1)}Reference`)
        ? record.file.main.related(kind)
        : [];
      if (!source) continue;
      const root = source.xml();
      const edits = record.adapted(source, documentPart(this.draft.main, kind));
      if (!this.gathered.has(kind)) this.gathered.set(kind, { root, notes: [] });
      const own = root.children.filter((note) => !isSeparator(note));
      this.gathered.get(kind)!.notes.push(own.map((note) => edits.toString(note)).join(''));
    }
  }

  write(): void {
    for (const [kind, { root, notes }] of this.gathered) {
      const separators = root.children.filter(isSeparator).map(({ markup }) => markup);
      const content = [...separators, ...notes].join('');
      documentPart(this.draft.main, kind).write(new XmlEdits(root).replaceContent(root, content).toString());
    }
    if (this.gathered.has('endnotes')) this.endNotesWithSections();
  }

  /** Word reads where endnotes stand from the settings alone (ECMA-376 part 1, 17.11.22). */
  private endNotesWithSections(): void {
    const [settings] = this.draft.source.main.related('settings');
    const properties = settings?.xml().child('w:endnotePr');
    if (!properties) return;
    const edits = new XmlEdits(settings!.xml()).remove(properties.child('w:pos'));
    this.draft.part(settings!).write(edits.prepend(properties, setting('w:pos', 'sectEnd')).toString());
  }
}
