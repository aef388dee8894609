import type { FoundBinding } from '../../bindings/binding';
import type { BindEdit, TextEdit, TextRange } from '../../bindings/target';
import { checkApart, plainRange, rangeIn, valueRange } from '../../bindings/text-ranges';
import { invalidEdit, writeBinding } from '../../bindings/written/write-binding';
import type { PartEdits } from '../../ooxml/package/part-edits';
import type { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeText } from '../../ooxml/xml/escape';
import { cellArea, holds, isCell, shortAreaText } from '../address';
import { writeParagraph } from '../bind/drawn-texts';
import type { Bindings } from '../bind/find';
import { cellText, LONGEST_MARGIN, MARGINS, sheetId, type TaggedText } from '../bind/tagged-texts';
import { textsOf } from '../bind/targets';
import type { Cell } from '../grid';
import { LONGEST_TEXT } from '../value';
import { type Sheet, SHEET_ORDER } from '../workbook/sheet';
import { encodeString, inlineString, type Replacement, replaceInRuns, type Run, textOf } from '../workbook/strings';
import type { SheetArea, Workbook } from '../workbook/workbook';
import { chosenCells } from './chosen-cells';
import { calculateOnOpening, cellElements, forgetResult, staleAfter } from './results';

interface SheetText {
  readonly sheet: Sheet;
  readonly text: TaggedText;
}

function elementOf(sheet: Sheet, wanted: Cell): XmlElement | undefined {
  for (const { cell, element } of cellElements(sheet)) if (cell === wanted) return element;
  return undefined;
}

function writeCell(edits: XmlEdits, { element, label }: TaggedText, runs: readonly Run[]): void {
  const { length } = textOf(runs);
  if (length > LONGEST_TEXT) throw invalidEdit(`The text of ${label} would pass Excel's 32,767 characters.`);
  edits.setAttribute(element!, 't', length > 0 ? 'inlineStr' : undefined);
  edits.replaceContent(element!, length > 0 ? inlineString(runs) : '');
}

function writeDrawn(parts: PartEdits, { element, drawn }: TaggedText, runs: readonly Run[]): void {
  const { kind, part } = drawn!;
  if (kind === 'paragraph') return writeParagraph(parts.of(part), element!, runs);
  const address = textOf(runs).replace(/<<.*?>>/g, encodeURI);
  parts.of(part).setAttribute(element!, 'r:id', parts.draft.part(part).relate('hyperlink', address));
}

/** `texts` holds the new text of each header and footer that changes, by the name of its element. */
function writeMargins(edits: XmlEdits, texts: ReadonlyMap<string, string>): void {
  const order = Object.keys(MARGINS);
  const margins = edits.element.child('headerFooter');
  let added = '';
  for (const story of order.filter((each) => texts.has(each))) {
    const markup = `<${story}>${escapeText(encodeString(texts.get(story)!))}</${story}>`;
    if (margins) edits.setChild(margins, story, order, markup);
    else added += markup;
  }
  if (added) edits.setChild(edits.element, 'headerFooter', SHEET_ORDER, `<headerFooter>${added}</headerFooter>`);
}

/** Gathers what edits type in cells, headers and footers, and writes each of them once. */
export class TextEditor {
  private readonly typed = new Map<string, SheetText & { readonly replacements: Replacement[] }>();
  /** The cells whose plain text changes, which formulas may read. */
  private readonly edited: SheetArea[] = [];

  constructor(
    private readonly workbook: Workbook,
    private readonly bindings: Bindings,
  ) {}

  bind({ target, range, binding }: BindEdit): void {
    const found = this.listed(target);
    if (!found) throw invalidEdit('A typed tag goes in a header or a footer. Bind a cell through a name.');
    const { runs, tags } = found.text;
    this.type(found, valueRange(rangeIn(textOf(runs), range), tags), writeBinding('xlsx', 'text', binding));
  }

  change({ target, range }: FoundBinding, written: string): void {
    this.type(this.listed(target)!, range!, written);
  }

  replace(edit: TextEdit): void {
    const found = this.listed(edit.target) ?? this.cellAt(edit);
    const { runs, tags, cell } = found.text;
    this.type(found, plainRange(rangeIn(textOf(runs), edit.range), tags), edit.text);
    if (cell) this.edited.push({ sheet: found.sheet, area: cellArea(cell.row, cell.column) });
  }

  write(parts: PartEdits): void {
    const margins = new Map<Sheet, Map<string, string>>();
    for (const { sheet, text, replacements } of this.typed.values()) {
      checkApart(`${sheet.place}, ${text.label}`, replacements);
      const runs = replaceInRuns(
        text.runs,
        replacements.toSorted((a, b) => a.start - b.start || a.end - b.end),
      );
      if (text.cell) writeCell(parts.of(sheet.part), text, runs);
      else if (text.drawn) writeDrawn(parts, text, runs);
      else if (textOf(runs).length > LONGEST_MARGIN)
        throw invalidEdit(`A ${text.label} holds at most ${LONGEST_MARGIN} characters.`);
      else margins.set(sheet, (margins.get(sheet) ?? new Map<string, string>()).set(text.story!, textOf(runs)));
    }
    for (const [sheet, texts] of margins) writeMargins(parts.of(sheet.part), texts);

    const stale = this.edited.length > 0 ? staleAfter(this.workbook, this.edited) : undefined;
    if (!stale?.size) return;
    for (const sheet of this.workbook.sheets)
      for (const { cell, element } of cellElements(sheet))
        if (stale.has(cell)) forgetResult(parts.of(sheet.part), element);
    calculateOnOpening(this.workbook, parts);
  }

  /** A header, a footer, or a cell that holds typed tags. */
  private listed(target: string): SheetText | undefined {
    const bound = this.bindings.sheets.find(({ sheet }) => target.startsWith(`${sheetId(sheet)}-`));
    const text = bound && textsOf(bound).find(({ id }) => id === target);
    return text && { sheet: bound.sheet, text };
  }

  private cellAt(edit: TextEdit): SheetText {
    const { sheet, area } = chosenCells(this.workbook, this.bindings, edit);
    const place = `${sheet.place}, ${shortAreaText(area)}`;
    const cell = isCell(area) ? sheet.cell(area.top, area.left) : undefined;
    const clears = cell && !cell.formula && edit.text === '' && !edit.range;
    const element = clears ? elementOf(sheet, cell) : cell && sheet.content.textCells.get(cell);
    if (!cell || !element)
      throw invalidEdit(`${place}: text is replaced in one cell that holds text, and no number or formula.`);
    for (const { name, area: whole, headerRows, totalsRows } of sheet.tables) {
      const isLabel = area.top < whole.top + headerRows || area.top > whole.bottom - totalsRows;
      if (isLabel && holds(whole, area.top, area.left))
        throw invalidEdit(`${place} is a heading of the table ${name}, which formulas name. Change it in Excel.`);
    }
    return { sheet, text: cellText(this.workbook, sheet, cell, element) };
  }

  private type(found: SheetText, { start, end }: TextRange, text: string): void {
    const known = this.typed.get(found.text.id) ?? { ...found, replacements: [] };
    this.typed.set(found.text.id, known);
    known.replacements.push({ start, end, text });
  }
}
