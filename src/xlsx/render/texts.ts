import { XmlEdits } from '../../ooxml/xml/edits';
import { cellArea } from '../address';
import { type Cell, openCell } from '../grid';
import { rowIn } from '../layout/row-mapping';
import { filledRuns, soleField } from '../plan/fields';
import { LONGEST_TEXT } from '../value';
import { inlineString, textOf } from '../workbook/strings';
import type { GeneratedSheet } from './generated-sheet';
import type { Generation } from './generation';

/** A cell with typed tags and several fonts keeps those fonts. */
export function keepFonts(sheet: GeneratedSheet): void {
  for (const text of sheet.plan.texts) {
    const { cell, block, runs } = text;
    if (!cell || soleField(text) || runs.every(({ properties }) => !properties)) continue;
    sheet.eachCopy(block, (copy, scope) => {
      const filled = filledRuns(text, scope);
      const value = textOf(filled);
      if (!value || value.length > LONGEST_TEXT) return;
      const stored = { type: 'inlineStr', xml: inlineString(filled) };
      const row = rowIn(copy, cell.row, cellArea(cell.row, cell.column));
      sheet.grid.put(row, { ...openCell(cell.row, cell.column, cell.style), stored }, value, copy);
    });
  }
}

const sharedIndexOf = ({ stored }: Cell): number =>
  stored?.type === 's' ? Number(/\d+(?=\s*<\/)/.exec(stored.xml)) : -1;

/** Empties the shared strings that hold tags, and those that only hidden cells had. The others keep their numbers. */
export function forgetStrings(emptied: readonly Cell[], generation: Generation): void {
  const { workbook, sheets, plan } = generation;
  const unused = new Set([...emptied.map(sharedIndexOf), ...plan.taggedStrings]);
  unused.delete(-1);
  if (unused.size === 0 || !workbook.stringsPart) return;
  if (emptied.length > 0) {
    const cells = new Set<Cell>();
    for (const { grid } of sheets) for (const line of grid.lines) for (const cell of line?.cells ?? []) cells.add(cell);
    for (const cell of cells) unused.delete(sharedIndexOf(cell));
  }
  const edits = new XmlEdits(workbook.stringsPart.xml());
  for (const index of unused) {
    const item = workbook.sharedStrings[index];
    if (item) edits.replaceContent(item, '<t></t>');
  }
  generation.save(workbook.stringsPart, edits);
}
