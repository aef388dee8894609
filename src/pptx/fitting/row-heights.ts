import { EMU_PER_POINT } from '../../drawing/shape-style';
import { measureText } from '../../drawing/text/measure-text';
import type { XmlElement } from '../../ooxml/xml/element';
import type { TextStyles } from './text-styles';

const DEFAULT_MARGINS = { marL: 91_440, marR: 91_440, marT: 45_720, marB: 45_720 };

/** The height in EMU that each row of an `a:tbl` is drawn with. The file states only the least that a row may have. */
export function rowHeights(table: XmlElement, styles: TextStyles): number[] {
  const widths = table.child('a:tblGrid')?.children.map((column) => column.numberAttr('w') ?? 0) ?? [];
  const rows = table.childrenNamed('a:tr');
  const heights = rows.map((row) => row.numberAttr('h') ?? 0);
  const sum = (amounts: readonly number[], from: number, count: number): number =>
    amounts.slice(from, from + count).reduce((a, b) => a + b, 0);
  // The built-in table styles make these rows and columns bold.
  const [firstRow, lastRow, firstColumn] = ['firstRow', 'lastRow', 'firstCol'].map((name) =>
    table.child('a:tblPr')?.flag(name),
  );

  rows.forEach((row, y) =>
    row.childrenNamed('a:tc').forEach((cell, x) => {
      const [body, properties] = [cell.child('a:txBody'), cell.child('a:tcPr')];
      if (!body || cell.flag('hMerge') || cell.flag('vMerge') || (properties?.attr('vert') ?? 'horz') !== 'horz')
        return;
      const margin = (name: keyof typeof DEFAULT_MARGINS): number =>
        properties?.numberAttr(name) ?? DEFAULT_MARGINS[name];
      const width = sum(widths, x, cell.numberAttr('gridSpan') ?? 1) - margin('marL') - margin('marR');
      const bold = (y === 0 && firstRow) || (y === rows.length - 1 && lastRow) || (x === 0 && firstColumn);
      const needed =
        measureText(styles.paragraphs(body, bold), width / EMU_PER_POINT).height * EMU_PER_POINT +
        margin('marT') +
        margin('marB');
      const span = Math.min(cell.numberAttr('rowSpan') ?? 1, rows.length - y);
      heights[y + span - 1]! += Math.max(0, Math.round(needed) - sum(heights, y, span));
    }),
  );
  return heights;
}
