import type { Finding, Register } from '../../bindings/register';
import type { Site } from '../../bindings/site';
import type { Target } from '../../bindings/target';
import { readJsonForm } from '../../bindings/written/json-form';
import type { Reading } from '../../bindings/written/reading';
import type { Part } from '../../ooxml/package/package';
import type { XmlElement } from '../../ooxml/xml/element';
import { ParagraphText } from '../paragraph-text';
import { valueOf } from '../properties';
import { isProperties, levelOf, outermost } from '../structure';
import { bindsGraphic, graphicIn, misplacement, replacesContent, tableOf } from './placement';
import { TargetNamer } from './targets';
import { TypedTags } from './typed-tags';

/** Where the walk is. */
interface Position extends Pick<Finding, 'scope' | 'row'> {
  readonly part: Part;
  readonly namer: TargetNamer;
  readonly parent: Target;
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
  /** Every control or paragraph that holds a binding, by its id: two where there is a fallback. */
  readonly holders = new Map<string, XmlElement[]>();
  /** Of the paragraphs that the walk is in. */
  private scans: TypedTags[] = [];
  private readonly sites: Site[] = [];
  private readonly scopes = new Map<XmlElement | Part | string, Pick<Finding, 'scope' | 'row'>>();

  constructor(readonly register: Register) {}

  /** The body comes first: a header or a note has the scope of the place that refers to it. */
  addStory(part: Part, root: XmlElement, story: Target): void {
    const position = { part, namer: new TargetNamer(story, part), parent: story, ...this.scopes.get(part) };
    this.targets.set(root, story);
    this.name(root, position.namer, story);
    this.visitChildren(root, position);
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
    if (replacesContent(site.type) && level === 'run') this.warnOfField(element, site);
    if (replacesContent(site.type)) return { ...position, replaced: true };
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
  private warnOfField(control: XmlElement, site: Site): void {
    const paragraph = control.closest('w:p')!;
    const field = paragraph.find('w:fldChar', 'w:fldSimple') && new ParagraphText(paragraph).liveFieldAround(control);
    if (!field) return;
    const cause = `It stands in a ${field.code} field, so Word will write over its value. Select the field, press Ctrl+Shift+F9 to unlink it, and bind the text that is left.`;
    this.register.report({ severity: 'warning', code: 'misplaced-binding', cause }, site.location);
  }

  private readTags(element: XmlElement, position: Position): void {
    const paragraph = element.closest('w:p');
    if (!paragraph) return;
    this.scans = this.scans.filter((open) => open.paragraph.contains(element));
    let scan = this.scans.find((open) => open.paragraph === paragraph);
    if (!scan) this.scans.push((scan = new TypedTags(paragraph, this.targets.get(paragraph)?.text)));
    const sighting = { element: paragraph, target: paragraph };
    const parts = scan.partsOf(element, (reading, finding) => this.add(reading, sighting, finding, position));
    if (parts) this.typed.set(element, parts);
  }
}

const noteType = (element: XmlElement): string => (NOTES.test(element.name) && element.attr('w:type')) || '';

const isBound = (element: XmlElement): boolean =>
  element.name === 'w:sdt' && readJsonForm(valueOf(element, 'w:sdtPr', 'w:tag') ?? '', 'docx', 'control') !== undefined;

/** The rows of a table that `control` binds. A row inside another bound control stands for itself by that control. */
export function rowsOf(table: XmlElement, control: XmlElement): XmlElement[] {
  return outermost(table, 'w:tr', 'w:sdt').flatMap((row) =>
    row.name === 'w:tr' || (row !== control && isBound(row)) ? [row] : rowsOf(row, control),
  );
}
