import { dropForbidden, escapeAttribute, escapeText, XML_DECLARATION } from '../../ooxml/xml/escape';
import { CONTENT_TYPES_NAMESPACE, namespaceOf, SPREADSHEET_NAMESPACE } from '../../ooxml/xml/namespaces';
import { relationshipsMarkup, relationshipType, type Relationship } from '../../ooxml/package/relationships';
import { remembered } from '../../ooxml/xml/remembered';
import { packText, type Compression } from '../../ooxml/zip/compression';
import type { ZipEntry } from '../../ooxml/zip/records';
import { writeZip } from '../../ooxml/zip/write-zip';

/** Null is an empty cell. */
export type Cell = string | number | null;

export interface Column {
  readonly heading: string | null;
  readonly cells: readonly Cell[];
  /** An Excel number format. A chart's labels are linked to it, so Edit Data would reset them without it. */
  readonly format?: string;
}

/** Where some columns stand, as a chart's formulas name them. */
export interface ColumnRanges {
  readonly heading: string;
  readonly cells: string;
}

const SHEET = 'Sheet1';
const FIRST_CUSTOM_FORMAT = 164;
const NO_FORMAT = /^(General|Standard|)$/i;
const SHEET_START = `${XML_DECLARATION}<worksheet xmlns="${SPREADSHEET_NAMESPACE}"><sheetFormatPr defaultColWidth="14" defaultRowHeight="15"/><sheetData>`;

const link = (kind: string, name: string): Relationship<{ name: string }> => ({
  id: kind,
  type: relationshipType(kind, false),
  kind,
  target: name,
  external: false,
  part: { name },
});
const override = (name: string, type: string): string =>
  `<Override PartName="/xl/${name}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;

const FIXED_PARTS = {
  '[Content_Types].xml':
    `${XML_DECLARATION}<Types xmlns="${CONTENT_TYPES_NAMESPACE}">` +
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    `${override('workbook', 'sheet.main')}${override('worksheets/sheet1', 'worksheet')}${override('styles', 'styles')}` +
    `${override('sharedStrings', 'sharedStrings')}</Types>`,
  '_rels/.rels': relationshipsMarkup('', [link('officeDocument', 'xl/workbook.xml')]),
  'xl/workbook.xml':
    `${XML_DECLARATION}<workbook xmlns="${SPREADSHEET_NAMESPACE}" xmlns:r="${namespaceOf('r', false)}">` +
    `<bookViews><workbookView/></bookViews><sheets><sheet name="${SHEET}" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
  'xl/_rels/workbook.xml.rels': relationshipsMarkup('xl/workbook.xml', [
    link('worksheet', 'xl/worksheets/sheet1.xml'),
    link('styles', 'xl/styles.xml'),
    link('sharedStrings', 'xl/sharedStrings.xml'),
  ]),
  // Excel needs none, but programs that change a chart's data expect it.
  'xl/sharedStrings.xml': `${XML_DECLARATION}<sst xmlns="${SPREADSHEET_NAMESPACE}"></sst>`,
};

/** Text as `ST_Xstring`, in which `_x0041_` would otherwise be read as "A". */
export function escapeCell(text: string): string {
  return escapeText(text.includes('_x') ? dropForbidden(text).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_') : text);
}

function columnName(index: number): string {
  return (index < 26 ? '' : columnName(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

function stylesMarkup(formats: readonly string[]): string {
  const codes = formats.map(
    (code, at) => `<numFmt numFmtId="${FIRST_CUSTOM_FORMAT + at}" formatCode="${escapeAttribute(code)}"/>`,
  );
  const plain = 'fontId="0" fillId="0" borderId="0"';
  const styles = formats.map(
    (_, at) => `<xf numFmtId="${FIRST_CUSTOM_FORMAT + at}" ${plain} xfId="0" applyNumberFormat="1"/>`,
  );
  return (
    `${XML_DECLARATION}<styleSheet xmlns="${SPREADSHEET_NAMESPACE}">${codes.length > 0 ? `<numFmts>${codes.join('')}</numFmts>` : ''}` +
    '<fonts><font><sz val="11"/><name val="Calibri"/></font></fonts>' +
    '<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
    `<borders><border/></borders><cellStyleXfs><xf numFmtId="0" ${plain}/></cellStyleXfs>` +
    `<cellXfs><xf numFmtId="0" ${plain} xfId="0"/>${styles.join('')}</cellXfs></styleSheet>`
  );
}

function cellMarkup(address: string, value: Cell | undefined, style: number): string {
  if (value === null || value === undefined || value === '') return '';
  if (typeof value === 'number') return `<c r="${address}"${style ? ` s="${style}"` : ''}><v>${value}</v></c>`;
  return `<c r="${address}" t="inlineStr"><is><t xml:space="preserve">${escapeCell(value)}</t></is></c>`;
}

/** All parts but the sheet, by the number formats that they define. Most workbooks share them, so they are compressed once. */
const sharedParts = remembered<Compression, Map<string, ZipEntry[]>>(() => new Map());
const MOST_FORMAT_SETS = 100;

function partsAround(formats: readonly string[], compression: Compression): ZipEntry[] {
  const known = sharedParts(compression);
  const key = formats.join('\0');
  if (!known.has(key)) {
    if (known.size >= MOST_FORMAT_SETS) known.clear();
    const parts = Object.entries({ ...FIXED_PARTS, 'xl/styles.xml': stylesMarkup(formats) });
    known.set(
      key,
      parts.map(([name, markup]) => ({ name, packed: packText(markup, compression) })),
    );
  }
  return known.get(key)!;
}

/** The workbook behind a chart. It is written afresh, so that nothing of the template's data stays in it. */
export class ChartSheet {
  private readonly columns: Column[] = [];

  /** Adds columns of one length, side by side. */
  add(...columns: Column[]): ColumnRanges {
    const first = columnName(this.columns.length);
    const last = columnName(this.columns.push(...columns) - 1);
    const lastRow = Math.max(columns[0]!.cells.length, 1) + 1;
    return { heading: `${SHEET}!$${first}$1`, cells: `${SHEET}!$${first}$2:$${last}$${lastRow}` };
  }

  workbook(compression: Compression): Uint8Array {
    const { columns } = this;
    const formats: string[] = [];
    const styles: number[] = [];
    let height = 0;
    for (let at = 0; at < columns.length; at++) {
      const { format = '', cells } = columns[at]!;
      if (!NO_FORMAT.test(format) && !formats.includes(format)) formats.push(format);
      styles.push(formats.indexOf(format) + 1);
      height = Math.max(height, cells.length);
    }
    let sheet = SHEET_START;
    for (let row = 1; row <= height + 1; row++) {
      sheet += `<row r="${row}">`;
      for (let at = 0; at < columns.length; at++) {
        const { heading, cells } = columns[at]!;
        sheet += cellMarkup(columnName(at) + row, row === 1 ? heading : cells[row - 2], styles[at]!);
      }
      sheet += '</row>';
    }
    const packed = packText(`${sheet}</sheetData></worksheet>`, compression);
    return writeZip(partsAround(formats, compression).concat({ name: 'xl/worksheets/sheet1.xml', packed }));
  }
}
