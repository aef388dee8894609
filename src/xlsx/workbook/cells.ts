/** Reads a sheet's `sheetData`. Shared formulas are expanded, since their cells may move apart. */
import type { XmlAttribute, XmlElement } from '../../ooxml/xml/element';
import { type Area, cellArea, parseArea } from '../address';
import { type Formula, parseFormula, shiftFormula } from '../formula';
import type { Cell, CellFormula, Row } from '../grid';
import { errorOf, isoSerial, type Value } from '../value';
import { decodeString, runsOf, textOf } from './strings';

export interface CellSource {
  readonly date1904: boolean;
  sharedText(index: number): string;
}

export interface SheetCells {
  /** By number, from the top. */
  readonly rows: ReadonlyMap<number, Row>;
  /** The element of each cell that holds text. */
  readonly textCells: ReadonlyMap<Cell, XmlElement>;
}

const valueIn = (attributes: readonly XmlAttribute[], name: string): string | undefined =>
  attributes.find((attribute) => attribute.name === name)?.value;

function otherThan(element: XmlElement, attributes: readonly XmlAttribute[], names: readonly string[]): string {
  let markup = '';
  for (const { name, start, end } of attributes) if (!names.includes(name)) markup += element.source.slice(start, end);
  return markup;
}

function valueOf(element: XmlElement, type: string, source: CellSource): Value {
  const inline = element.child('is');
  if (inline) return textOf(runsOf(inline));
  const text = element.child('v')?.text;
  if (text !== undefined && (type === 'str' || type === 'inlineStr')) return decodeString(text);
  if (!text) return null;
  if (type === 's') return source.sharedText(Number(text));
  if (type === 'b') return text === '1' || text === 'true';
  if (type === 'e') return errorOf(text);
  return type === 'd' ? (isoSerial(text, source.date1904) ?? text) : Number(text);
}

class FormulaReader {
  private readonly masters = new Map<string, { formula: Formula; row: number; column: number }>();

  read(element: XmlElement, row: number, column: number, dynamic: boolean): CellFormula | undefined {
    const attributes = element.readAttributes();
    const [kind, group = '', ref = ''] = ['t', 'si', 'ref'].map((name) => valueIn(attributes, name));
    const { text } = element;
    const master = kind === 'shared' && !text ? this.masters.get(group) : undefined;
    if (!text && !master && kind !== 'dataTable') return undefined;
    const formula = master
      ? shiftFormula(master.formula, row - master.row, column - master.column)
      : parseFormula(text);
    if (kind === 'shared' && text) this.masters.set(group, { formula, row, column });
    const fills = kind === 'array' || kind === 'dataTable';
    return {
      ...formula,
      array: fills ? (parseArea(ref) ?? cellArea(row, column)) : undefined,
      dynamic: dynamic && kind === 'array',
      attributes: otherThan(element, attributes, ['si', 'ref', 'r1', 'r2', ...(fills ? [] : ['t'])]),
      inputs: ['r1', 'r2'].flatMap((name): [string, Area][] => {
        const input = kind === 'dataTable' ? parseArea(valueIn(attributes, name) ?? '') : undefined;
        return input ? [[name, input]] : [];
      }),
    };
  }
}

export function readCells(sheetData: XmlElement | undefined, source: CellSource): SheetCells {
  const rows = new Map<number, Row>();
  const textCells = new Map<Cell, XmlElement>();
  const formulas = new FormulaReader();
  let number = 0;
  for (const rowElement of sheetData?.childrenNamed('row') ?? []) {
    // A row or a cell without an address follows the one before.
    number = rowElement.numberAttr('r') ?? number + 1;
    let column = 0;
    const cells = rowElement.childrenNamed('c').map((element) => {
      const attributes = element.readAttributes();
      column = parseArea(valueIn(attributes, 'r') ?? '')?.left ?? column + 1;
      const type = valueIn(attributes, 't') ?? '';
      const written = element.child('f');
      const cell: Cell = {
        row: number,
        column,
        style: Number(valueIn(attributes, 's') ?? 0),
        attributes: otherThan(element, attributes, ['r', 's', 't']),
        stored: { type, xml: (element.child('is') ?? element.child('v'))?.markup ?? '' },
        value: valueOf(element, type, source),
        formula: written && formulas.read(written, number, column, valueIn(attributes, 'cm') !== undefined),
      };
      if (typeof cell.value === 'string' && !cell.formula) textCells.set(cell, element);
      return cell;
    });
    rows.set(number, {
      number,
      attributes: otherThan(rowElement, rowElement.attributes, ['r', 'spans', 'hidden']),
      hidden: rowElement.flag('hidden'),
      height: rowElement.numberAttr('ht'),
      style: rowElement.flag('customFormat') ? (rowElement.numberAttr('s') ?? 0) : 0,
      cells: [...(rows.get(number)?.cells ?? []), ...cells].sort((a, b) => a.column - b.column),
    });
  }
  return { rows, textCells };
}
