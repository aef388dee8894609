/** Streams the rows of a generated sheet. */
import { escapeText } from '../../ooxml/xml/escape';
import type { XmlSink } from '../../ooxml/xml/plan';
import { type Area, areaText, cellName, columnName, LAST_COLUMN } from '../address';
import { referenceFrame, referenceText } from '../formula';
import { type Cell, type CellFormula, copyAt, type Grid, type Slot } from '../grid';
import type { Copy } from '../layout/copies';
import { bottomOf, mapReference, topOf } from '../layout/references';
import { move } from '../layout/row-mapping';
import { encodeString, textElement } from '../workbook/strings';
import type { GeneratedSheet } from './generated-sheet';
import type { Generation } from './generation';

/** Gives the markup of one copy of a cell. `row` is the row's number as text. */
type CellWriter = (row: string, value: Slot, copy: Copy) => string;
type FormulaWriter = (row: string, copy: Copy) => string;

/** Cells that appear once need their writer once, so the store of writers is emptied when it gets this large. */
const MOST_WRITERS = 10_000;

function formulaTextWriter(
  formula: CellFormula,
  sheet: GeneratedSheet,
  generation: Generation,
): (copy: Copy) => string {
  const pieces = generation.piecesOf(formula.syntax).map(escapeText);
  const steps = formula.references.map((reference, index): ((copy: Copy) => string) => {
    const target = generation.target(reference, sheet);
    const after = pieces[index + 1]!;
    if (target !== sheet || reference.shape === 'columns') {
      const text = escapeText(referenceText(target ? mapReference(reference, target.layout.root) : reference)) + after;
      return () => text;
    }
    const [first, second] = referenceFrame(reference).map(escapeText);
    if (reference.shape === 'cell') return (copy) => first! + topOf(reference, copy) + after;
    return (copy) => {
      const top = topOf(reference, copy);
      const bottom = bottomOf(reference, copy);
      if (top <= bottom) return first! + top + second + bottom + after;
      return escapeText(referenceText(mapReference(reference, copy))) + after;
    };
  });
  return (copy) => {
    let text = pieces[0]!;
    for (const step of steps) text += step(copy);
    return text;
  };
}

function formulaWriter(cell: Cell, formula: CellFormula, sheet: GeneratedSheet, generation: Generation): FormulaWriter {
  const text = formulaTextWriter(formula, sheet, generation);
  const { array, attributes, inputs } = formula;
  const open = `<f${attributes}>`;
  if (!array) return (_, copy) => open + text(copy) + '</f>';
  return (row, copy) => {
    const top = Number(row);
    const area = sheet.grid.spills.get(cellName(top, cell.column)) ?? {
      ...array,
      top,
      bottom: top + array.bottom - array.top,
    };
    const given = inputs.map(([name, input]) => ` ${name}="${areaText(move(copy, input))}"`).join('');
    return `<f${attributes} ref="${areaText(area)}"${given}>${text(copy)}</f>`;
  };
}

function cellWriter(cell: Cell, sheet: GeneratedSheet, generation: Generation): CellWriter {
  const { stored } = cell;
  const head = `<c r="${columnName(cell.column)}`;
  const tail = `"${cell.style ? ` s="${cell.style}"` : ''}${cell.attributes}`;
  const formula = cell.formula && formulaWriter(cell, cell.formula, sheet, generation);
  if (stored) {
    const open = tail + (stored.type ? ` t="${stored.type}"` : '');
    if (formula) return (row, _, copy) => `${head}${row}${open}>${formula(row, copy)}${stored.xml}</c>`;
    const rest = open + (stored.xml ? `>${stored.xml}</c>` : '/>');
    return (row) => head + row + rest;
  }
  const [number, inline] = [`${tail}><v>`, `${tail} t="inlineStr"><is>`];
  return (row, value, copy) => {
    if (!formula) {
      if (typeof value === 'number') return head + row + number + value + '</v></c>';
      if (typeof value === 'string') return head + row + inline + textElement(value) + '</is></c>';
    }
    const written = formula ? formula(row, copy) : '';
    if (typeof value === 'number') return head + row + tail + '>' + written + '<v>' + value + '</v></c>';
    if (value === null || typeof value === 'symbol') return head + row + tail + (written ? `>${written}</c>` : '/>');
    if (typeof value === 'boolean') return `${head}${row}${tail} t="b">${written}<v>${Number(value)}</v></c>`;
    if (typeof value !== 'string') return `${head}${row}${tail} t="e">${written}<v>${value.code}</v></c>`;
    const space = value === value.trim() ? '' : ' xml:space="preserve"';
    return `${head}${row}${tail} t="str">${written}<v${space}>${escapeText(encodeString(value))}</v></c>`;
  };
}

export function writeRows(out: XmlSink, sheet: GeneratedSheet, generation: Generation): void {
  const { lines } = sheet.grid;
  const known = new Map<Cell, CellWriter>();
  const writerOf = (cell: Cell): CellWriter => {
    let writer = known.get(cell);
    if (writer) return writer;
    if (known.size >= MOST_WRITERS) known.clear();
    known.set(cell, (writer = cellWriter(cell, sheet, generation)));
    return writer;
  };
  let cells: readonly Cell[] | undefined;
  let writers: CellWriter[] = [];
  for (let number = 1; number < lines.length; number++) {
    const line = lines[number];
    if (!line) continue;
    if (number % 4096 === 0) generation.scope.rendering.checkTime();
    if (line.cells !== cells) writers = (cells = line.cells).map(writerOf);
    const row = String(number);
    let markup = '<row r="' + row + '"' + (line.source?.attributes ?? '') + (line.hidden ? ' hidden="1">' : '>');
    for (let index = 0; index < writers.length; index++) {
      markup += writers[index]!(row, line.values[index] as Slot, copyAt(line, index));
    }
    out.write(markup + '</row>');
  }
}

export function dimensionOf({ lines }: Grid): Area {
  const used = { top: 0, left: LAST_COLUMN, bottom: 0, right: 1 };
  lines.forEach((line, row) => {
    if (!line?.cells[0]) return;
    used.top ||= row;
    used.bottom = row;
    used.left = Math.min(used.left, line.cells[0].column);
    used.right = Math.max(used.right, line.cells.at(-1)!.column);
  });
  return used.top ? used : { top: 1, left: 1, bottom: 1, right: 1 };
}
