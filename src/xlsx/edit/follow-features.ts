/** After cells are deleted: a sheet's merges, rules, links, filters, breaks, tables and notes. */
import type { PartEdits } from '../../ooxml/package/part-edits';
import type { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeText } from '../../ooxml/xml/escape';
import { type Area, around, isCell, LAST_COLUMN, parseAreas, sqrefText } from '../address';
import { formulaText, shiftFormula } from '../formula';
import { FILTERS } from '../render/features';
import { RULE_FORMULAS, TABLE_FORMULAS } from '../workbook/readers';
import type { Sheet } from '../workbook/sheet';
import type { Removal } from './removal';

const RULES = ['conditionalFormatting', 'dataValidation', 'x14:conditionalFormatting', 'x14:dataValidation'];
/** These stand on cells, and go with the last of them. */
const ON_CELLS = [
  ...[...RULES, ...FILTERS, 'mergeCell', 'hyperlink', 'x14:sparkline', 'cellWatch', 'inputCells'],
  ...['ignoredError', 'protectedRange', 'x14:ignoredError', 'x14:protectedRange'],
];
/** The schema allows none of these to be empty. */
const LISTS = [
  ...['mergeCells', 'hyperlinks', 'dataValidations', 'ignoredErrors', 'protectedRanges', 'cellWatches', 'rowBreaks'],
  ...['x14:conditionalFormattings', 'x14:dataValidations', 'x14:ignoredErrors', 'x14:protectedRanges'],
  ...['x14:sparklines', 'x14:sparklineGroups', 'ext', 'extLst'],
];

const addressIn = (element: XmlElement): string | undefined =>
  ['sqref', 'ref', 'r'].find((name) => element.attr(name) !== undefined);

const areasOf = (element: XmlElement): Area[] =>
  parseAreas(element.child('xm:sqref')?.text ?? element.attr(addressIn(element) ?? '') ?? '');

class Follower {
  private readonly gone = new Set<XmlElement>();

  constructor(
    private readonly edits: XmlEdits,
    private readonly sheet: Sheet,
    private readonly removal: Removal,
  ) {}

  /** Moves an element's own address. When its cells are all deleted it goes, unless it is `needed`. */
  move(element: XmlElement, needed = false): void {
    const before = areasOf(element);
    const after = before.flatMap((area) => this.removal.on(this.sheet).map(area) ?? []);
    if (sqrefText(after) === sqrefText(before)) return;
    const range = element.child('xm:sqref');
    if (after.length === 0 || (element.name === 'mergeCell' && isCell(after[0]!))) {
      if (!needed) this.remove(element);
    } else if (range) this.edits.replaceContent(range, sqrefText(after));
    else this.edits.setAttribute(element, addressIn(element)!, sqrefText(after));
  }

  /** A formula that is written for the first of some cells must be written for the first one that stays. */
  followFormula(holder: XmlElement, cells: readonly Area[] = []): void {
    const { removal, sheet } = this;
    const own = removal.on(sheet);
    const kept = cells.filter((area) => own.map(area)).map((area) => ({ ...area, top: own.firstKept(area.top, area) }));
    const written = removal.workbook.formula(holder.text);
    const formula =
      kept.length > 0
        ? shiftFormula(written, around(kept).top - around(cells).top, around(kept).left - around(cells).left)
        : written;
    const text = removal.formulaText(formula, sheet);
    if (text !== formulaText(written)) this.edits.replaceContent(holder, escapeText(text));
  }

  followAttribute(element: XmlElement, name: string): void {
    const written = element.attr(name);
    const text = written && this.removal.text(written, this.sheet);
    if (text !== written) this.edits.setAttribute(element, name, text);
  }

  remove(element: XmlElement): void {
    this.gone.add(element);
    this.edits.remove(element);
    const list = element.parent!;
    const left = list.children.filter((child) => !this.gone.has(child)).length;
    if (left === 0 && LISTS.includes(list.name)) this.remove(list.name === 'x14:sparklines' ? list.parent! : list);
    else if (list.attr('count') !== undefined) this.edits.setAttribute(list, 'count', left);
  }
}

/** A break lies under the row that its `id` names. */
function moveBreaks(edits: XmlEdits, follower: Follower, list: XmlElement, sheet: Sheet, removal: Removal): void {
  const rows = new Set([0]);
  let manual = 0;
  for (const each of list.children) {
    const row = removal.on(sheet).landing((each.numberAttr('id') ?? 0) + 1, { left: 1, right: LAST_COLUMN }) - 1;
    if (rows.has(row)) follower.remove(each);
    else {
      edits.setAttribute(each, 'id', row);
      manual += Number(each.flag('man'));
    }
    rows.add(row);
  }
  edits.setAttribute(list, 'manualBreakCount', manual);
}

export function followFeatures(parts: PartEdits, sheet: Sheet, removal: Removal): void {
  const edits = parts.of(sheet.part);
  const follower = new Follower(edits, sheet, removal);
  for (const holder of sheet.features(...RULE_FORMULAS)) {
    const rule = holder.closest(...RULES);
    follower.followFormula(holder, rule && areasOf(rule));
  }
  for (const threshold of sheet.features('cfvo')) follower.followAttribute(threshold, 'val');
  for (const link of sheet.features('hyperlink')) if (!link.attr('r:id')) follower.followAttribute(link, 'location');
  for (const element of sheet.features(...ON_CELLS)) follower.move(element);
  for (const element of sheet.features('dimension')) follower.move(element, true);
  if (removal.on(sheet).areas.length > 0)
    for (const list of sheet.features('rowBreaks')) moveBreaks(edits, follower, list, sheet, removal);

  for (const { part, area, headerRows, totalsRows } of sheet.tables) {
    const root = part.xml();
    const table = new Follower(parts.of(part), sheet, removal);
    const body = { ...area, top: area.top + headerRows, bottom: area.bottom - totalsRows };
    for (const element of [root, ...root.findAll(...FILTERS)]) table.move(element);
    for (const holder of root.findAll(...TABLE_FORMULAS))
      table.followFormula(holder, holder.name === 'totalsRowFormula' ? [] : [body]);
  }
  for (const part of sheet.part.related('pivotTable', 'comments', 'threadedComment')) {
    const other = new Follower(parts.of(part), sheet, removal);
    for (const element of part.xml().findAll()) if (element.attr('ref')) other.move(element);
  }
  for (const part of sheet.part.related('ctrlProp')) {
    const control = new Follower(parts.of(part), sheet, removal);
    for (const { name } of part.xml().attributes)
      if (name.startsWith('fmla')) control.followAttribute(part.xml(), name);
  }
}
