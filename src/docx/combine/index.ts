import type { Combiner } from '../../bindings/combiner';
import { Draft } from '../../ooxml/package/draft';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { dropHiddenDrawings } from '../output/relationships';
import { type Changes, Properties } from '../properties';
import { isRangeMark } from '../structure';
import { contentOfLabel, labelRows, labelSheetIn } from './labels';
import { CombinedLists } from './lists';
import { CombinedNotes } from './notes';
import { CombinedRecord, Counters } from './record';
import { CombinedSections } from './sections';

/** Holds a section break after a table. It is one point high, so that it starts no page of its own. */
const smallParagraph = (section: string, content: string): string =>
  `<w:p><w:pPr><w:spacing w:before="0" w:after="0" w:line="20" w:lineRule="exact"/>${section}</w:pPr>${content}</w:p>`;

function changeProperties(edits: XmlEdits, paragraph: XmlElement, changes: Changes): void {
  const own = paragraph.child('w:pPr');
  const children = Object.fromEntries(own?.children.map((child) => [child.name, edits.toString(child)]) ?? []);
  const { markup } = new Properties('w:pPr', children).with(changes);
  if (own) edits.replace(own, markup);
  else edits.prepend(paragraph, markup);
}

class DocumentCombiner {
  readonly counters = new Counters();
  private readonly lists: CombinedLists;
  private readonly notes: CombinedNotes;
  private readonly sections: CombinedSections;
  /** A record may declare a namespace that the first does not need. */
  private readonly namespaces = new Map<string, string>();

  constructor(private readonly draft: Draft) {
    this.lists = new CombinedLists(draft);
    this.notes = new CombinedNotes(draft);
    this.sections = new CombinedSections(draft);
  }

  /** The markup of what a record's label holds. */
  label(record: CombinedRecord): string {
    const edits = this.take(record);
    for (const [paragraph, changes] of this.lists.restarts(record)) changeProperties(edits, paragraph, changes);
    return contentOfLabel(record.body.find('w:tc')!)
      .map((block) => edits.toString(block))
      .join('');
  }

  /** The markup of a record's pages. Only the last record's last section stays the body's own. */
  pages(record: CombinedRecord, isLast: boolean): string {
    const { body, marks } = record;
    const edits = this.take(record);
    const changes = this.lists.restarts(record);
    const sections = this.sections.of(record);
    const lastSection = sections.pop()!;
    const holdSection = (paragraph: XmlElement, section: string): unknown =>
      changes.set(paragraph, { ...changes.get(paragraph), 'w:sectPr': section });
    sections.forEach((section, position) => holdSection(record.sections[position]!.closest('w:p')!, section));

    const [opening, closing] = this.bookmark(marks.whole);
    const ending = this.bookmark(marks.end).join('') + closing;
    const blocks = body.children.filter(({ name }) => name !== 'w:sectPr');
    const last = blocks.findLast((block) => !isRangeMark(block));
    const endsInText = last?.name === 'w:p' && !last.child('w:pPr', 'w:sectPr');
    if (endsInText && !isLast) holdSection(last, lastSection);
    for (const [paragraph, own] of changes) changeProperties(edits, paragraph, own);
    if (endsInText && ending) edits.append(last, ending);

    const content = opening + blocks.map((block) => edits.toString(block)).join('');
    const holder = endsInText ? '' : smallParagraph(isLast ? '' : lastSection, ending);
    return content + holder + (isLast ? lastSection : '');
  }

  /** `edits` are those of the first record's main part. */
  write(edits: XmlEdits): void {
    for (const [name, value] of this.namespaces) edits.setAttribute(edits.element, name, value);
    this.draft.main.write(edits.toString());
    dropHiddenDrawings(this.draft.main);
    this.lists.write();
    this.notes.write();
  }

  private take(record: CombinedRecord): XmlEdits {
    for (const { name, value } of record.body.parent!.attributes)
      if (name.startsWith('xmlns:')) this.namespaces.set(name, value);
    this.notes.add(record);
    return record.adapted(record.file.main, this.draft.main);
  }

  private bookmark(name: string | undefined): [string, string] {
    if (!name) return ['', ''];
    const id = this.counters.next('annotation');
    return [`<w:bookmarkStart w:id="${id}" w:name="${name}"/>`, `<w:bookmarkEnd w:id="${id}"/>`];
  }
}

/** Each record starts a page and a section. Where the document is a sheet of labels, each fills the next label instead. */
export const combine: Combiner = (files) => {
  const first = files[0]!.open();
  const draft = new Draft(first);
  const combiner = new DocumentCombiner(draft);
  const recordAt = (index: number): CombinedRecord =>
    new CombinedRecord(index === 0 ? first : files[index]!.open(), index, combiner.counters);
  const edits = new XmlEdits(first.main.xml());
  const body = edits.element.child('w:body')!;
  const sheet = labelSheetIn(body);
  if (sheet) {
    const rows = sheet.table.childrenNamed('w:tr');
    const contents = files.map((_, index) => combiner.label(recordAt(index)));
    edits.replace({ start: rows[0]!.start, end: rows.at(-1)!.end }, labelRows(sheet, contents));
  } else
    edits.replaceContent(
      body,
      files.map((_, index) => combiner.pages(recordAt(index), index === files.length - 1)).join(''),
    );
  combiner.write(edits);
  return { draft, diagnostics: [] };
};
