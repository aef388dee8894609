import type { DocxElementContext, DocxTextRunInfo } from '@silurus/ooxml/docx';
import { type Piece, positionOf } from '../proof/proof';
import { around, type Box, holds, type Point } from './box';
import { type Placed, placeText, type Run } from './letters';

/** One page, as the viewer tells of it. */
export interface DrawnWordPage {
  readonly runs: readonly DocxTextRunInfo[];
  readonly box: Box;
  /** The page's units in a pixel of the runs, and in a point. */
  readonly pixel: number;
  readonly point: number;
  drawingAt(point: Point): Promise<DocxElementContext | null>;
}

/** In points: Word's usual margin in a cell, the most that a row is taken to reach beyond its text, and the finest search for a picture. */
const CELL_MARGIN = 5.4;
const ROW_MARGIN = { between: 40, outer: 2 };
const FINEST_STEP = 16;

function runOf({ text, font, x, y, w, h, direction, transform }: DocxTextRunInfo, scale: number): Run {
  const box = { x: x * scale, y: y * scale, width: w * scale, height: h * scale };
  const degrees = Number(/rotate\((-?[\d.]+)deg/.exec(transform ?? '')?.[1] ?? 0);
  return { text, font, box, backwards: direction === 'rtl', turn: { degrees, about: box } };
}

function grouped<Key, Item>(items: readonly Item[], keyOf: (item: Item) => Key | undefined): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key === undefined) continue;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(item);
  }
  return groups;
}

const boxAround = (placed: readonly Placed[]): Box => around(placed.map(({ box }) => box));

/** Where each edge of a table's grid lies on the page, judged by the text of its cells. */
function gridOver(cells: readonly Placed[], point: number): (edge: number) => number {
  const texts = cells.map(({ piece, box }) => ({
    left: 0,
    right: 0,
    ...piece.edges,
    from: box.x,
    to: box.x + box.width,
  }));
  const margin = CELL_MARGIN * point;
  const latest = Math.min(...texts.map(({ from, left }) => from - left * point));
  const earliest = Math.max(...texts.map(({ to, right }) => to - right * point));
  if (earliest <= latest) return (edge) => Math.max(latest - margin, (earliest + latest) / 2) + edge * point;
  // A table that fits itself to its text has left its grid behind.
  return (edge) => {
    const after = texts.filter(({ left }) => left === edge).map(({ from }) => from - margin);
    if (after.length > 0) return Math.min(...after);
    return Math.max(
      ...texts
        .filter(({ right }) => right === edge)
        .map(({ from, to, left }) => Math.max(to + margin, from - margin + (edge - left) * point)),
    );
  };
}

/** Finds a Word document's pieces on its pages. */
export class WordLayout {
  private readonly byId: ReadonlyMap<string, Piece>;
  /** By the id of their paragraph. */
  private readonly drawings: ReadonlyMap<string, Piece[]>;

  constructor(private readonly pieces: readonly Piece[]) {
    this.byId = new Map(pieces.map((piece) => [piece.id, piece]));
    this.drawings = grouped(pieces, ({ kind, parent }) => (/picture|chart/i.test(kind) ? parent : undefined));
  }

  async place(page: DrawnWordPage): Promise<Placed[]> {
    const runs = grouped(page.runs, ({ paragraphId }) => this.pieces[positionOf(paragraphId ?? '')]);
    const first = [...runs.keys()].find(({ id }) => id.startsWith('body/'));
    const paragraphs = [...runs].flatMap(([piece, drawn]) => {
      // A list's number belongs to no run of the file.
      const typed = drawn.filter(({ sourceRunIndex }) => sourceRunIndex !== undefined);
      const own = typed.map((run) => runOf(run, page.pixel));
      const [placed] = placeText([piece], own, piece === first);
      return placed ?? { piece, box: around(drawn.map((run) => runOf(run, page.pixel).box)), letters: [] };
    });
    const drawings = await this.findDrawings(page, runs);
    return [...this.placeTables([...paragraphs, ...drawings], page.point), ...drawings, ...paragraphs];
  }

  private holderOf(piece: Piece, kind: Piece['kind']): Piece | undefined {
    const parent = this.byId.get(piece.parent ?? '');
    return parent && (parent.kind === kind ? parent : this.holderOf(parent, kind));
  }

  private cellsAround(piece: Piece): Piece[] {
    const cell = this.holderOf(piece, 'cell');
    return cell ? [cell, ...this.cellsAround(cell)] : [];
  }

  /** The viewer says which drawing lies at a point, but lists none. So the page is searched, in steps that none can slip through. */
  private async findDrawings(page: DrawnWordPage, runs: ReadonlyMap<Piece, DocxTextRunInfo[]>): Promise<Placed[]> {
    const sought = new Set([...runs.keys()].flatMap(({ id }) => this.drawings.get(id) ?? []));
    const stepOf = (side: 'width' | 'height'): number =>
      page.point * Math.max(FINEST_STEP, Math.min(...[...sought].map(({ size }) => 0.9 * (size?.[side] ?? 0))));
    const found: Placed[] = [];
    for (let y = 0; y < page.box.height && sought.size > 0; y += stepOf('height')) {
      const across = stepOf('width');
      const points = Array.from({ length: Math.ceil(page.box.width / across) }, (_, index) => ({
        x: index * across,
        y,
      }));
      const open = points.filter((point) => !found.some(({ box }) => holds(box, point)));
      for (const drawing of await Promise.all(open.map(page.drawingAt))) {
        if (!drawing || drawing.elementType === 'shape') continue;
        const { xPt, yPt, widthPt, heightPt } = drawing.bounds;
        const box = {
          x: xPt * page.point,
          y: yPt * page.point,
          width: widthPt * page.point,
          height: heightPt * page.point,
        };
        if (found.some((each) => JSON.stringify(each.box) === JSON.stringify(box))) continue;
        const piece = this.pieceOf(drawing, runs, sought);
        if (!piece) continue;
        sought.delete(piece);
        found.push({ piece, box });
      }
    }
    return found;
  }

  /** A drawing's path is its paragraph's and one step more. Of several in a paragraph, it is the first of its size. */
  private pieceOf(
    { source, bounds }: DocxElementContext,
    runs: ReadonlyMap<Piece, DocxTextRunInfo[]>,
    sought: ReadonlySet<Piece>,
  ): Piece | undefined {
    const path = source.path.slice(0, -1).join();
    const isHolder = ({ source: own }: DocxTextRunInfo): boolean =>
      own?.story === source.story && own.storyInstance === source.storyInstance && own.path.join() === path;
    const holder = [...runs].find(([, [run]]) => isHolder(run!))?.[0];
    const misfit = ({ size }: Piece): number =>
      Math.round(Math.abs((size?.width ?? 0) - bounds.widthPt) + Math.abs((size?.height ?? 0) - bounds.heightPt));
    return [...sought].filter(({ parent }) => parent === holder?.id).sort((a, b) => misfit(a) - misfit(b))[0];
  }

  /** The viewer tells of no cells. Their sides come from the table's grid, laid over the text, and rows meet halfway between their texts. */
  private placeTables(contents: readonly Placed[], point: number): Placed[] {
    const held = contents.flatMap(({ piece, box }) => this.cellsAround(piece).map((cell) => ({ piece: cell, box })));
    const texts = [...grouped(held, ({ piece }) => piece)].map(([piece, all]) => ({ piece, box: boxAround(all) }));
    return [...grouped(texts, ({ piece }) => this.holderOf(piece, 'table'))].flatMap(([table, cells]) => {
      const edgeAt = gridOver(cells, point);
      const lines = [...grouped(cells, ({ piece }) => this.holderOf(piece, 'row'))]
        .map(([row, own]) => ({ row, own, text: boxAround(own) }))
        .sort((a, b) => a.row.address.row! - b.row.address.row!);
      const margin = (upper: Box | undefined, lower: Box | undefined): number =>
        upper && lower
          ? Math.max(0, Math.min(ROW_MARGIN.between * point, (lower.y - upper.y - upper.height) / 2))
          : ROW_MARGIN.outer * point;
      const rows = lines.map(({ row, own, text }, index) => {
        const y = text.y - margin(lines[index - 1]?.text, text);
        const height = text.y + text.height + margin(text, lines[index + 1]?.text) - y;
        const placed = own.map((cell): Placed => {
          const { left = 0, right = 0 } = cell.piece.edges ?? {};
          const x = Math.min(edgeAt(left), cell.box.x);
          const width = Math.max(edgeAt(right), cell.box.x + cell.box.width) - x;
          return { piece: cell.piece, box: { x, y, width, height } };
        });
        return [{ piece: row, box: boxAround(placed) }, ...placed];
      });
      return [{ piece: table, box: boxAround(rows.flat()) }, ...rows.flat()];
    });
  }
}
