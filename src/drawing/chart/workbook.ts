import type { DraftPart } from '../../ooxml/package/draft-part';
import { folderOf } from '../../ooxml/package/part-names';
import type { XmlElement } from '../../ooxml/xml/element';
import { ChartSheet } from './chart-sheet';

const WORKBOOK_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

export interface ChartTarget {
  /** The template's chart. */
  readonly root: XmlElement;
  /** It takes the data, and `workbookId` is the relationship that will lead to it. */
  readonly sheet: ChartSheet;
  readonly workbookId: string;
  readonly strict: boolean;
}

/** Writes a chart's part, and in place of its old workbook a new one with what `markupOf` adds to the sheet. */
export function writeWithWorkbook(part: DraftPart, root: XmlElement, markupOf: (target: ChartTarget) => string): void {
  const { draft } = part;
  const { compression, strict } = draft.source;
  const workbook = draft.add(`${folderOf(draft.main.name)}embeddings/Microsoft_Excel_Worksheet.xlsx`, WORKBOOK_TYPE);
  part.unrelate(({ kind }) => kind === 'package' || kind === 'oleObject');
  const sheet = new ChartSheet();
  part.write(markupOf({ root, sheet, strict, workbookId: part.relate('package', workbook) }));
  workbook.write(sheet.workbook(compression));
}
