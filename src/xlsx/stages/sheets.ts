/** Writes a workbook with a copy of each repeated sheet for each item, and without the sheets that are left out. */
import type { Scope } from '../../bindings/scope';
import { diagnostic } from '../../diagnostics/diagnostic';
import type { DraftPart } from '../../ooxml/package/draft-part';
import type { Part } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeText, unescapeXml } from '../../ooxml/xml/escape';
import type { SheetBindings } from '../bind/find';
import { sheetId } from '../bind/tagged-texts';
import { CONTROL_FORMULAS, FORMULA } from '../render/notes';
import { CHART_FORMULAS, pivotSources, RULE_FORMULAS, TABLE_FORMULAS, usedNames } from '../workbook/readers';
import type { Sheet } from '../workbook/sheet';
import type { DefinedName } from '../workbook/workbook';
import type { SheetCopy } from './sheet-copies';
import { isChartName, LOST, SheetReferences } from './sheet-references';
import type { Stage } from './stage';

const FORMULA_ELEMENTS = ['f', ...RULE_FORMULAS, ...TABLE_FORMULAS, ...CHART_FORMULAS];
const FORMULA_ATTRIBUTES: Readonly<Record<string, readonly string[]>> = {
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

const highest = (elements: readonly XmlElement[], name: string): number =>
  elements.reduce((most, element) => Math.max(most, element.numberAttr(name) ?? 0), 0);

function ownedParts(sheet: Sheet): Set<Part> {
  const parts = new Set([sheet.part]);
  for (const part of parts) for (const owned of part.related(...OWNED)) parts.add(owned);
  return parts;
}

class SheetWriter {
  private readonly references: SheetReferences;
  private readonly edits: XmlEdits;
  private lastSheetId: number;
  private lastTableId: number;
  private lastCacheId: number;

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
    this.lastCacheId = highest(workbook.root.findAll('pivotCache'), 'cacheId');
  }

  write(): void {
    const { workbook, draft } = this.stage;
    const { edits, references, copies } = this;
    for (const sheet of workbook.sheets)
      edits.replace(
        sheet.entry,
        references
          .of(sheet)
          .map((copy) => this.writeSheet(copy))
          .join(''),
      );
    for (const part of new Set(pivotSources(workbook).map((source) => source.part)))
      this.writePivotCache(part, draft.part(part), undefined);
    this.dropPivotCaches();
    this.writeNames();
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
      // A pivot table of cells on its own sheet needs a cache of its own. Any other shares the one there is.
      const caches = sheet.pivotCaches;
      const own = caches.filter((cache) => this.sourceSheets(cache).includes(sheet));
      for (const cache of caches) if (!own.includes(cache)) parts.set(cache, draft.part(cache));
      const { type } = workbook.file.main.relationship(sheet.entry.attr('r:id'))!;
      entry.setAttribute(sheet.entry, 'r:id', draft.main.relate(type, draft.copy(sheet.part, parts)));
      entry.setAttribute(sheet.entry, 'sheetId', ++this.lastSheetId);
      for (const part of parts.values()) part.unrelate(({ kind }) => kind === 'queryTable');
      for (const cache of new Set(own)) cacheIds.set(cache, this.addPivotCache(cache, parts.get(cache)!, copy));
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
    if (part.contentType.endsWith('vmlDrawing')) {
      const respell = (_: string, tag: string, text: string): string =>
        tag + escapeText(references.respell(unescapeXml(text), copy));
      const before = part.text();
      const after = before.replace(FORMULA, respell);
      return after === before ? undefined : after;
    }
    const root = part.xml();
    if (/^(comments|ThreadedComments)$/.test(root.localName)) {
      // A thread and its note find each other by an id, which no other may have.
      const stamp = `{${this.lastSheetId.toString(16).toUpperCase().padStart(8, '0')}`;
      return isNew
        ? root.source.replace(/(?:\b(?:id|parentId|uid)="|tc=)\{[\dA-F-]{36}/gi, (id) => id.replace(GUID_START, stamp))
        : undefined;
    }
    const edits = new XmlEdits(root);
    for (const element of [root, ...root.findAll(...FORMULA_ELEMENTS, ...Object.keys(FORMULA_ATTRIBUTES))])
      this.respell(edits, element, copy);
    const pivotName = root.child('c:pivotSource', 'c:name');
    if (pivotName) edits.replaceContent(pivotName, escapeText(this.pivotName(pivotName.text, copy)));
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
    const text = references.respell(element.text, copy, (written) => this.warnOfFirstCopy(written, element, copy));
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

  /** A pivot chart names its table as `[Book.xlsx]Sheet!Table`. */
  private pivotName(written: string, from: SheetCopy): string {
    const [, book = '', name = '', table = ''] = /^(\[.*?\])?(.*)(!.*)$/.exec(written) ?? [];
    const sheet = this.stage.workbook.sheet(name.toLowerCase());
    const copy = sheet && (this.references.counterpart(sheet, from) ?? this.references.of(sheet)[0]);
    return copy ? book + copy.name + table : written;
  }

  private sourceSheets(cache: Part): (Sheet | undefined)[] {
    const { workbook } = this.stage;
    return cache
      .xml()
      .findAll('worksheetSource')
      .map((source) => {
        const written = source.attr('name');
        if (written === undefined) return workbook.sheet(source.attr('sheet')?.toLowerCase() ?? '');
        const name = workbook.name(written, undefined);
        return name ? this.references.homeOf(name) : workbook.table(written)?.sheet;
      });
  }

  /** A cache holds all the data of its tables, so it leaves with the last of them. */
  private dropPivotCaches(): void {
    const { workbook, draft } = this.stage;
    const kept = this.copies.flatMap(({ bound }) => bound.sheet.pivotCaches);
    const gone = workbook.sheets.flatMap((sheet) => sheet.pivotCaches).filter((cache) => !kept.includes(cache));
    const list = workbook.root.child('pivotCaches');
    const entries =
      list?.children.filter((entry) => gone.includes(workbook.file.main.target(entry.attr('r:id'))!)) ?? [];
    for (const entry of entries) this.edits.remove(entries.length === list!.children.length ? list : entry);
    draft.main.unrelate(({ part }) => gone.includes(part?.origin as Part));
  }

  private addPivotCache(origin: Part, cache: DraftPart, copy: SheetCopy): number {
    const { draft, workbook } = this.stage;
    const id = draft.main.relate('pivotCacheDefinition', cache);
    this.edits.append(
      workbook.root.child('pivotCaches')!,
      `<pivotCache cacheId="${++this.lastCacheId}" r:id="${id}"/>`,
    );
    this.writePivotCache(origin, cache, copy);
    return this.lastCacheId;
  }

  private writePivotCache(origin: Part, cache: DraftPart, from: SheetCopy | undefined): void {
    const { workbook } = this.stage;
    const edits = new XmlEdits(origin.xml());
    for (const source of origin.xml().findAll('worksheetSource', 'rangeSet')) {
      const sheet = workbook.sheet(source.attr('sheet')?.toLowerCase() ?? '');
      const name = source.attr('name');
      const isTable = name !== undefined && workbook.table(name) !== undefined;
      const copy = from ?? (sheet && this.references.of(sheet)[0]);
      if (copy && isTable) edits.setAttribute(source, 'name', this.references.ownName(name, copy));
      else if (copy && copy.name !== sheet?.name) edits.setAttribute(source, 'sheet', copy.name);
    }
    if (from) edits.setAttribute(origin.xml(), 'xr:uid', undefined).remove(origin.xml().child('extLst'));
    if (edits.changed) cache.write(edits.toString());
  }

  private writeNames(): void {
    const { workbook, bindings } = this.stage;
    const { references, copies } = this;
    const used = usedNames(workbook);
    const unused = new Set(bindings.names.map(({ name }) => name).filter((name) => !used.has(name)));
    const written = (name: DefinedName, from: SheetCopy | undefined): string => {
      const { element } = name;
      const edits = new XmlEdits(element).replaceContent(element, escapeText(references.respell(element.text, from)));
      if (from && isChartName(name)) edits.setAttribute(element, 'name', references.ownName(name.name, from));
      else if (from) edits.setAttribute(element, 'localSheetId', copies.indexOf(from));
      return edits.toString();
    };
    const all = workbook.names.flatMap((name) => {
      const isLost =
        !name.element.text.includes(LOST) && references.respell(name.element.text, undefined).includes(LOST);
      if (unused.has(name) || isLost) return [];
      const owner = workbook.sheets.find(({ index }) => index === name.owner);
      if (owner) return references.of(owner).map((copy) => written(name, copy));
      const home = references.homeOf(name);
      const isHidden = home && workbook.name(name.name, home.index) !== name;
      const later = home && !isHidden ? references.of(home).slice(1) : [];
      return [written(name, undefined), ...later.map((copy) => written(name, copy))];
    });
    const list = workbook.root.child('definedNames');
    if (list) this.edits.replace(list, all.length > 0 ? `<definedNames>${all.join('')}</definedNames>` : '');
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
