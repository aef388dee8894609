import type { Part } from '../../ooxml/package/package';
import { type Area, parseArea } from '../address';
import { decodeString } from './strings';

export interface TableFrame {
  readonly name: string;
  /** With its header and totals rows. */
  readonly area: Area;
  readonly headerRows: number;
  readonly totalsRows: number;
  /** In lower case, as the template's formulas name them. */
  readonly columns: readonly string[];
}

export interface Table extends TableFrame {
  readonly part: Part;
}

export function readTable(part: Part): Table | undefined {
  const root = part.xml();
  const area = parseArea(root.attr('ref') ?? '');
  if (!area) return undefined;
  return {
    part,
    area,
    name: root.attr('displayName') ?? root.attr('name') ?? '',
    headerRows: root.numberAttr('headerRowCount') ?? 1,
    totalsRows: root.numberAttr('totalsRowCount') ?? 0,
    columns: root.findAll('tableColumn').map((column) => decodeString(column.attr('name') ?? '').toLowerCase()),
  };
}

/** The cells of a structured reference that is read on `row`. Undefined when the table has no such part. */
export function partOfTable(
  { area, headerRows, totalsRows, columns }: TableFrame,
  sections: readonly string[],
  names: readonly string[],
  row: number,
): Area | undefined {
  const spans = (sections.length > 0 ? sections : ['data']).flatMap((section): [number, number][] => {
    if (section === 'all') return [[area.top, area.bottom]];
    if (section === 'headers') return headerRows > 0 ? [[area.top, area.top]] : [];
    if (section === 'totals') return totalsRows > 0 ? [[area.bottom, area.bottom]] : [];
    return [section === 'this row' ? [row, row] : [area.top + headerRows, area.bottom - totalsRows]];
  });
  const indexes = names.map((name) => columns.indexOf(name.toLowerCase()));
  if (spans.length === 0 || indexes.includes(-1)) return undefined;
  return {
    top: Math.min(...spans.map(([top]) => top)),
    left: indexes.length > 0 ? area.left + Math.min(...indexes) : area.left,
    bottom: Math.max(...spans.map(([, bottom]) => bottom)),
    right: indexes.length > 0 ? area.left + Math.max(...indexes) : area.right,
  };
}
