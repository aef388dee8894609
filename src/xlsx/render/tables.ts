import { XmlEdits } from '../../ooxml/xml/edits';
import { escapeText } from '../../ooxml/xml/escape';
import { cellArea } from '../address';
import { DOWN } from '../layout/axis';
import { copiesUnder, move, stretch } from '../layout/row-mapping';
import { type Value, valueText } from '../value';
import { TABLE_FORMULAS } from '../workbook/readers';
import { encodeString } from '../workbook/strings';
import type { Table } from '../workbook/tables';
import { FILTERS, mapAttribute } from './features';
import type { GeneratedSheet } from './generated-sheet';
import type { Generation } from './generation';
import type { MappedSheet } from './mapped-sheet';
import type { Mapping } from './mapping';

/** Excel allows 255 characters; the rest is room for a number that makes the name unique. */
const LONGEST_STEM = 250;

/** The text that a binding put in a cell; undefined where the cell is the template's own. */
function boundText({ grid }: GeneratedSheet, row: number, column: number): string | undefined {
  const cell = grid.cell(row, column);
  const value = grid.slot(row, column);
  return !cell || cell.formula || (cell.stored && value === cell.value) ? undefined : valueText(value as Value);
}

/** A column's name must be the text of its header, and unlike the others. Formulas follow a bound one. */
export function nameColumns(sheet: GeneratedSheet, generation: Generation): void {
  for (const table of sheet.sheet.tables) {
    if (table.headerRows === 0) continue;
    const { top, left } = stretch(sheet.layout.root, table.area);
    const wishes = table.columns.map((_, index) => boundText(sheet, top, left + index));
    const taken = new Set(table.columns.filter((_, index) => wishes[index] === undefined));
    const names = new Map<string, string>();
    wishes.forEach((wish, index) => {
      if (wish === undefined) return;
      const stem = wish.slice(0, LONGEST_STEM) || `Column${index + 1}`;
      let name = stem;
      for (let count = 2; taken.has(name.toLowerCase()); count++) name = stem + count;
      taken.add(name.toLowerCase());
      names.set(table.columns[index]!, name);
      sheet.grid.write(top, left + index, name);
    });
    if (names.size > 0) generation.columnNames.set(table.name.toLowerCase(), names);
  }
}

const attributeText = (text: string): string =>
  encodeString(text).replaceAll('\n', '_x000a_').replaceAll('\t', '_x0009_');

/** `filled` is the same sheet, where bindings may have written in its cells. */
export function moveTable(table: Table, sheet: MappedSheet, mapping: Mapping, filled?: GeneratedSheet): void {
  const root = table.part.xml();
  const edits = new XmlEdits(root);
  const { layout } = sheet;
  const { bottom, left } = stretch(layout.root, table.area);
  for (const element of [root, ...root.findAll(...FILTERS)]) {
    mapAttribute(edits, element, 'ref', (area) =>
      (layout.root.block.axis === DOWN ? stretch : move)(layout.root, area),
    );
  }
  root.findAll('tableColumn').forEach((column, index) => {
    const name = mapping.columnNames.get(table.name.toLowerCase())?.get(table.columns[index]!);
    if (name) edits.setAttribute(column, 'name', attributeText(name));
    const total = table.totalsRows > 0 && filled ? boundText(filled, bottom, left + index) : undefined;
    if (total !== undefined) {
      edits.setAttribute(column, 'totalsRowFunction', undefined);
      const isLabel = typeof filled?.grid.slot(bottom, left + index) === 'string';
      edits.setAttribute(column, 'totalsRowLabel', isLabel ? attributeText(total) : undefined);
      edits.remove(column.child('totalsRowFormula'));
    }
    for (const formula of column.childrenNamed(...TABLE_FORMULAS)) {
      // A column's formula is written for the first data row.
      const first = cellArea(table.area.top + table.headerRows, left + index);
      const copy = formula.name === 'totalsRowFormula' ? layout.root : copiesUnder(layout, first)[0]!;
      const text = mapping.mapText(formula.text, { sheet, copy }, { label: `table ${table.name}`, pieces: 'in calls' });
      if (text !== formula.text) edits.replaceContent(formula, escapeText(text));
    }
  });
  mapping.save(table.part, edits);
}
