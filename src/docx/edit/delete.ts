/** Deletes paragraphs, rows and tables, and leaves nothing that Word would repair. */
import type { DeleteEdit } from '../../bindings/target';
import { invalidEdit } from '../../bindings/written/write-binding';
import type { Draft } from '../../ooxml/package/draft';
import { PartEdits } from '../../ooxml/package/part-edits';
import type { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import type { WordDocument } from '../document';
import { setting, valueOf } from '../properties';
import { CONTAINERS, contentIn, isRangeMark, outermost } from '../structure';
import { withTwin } from './controls';
import { Places } from './places';

const NOTE_KINDS = ['footnote', 'endnote', 'comment'];

/** The elements of one part that go. */
class Doomed extends Set<XmlElement> {
  covers(element: XmlElement | undefined): boolean {
    return element !== undefined && (this.has(element) || this.covers(element.parent));
  }
}

/** The paragraphs and tables, or the rows, from one through another, whatever controls wrap them. */
function runFrom(first: XmlElement, last: XmlElement, place: string): XmlElement[] {
  const isRow = first.name === 'w:tr';
  const holder = isRow ? first.closest('w:tbl')! : first.closest(...CONTAINERS)!;
  const siblings = isRow ? outermost(holder, 'w:tr') : outermost(holder, 'w:p', 'w:tbl');
  const ends = [siblings.indexOf(first), siblings.indexOf(last)];
  if (ends.includes(-1))
    throw invalidEdit(`${place}: what is deleted together must lie side by side in one text or table.`);
  return siblings.slice(Math.min(...ends), Math.max(...ends) + 1);
}

/** A control or a table goes with the last of its content. */
function addEmptied(doomed: Doomed): void {
  for (const { parent } of doomed) {
    const holder = parent!.name === 'w:sdtContent' ? parent!.parent! : parent!;
    const wraps = ['w:sdt', 'w:customXml', 'w:tbl'].includes(holder.name);
    if (wraps && contentIn(parent!).every((each) => doomed.has(each))) doomed.add(holder);
  }
}

/** When the row that starts a vertical merge goes, the next row of that merge starts it. */
function restartMerges(edits: XmlEdits, table: XmlElement, doomed: Doomed): void {
  const orphaned = new Set<number>();
  for (const row of outermost(table, 'w:tr')) {
    let column = Number(valueOf(row, 'w:trPr', 'w:gridBefore') ?? 0);
    for (const cell of outermost(row, 'w:tc')) {
      const merge = cell.child('w:tcPr', 'w:vMerge');
      const continues = merge !== undefined && merge.attr('w:val') !== 'restart';
      if (doomed.covers(row)) {
        if (!continues) orphaned.add(column);
      } else if (orphaned.delete(column) && continues) edits.replace(merge, setting('w:vMerge', 'restart'));
      column += Number(valueOf(cell, 'w:tcPr', 'w:gridSpan') ?? 1);
    }
  }
}

function checkFields(root: XmlElement, doomed: Doomed): void {
  const open: XmlElement[] = [];
  for (const mark of root.findAll('w:fldChar')) {
    const kind = mark.attr('w:fldCharType');
    if (kind === 'begin') open.push(mark);
    const begin = kind === 'end' ? open.pop() : open.at(-1);
    if (begin && doomed.covers(begin) !== doomed.covers(mark))
      throw invalidEdit(
        'This would delete one end of a field, such as a table of contents. Delete all of it, or less.',
      );
  }
}

/** The ends of bookmarks and their like that go although their other end stays. They are kept, where the rest was. */
function strandedMarks(root: XmlElement, doomed: Doomed): XmlElement[] {
  const marks = root.findAll().filter(isRangeMark);
  const pairOf = (mark: XmlElement): string => `${mark.name.replace(/(Start|End)$/, '')} ${mark.attr('w:id')}`;
  const staying = new Set(marks.filter((mark) => !doomed.covers(mark)).map(pairOf));
  for (const reference of root.findAll('w:commentReference'))
    if (doomed.covers(reference)) staying.delete(`w:commentRange ${reference.attr('w:id')}`);
  return marks.filter((mark) => doomed.covers(mark) && staying.has(pairOf(mark)));
}

/** The paragraphs that stay without their content: one that ends a section, and one that its container needs. */
function neededParagraphs(doomed: Doomed): Map<XmlElement, string> {
  const needed = new Map<XmlElement, string>();
  const emptied = (block: XmlElement): string => `<w:p>${block.child('w:pPr')?.markup ?? ''}</w:p>`;
  const containers = [...doomed].filter(({ name }) => name !== 'w:tr').map((each) => each.closest(...CONTAINERS)!);
  for (const container of new Set(containers)) {
    if (doomed.covers(container)) continue;
    const blocks = outermost(container, 'w:p', 'w:tbl');
    let previous: string | undefined;
    blocks.forEach((block, index) => {
      const next = blocks[index + 1];
      // Two tables with nothing between them become one.
      const partsTables = previous === 'w:tbl' && next?.name === 'w:tbl' && !doomed.covers(next);
      const isNeeded = block.child('w:pPr', 'w:sectPr') || partsTables || (!next && previous !== 'w:p');
      if (!doomed.covers(block)) previous = block.name;
      else if (isNeeded) {
        needed.set(block, emptied(block));
        previous = 'w:p';
      }
    });
  }
  return needed;
}

function deleteFromPart(edits: XmlEdits, doomed: Doomed): void {
  const root = edits.element;
  addEmptied(doomed);
  checkFields(root, doomed);
  const tables = [...doomed].filter(({ name }) => name === 'w:tr').map((row) => row.closest('w:tbl')!);
  for (const table of new Set(tables)) restartMerges(edits, table, doomed);
  const left = [
    ...strandedMarks(root, doomed).map((mark) => [mark, mark.markup] as const),
    ...neededParagraphs(doomed),
  ];
  left.sort(([a], [b]) => a.start - b.start);
  for (const element of doomed) {
    if (doomed.covers(element.parent)) continue;
    edits.replace(element, ...left.filter(([each]) => element.contains(each)).map(([, markup]) => markup));
  }
}

/** A note or a comment goes with the last reference to it. */
function deleteNotes(document: WordDocument, parts: PartEdits, isDeleted: (element: XmlElement) => boolean): void {
  for (const kind of NOTE_KINDS) {
    const story = document.storyOfKind(`${kind}s`);
    if (!story) continue;
    const references = [...document.stories.values()].flatMap(({ root }) => root.findAll(`w:${kind}Reference`));
    const gone = new Set(references.filter(isDeleted).map((each) => each.attr('w:id')));
    for (const reference of references) if (!isDeleted(reference)) gone.delete(reference.attr('w:id'));
    for (const note of story.root.children) if (gone.has(note.attr('w:id'))) parts.of(story.part).remove(note);
    if (kind !== 'comment') continue;
    for (const { part, root } of document.stories.values()) {
      const marks = root.findAll('w:commentRangeStart', 'w:commentRangeEnd');
      for (const mark of marks) if (gone.has(mark.attr('w:id')) && !isDeleted(mark)) parts.of(part).remove(mark);
    }
  }
}

export function deleteFromDocument(document: WordDocument, draft: Draft, edits: readonly DeleteEdit[]): void {
  const places = new Places(document);
  const parts = new PartEdits(draft);
  const byPart = new Map([...document.stories.keys()].map((part) => [part, new Doomed()]));
  for (const { target: id, through = id } of edits) {
    const { element, target } = places.find(id);
    if (!['text', 'row', 'table'].includes(target.kind))
      throw invalidEdit(`${target.place}: only paragraphs, rows and tables can be deleted from a document.`);
    const doomed = byPart.get(places.partOf(element))!;
    for (const each of runFrom(element, places.find(through).element, target.place).flatMap(withTwin)) doomed.add(each);
  }
  for (const [part, doomed] of byPart) if (doomed.size > 0) deleteFromPart(parts.of(part), doomed);
  deleteNotes(document, parts, (element) => byPart.get(places.partOf(element))!.covers(element));
  parts.write();
}
