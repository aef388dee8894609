import type { Scope } from '../../bindings/scope';
import { UNTURNED } from '../../drawing/image/placement';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeAttribute } from '../../ooxml/xml/escape';
import { namespaceOf } from '../../ooxml/xml/namespaces';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import { RowMeter } from '../fitting/row-heights';
import { TextStyles } from '../fitting/text-styles';
import { frameMarkup, frameOf, type Box } from '../shapes/frame';
import { graphicOf } from '../shapes/shape';
import { setFrame } from '../shapes/style';
import type { CellChange, Grid } from '../tables/grid';
import { spanCells } from '../tables/spans';
import { writeTable } from '../tables/table-markup';
import { CellTemplate, findMerges, type RowTemplate, type TableTemplate } from '../tables/table-template';
import { EMPTY_PARAGRAPH } from '../text/given-text';
import type { OpenSlide } from './open-part';

export interface GivenRow {
  /** The position of the template's row whose format it takes. Past the last, a row without any format. */
  readonly like: number;
  /** The least that it may have, in EMU. Default: that of the template's row. */
  readonly height?: number;
  readonly cells: readonly CellChange[];
}

const PLAIN_ROW = parseMarkup('<a:tr/>');

/** A table on a slide, whose rows and columns a program replaces. */
export class OpenTable {
  readonly box: Box;
  readonly widths: readonly number[];
  readonly rowCount: number;
  /** In EMU, as the template states them. */
  readonly heights: readonly number[];
  private readonly element: XmlElement;
  private readonly styles: TextStyles;
  private readonly meter: RowMeter;

  constructor(
    private readonly slide: OpenSlide,
    private readonly id: string,
    private readonly scope: Scope,
  ) {
    const frame = slide.shape(id).element;
    this.element = graphicOf(frame)!;
    this.box = frameOf(frame, slide.origin);
    this.widths = this.element.findAll('a:gridCol').map((column) => column.numberAttr('w') ?? 0);
    this.heights = this.element.childrenNamed('a:tr').map((row) => row.numberAttr('h') ?? 0);
    this.rowCount = this.heights.length;
    this.styles = new TextStyles(frame, slide.origin);
    this.meter = new RowMeter(this.styles);
  }

  /** Of the text in a row's first cell, in points. */
  textSize(row: number): number {
    const paragraph =
      this.element.childrenNamed('a:tr')[Math.min(row, this.rowCount - 1)]?.find('a:p') ?? EMPTY_PARAGRAPH;
    return this.styles.font(paragraph, paragraph.find('a:rPr', 'a:endParaRPr')).size;
  }

  /** The heights in EMU that these rows would be drawn with. */
  measure(
    rows: readonly GivenRow[],
    widths: readonly number[],
    flags: Readonly<Record<string, boolean>> = {},
  ): number[] {
    return this.layOut(rows, widths, flags).heights;
  }

  /** `flags` are options of the table's style, such as `firstRow`. Gives the rows' heights. */
  write(
    rows: readonly GivenRow[],
    widths: readonly number[],
    at: Partial<Box> = {},
    flags: Readonly<Record<string, boolean>> = {},
  ): number[] {
    const { slide } = this;
    const { markup, heights } = this.layOut(rows, widths, flags);
    const [width = 0, height = 0] = [widths, heights].map((lengths) =>
      lengths.reduce((sum, length) => sum + length, 0),
    );
    const frame = slide.shape(this.id).element;
    slide.edit((edits) =>
      setFrame(edits.replace(graphicOf(frame)!, markup), frame, { ...this.box, ...UNTURNED, width, height, ...at }),
    );
    return heights;
  }

  private layOut(
    rows: readonly GivenRow[],
    widths: readonly number[],
    flags: Readonly<Record<string, boolean>>,
  ): { markup: string; heights: number[] } {
    const { element, scope } = this;
    const template = this.template();
    const plain = rowTemplate(PLAIN_ROW, 1);
    const grid: Grid = {
      rows: rows.map(({ like, height, cells }) => ({
        template: template.rows[like] ?? plain,
        height,
        scope,
        changes: widths.map((_, at) => ({ paragraphs: [], ...cells[at] })),
      })),
      columns: widths.map((width, position) => ({ position, width: Math.round(width) })),
      repeatsBottomBorder: true,
    };
    unmergeFilled(grid);
    const properties = new XmlEdits(element.child('a:tblPr') ?? parseMarkup('<a:tblPr/>'));
    for (const [name, on] of Object.entries(flags))
      properties.setAttribute(properties.element, name, on ? 1 : undefined);
    const written = writeTable(template, grid, { scope, part: this.slide.part, outcome: { lostShapes: false } });
    const head = properties.toString();
    return {
      markup: `${element.openTag}${head}${written.markup}</a:tbl>`,
      heights: this.meter.heights(written, parseMarkup(head)),
    };
  }

  private template(): TableTemplate {
    const { element } = this;
    const columns = element.findAll('a:gridCol');
    const rows = element.childrenNamed('a:tr').map((row) => rowTemplate(row, columns.length));
    findMerges(rows);
    return { element, columns, rows };
  }
}

function rowTemplate(element: XmlElement, width: number): RowTemplate {
  const own = element.childrenNamed('a:tc');
  const cells = Array.from(
    { length: width },
    (_, column) => new CellTemplate(own[column] ?? parseMarkup('<a:tc/>'), []),
  );
  return { element, cells, repeat: undefined, height: element.numberAttr('h') ?? 0 };
}

/** A merge of the template's would hide the data that falls under it, so such a merge is undone. */
function unmergeFilled(grid: Grid): void {
  const hiding = spanCells(grid).flatMap((cells, y) =>
    cells.flatMap(({ source, attributes }, x) =>
      attributes.includes('Merge') && grid.rows[y]!.changes?.[x]?.paragraphs?.some(({ text }) => text)
        ? [source.merge]
        : [],
    ),
  );
  const merges = new Set(hiding);
  for (const cell of merges.size > 0 ? grid.rows.flatMap(({ template }) => template.cells) : []) {
    if (merges.has(cell.merge)) cell.merge = { anchor: cell, rows: 1, columns: 1 };
  }
}

/** Adds a table of one empty cell without any style, to be filled through `OpenTable`. Gives its id. */
export function addTable(slide: OpenSlide, name: string, box: Box): string {
  const uri = namespaceOf('a', slide.origin.file.strict).replace(/main$/, 'table');
  const table = `<a:tbl><a:tblPr/><a:tblGrid><a:gridCol w="${Math.round(box.width)}"/></a:tblGrid><a:tr h="0"><a:tc/></a:tr></a:tbl>`;
  return slide.add(
    (id) =>
      `<p:graphicFrame><p:nvGraphicFramePr><p:cNvPr id="${id}" name="${escapeAttribute(name)}"/><p:cNvGraphicFramePr/><p:nvPr/></p:nvGraphicFramePr>` +
      `${frameMarkup({ ...box, ...UNTURNED }, 'p:xfrm')}<a:graphic><a:graphicData uri="${uri}">${table}</a:graphicData></a:graphic></p:graphicFrame>`,
  );
}
