import type { XmlElement } from '../../ooxml/xml/element';
import { templateRowOf } from '../compile/row-marks';
import { outermost } from '../structure';
import type { Amount } from './amounts';

/** What a cell is to a formula. */
export interface CellReader {
  amountIn(cell: XmlElement): Amount | undefined;
  /** Whether it holds a formula that reads along a column or a row. */
  isTotal(cell: XmlElement): boolean;
}

const ADDRESS = /^([a-z]{0,2})(\d*)(?::([a-z]{0,2})(\d*))?$/i;
const ADDRESSES = /(?<![\p{L}\p{N}_])(?:([a-z]{1,2})(\d+)(?::([a-z]{1,2})(\d+))?|(\d+):(\d+))(?![\p{L}\p{N}_(])/giu;

const columnOf = (letters: string): number =>
  [...letters.toUpperCase()].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1;

const spanOf = (cell: XmlElement): number => cell.child('w:tcPr', 'w:gridSpan')?.numberAttr('w:val') ?? 1;

/** The cells of a generated table, as its formulas name them. */
export class TableCells {
  private readonly rows: readonly XmlElement[];
  private readonly cells: readonly (readonly XmlElement[])[];
  private readonly positions: ReadonlyMap<XmlElement | undefined, number>;
  /** For each row, the position in the template of the row that it is a copy of. */
  private readonly origins: readonly (number | undefined)[];
  private readonly copies = new Map<number | undefined, number[]>();

  constructor(table: XmlElement) {
    this.rows = outermost(table, 'w:tr').filter((row) => !row.child('w:trPr', 'w:del'));
    this.cells = this.rows.map((row) => outermost(row, 'w:tc'));
    this.positions = new Map(this.rows.map((row, position) => [row, position]));
    this.origins = this.rows.map(templateRowOf);
    this.origins.forEach((origin, position) => {
      if (!this.copies.get(origin)?.push(position)) this.copies.set(origin, [position]);
    });
  }

  /** The formula of a cell, with its addresses moved as the rows have: as in Excel, a range grows over copies. */
  moved(formula: string, cell: XmlElement): string {
    const own = this.positions.get(cell.closest('w:tr'));
    if (own === undefined || this.origins[own] === undefined) return formula;
    return formula.replace(ADDRESSES, (_, left = '', top, right = '', bottom, firstRow, lastRow) => {
      const from = Number(top ?? firstRow) - 1;
      const to = Number(bottom ?? lastRow ?? top) - 1;
      const found = [...this.copies.keys()]
        .filter((origin) => origin! >= Math.min(from, to) && origin! <= Math.max(from, to))
        .flatMap((origin) => this.copiesSeenFrom(own, origin!));
      if (found.length === 0) return '0';
      const first = found.reduce((a, b) => Math.min(a, b)) + 1;
      const last = found.reduce((a, b) => Math.max(a, b)) + 1;
      return (bottom ?? lastRow) === undefined ? `${left}${first}` : `${left}${first}:${right}${last}`;
    });
  }

  /** Undefined when the name is no direction and no address. */
  amounts(name: string, cell: XmlElement, reader: CellReader): Amount[] | undefined {
    const row = this.positions.get(cell.closest('w:tr'));
    if (row === undefined) return undefined;
    const line = this.lineFrom(cell, row, name.toUpperCase());
    if (line) return amountsAlong(line, reader);
    const [, left = '', top = '', right = left, bottom = top] = ADDRESS.exec(name) ?? [];
    if (!name.includes(':') && !(left && top)) return undefined;
    return this.cells
      .slice(top ? Number(top) - 1 : 0, bottom ? Number(bottom) : undefined)
      .flatMap((cells) => (left ? cells.slice(columnOf(left), columnOf(right) + 1) : cells))
      .flatMap((each) => (each === cell ? [] : (reader.amountIn(each) ?? [])));
  }

  /** A row in a repeated group sees the copies in its own group, and any other row sees all. */
  private copiesSeenFrom(own: number, origin: number): number[] {
    const mine = this.origins[own]!;
    if (origin === mine) return [own];
    const step = origin < mine ? -1 : 1;
    const near: number[] = [];
    for (let at = own + step; at >= 0 && at < this.rows.length && this.origins[at] !== mine; at += step)
      if (this.origins[at] === origin) near.push(at);
    const all = this.copies.get(origin)!;
    return near.length > 0 || all.length > 1 ? near : all;
  }

  /** The cells in a direction, nearest first. */
  private lineFrom(cell: XmlElement, row: number, direction: string): Iterable<XmlElement> | undefined {
    const own = this.cells[row]!;
    if (direction === 'LEFT') return own.slice(0, own.indexOf(cell)).reverse();
    if (direction === 'RIGHT') return own.slice(own.indexOf(cell) + 1);
    if (direction !== 'ABOVE' && direction !== 'BELOW') return undefined;
    return this.columnFrom(row, this.endsOf(row)[own.indexOf(cell)]!, direction === 'ABOVE' ? -1 : 1);
  }

  /** Header rows are left out. */
  private *columnFrom(row: number, end: number, step: number): Iterable<XmlElement> {
    for (let at = row + step; this.rows[at]; at += step) {
      const cell = this.cells[at]![this.endsOf(at).findIndex((each) => each >= end)];
      if (cell && !this.rows[at]!.child('w:trPr', 'w:tblHeader')?.flag('w:val', true)) yield cell;
    }
  }

  /** The column of the table's grid at which each cell of a row ends. */
  private endsOf(row: number): number[] {
    let end = this.rows[row]!.child('w:trPr', 'w:gridBefore')?.numberAttr('w:val') ?? 0;
    return this.cells[row]!.map((cell) => (end += spanOf(cell)));
  }
}

/**
 * A cell without a number is passed over, since the data may leave any cell empty. One that an earlier total lies behind
 * is a group's heading, and ends the line.
 */
function amountsAlong(line: Iterable<XmlElement>, reader: CellReader): Amount[] {
  const amounts: Amount[] = [];
  let isPastGap = false;
  for (const cell of line) {
    if (isPastGap && reader.isTotal(cell)) break;
    const amount = reader.amountIn(cell);
    if (amount) amounts.push(amount);
    isPastGap = !amount;
  }
  return amounts;
}
