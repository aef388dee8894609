import type { Scope } from '../../bindings/scope';
import { UNTURNED } from '../../drawing/image/placement';
import { EMU_PER_POINT } from '../../drawing/units';
import { OpenTable, pageStarts, pictureMarkup, type GivenRow, type OpenSlide } from '../../pptx/facade';
import { addCaption } from './captions';
import { paragraphsOf } from './formats';
import type { Logos } from './logos';
import type { TableBlock } from './table-block';

const LOGO_ROW = 26 * EMU_PER_POINT;
const LOGO_MARGIN = 4 * EMU_PER_POINT;
/** Of a row that the template has no model for. */
const PLAIN_SIZE = 12;

export const sum = (lengths: readonly number[]): number => lengths.reduce((total, length) => total + length, 0);

interface Fit {
  readonly rows: readonly GivenRow[];
  readonly heights: readonly number[];
}

/** A table block, fitted to the room that a template's table has. */
export class TableLayout {
  private readonly widths: readonly number[];
  private readonly flags: Readonly<Record<string, boolean>>;
  private readonly fit: Fit;

  /** It takes the template's row heights if they fit, then rows as low as their text, then smaller text down to `floor`. */
  constructor(
    private readonly table: OpenTable,
    private readonly block: TableBlock,
    private readonly logos: Logos,
    private readonly room: number,
    floor: number,
  ) {
    const count = block.rows[0]?.length ?? 0;
    this.widths =
      count === table.widths.length
        ? table.widths
        : Array.from({ length: count }, () => Math.floor(sum(table.widths) / count));
    this.flags = { firstRow: block.headers > 0, lastRow: false, ...(block.hasHeaderColumn && { firstCol: true }) };
    const cells = block.rows.flatMap((row, at) => row.map((cell) => ({ cell, size: this.sizeOf(at) })));
    const largest = cells.reduce(
      (most, { cell, size }) => Math.max(most, ...cell.paragraphs.map(({ font }) => font?.size ?? size)),
      0,
    );
    const caps = Array.from(
      { length: Math.max(0, Math.min(Math.ceil(largest), 72) - floor) },
      (_, step) => floor + step,
    ).reverse();
    // When the smallest text does not fit either, the sizes between need not be tried.
    const tightest = this.attempt(caps.at(-1) ?? Infinity, true);
    this.fit = tightest;
    if (sum(tightest.heights) > room) return;
    for (const [cap, tight] of [
      [Infinity, false],
      [Infinity, true],
      ...caps.map((each) => [each, true] as const),
    ] as const) {
      this.fit = this.attempt(cap, tight);
      if (sum(this.fit.heights) <= room) break;
    }
  }

  /** By how many points all rows together are too high. */
  get excess(): number {
    return (sum(this.fit.heights) - this.room) / EMU_PER_POINT;
  }

  /** The rows of each slide, by their positions. */
  pages(paginates: boolean): number[][] {
    const { heights } = this.fit;
    const { headers } = this.block;
    const all = heights.map((_, at) => at);
    const starts = paginates ? pageStarts(heights, headers, this.room, () => false) : [headers];
    return starts.map((start, page) => [...all.slice(0, headers), ...all.slice(start, starts[page + 1])]);
  }

  /** Writes these rows to the table of that id. Gives where it ends on the slide. */
  write(slide: OpenSlide, id: string, positions: readonly number[], scope: Scope): number {
    const { fit, widths, block } = this;
    const { x, y } = this.table.box;
    // Stating the measured heights keeps the logos, which lie over the table, in their rows.
    const heights = new OpenTable(slide, id, scope).write(
      positions.map((at) => ({ ...fit.rows[at]!, height: fit.heights[at] })),
      widths,
      {},
      this.flags,
    );
    positions.forEach((position, row) =>
      block.rows[position]!.forEach((cell, column) => {
        const picture = this.logos.get(cell);
        if (!picture) return;
        const box = {
          x: x + sum(widths.slice(0, column)) + LOGO_MARGIN,
          y: y + sum(heights.slice(0, row)) + LOGO_MARGIN,
          width: widths[column]! - 2 * LOGO_MARGIN,
          height: heights[row]! - 2 * LOGO_MARGIN,
        };
        const scale = Math.max(0, Math.min(box.width / picture.width, Math.min(box.height, LOGO_ROW) / picture.height));
        const width = picture.width * scale;
        const height = picture.height * scale;
        const frame = {
          ...UNTURNED,
          x: box.x + (box.width - width) / 2,
          y: box.y + (box.height - height) / 2,
          width,
          height,
        };
        slide.add((own) =>
          pictureMarkup(slide, own, { name: 'Logo', description: cell.paragraphs[0]?.text, picture, frame }),
        );
      }),
    );
    const bottom = y + sum(heights);
    const overflow =
      block.caption && addCaption(slide, 'Caption', paragraphsOf(block.caption), { x, y: bottom, width: sum(widths) });
    if (overflow) block.field.warn(`In the caption, ${overflow}.`, 'overflow');
    return bottom;
  }

  /** The template's first row is the header's model. The next two take turns, which keeps bands that were painted by hand. */
  private likeOf(row: number): number {
    const { headers } = this.block;
    if (row < headers) return 0;
    const models = this.table.rowCount > 3 ? 2 : 1;
    return 1 + ((row - headers) % models);
  }

  private sizeOf(row: number): number {
    const like = this.likeOf(row);
    return like < this.table.rowCount ? this.table.textSize(like) : Math.min(this.table.textSize(0), PLAIN_SIZE);
  }

  private attempt(cap: number, tight: boolean): Fit {
    const { table, block, logos } = this;
    const rows = block.rows.map((cells, at): GivenRow => {
      const like = this.likeOf(at);
      const own = this.sizeOf(at);
      const sized = cells.map((cell) => {
        const paragraphs = logos.has(cell) ? [{ ...cell.paragraphs[0], text: '' }] : cell.paragraphs;
        const keepsSize = like < table.rowCount && cap === Infinity;
        return {
          ...cell,
          paragraphs: keepsSize
            ? paragraphs
            : paragraphs.map((each) => ({
                ...each,
                font: { ...each.font, size: Math.min(each.font?.size ?? own, cap) },
              })),
        };
      });
      const height = Math.max(
        tight ? 0 : (table.heights[like] ?? 0),
        cells.some((cell) => logos.has(cell)) ? LOGO_ROW : 0,
      );
      return { like, height, cells: sized };
    });
    return { rows, heights: table.measure(rows, this.widths, this.flags) };
  }
}
