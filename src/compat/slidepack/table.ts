import type { Scope } from '../../bindings/scope';
import { isObject } from '../../diagnostics/json';
import type { Color } from '../../drawing/color';
import type { Gradient } from '../../drawing/shape-style';
import { EMU_PER_POINT } from '../../drawing/units';
import type { DraftPart } from '../../ooxml/package/draft-part';
import {
  OpenTable,
  pageStarts,
  roomBelow,
  slideSizeOf,
  type CellChange,
  type GivenRow,
  type OpenSlide,
} from '../../pptx/facade';
import { defined, type Field } from '../input';
import { readAlignment, readPaint, readText, stylesOf } from './styles';

const SIDES = { left: 'outline_l', right: 'outline_r', top: 'outline_t', bottom: 'outline_b' };

const sum = (lengths: readonly number[]): number => lengths.reduce((total, length) => total + length, 0);

/** A fill with a hard edge, so that the bar stays in its cell when the table is edited. */
function dataBar(bar: Field, background: Color | undefined): Gradient {
  const ratio = bar.get('ratio').number({ least: 0, most: 1 }) ?? 0;
  if (!bar.get('ratio').present) bar.warn('Without a ratio the bar has no length.');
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

function readCell(cell: Field, owner: DraftPart | undefined): CellChange {
  const align = isObject(cell.json) ? readAlignment(cell.get('styles')).align : undefined;
  return { ...readCellStyle(cell), paragraphs: [{ ...readText(cell, owner), align }] };
}

/** The template's lengths for so many columns or rows. Further ones are like the last. */
function fitted(own: readonly number[], length: number, fixed: boolean): number[] {
  const lengths = Array.from({ length }, (_, at) => own[at] ?? own.at(-1) ?? 0);
  return fixed && sum(lengths) > 0 ? lengths.map((each) => Math.round((each * sum(own)) / sum(lengths))) : lengths;
}

/** A Table object, laid out for one table of the template. */
export class TableFilling {
  private readonly cells: readonly (readonly Field[])[];
  private readonly widths: readonly number[];
  /** The least that each row may have. */
  private readonly heights: readonly number[];
  private readonly modelRows: number;
  private readonly x: number;
  private readonly growsUpwards: boolean;
  private readonly continues: boolean;
  /** For each slide, the first row under the header. */
  private readonly starts: readonly number[];

  constructor(
    slide: OpenSlide,
    private readonly id: string,
    private readonly value: Field,
    private readonly scope: Scope,
  ) {
    const table = new OpenTable(slide, id, scope);
    const across =
      value.get('horizontal_sizing').choice({ fixed: 'fixed', anchor_left: 'left', anchor_right: 'right' }) ?? 'fixed';
    const sizing = value.get('vertical_sizing');
    let down = sizing.choice({ fixed: 'fixed', anchor_top: 'top', anchor_bottom: 'bottom' });
    this.continues = value.get('continue').flag() ?? false;
    if (this.continues && down && down !== 'top') down = sizing.warn('This has no effect on a table that continues.');
    this.cells = value
      .get('rows')
      .required()
      .items()
      .map((row) => row.items());
    const count = this.cells.reduce((most, row) => Math.max(most, row.length), 0);
    scope.rendering.countCopies(count * this.cells.length, 'data.json');
    this.widths = fitted(table.widths, count, across === 'fixed');
    this.heights = fitted(table.heights, this.cells.length, down === 'fixed');
    this.modelRows = table.rowCount;
    this.x = table.box.x + (across === 'right' ? sum(table.widths) - sum(this.widths) : 0);
    this.growsUpwards = down === 'bottom';
    this.starts =
      this.continues && count > 0
        ? pageStarts(
            table.measure(
              this.cells.map((_, at) => this.row(at, undefined)),
              this.widths,
            ),
            1,
            roomBelow(slide.shape(id).element, slide.origin, slide.root),
            () => false,
          )
        : [1];
  }

  get pages(): number {
    return this.starts.length;
  }

  /** A table that fits one slide stands on every page. A longer one is left out once its rows have ended. */
  write(slide: OpenSlide, page: number): void {
    const { id, starts, widths, x } = this;
    const own = this.pages === 1 ? 0 : page;
    if (widths.length === 0 || own >= this.pages) return slide.remove(id);
    const table = new OpenTable(slide, id, this.scope);
    const start = starts[own]!;
    const end = starts[own + 1] ?? this.cells.length;
    const positions = [0, ...Array.from({ length: end - start }, (_, step) => start + step)];
    const rows = positions.map((at) => this.row(at, slide.part));
    const y = table.box.y + (this.growsUpwards ? table.box.height - sum(table.measure(rows, widths)) : 0);
    const height = sum(table.write(rows, widths, { x, y }));

    const size = slideSizeOf(slide.origin.file);
    const sideways = Math.max(-x, x + sum(widths) - size.width);
    const down = Math.max(-y, y + height - size.height);
    const beyond = Math.max(sideways, down) / EMU_PER_POINT;
    const remedy = down > sideways && !this.continues ? ' With "continue": true it goes on to further slides.' : '';
    if (beyond > 1)
      this.value.warn(`The table runs about ${Math.round(beyond)} pt off the slide.${remedy}`, 'overflow');
  }

  private row(at: number, owner: DraftPart | undefined): GivenRow {
    return {
      like: Math.min(at, this.modelRows - 1),
      height: this.heights[at],
      cells: this.cells[at]!.map((cell) => readCell(cell, owner)),
    };
  }
}
