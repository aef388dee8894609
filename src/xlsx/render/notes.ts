/** Moves notes, comment threads and form controls. One on a repeated row stays with the first copy. */
import { XmlEdits } from '../../ooxml/xml/edits';
import { escapeText, unescapeXml } from '../../ooxml/xml/escape';
import { type Area, cellArea, parseArea } from '../address';
import { move } from '../layout/row-mapping';
import { shiftMarkers } from '../workbook/anchors';
import { mapAttribute } from './features';
import type { MappedSheet } from './mapped-sheet';
import type { Mapping, Usage } from './mapping';

/** Excel's VML is not always well-formed XML, so it is edited as text. */
export const SHAPE = /<(\w+:shape)\s[^]*?<\/\1>/g;
export const ANCHOR = /(<\w+:Anchor>)([^<]*)/;
export const ROW = /(<\w+:Row>)\s*(\d+)/;
export const COLUMN = /<\w+:Column>\s*(\d+)/;
export const FORMULA = /(<\w+:Fmla(?:Link|Range|Txbx|Pict)>)([^<]*)/g;
export const CONTROL_FORMULAS = ['fmlaLink', 'fmlaRange', 'fmlaTxbx', 'fmlaGroup'];
const CONTROL: Usage = { label: 'a form control', pieces: 'span' };

function moveShape(shape: string, sheet: MappedSheet, mapText: (text: string) => string): string {
  const row = ROW.exec(shape)?.[2];
  const column = COLUMN.exec(shape)?.[1];
  // Left column, its offset, top row, its offset, and the same for the right and the bottom. All count from 0.
  const anchor = ANCHOR.exec(shape)?.[2]!.split(',').map(Number) ?? [];
  const cell = cellArea(Number(row ?? anchor[2] ?? 0) + 1, Number(column ?? anchor[0] ?? 0) + 1);
  const moved = move(sheet.layout.root, cell);
  if (row && sheet.conceals(moved)) return '';
  const down = moved.top - cell.top;
  const across = moved.left - cell.left;
  const linked = shape.replace(FORMULA, (_, tag: string, text: string) => tag + escapeText(mapText(unescapeXml(text))));
  if (down === 0 && across === 0) return linked;
  const shifted = anchor.map((value, at) => value + [across, 0, down, 0][at % 4]!).join(', ');
  return linked
    .replace(ROW, (_, tag: string) => tag + (moved.top - 1))
    .replace(COLUMN, (found) => found.replace(/\d+$/, String(moved.left - 1)))
    .replace(ANCHOR, (_, tag: string) => tag + shifted);
}

export function moveNotes(sheetEdits: XmlEdits, sheet: MappedSheet, mapping: Mapping): void {
  const { part } = sheet.sheet;
  const { root } = sheet.layout;
  const moved = (area: Area): Area => move(root, area);
  const mapText = (text: string): string => mapping.mapText(text, { sheet, copy: root }, CONTROL);

  for (const notes of part.related('comments', 'threadedComment')) {
    const edits = new XmlEdits(notes.xml());
    for (const note of notes.xml().findAll()) {
      const cell = parseArea(note.attr('ref') ?? '');
      if (cell && sheet.conceals(moved(cell))) edits.remove(note);
      else mapAttribute(edits, note, 'ref', moved);
    }
    mapping.save(notes, edits);
  }

  const shapes = part.target(sheet.sheet.root.child('legacyDrawing')?.attr('r:id'));
  const before = shapes?.text();
  const after = before?.replace(SHAPE, (shape) => moveShape(shape, sheet, mapText));
  if (shapes && after !== before) mapping.draft.part(shapes).write(after!);

  for (const control of part.related('ctrlProp')) {
    const edits = new XmlEdits(control.xml());
    for (const { name, value } of control.xml().attributes) {
      if (CONTROL_FORMULAS.includes(name)) edits.setAttribute(control.xml(), name, mapText(value));
    }
    mapping.save(control, edits);
  }
  for (const anchor of sheet.sheet.features('anchor')) {
    const index = (name: string): number => Number(anchor.find(name)?.text ?? 0) + 1;
    const cell = cellArea(index('xdr:row'), index('xdr:col'));
    const { top, left } = moved(cell);
    shiftMarkers(sheetEdits, anchor.children, top - cell.top, left - cell.left);
  }
}
