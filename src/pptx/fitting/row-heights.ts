import { measureText, type MeasuredParagraph } from '../../drawing/text/measure-text';
import { EMU_PER_POINT } from '../../drawing/units';
import type { XmlElement } from '../../ooxml/xml/element';
import type { WrittenTable } from '../tables/table-markup';
import { TextMeter } from './text-meter';
import type { TextStyles } from './text-styles';

/** Lengths are in EMU. */
interface CellForm {
  /** None where the cell has no say in its row's height. */
  readonly paragraphs: readonly MeasuredParagraph[];
  readonly columns: number;
  readonly rows: number;
  readonly sideMargins: number;
  readonly endMargins: number;
}

const SIDE_MARGIN = 91_440;
const END_MARGIN = 45_720;

function formOf(cell: XmlElement, styles: TextStyles, bold: boolean): CellForm {
  const body = cell.child('a:txBody');
  const properties = cell.child('a:tcPr');
  const counts =
    body && !cell.flag('hMerge') && !cell.flag('vMerge') && (properties?.attr('vert') ?? 'horz') === 'horz';
  const margin = (name: string, usual: number): number => properties?.numberAttr(name) ?? usual;
  return {
    paragraphs: counts ? styles.paragraphs(body, bold) : [],
    columns: cell.numberAttr('gridSpan') ?? 1,
    rows: cell.numberAttr('rowSpan') ?? 1,
    sideMargins: margin('marL', SIDE_MARGIN) + margin('marR', SIDE_MARGIN),
    endMargins: margin('marT', END_MARGIN) + margin('marB', END_MARGIN),
  };
}

function sumOf(lengths: readonly number[], from: number, count: number): number {
  let sum = 0;
  for (let at = from; at < from + count && at < lengths.length; at++) sum += lengths[at]!;
  return sum;
}

/** Finds the heights that a table's rows are drawn with. The file states only the least that each may have. */
export class RowMeter {
  private readonly plain: TextMeter<CellForm>;
  private readonly bold: TextMeter<CellForm>;

  constructor(styles: TextStyles) {
    this.plain = new TextMeter((cell) => formOf(cell, styles, false));
    this.bold = new TextMeter((cell) => formOf(cell, styles, true));
  }

  /** In EMU. `properties` is the table's `a:tblPr`. */
  heights({ cells, widths, heights: least }: WrittenTable, properties: XmlElement | undefined): number[] {
    const heights = least.slice();
    // The built-in table styles make these rows and columns bold.
    const firstRow = properties?.flag('firstRow');
    const lastRow = properties?.flag('lastRow');
    const firstColumn = properties?.flag('firstCol');
    for (let y = 0; y < cells.length; y++) {
      const row = cells[y]!;
      for (let x = 0; x < row.length; x++) {
        const isBold = (y === 0 && firstRow) || (y === cells.length - 1 && lastRow) || (x === 0 && firstColumn);
        const { form, paragraphs } = (isBold ? this.bold : this.plain).read(row[x]!);
        if (paragraphs.length === 0) continue;
        const { height } = measureText(paragraphs, (sumOf(widths, x, form.columns) - form.sideMargins) / EMU_PER_POINT);
        const span = Math.min(form.rows, cells.length - y);
        const lacking = Math.round(height * EMU_PER_POINT) + form.endMargins - sumOf(heights, y, span);
        if (lacking > 0) heights[y + span - 1]! += lacking;
      }
    }
    return heights;
  }
}
