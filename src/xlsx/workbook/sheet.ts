import type { Part } from '../../ooxml/package/package';
import type { XmlElement } from '../../ooxml/xml/element';
import { type Area, parseArea } from '../address';
import { type Cell, indexOfColumn, type Row } from '../grid';
import { type CellSource, readCells, type SheetCells } from './cells';
import { readTable, type Table } from './tables';

/** The children of CT_Worksheet, in the schema's order. */
export const SHEET_ORDER = `sheetPr dimension sheetViews sheetFormatPr cols sheetData sheetCalcPr sheetProtection
  protectedRanges scenarios autoFilter sortState dataConsolidate customSheetViews mergeCells phoneticPr
  conditionalFormatting dataValidations hyperlinks printOptions pageMargins pageSetup headerFooter rowBreaks colBreaks
  customProperties cellWatches ignoredErrors smartTags drawing legacyDrawing legacyDrawingHF drawingHF picture
  oleObjects mc:AlternateContent controls webPublishItems tableParts extLst`.split(/\s+/);

const USUAL_WIDTH = 9.140625;
const USUAL_HEIGHT = 15;

/** A worksheet or a chart sheet of the template. It is parsed when first asked for. */
export class Sheet {
  readonly name: string;
  private parsed: SheetCells | undefined;
  private knownTables: readonly Table[] | undefined;
  private knownColumns: readonly XmlElement[] | undefined;

  constructor(
    /** Its position among the workbook's sheets, which `localSheetId` names. */
    readonly index: number,
    /** Its element in the workbook part. */
    readonly entry: XmlElement,
    readonly part: Part,
    readonly hasCells: boolean,
    private readonly source: CellSource,
  ) {
    this.name = entry.attr('name') ?? '';
  }

  get isVisible(): boolean {
    return (this.entry.attr('state') ?? 'visible') === 'visible';
  }

  get place(): string {
    return `Sheet "${this.name}"`;
  }

  get root(): XmlElement {
    return this.part.xml();
  }

  get content(): SheetCells {
    return (this.parsed ??= readCells(this.root.child('sheetData'), this.source));
  }

  get tables(): readonly Table[] {
    return (this.knownTables ??= this.part.related('table').flatMap((part) => readTable(part) ?? []));
  }

  get columns(): readonly XmlElement[] {
    return (this.knownColumns ??= this.root.childrenNamed('cols').flatMap((cols) => cols.childrenNamed('col')));
  }

  get merges(): Area[] {
    return (this.root.child('mergeCells')?.children ?? []).flatMap((merge) => parseArea(merge.attr('ref') ?? '') ?? []);
  }

  get pivotAreas(): Area[] {
    const pivots = this.part.related('pivotTable');
    return pivots.flatMap((pivot) => parseArea(pivot.xml().child('location')?.attr('ref') ?? '') ?? []);
  }

  get pivotCaches(): Part[] {
    return this.part.related('pivotTable').flatMap((pivot) => pivot.related('pivotCacheDefinition'));
  }

  /** The last column that has a cell. */
  get lastColumn(): number {
    let last = 1;
    for (const { cells } of this.content.rows.values()) last = Math.max(last, cells.at(-1)?.column ?? 1);
    return last;
  }

  *cells(): Generator<Cell> {
    for (const row of this.content.rows.values()) yield* row.cells;
  }

  cell(row: number, column: number): Cell | undefined {
    const cells = this.content.rows.get(row)?.cells ?? [];
    return cells[indexOfColumn(cells, column)];
  }

  column(column: number): XmlElement | undefined {
    return this.columns.find((col) => col.numberAttr('min')! <= column && column <= col.numberAttr('max')!);
  }

  /** In digits. */
  widthOf(column: number): number {
    const usual = this.root.child('sheetFormatPr')?.numberAttr('defaultColWidth');
    return this.column(column)?.numberAttr('width') ?? usual ?? USUAL_WIDTH;
  }

  /** In points. */
  heightOf(row: Row | undefined): number {
    return row?.height ?? this.root.child('sheetFormatPr')?.numberAttr('defaultRowHeight') ?? USUAL_HEIGHT;
  }

  /** The style that Excel shows for a cell that is not in the file. */
  readonly styleAt = (row: Row | undefined, column: number): number =>
    row?.style || (this.column(column)?.numberAttr('style') ?? 0);

  /** The elements of these names outside `sheetData`. */
  features(...names: string[]): XmlElement[] {
    const found: XmlElement[] = [];
    this.root.walk((element) => {
      if (names.includes(element.name)) found.push(element);
      return element.name !== 'sheetData';
    });
    return found;
  }
}
