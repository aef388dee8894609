/** Writes a workbook with a copy of each repeated sheet for each item, and without the sheets that are left out. */
import type { Scope } from '../../bindings/scope';
import { diagnostic } from '../../diagnostics/diagnostic';
import type { DraftPart } from '../../ooxml/package/draft-part';
import type { Part } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeText, unescapeXml } from '../../ooxml/xml/escape';
import { contains, parseArea } from '../address';
import type { SheetBindings } from '../bind/find';
import { sheetId } from '../bind/tagged-texts';
import { CONTROL_FORMULAS, FORMULA } from '../render/notes';
import { CHART_FORMULAS, RULE_FORMULAS, TABLE_FORMULAS } from '../workbook/readers';
import type { Sheet } from '../workbook/sheet';
import type { SheetCopy } from './sheet-copies';
import { writeNames } from './sheet-names';
import { SheetPivots } from './sheet-pivots';
import { LOST, SheetReferences } from './sheet-references';
import { highest, type Stage } from './stage';

export const FORMULA_ELEMENTS = ['f', ...RULE_FORMULAS, ...TABLE_FORMULAS, ...CHART_FORMULAS];
export const FORMULA_ATTRIBUTES: Readonly<Record<string, readonly string[]>> = {
  cfvo: ['val'],
  hyperlink: ['location'],
  'xdr:sp': ['textlink'],
  formControlPr: CONTROL_FORMULAS,
};
/** The kinds of parts that a sheet owns, and that may name sheets or tables. */
const OWNED = [
  'drawing',
  'chart',
  'chartEx',
  'table',
  'ctrlProp',
  'vmlDrawing',
  'pivotTable',
  'comments',
  'threadedComment',
];
const GUID_START = /\{[\dA-F]{8}(?=-[\dA-F]{4}-)/gi;

export function ownedParts(sheet: Sheet): Set<Part> {
  const parts = new Set([sheet.part]);
  for (const part of parts) for (const owned of part.related(...OWNED)) parts.add(owned);
  return parts;
}

/** The list of the outermost repeat of rows that a cell lies in, if it lies in one. */
function listsAround(cell: XmlElement, { bound, scope }: SheetCopy): unknown[] {
  const area = parseArea(cell.attr('r') ?? '');
  const block = area && bound.root.children.find((each) => contains(each.area, area));
  return block && scope ? [scope.read(bound.repeats.get(block)!.path)] : [];
}

/** Undefined where no formula of its form controls changes. */
export function withVmlFormulas(part: Part, respell: (formula: string) => string): string | undefined {
  const before = part.text();
  const after = before.replace(FORMULA, (_, tag: string, text: string) => tag + escapeText(respell(unescapeXml(text))));
  return after === before ? undefined : after;
}

/** A thread and its note find each other by an id, which no other may have. */
export function withOwnCommentIds({ source }: XmlElement, sheetId: number): string {
  const stamp = `{${sheetId.toString(16).toUpperCase().padStart(8, '0')}`;
  return source.replace(/(?:\b(?:id|parentId|uid)="|tc=)\{[\dA-F-]{36}/gi, (id) => id.replace(GUID_START, stamp));
}

class SheetWriter {
  private readonly references: SheetReferences;
  private readonly edits: XmlEdits;
  private readonly pivots: SheetPivots;
  private lastSheetId: number;
  private lastTableId: number;

  constructor(
    private readonly stage: Stage,
    private readonly copies: readonly SheetCopy[],
    private readonly root: Scope,
  ) {
    const { workbook } = stage;
    const tables = workbook.sheets.flatMap((sheet) => sheet.tables.map(({ part }) => part.xml()));
    this.references = new SheetReferences(workbook, copies);
    this.edits = new XmlEdits(workbook.root);
    this.lastSheetId = highest(workbook.root.findAll('sheet'), 'sheetId');
    this.lastTableId = highest(tables, 'id');
    this.pivots = new SheetPivots(stage, this.references, this.edits);
  }

  write(): void {
    const { workbook, draft } = this.stage;
    const { edits, references, copies } = this;
    for (const sheet of workbook.sheets) {
      const entries = references.of(sheet).map((copy) => this.writeSheet(copy));
      edits.replace(sheet.entry, entries.join(''));
    }
    this.pivots.finish();
    writeNames(this.stage, references, edits);
    const isShown = ({ bound, isLeftOut }: SheetCopy): boolean => bound.sheet.isVisible && !isLeftOut;
    for (const view of workbook.root.findAll('workbookView')) {
      const active = copies.findIndex(
        (copy) => isShown(copy) && copy.bound.sheet.index === (view.numberAttr('activeTab') ?? 0),
      );
      edits.setAttribute(view, 'activeTab', active < 0 ? copies.findIndex(isShown) : active);
      edits.setAttribute(view, 'firstSheet', undefined);
    }
    draft.main.write(edits.toString());
  }

  /** Gives its entry in the list of sheets. */
  private writeSheet(copy: SheetCopy): string {
    const { draft, workbook } = this.stage;
    const { sheet } = copy.bound;
    const entry = new XmlEdits(sheet.entry).setAttribute(sheet.entry, 'name', copy.name);
    if (copy.isLeftOut) entry.setAttribute(sheet.entry, 'state', 'hidden');
    const parts = new Map<Part, DraftPart>();
    const cacheIds = new Map<Part | undefined, number>();
    this.root.rendering.checkTime();
    if (!this.references.isFirst(copy)) {
      const own = this.pivots.ownCaches(sheet);
      for (const cache of sheet.pivotCaches) if (!own.has(cache)) parts.set(cache, draft.part(cache));
      const { type } = workbook.file.main.relationship(sheet.entry.attr('r:id'))!;
      entry.setAttribute(sheet.entry, 'r:id', draft.main.relate(type, draft.copy(sheet.part, parts)));
      entry.setAttribute(sheet.entry, 'sheetId', ++this.lastSheetId);
      for (const part of parts.values()) part.unrelate(({ kind }) => kind === 'queryTable');
      for (const cache of own) cacheIds.set(cache, this.pivots.add(cache, parts.get(cache)!, copy));
    }
    for (const part of ownedParts(sheet)) {
      const markup = this.markupOf(part, copy, cacheIds.get(part.related('pivotCacheDefinition')[0]));
      if (markup !== undefined) (parts.get(part) ?? draft.part(part)).write(markup);
    }
    return entry.toString();
  }

  /** Undefined where a part stays as it is. */
  private markupOf(part: Part, copy: SheetCopy, cacheId: number | undefined): string | undefined {
    const { references } = this;
    const isNew = !references.isFirst(copy);
    if (part.contentType.endsWith('vmlDrawing')) return withVmlFormulas(part, (text) => references.respell(text, copy));
    const root = part.xml();
    if (/^(comments|ThreadedComments)$/.test(root.localName))
      return isNew ? withOwnCommentIds(root, this.lastSheetId) : undefined;
    const edits = new XmlEdits(root);
    for (const element of [root, ...root.findAll(...FORMULA_ELEMENTS, ...Object.keys(FORMULA_ATTRIBUTES))])
      this.respell(edits, element, copy);
    const pivotName = root.child('c:pivotSource', 'c:name');
    if (pivotName) edits.replaceContent(pivotName, escapeText(this.pivots.tableName(pivotName.text, copy)));
    if (cacheId !== undefined) edits.setAttribute(root, 'cacheId', cacheId);
    if (isNew || copy.isLeftOut)
      for (const view of root.child('sheetViews')?.children ?? []) edits.setAttribute(view, 'tabSelected', undefined);
    if (isNew) this.makeUnique(edits, copy);
    return edits.changed ? edits.toString() : undefined;
  }

  private respell(edits: XmlEdits, element: XmlElement, copy: SheetCopy): void {
    const { references } = this;
    for (const name of FORMULA_ATTRIBUTES[element.name] ?? []) {
      const before = element.attr(name);
      // With a relationship, a link's place is in another file.
      const after = before && element.attr('r:id') === undefined ? references.respell(before, copy) : before;
      if (after === LOST && element.name === 'hyperlink') edits.remove(element);
      else if (after !== before) edits.setAttribute(element, name, after);
    }
    if (!FORMULA_ELEMENTS.includes(element.name) || !element.text) return;
    const text = references.respell(element.text, copy, {
      lists: element.name === 'f' ? listsAround(element.parent!, copy) : [],
      onFirstCopy: (written) => this.warnOfFirstCopy(written, element, copy),
    });
    if (text !== element.text) edits.replaceContent(element, escapeText(text));
  }

  /** Once for the cells of a sheet, and once for its charts and rules. */
  private warnOfFirstCopy(written: string, element: XmlElement, { bound: { sheet } }: SheetCopy): void {
    const { rendering } = this.root;
    const isCell = element.name === 'f';
    if (!rendering.isFirst(sheet, `first copy ${isCell}`)) return;
    const advice = isCell
      ? `SUM(${written}) takes in all copies.`
      : 'Put it on the repeated sheet to give each copy its own.';
    const cause = `${written} is on a repeated sheet, and means its first copy alone. ${advice}`;
    const label = isCell ? `cell ${element.parent!.attr('r') ?? ''}` : 'a chart or a rule';
    rendering.report(
      diagnostic('warning', 'first-copy-only', { place: `${sheet.place}, ${label}`, target: sheetId(sheet) }, cause),
    );
  }

  private makeUnique(edits: XmlEdits, copy: SheetCopy): void {
    const root = edits.element;
    const properties = root.child('sheetPr');
    edits.setAttribute(root, 'xr:uid', undefined);
    if (properties) edits.setAttribute(properties, 'codeName', undefined);
    if (root.name !== 'table') return;
    // A query stays with the first copy. The others keep what it last gave.
    edits.setAttribute(root, 'tableType', undefined).setAttribute(root, 'connectionId', undefined);
    for (const column of root.findAll('tableColumn'))
      edits.setAttribute(column, 'queryTableFieldId', undefined).setAttribute(column, 'uniqueName', undefined);
    const name = this.references.ownName(root.attr('displayName') ?? root.attr('name') ?? '', copy);
    edits
      .setAttribute(root, 'id', ++this.lastTableId)
      .setAttribute(root, 'name', name)
      .setAttribute(root, 'displayName', name);
  }
}

/** Gives the bindings of each sheet that it wrote. */
export function repeatSheets(stage: Stage, copies: readonly SheetCopy[], root: Scope): SheetBindings[] {
  new SheetWriter(stage, copies, root).write();
  return copies.map(({ bound, scope, isLeftOut }) => ({
    ...bound,
    made: { origin: bound.sheet, scope, isLeftOut, widened: [], templateColumns: [] },
  }));
}
