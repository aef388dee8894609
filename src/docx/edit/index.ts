import type { Binding, FoundBinding } from '../../bindings/binding';
import type { BindEdit, DeleteEdit, Edit, TextEdit, TextRange } from '../../bindings/target';
import {
  BOUND_ALREADY,
  checkApart,
  plainRange,
  rangeIn,
  snapped,
  tagsOf,
  valueRange,
} from '../../bindings/text-ranges';
import { holdsOnlyKey } from '../../bindings/written/control-title';
import { checkBinding, invalidEdit, writeBinding } from '../../bindings/written/write-binding';
import type { Draft } from '../../ooxml/package/draft';
import { PartEdits } from '../../ooxml/package/part-edits';
import type { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeText } from '../../ooxml/xml/escape';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import type { WordDocument } from '../document';
import type { WordField } from '../field-marks';
import { Ids } from '../output/ids';
import { ParagraphText } from '../paragraph-text';
import { valueOf } from '../properties';
import { contentIn } from '../structure';
import { misplacement } from '../survey/placement';
import { CONTROL_END, controlMarks, controlStart, filledControls, siblingsAround, withTwin } from './controls';
import { type NewControl, replaceText, wrapText } from './lines';
import { Places } from './places';

/** Text that takes the place of a stretch of a paragraph, or a control that goes around it. */
interface LineEdit {
  start: number;
  end: number;
  readonly content: string | NewControl;
  readonly wraps?: boolean;
  /** How many characters it adds to the paragraph's text. */
  readonly growth: number;
}

/** A control around whole paragraphs, cells, rows or tables. */
interface Block {
  readonly first: XmlElement;
  readonly last: XmlElement;
  readonly start: string;
  readonly place: string;
}

/** A drawing is bound by its run, with both branches where it has a fallback. */
function runOf(drawing: XmlElement): XmlElement {
  const run = drawing.closest('w:r')!;
  return run.parent!.name === 'mc:Choice' ? run.parent!.parent! : run;
}

/** Makes the edits of one paragraph: values from the right, so that offsets hold, and then wrappers from the inside. */
function editedLine(markup: string, edits: readonly LineEdit[]): string {
  const values = edits.filter(({ wraps }) => !wraps).toReversed();
  const wrappers = edits.filter(({ wraps }) => wraps).toReversed();
  values.sort((a, b) => b.start - a.start || b.end - a.end);
  wrappers.sort((a, b) => a.end - a.start - (b.end - b.start));
  let line = markup;
  for (const edit of [...values, ...wrappers]) {
    const { start, end, content, growth } = edit;
    const paragraph = parseMarkup(line);
    line = typeof content === 'string' ? replaceText(paragraph, edit, content) : wrapText(paragraph, edit, content);
    for (const wrapper of wrappers) {
      if (wrapper.end >= end) wrapper.end += growth;
      if (wrapper.start >= end && wrapper.start > start) wrapper.start += growth;
    }
  }
  return line;
}

class DocumentEditor {
  private readonly parts: PartEdits;
  private readonly places: Places;
  private readonly ids: Ids;
  private readonly lines = new Map<XmlElement, { place: string; edits: LineEdit[] }>();
  private readonly blocks: Block[] = [];
  private readonly removed = new Set<XmlElement>();
  private readonly resized = new Map<XmlElement, (TextRange & { readonly length: number })[]>();

  constructor(
    private readonly document: WordDocument,
    draft: Draft,
  ) {
    this.parts = new PartEdits(draft);
    this.places = new Places(document);
    this.ids = new Ids(document);
  }

  add(edit: Exclude<Edit, DeleteEdit>): void {
    if (edit.action === 'realise') return;
    if (edit.action === 'bind') return this.bind(edit);
    if (edit.action === 'replaceText') return this.replaceText(edit);
    if (edit.action === 'close') throw invalidEdit('A binding in Word has no closer.');
    const found = this.document.survey.register.bindings.find(({ id }) => id === edit.id);
    if (!found) throw invalidEdit('That binding is no longer in the document.');
    const next = edit.action === 'change' ? edit.binding : undefined;
    for (const holder of this.document.survey.holders.get(found.id)!) {
      if (found.carrier === 'text') this.changeTag(holder, found, next);
      else if (next) this.changeControl(holder, found, next);
      else this.removeControl(holder, found);
    }
  }

  write(): void {
    // A paragraph in a text box is written before the one that the box is anchored in.
    for (const [paragraph, { place, edits }] of [...this.lines].sort(([a], [b]) => a.end - b.end)) {
      checkApart(place, edits);
      const moved = (offset: number): number =>
        (this.resized.get(paragraph) ?? [])
          .filter(({ end }) => end <= offset)
          .reduce((sum, { start, end, length }) => sum + length - (end - start), offset);
      const shifted = edits.map((edit) => ({ ...edit, start: moved(edit.start), end: moved(edit.end) }));
      const own = this.editsAt(paragraph);
      own.replace(paragraph, editedLine(own.take(paragraph).join(''), shifted));
    }
    const blocks = this.blocks.toSorted((a, b) => a.first.start - b.first.start || b.last.end - a.last.end);
    for (const { first, last, start, place } of blocks) {
      const crosses = (other: Block): boolean =>
        other.first.parent === first.parent &&
        other.first.start < first.start &&
        first.start < other.last.end &&
        other.last.end < last.end;
      if (blocks.some(crosses)) throw invalidEdit(`${place}: two new bindings overlap, and neither holds the other.`);
      this.editsAt(first).before(first, start).after(last, CONTROL_END);
    }
    this.parts.write();
  }

  private editsAt(element: XmlElement): XmlEdits {
    return this.parts.of(this.places.partOf(element));
  }

  private editLine(paragraph: XmlElement, place: string, range: TextRange, content: string | NewControl): void {
    const { start, end } = range;
    const line = this.lines.get(paragraph) ?? { place, edits: [] };
    this.lines.set(paragraph, line);
    if (typeof content === 'string') {
      line.edits.push({ start, end, content, growth: content.replaceAll('\r\n', '\n').length - (end - start) });
    } else {
      const growth = start === end ? content.binding.key.length : 0;
      line.edits.push({ start, end, content, growth, wraps: content.wraps });
    }
  }

  /** The stretch of a paragraph that an edit names. It takes a live field whole. */
  private stretchOf(paragraph: XmlElement, range: TextRange | undefined): TextRange {
    if (filledControls(paragraph).some((control) => !this.removed.has(control))) throw invalidEdit(BOUND_ALREADY);
    const text = new ParagraphText(paragraph);
    return snapped(rangeIn(text.text, range), text.liveFields);
  }

  private replaceText({ target: id, range, text }: TextEdit): void {
    const { element, target } = this.places.find(id);
    if (target.kind !== 'text')
      throw invalidEdit(`${target.place}: text is replaced in one paragraph, and this is not one.`);
    const stretch = plainRange(this.stretchOf(element, range), tagsOf(target.text!, 'docx'));
    for (const each of withTwin(element)) this.editLine(each, target.place, stretch, text);
  }

  private bind({ target: id, through, range, carrier, binding }: BindEdit): void {
    const { type } = checkBinding('docx', carrier, binding);
    const { element, target } = this.places.find(id);
    const { kind, place, text = '' } = target;
    if (!type.targets.includes(kind)) throw invalidEdit(`A ${type.name} binding cannot be put on this.`);
    this.checkOutsideContents(
      element,
      through ? this.places.find(through).element : element,
      type.wraps === true && !range,
    );
    if (kind === 'text' && (!type.wraps || (range && !through))) {
      const wraps = type.wraps === true;
      const stretch = (wraps ? snapped : valueRange)(this.stretchOf(element, range), tagsOf(text, 'docx'));
      const content =
        carrier === 'text' ? writeBinding('docx', 'text', binding) : { binding, id: this.ids.fresh('control'), wraps };
      for (const each of withTwin(element)) this.editLine(each, place, stretch, content);
      return;
    }
    const end = through ? this.places.find(through).element : element;
    if (this.places.partOf(end) !== this.places.partOf(element))
      throw invalidEdit('A binding cannot reach from one part of the document into another.');
    const start = controlStart(binding, this.ids.fresh('control'));
    if (['w:drawing', 'w:pict'].includes(element.name)) {
      const run = runOf(element);
      this.editsAt(run).before(run, start).after(run, CONTROL_END);
      return;
    }
    const ends = withTwin(end);
    withTwin(element).forEach((from, index) => {
      this.blocks.push({ ...this.extentOf(from, ends[index] ?? from), start, place });
    });
  }

  /** A table of contents is written anew from the headings, so only a wrapper around all of it lasts. */
  private checkOutsideContents(first: XmlElement, last: XmlElement, isBlock: boolean): void {
    const { fields } = this.document.stories.get(this.places.partOf(first))!;
    const isCut = (field: WordField): boolean => {
      if (field.name !== 'TOC' || field.isLocked) return false;
      const holds = isBlock && first.start <= field.begin.start && field.end.end <= last.end;
      return !holds && [first, last].some((end) => end.findAll('w:t').some((text) => field.shows(text)));
    };
    if (fields.some(isCut))
      throw invalidEdit('The table of contents is written anew from the headings. Bind the heading itself.');
  }

  /** The siblings that a new control goes around: what is chosen, with the controls that fill it or cut across it. */
  private extentOf(from: XmlElement, to: XmlElement): Pick<Block, 'first' | 'last'> {
    let { first, last } = this.siblingsKept(from, to);
    if (first !== last && first.name === 'w:tc') first = last = first.closest('w:tr')!;
    const control = first.parent!.name === 'w:sdtContent' ? first.parent!.parent! : undefined;
    const type = control && !this.removed.has(control) ? this.document.survey.controls.get(control)?.type : undefined;
    return control && type && !type.wraps ? this.extentOf(control, control) : { first, last };
  }

  /** A control that another edit removes is looked through, so that a new one may end inside it. */
  private siblingsKept(from: XmlElement, to: XmlElement): Pick<Block, 'first' | 'last'> {
    const within = (outer: XmlElement): XmlElement => {
      if (!this.removed.has(outer)) return outer;
      const end = outer.contains(from) ? from : to;
      return within(outer.child('w:sdtContent')!.children.find((child) => child.contains(end))!);
    };
    const { first, last } = siblingsAround(from, to);
    return { first: within(first), last: within(last) };
  }

  private changeTag(paragraph: XmlElement, { range, written, place }: FoundBinding, next: Binding | undefined): void {
    // A fallback may read otherwise than the branch that Word shows.
    if (new ParagraphText(paragraph).text.slice(range!.start, range!.end) !== written) return;
    this.editLine(paragraph, place, range!, next ? writeBinding('docx', 'text', next) : '');
  }

  /** The text of a control that was put in at the cursor, while that is still the binding's key. */
  private promptOf(control: XmlElement, found: FoundBinding): ParagraphText | undefined {
    const content = found.range && control.child('w:sdtContent');
    const text = content && new ParagraphText(content);
    const title = valueOf(control, 'w:sdtPr', 'w:alias') ?? '';
    return text && !content.find('w:sdt') && holdsOnlyKey(title, text.text, found) ? text : undefined;
  }

  private changeControl(control: XmlElement, found: FoundBinding, next: Binding): void {
    const { type } = checkBinding('docx', 'control', next);
    const fault = misplacement(type, control, this.places.partOf(control));
    if (fault) throw invalidEdit(`The ${type.name} binding ${fault}.`);
    const properties = control.child('w:sdtPr')!;
    const prompt = this.promptOf(control, found);
    const edits = this.editsAt(control);
    edits.remove(properties.child('w:alias')).replace(properties.child('w:tag')!, controlMarks(next, !!prompt));
    prompt?.pieces.forEach(({ source }, index) => {
      edits.replace(source, index === 0 ? `<w:t xml:space="preserve">${escapeText(next.key)}</w:t>` : '');
    });
    if (prompt) this.resize(control, found, next.key.length);
  }

  private removeControl(control: XmlElement, found: FoundBinding): void {
    this.removed.add(control);
    const edits = this.editsAt(control);
    const content = control.child('w:sdtContent');
    const needsParagraph = control.parent!.name === 'w:tc' && (!content || contentIn(content).length === 0);
    if (this.promptOf(control, found)) {
      edits.remove(control);
      this.resize(control, found, 0);
    } else if (!content || content.selfClosing) edits.replace(control, needsParagraph ? '<w:p/>' : '');
    else {
      edits.remove({ start: control.start, end: content.contentStart });
      edits.replace({ start: content.contentEnd, end: control.end }, needsParagraph ? '<w:p/>' : '');
    }
  }

  /** Notes that a control's text gets another length, which moves what other edits of its paragraph address. */
  private resize(control: XmlElement, { range }: FoundBinding, length: number): void {
    const paragraph = control.closest('w:p')!;
    this.resized.set(paragraph, [...(this.resized.get(paragraph) ?? []), { ...range!, length }]);
  }
}

export function editDocument(document: WordDocument, draft: Draft, edits: readonly Exclude<Edit, DeleteEdit>[]): void {
  const editor = new DocumentEditor(document, draft);
  for (const edit of edits) editor.add(edit);
  editor.write();
}
