/** Streams the rows of a generated sheet. */
import type { PartWriter } from '../../ooxml/package/part-writer';
import { ByteBuffer, Encoded } from '../../ooxml/xml/byte-buffer';
import { escapeText } from '../../ooxml/xml/escape';
import { type Area, areaText, cellName, columnName, LAST_COLUMN } from '../address';
import { referenceFrame, referenceText } from '../formula';
import { type Cell, type CellFormula, copyAt, type Grid, type Line, type Slot } from '../grid';
import type { Copy } from '../layout/copies';
import { bottomOf, mapReference, topOf } from '../layout/references';
import { move } from '../layout/row-mapping';
import { encodeString, isPlain, textElement } from '../workbook/strings';
import type { GeneratedSheet } from './generated-sheet';
import type { Generation } from './generation';

type FormulaWriter = (row: number, copy: Copy) => string;

/** Cells that appear once need their writer once, so the store of writers is emptied when it gets this large. */
const MOST_WRITERS = 10_000;
const PIECE_BYTES = 64 * 1024;

const ROW_START = new Encoded('<row r="');
const ROW_END = new Encoded('</row>');
const NUMBER_END = new Encoded('</v></c>');
const TEXT_END = new Encoded('</t></is></c>');

function formulaTextWriter(
  formula: CellFormula,
  sheet: GeneratedSheet,
  generation: Generation,
): (copy: Copy) => string {
  if (formula.placed) return () => escapeText(generation.text(formula));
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
  return (top, copy) => {
    const area = sheet.grid.spills.get(cellName(top, cell.column)) ?? {
      ...array,
      top,
      bottom: top + array.bottom - array.top,
    };
    const given = inputs.map(([name, input]) => ` ${name}="${areaText(move(copy, input))}"`).join('');
    return `<f${attributes} ref="${areaText(area)}"${given}>${text(copy)}</f>`;
  };
}

/** What follows a cell's attributes. `formula` is its `f` element, or empty. */
function cellContent(value: Slot, formula: string): string {
  if (typeof value === 'number') return `>${formula}<v>${value}</v></c>`;
  if (value === null || typeof value === 'symbol') return formula ? `>${formula}</c>` : '/>';
  if (typeof value === 'boolean') return ` t="b">${formula}<v>${Number(value)}</v></c>`;
  if (typeof value !== 'string') return ` t="e">${formula}<v>${value.code}</v></c>`;
  if (!formula) return ` t="inlineStr"><is>${textElement(value)}</is></c>`;
  const space = value === value.trim() ? '' : ' xml:space="preserve"';
  return ` t="str">${formula}<v${space}>${escapeText(encodeString(value))}</v></c>`;
}

/** Writes the copies of one cell. */
class CellWriter {
  private readonly head: Encoded;
  private readonly tail: string;
  private numberStart: Encoded | undefined;
  private textStart: Encoded | undefined;

  constructor(
    private readonly cell: Cell,
    private readonly formula: FormulaWriter | undefined,
  ) {
    this.head = new Encoded(`<c r="${columnName(cell.column)}`);
    const type = cell.stored?.type ? ` t="${cell.stored.type}"` : '';
    this.tail = `"${cell.style ? ` s="${cell.style}"` : ''}${cell.attributes}${type}`;
  }

  write(out: ByteBuffer, row: number, value: Slot, copy: Copy): void {
    const { tail, formula } = this;
    const { stored } = this.cell;
    out.encoded(this.head);
    out.number(row);
    if (!stored && !formula && typeof value === 'number') {
      out.encoded((this.numberStart ??= new Encoded(`${tail}><v>`)));
      out.number(value);
      out.encoded(NUMBER_END);
    } else if (!stored && !formula && typeof value === 'string' && isPlain(value)) {
      out.encoded((this.textStart ??= new Encoded(`${tail} t="inlineStr"><is><t>`)));
      out.text(value);
      out.encoded(TEXT_END);
    } else {
      const written = formula ? formula(row, copy) : '';
      out.markup(tail);
      if (!stored) out.markup(cellContent(value, written));
      else out.markup(written || stored.xml ? `>${written}${stored.xml}</c>` : '/>');
    }
  }
}

function writeRow(out: ByteBuffer, row: number, line: Line, writers: readonly CellWriter[]): void {
  out.encoded(ROW_START);
  out.number(row);
  out.markup('"');
  out.markup(line.source?.attributes ?? '');
  out.markup(line.hidden ? ' hidden="1">' : '>');
  for (let index = 0; index < writers.length; index++)
    writers[index]!.write(out, row, line.values[index] as Slot, copyAt(line, index));
  out.encoded(ROW_END);
}

export function writeRows(part: PartWriter, sheet: GeneratedSheet, generation: Generation): void {
  const out = new ByteBuffer();
  const { lines } = sheet.grid;
  const known = new Map<Cell, CellWriter>();
  const writerOf = (cell: Cell): CellWriter => {
    let writer = known.get(cell);
    if (writer) return writer;
    if (known.size >= MOST_WRITERS) known.clear();
    writer = new CellWriter(cell, cell.formula && formulaWriter(cell, cell.formula, sheet, generation));
    known.set(cell, writer);
    return writer;
  };
  let cells: readonly Cell[] | undefined;
  let writers: CellWriter[] = [];
  for (let number = 1; number < lines.length; number++) {
    const line = lines[number];
    if (!line) continue;
    if (number % 4096 === 0) generation.scope.rendering.checkTime();
    if (line.cells !== cells) writers = (cells = line.cells).map(writerOf);
    writeRow(out, number, line, writers);
    if (out.length >= PIECE_BYTES) part.writeEncoded(out.take());
  }
  part.writeEncoded(out.take());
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
