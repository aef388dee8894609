import type { Scope } from '../../bindings/scope';
import { isObject } from '../../diagnostics/json';
import type { Color } from '../../drawing/color';
import { EMU_PER_POINT, type Gradient } from '../../drawing/shape-style';
import type { OpenSlide } from '../../pptx/compose/open-part';
import { OpenTable, type GivenRow } from '../../pptx/compose/open-table';
import { slideSizeOf } from '../../pptx/deck/presentation';
import type { CellChange } from '../../pptx/tables/grid';
import { defined, type Field } from '../input';
import { readAlignment, readPaint, readText, stylesOf } from './styles';

const SIDES = { left: 'outline_l', right: 'outline_r', top: 'outline_t', bottom: 'outline_b' };

const sum = (lengths: readonly number[]): number => lengths.reduce((total, length) => total + length, 0);

/** A fill with a hard edge, so that the bar stays in its cell when the table is edited. */
function dataBar(bar: Field, background: Color | undefined): Gradient {
  const ratio = bar.get('ratio').number({ least: 0, most: 1 }) ?? 0;
  const color = bar.get('color').color() ?? { theme: 'accent1' };
  const rest = background ?? { theme: 'bg1', alpha: 0 };
  return {
    angle: 90,
    stops: [
      { color, position: 0 },
      { color, position: ratio },
      { color: rest, position: ratio },
      { color: rest, position: 1 },
    ],
  };
}

/** What a Text object says of the cell that it stands in. */
export function readCellStyle(text: Field): Omit<CellChange, 'paragraphs'> {
  const styles = stylesOf(text);
  if (!styles) return {};
  const { fill, outline } = readPaint(styles);
  const sides = Object.entries(SIDES).map(([side, name]) => [
    side,
    defined({ color: styles.get('shape').get(name).color() }) ?? outline,
  ]);
  const bar = text.get('databar');
  return {
    fill: bar.present ? dataBar(bar, fill as Color | undefined) : fill,
    anchor: readAlignment(styles).anchor,
    outlines: defined(Object.fromEntries(sides)),
  };
}

function readCell(cell: Field, { part }: OpenSlide): CellChange {
  const align = isObject(cell.json) ? readAlignment(cell.get('styles')).align : undefined;
  return { ...readCellStyle(cell), paragraphs: [{ ...readText(cell, part), align }] };
}

export function fillTable(slide: OpenSlide, id: string, value: Field, scope: Scope): void {
  const table = new OpenTable(slide, id, scope);
  const across =
    value.get('horizontal_sizing').choice({ fixed: 'fixed', anchor_left: 'left', anchor_right: 'right' }) ?? 'fixed';
  const down =
    value.get('vertical_sizing').choice({ fixed: 'fixed', anchor_top: 'top', anchor_bottom: 'bottom' }) ?? 'top';
  const cells = value
    .get('rows')
    .required()
    .items()
    .map((row) => row.items().map((cell) => readCell(cell, slide)));
  const count = cells.reduce((most, row) => Math.max(most, row.length), 0);
  scope.rendering.countCopies(count * cells.length, 'data.json');
  if (count === 0) return slide.remove(id);

  const fitted = (own: readonly number[], length: number, fixed: boolean): number[] => {
    const lengths = Array.from({ length }, (_, at) => own[at] ?? own.at(-1) ?? 0);
    return fixed && sum(lengths) > 0 ? lengths.map((each) => Math.round((each * sum(own)) / sum(lengths))) : lengths;
  };
  const [widths, heights] = [
    fitted(table.widths, count, across === 'fixed'),
    fitted(table.heights, cells.length, down === 'fixed'),
  ];
  const rows = cells.map((own, at): GivenRow => ({
    like: Math.min(at, table.rowCount - 1),
    height: heights[at],
    cells: own,
  }));
  const height = sum(table.measure(rows, widths));
  const x = table.box.x + (across === 'right' ? sum(table.widths) - sum(widths) : 0);
  const y = table.box.y + (down === 'bottom' ? table.box.height - height : 0);
  table.write(rows, widths, { x, y });

  const size = slideSizeOf(slide.origin.file);
  const beyond = Math.max(-x, -y, x + sum(widths) - size.width, y + height - size.height);
  if (beyond > EMU_PER_POINT)
    value.warn(`The table runs about ${Math.round(beyond / EMU_PER_POINT)} pt off the slide.`, 'overflow');
}
