import { markupSlots, textSlots, type Slot, type TaggedText } from '../../bindings/embedded-tags';
import type { Finding, Register } from '../../bindings/register';
import type { Site } from '../../bindings/site';
import type { Target } from '../../bindings/target';
import { readJsonForm } from '../../bindings/written/json-form';
import type { Reading } from '../../bindings/written/reading';
import { scanTextTags } from '../../bindings/written/text-tags';
import { tagInChartData } from '../../drawing/chart/typed-texts';
import type { Part } from '../../ooxml/package/package';
import { RunText } from '../../ooxml/run-text';
import type { XmlElement } from '../../ooxml/xml/element';
import type { Story } from '../compile/story';
import { ParagraphText } from '../paragraph-text';
import { valueOf } from '../properties';
import { isProperties, levelOf, outermost } from '../structure';
import { compileGraphicParts, namesGraphic, type TaggedParts } from './graphic-parts';
import { bindsGraphic, graphicIn, misplacement, replacesContent, tableOf } from './placement';
import { StoryFields } from './story-fields';
import { TargetNamer } from './targets';
import { TypedTags } from './typed-tags';

/** Where the walk is. */
interface Position extends Pick<Finding, 'scope' | 'row'> {
  readonly part: Part;
  readonly namer: TargetNamer;
  readonly parent: Target;
  readonly fields: StoryFields;
  /** By their elements: the texts beside the paragraphs' own that may hold tags. */
  readonly slots: ReadonlyMap<XmlElement, readonly Slot[]>;
  /** In the fallback of alternate content: the bindings of the branch that Word shows, to be used again in order. */
  readonly twins?: Site[];
  /** In content that a binding replaces. */
  readonly replaced?: boolean;
}

/** A binding whose target may not have been reached yet. */
interface Sighting {
  readonly element: XmlElement;
  readonly target: XmlElement | undefined;
}

const NOTES = /^w:(footnote|endnote|comment)(Reference)?$/;

/** The bindings and the targets of a document. */
export class DocumentSurvey {
  readonly targets = new Map<XmlElement, Target>();
  /** By the `w:sdt`. */
  readonly controls = new Map<XmlElement, Site>();
  /** What a `w:t` that holds some of a typed tag consists of. */
  readonly typed = new Map<XmlElement, (string | Site)[]>();
  /** By their elements: the attributes, addresses, equations and codes that hold tags. */
  readonly embedded = new Map<XmlElement, { readonly slot: Slot; readonly texts: readonly TaggedText[] }[]>();
  /** By the element that names a chart or SmartArt: those of its parts that hold tags. */
  readonly graphics = new Map<XmlElement, TaggedParts>();
  /** The marks of Word's own fields that values take the place of. */
  readonly unlinked = new Set<XmlElement>();
  /** Every control or paragraph that holds a binding, by its id: two where there is a fallback. */
  readonly holders = new Map<string, XmlElement[]>();
  /** Of the paragraphs that the walk is in. */
  private scans: TypedTags[] = [];
  private body: XmlElement | undefined;
  private readonly sites: Site[] = [];
  private readonly scopes = new Map<XmlElement | Part | string, Pick<Finding, 'scope' | 'row'>>();

  constructor(readonly register: Register) {}

  /** The body comes first: a header or a note has the scope of the place that refers to it. */
  addStory({ part, root, fields: own }: Story, story: Target): void {
    const fields = new StoryFields(own, (this.body ??= root));
    const slots = new Map<XmlElement, Slot[]>();
    const inMarkup = markupSlots(part, root).filter(
      ({ element }) => !holdsBindingText(element) && element.name !== 'w:fldSimple',
    );
    for (const slot of [...inMarkup, ...fields.slotsIn(part), ...textSlots(part, root, 'equation', 'm:oMath', 'm:t')])
      slots.set(slot.element, [...(slots.get(slot.element) ?? []), slot]);
    const position = {
      part,
      fields,
      slots,
      namer: new TargetNamer(story, part),
      parent: story,
      ...this.scopes.get(part),
    };
    this.targets.set(root, story);
    this.name(root, position.namer, story);
    this.visitChildren(root, position);
  }

  /** The bindings inside an element. */
  sitesIn(element: XmlElement): Site[] {
    return [element, ...element.findAll()]
      .flatMap((each) => [
        ...[this.controls.get(each) ?? [], this.typed.get(each) ?? []].flat(),
        ...(this.embedded.get(each) ?? []).flatMap(({ texts }) => texts.flat()),
        ...(this.graphics.get(each)?.sites ?? []),
      ])
      .filter((part) => typeof part !== 'string');
  }

  private name(holder: XmlElement, namer: TargetNamer, parent: Target): void {
    for (const element of holder.children) {
      if (element.name === 'mc:Fallback' || isProperties(element) || /eparator|Notice/.test(noteType(element)))
        continue;
      const target = namer.name(element, parent, undefined);
      if (target) this.targets.set(element, target);
      this.name(element, namer, target ?? parent);
    }
  }

  private visitChildren(element: XmlElement, position: Position): void {
    for (const child of element.children) this.visit(child, position);
  }

  private visit(element: XmlElement, outer: Position): void {
    const { name } = element;
    if (name === 'w:rPr') return;
    const nesting = this.nestingAt(element, outer);
    let position = nesting ? { ...outer, row: undefined, ...nesting } : outer;
    const target = this.targets.get(element);
    if (target) {
      if (position.scope) this.targets.set(element, { ...target, scope: position.scope });
      position = { ...position, parent: target };
    }
    if (name === 'w:sdt' && !position.replaced) position = this.enterControl(element, position);
    else if (name === 'w:t' && !position.replaced) this.readTags(element, position);
    else if (name === 'w:delText') this.dropDeletedTags(element);
    if (position.slots.has(element) && !position.replaced) this.readSlots(element, position);
    if (namesGraphic(element) && !position.replaced) this.readGraphic(element, position);
    if (name !== 'mc:AlternateContent') return this.visitChildren(element, position);

    const before = this.sites.length;
    for (const [index, branch] of element.children.entries())
      this.visitChildren(branch, index === 0 ? position : { ...position, twins: this.sites.slice(before) });
  }

  /** Notes the scope at a reference, and gives that of an element which has its own. */
  private nestingAt(element: XmlElement, { part, scope, row }: Position): Pick<Finding, 'scope' | 'row'> | undefined {
    const note = NOTES.exec(element.name);
    const margin = /^w:(header|footer)Reference$/.test(element.name) ? part.target(element.attr('r:id')) : undefined;
    const key = note ? `${note[1]} ${element.attr('w:id')}` : margin;
    if (key && (margin || note?.[2])) {
      if (!this.scopes.has(key)) this.scopes.set(key, { scope, row });
      return undefined;
    }
    return this.scopes.get(key ?? element);
  }

  private add(
    reading: Reading,
    { element, target }: Sighting,
    finding: Pick<Finding, 'written' | 'range' | 'control'>,
    position: Position,
  ): Site | undefined {
    const { twins, scope, row } = position;
    if (twins && 'cause' in reading) return undefined;
    const twin = twins?.findIndex(({ binding }) => binding.written === finding.written) ?? -1;
    const { id, place } = (target && this.targets.get(target)) ?? position.parent;
    const site =
      twin >= 0 ? twins!.splice(twin, 1)[0] : this.register.add(reading, { ...finding, place, target: id, scope, row });
    if (!site) return undefined;
    this.sites.push(site);
    this.holders.set(site.binding.id, [...(this.holders.get(site.binding.id) ?? []), element]);
    return site;
  }

  private enterControl(element: XmlElement, position: Position): Position {
    const written = valueOf(element, 'w:sdtPr', 'w:tag') ?? '';
    let reading = readJsonForm(written, 'docx', 'control');
    if (!reading) return position;
    const type = 'type' in reading ? reading.type : undefined;
    const fault = type && misplacement(type, element, position.part);
    if (fault) reading = { code: 'misplaced-binding', cause: `The ${type.name} binding ${fault}.` };

    const level = levelOf(element);
    const table = type && !type.targets.includes('text') && level !== 'row' ? tableOf(element) : undefined;
    const graphic = type && bindsGraphic(type) ? graphicIn(element, type) : undefined;
    const fitting = type?.wraps
      ? ['w:p', 'w:tbl', 'w:tr', ...(type.targets.includes('cell') ? ['w:tc'] : [])]
      : ['w:p'];
    const target = graphic ?? table ?? (level === 'run' ? undefined : element.find(...fitting));
    const range = level === 'run' && !graphic ? new ParagraphText(element.closest('w:p')!).rangeOf(element) : undefined;
    const site = this.add(
      reading,
      { element, target },
      { written, range, control: valueOf(element, 'w:sdtPr', 'w:id') },
      position,
    );
    if (!site) return position;
    this.controls.set(element, site);
    if (replacesContent(site.type)) {
      this.unlinkAround(element, position);
      return { ...position, replaced: true };
    }
    if (!site.type.opens) return position;

    const scope = site.binding.id;
    const whole = site.type.repeatsRows && level === 'block';
    if (!whole && site.type.opens !== 'Rows') return { ...position, scope, row: undefined };
    const rows = rowsOf(tableOf(element)!, element);
    for (const [index, row] of rows.entries())
      this.scopes.set(row, whole ? { scope } : { scope, row: { index, repeats: index === rows.length - 1 } });
    return position;
  }

  /** Word's own pane puts a control wherever the selection is, and that may be in the result of a date or a merge field. */
  private unlinkAround(value: XmlElement, { fields }: Position): void {
    for (const mark of fields.marksAround(value)) this.unlinked.add(mark);
  }

  /** Such a tag is no part of a paragraph's text, so it stands on the drawing that it lies in, or else on the story. */
  private readSlot(slot: Slot, { parent, namer, scope, row }: Position): TaggedText[] | undefined {
    const isDrawing = ['picture', 'chart', 'extendedChart'].includes(parent.kind);
    const where = { place: parent.place, target: (isDrawing ? parent : namer.story).id, scope, row };
    return this.register.embedded.read(slot, 'docx', where);
  }

  private readSlots(element: XmlElement, position: Position): void {
    const filled = position.slots.get(element)!.flatMap((slot) => {
      const texts = this.readSlot(slot, position);
      return texts ? [{ slot, texts }] : [];
    });
    if (filled.length > 0) this.embedded.set(element, filled);
  }

  private readGraphic(element: XmlElement, position: Position): void {
    const { part, parent } = position;
    const tagged = compileGraphicParts(element, part, (slot) => this.readSlot(slot, position));
    if (tagged.plans.size > 0) this.graphics.set(element, tagged);
    const isFilled = this.sites.some(({ type, binding }) => type.role === 'chart' && binding.target === parent.id);
    const mistake = isFilled ? undefined : tagInChartData(part.target(element.attr('r:id')), 'docx');
    if (mistake) this.register.report(mistake, { place: parent.place, target: parent.id });
  }

  /** A tag that was deleted as a tracked change binds nothing, and must not come back when the change is rejected. */
  private dropDeletedTags(element: XmlElement): void {
    const deletion = element.closest('w:del');
    if (deletion?.find('w:delText') !== element) return;
    const text = new RunText(deletion.findAll('w:delText'), (piece) => piece.text);
    const tags = scanTextTags(text.text, 'docx');
    for (const piece of text.pieces) {
      const parts = text.partsOf(piece, tags);
      if (parts)
        this.typed.set(
          piece.source,
          parts.filter((part) => typeof part === 'string'),
        );
    }
  }

  private readTags(element: XmlElement, position: Position): void {
    const paragraph = element.closest('w:p');
    if (!paragraph) return;
    this.scans = this.scans.filter((open) => open.paragraph.contains(element));
    let scan = this.scans.find((open) => open.paragraph === paragraph);
    if (!scan) this.scans.push((scan = new TypedTags(paragraph, this.targets.get(paragraph)?.text)));
    const sighting = { element: paragraph, target: paragraph };
    const parts = scan.partsOf(element, (reading, finding) => {
      if (position.fields.mirrors(element)) return '';
      const site = this.add(reading, sighting, finding, position);
      if (site) this.unlinkAround(element, position);
      return site;
    });
    if (parts) this.typed.set(element, parts);
  }
}

const noteType = (element: XmlElement): string => (NOTES.test(element.name) && element.attr('w:type')) || '';

const isBound = (element: XmlElement): boolean =>
  element.name === 'w:sdt' && readJsonForm(valueOf(element, 'w:sdtPr', 'w:tag') ?? '', 'docx', 'control') !== undefined;

/** A bound control's tag and title leave the output with it. */
const holdsBindingText = ({ parent }: XmlElement): boolean => parent?.name === 'w:sdtPr' && isBound(parent.parent!);

/** The rows of a table that `control` binds. A row inside another bound control stands for itself by that control. */
export function rowsOf(table: XmlElement, control: XmlElement): XmlElement[] {
  return outermost(table, 'w:tr', 'w:sdt').flatMap((row) =>
    row.name === 'w:tr' || (row !== control && isBound(row)) ? [row] : rowsOf(row, control),
  );
}
