/** The texts that `<<Field:key>>` may be typed in: cells, headers and footers. */
import { scanTextTags, type TextTag } from '../../bindings/written/text-tags';
import type { XmlElement } from '../../ooxml/xml/element';
import { cellName } from '../address';
import type { Cell } from '../grid';
import { valueText } from '../value';
import type { Sheet } from '../workbook/sheet';
import { decodeString, type Run, runsOf, textOf } from '../workbook/strings';
import type { Workbook } from '../workbook/workbook';
import type { Drawn } from './drawn-texts';

/** In the schema's order. */
export const MARGINS = {
  oddHeader: 'header',
  oddFooter: 'footer',
  evenHeader: 'header of even pages',
  evenFooter: 'footer of even pages',
  firstHeader: 'header of the first page',
  firstFooter: 'footer of the first page',
} as const;

export const LONGEST_MARGIN = 255;

export interface TaggedText {
  readonly id: string;
  readonly label: string;
  readonly runs: readonly Run[];
  readonly tags: readonly TextTag[];
  /** A `c`, or a header or footer. Undefined for a header or footer that the sheet does not have yet. */
  readonly element: XmlElement | undefined;
  readonly cell?: Cell;
  readonly story?: string;
  readonly drawn?: Drawn;
}

export const sheetId = (sheet: Sheet): string => `sheet${sheet.index + 1}`;

/** A test of a part's raw text, which spares a workbook without tags the parsing of its sheets. */
export const mayHoldTags = (markup: string): boolean => /&lt;|&#0*(60|171);|&#x0*(3c|ab);|«|<!\[CDATA/i.test(markup);

export const tagsIn = (text: string): TextTag[] => scanTextTags(text, 'xlsx');

export function cellText(workbook: Workbook, sheet: Sheet, cell: Cell, element: XmlElement): TaggedText {
  const shared = cell.stored?.type === 's' ? workbook.sharedStrings[Number(element.child('v')?.text)] : undefined;
  const item = element.child('is') ?? shared;
  const text = valueText(cell.value);
  const runs = item ? runsOf(item) : [{ properties: '', text }];
  const name = cellName(cell.row, cell.column);
  return {
    id: `${sheetId(sheet)}-${name}`,
    label: `cell ${name}`,
    runs,
    tags: tagsIn(text),
    element,
    cell,
  };
}

export function taggedCells(workbook: Workbook, sheet: Sheet): TaggedText[] {
  return [...sheet.content.textCells].flatMap(([cell, element]) =>
    tagsIn(cell.value as string).length > 0 ? cellText(workbook, sheet, cell, element) : [],
  );
}

/** The header and the footer, and those of even and first pages where the sheet has them. */
export function marginTexts(sheet: Sheet): TaggedText[] {
  return Object.entries(MARGINS).flatMap(([story, label]) => {
    const element = sheet.root.child('headerFooter', story);
    if (!element && !story.startsWith('odd')) return [];
    const runs = [{ properties: '', text: decodeString(element?.text ?? '') }];
    return { id: `${sheetId(sheet)}-${story}`, label, runs, tags: tagsIn(textOf(runs)), element, story };
  });
}
