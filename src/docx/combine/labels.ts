// A sheet of labels is one table of equal cells, of which the template fills the first. Narrower cells and lower rows are gaps.
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { twips, valueOf } from '../properties';
import { isRangeMark } from '../structure';

export interface LabelSheet {
  readonly table: XmlElement;
  /** In reading order. */
  readonly labels: readonly XmlElement[];
}

/** Word rounds the widths of equal labels differently, by a few twentieths of a point. */
const TOLERANCE = 0.02;

const isEmpty = (block: XmlElement): boolean => !block.find('w:t', 'w:drawing', 'w:pict', 'w:object');
const widthOf = (cell: XmlElement): number => twips(cell.child('w:tcPr', 'w:tcW'), 'w:w') ?? 0;
const heightOf = (cell: XmlElement): string | undefined => valueOf(cell.parent, 'w:trPr', 'w:trHeight');

export const contentOfLabel = (cell: XmlElement): XmlElement[] => cell.children.filter(({ name }) => name !== 'w:tcPr');

export function labelSheetIn(body: XmlElement): LabelSheet | undefined {
  const [table, other] = body.children.filter(
    (block) => block.name === 'w:tbl' || !(isRangeMark(block) || isEmpty(block)),
  );
  if (table?.name !== 'w:tbl' || other) return undefined;
  const [first, ...rest] = table.childrenNamed('w:tr').flatMap((row) => row.childrenNamed('w:tc'));
  if (!first || heightOf(first) === undefined || !rest.every(isEmpty)) return undefined;
  const isLabel = (cell: XmlElement): boolean =>
    heightOf(cell) === heightOf(first) && Math.abs(widthOf(cell) - widthOf(first)) <= widthOf(first) * TOLERANCE;
  const labels = [first, ...rest.filter(isLabel)];
  return labels.length > 1 ? { table, labels } : undefined;
}

/** The rows of as many sheets as these labels' contents need. The rows have their heights, so each sheet fills a page. */
export function labelRows({ table, labels }: LabelSheet, contents: readonly string[]): string {
  const rows = table.childrenNamed('w:tr');
  const sheets: string[] = [];
  for (let first = 0; first < contents.length; first += labels.length) {
    const edits = new XmlEdits(table);
    labels.forEach((cell, position) => {
      const properties = cell.child('w:tcPr')?.markup ?? '';
      edits.replaceContent(cell, properties + (contents[first + position] ?? '<w:p/>'));
    });
    for (const element of table.findAll('w:tr', 'w:p'))
      edits.setAttribute(element, 'w14:paraId', undefined).setAttribute(element, 'w14:textId', undefined);
    sheets.push(rows.map((row) => edits.toString(row)).join(''));
  }
  return sheets.join('');
}
