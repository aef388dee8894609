import type { Combiner, RecordFile } from '../../bindings/combiner';
import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic';
import { BinderyError } from '../../diagnostics/error';
import { Draft } from '../../ooxml/package/draft';
import type { DraftPart } from '../../ooxml/package/draft-part';
import type { Package, Part } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeText } from '../../ooxml/xml/escape';
import { RESERVED } from '../stages/sheet-copies';
import { FORMULA_ATTRIBUTES, FORMULA_ELEMENTS, ownedParts, withOwnCommentIds, withVmlFormulas } from '../stages/sheets';
import type { Sheet } from '../workbook/sheet';
import { Workbook, WORKBOOK_ORDER } from '../workbook/workbook';
import { RecordNames, type TakenNames } from './record-names';
import { CombinedStyles } from './styles';

/** These are tied to one cache or one source of the whole workbook. */
const UNCOMBINABLE = /pivotCache|slicerCache|timelineCache|queryTable|rdRichValue/i;

function checkCombinable({ parts }: Package): void {
  if (!parts.some(({ contentType }) => UNCOMBINABLE.test(contentType))) return;
  throw new BinderyError(
    'wrong-output-type',
    'Workbooks with pivot tables, slicers, queries or pictures in cells cannot become one. Ask for one PDF, or for a file for each record.',
  );
}

/** A record while its sheets are written. */
interface Turn {
  readonly names: RecordNames;
  readonly isFirst: boolean;
  readonly styleOf: ((index: number) => number) | undefined;
  /** Its shared strings are not those of the first record, which the combined workbook keeps. */
  readonly hasOwnStrings: boolean;
}

class WorkbookCombiner {
  readonly diagnostics: Diagnostic[] = [];
  private readonly styles: CombinedStyles;
  private readonly taken: TakenNames = { sheets: new Set([RESERVED]), definitions: new Set() };
  private readonly sheets: string[] = [];
  private readonly names: string[] = [];
  private lastTableId = 0;

  constructor(private readonly draft: Draft) {
    this.styles = new CombinedStyles(draft);
  }

  add(file: Package, { name }: RecordFile, index: number): void {
    const workbook = new Workbook(file);
    const [strings] = this.draft.source.main.related('sharedStrings');
    const names = new RecordNames(workbook, name, index + 1, this.taken);
    const turn: Turn = {
      names,
      isFirst: index === 0,
      styleOf: this.styles.mappingFor(workbook.stylesPart),
      hasOwnStrings: workbook.stringsPart?.packed.crc !== strings?.packed.crc,
    };
    const before = this.sheets.length;
    for (const sheet of workbook.sheets) this.addSheet(sheet, turn);
    for (const { element, name: own, owner } of workbook.names) {
      const edits = new XmlEdits(element).replaceContent(element, escapeText(names.respell(element.text, owner)));
      if (owner === undefined) edits.setAttribute(element, 'name', names.ofDefinition(own));
      else edits.setAttribute(element, 'localSheetId', before + owner);
      this.names.push(edits.toString());
    }
  }

  write(): void {
    const { draft, sheets, names } = this;
    const root = draft.source.main.xml();
    const edits = new XmlEdits(root).replaceContent(root.child('sheets')!, sheets.join(''));
    if (names.length > 0)
      edits.setChild(root, 'definedNames', WORKBOOK_ORDER, `<definedNames>${names.join('')}</definedNames>`);
    draft.main.write(edits.toString());
    // Excel makes the order of calculation anew.
    draft.main.unrelate(({ kind }) => kind === 'calcChain');
    this.styles.write();
  }

  private addSheet(sheet: Sheet, turn: Turn): void {
    const { draft } = this;
    const { entry, part } = sheet;
    const edits = new XmlEdits(entry)
      .setAttribute(entry, 'name', turn.names.ofSheet(sheet))
      .setAttribute(entry, 'sheetId', this.sheets.length + 1);
    const copies = new Map<Part, DraftPart>();
    if (!turn.isFirst) {
      const { type } = part.file.main.relationship(entry.attr('r:id'))!;
      edits.setAttribute(entry, 'r:id', draft.main.relate(type, draft.copy(part, copies)));
    }
    this.sheets.push(edits.toString());
    for (const owned of ownedParts(sheet)) {
      const markup = this.markupOf(owned, sheet, turn);
      if (markup !== undefined) (copies.get(owned) ?? draft.part(owned)).write(markup);
    }
  }

  /** Undefined where a part stays as it is. */
  private markupOf(part: Part, sheet: Sheet, turn: Turn): string | undefined {
    const respell = (text: string): string => turn.names.respell(text, sheet.index);
    if (part.contentType.endsWith('vmlDrawing')) return withVmlFormulas(part, respell);
    const root = part.xml();
    if (/^(comments|ThreadedComments)$/.test(root.localName))
      return turn.isFirst ? undefined : withOwnCommentIds(root, this.sheets.length);

    const edits = new XmlEdits(root);
    for (const element of [root, ...root.findAll(...FORMULA_ELEMENTS, ...Object.keys(FORMULA_ATTRIBUTES))]) {
      // With a relationship, a link's place is in another file.
      for (const name of element.attr('r:id') === undefined ? (FORMULA_ATTRIBUTES[element.name] ?? []) : []) {
        const before = element.attr(name);
        if (before && respell(before) !== before) edits.setAttribute(element, name, respell(before));
      }
      const text = FORMULA_ELEMENTS.includes(element.name) ? element.text : '';
      if (text && respell(text) !== text) edits.replaceContent(element, escapeText(respell(text)));
    }
    if (root.name === 'table') this.nameTable(edits, turn);
    if (!turn.isFirst) this.fitCopy(edits, turn);
    if (turn.isFirst && /\b(INDIRECT|HYPERLINK)\(/.test(root.source)) this.warnOfNamesInText(sheet);
    return edits.changed ? edits.toString() : undefined;
  }

  private nameTable(edits: XmlEdits, { names }: Turn): void {
    const root = edits.element;
    const name = names.ofDefinition(root.attr('displayName') ?? root.attr('name') ?? '');
    edits
      .setAttribute(root, 'id', ++this.lastTableId)
      .setAttribute(root, 'name', name)
      .setAttribute(root, 'displayName', name);
  }

  private fitCopy(edits: XmlEdits, { names, styleOf, hasOwnStrings }: Turn): void {
    const root = edits.element;
    edits.setAttribute(root, 'xr:uid', undefined);
    for (const properties of root.childrenNamed('sheetPr')) edits.setAttribute(properties, 'codeName', undefined);
    for (const view of root.child('sheetViews')?.children ?? []) edits.setAttribute(view, 'tabSelected', undefined);
    const restyle = (element: XmlElement, name: string): void => {
      const index = element.numberAttr(name);
      if (styleOf && index !== undefined) edits.setAttribute(element, name, styleOf(index));
    };
    for (const element of styleOf || hasOwnStrings ? root.findAll('col', 'row', 'c') : []) {
      restyle(element, element.name === 'col' ? 'style' : 's');
      const value = hasOwnStrings && element.attr('t') === 's' ? element.child('v') : undefined;
      const text = value && (names.workbook.sharedStrings[Number(value.text)]?.innerMarkup ?? '');
      if (value) edits.setAttribute(element, 't', 'inlineStr').replace(value, `<is>${text}</is>`);
    }
  }

  private warnOfNamesInText({ place, root }: Sheet): void {
    if (!root.findAll('f').some(({ text }) => /\bINDIRECT\(|\bHYPERLINK\("#/.test(text))) return;
    const cause =
      'A formula finds cells by a text, which keeps the old names of sheets and tables. Check it in the combined workbook, or ask for a file for each record.';
    this.diagnostics.push(diagnostic('warning', 'first-copy-only', { place }, cause));
  }
}

/** Each record's sheets, named after it. Their formulas, names, tables and charts read their own record. */
export const combine: Combiner = (records) => {
  const draft = new Draft(records[0]!.open());
  checkCombinable(draft.source);
  const combiner = new WorkbookCombiner(draft);
  records.forEach((record, index) => combiner.add(index === 0 ? draft.source : record.open(), record, index));
  combiner.write();
  return { draft, diagnostics: combiner.diagnostics };
};
