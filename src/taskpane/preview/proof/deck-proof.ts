import type { OutputAddress } from '../../../bindings/trace';
import type { Package, Part } from '../../../ooxml/package/package';
import type { PartEdits } from '../../../ooxml/package/part-edits';
import type { XmlElement } from '../../../ooxml/xml/element';
import {
  boxOnSlide,
  frameOf,
  graphicOf,
  placeholderOf,
  readParagraph,
  readSlides,
  shapesIn,
  slideSizeOf,
  spliceText,
} from '../../../pptx/facade';
import { type Box, PAGE_WIDTH } from '../layout/box';
import { FILLER, type Labeller, type Piece } from './proof';

const PER_DEGREE = 60_000;

class SlideReader {
  constructor(
    private readonly part: Part,
    private readonly scale: number,
    private readonly pieces: Piece[],
    private readonly edits: PartEdits,
    private readonly labeller: Labeller | undefined,
  ) {}

  readShapes(tree: XmlElement, parent: Piece): void {
    for (const { element, id, kind } of shapesIn(tree)) {
      const body = element.child('p:txBody');
      const vacant = element.name === 'p:sp' && placeholderOf(element) !== undefined && !body?.find('a:t');
      const shape = this.add(parent, id, { shape: id }, { kind, frame: this.frameOf(element), vacant });
      if (element.name === 'p:grpSp') this.readShapes(element, shape);
      else if (kind === 'table') this.readRows(graphicOf(element)!, shape);
      else this.readText(body, shape);
    }
  }

  private frameOf(shape: XmlElement): Box {
    const { scale, part } = this;
    const { x, y, width, height } = boxOnSlide(shape, part);
    const turn = (frameOf(shape, part).rotation ?? 0) / PER_DEGREE;
    return { x: x * scale, y: y * scale, width: width * scale, height: height * scale, turn };
  }

  private add(parent: Piece, id: string, address: OutputAddress, own: Omit<Piece, 'id' | 'address'>): Piece {
    const piece = { ...own, id: `${parent.id}/${id}`, parent: parent.id, address: { ...parent.address, ...address } };
    this.pieces.push(piece);
    return piece;
  }

  private readRows(table: XmlElement, parent: Piece): void {
    for (const [row, line] of table.childrenNamed('a:tr').entries()) {
      const holder = this.add(parent, `r${row}`, { row }, { kind: 'row' });
      for (const [column, cell] of line.childrenNamed('a:tc').entries())
        this.readText(cell.child('a:txBody'), this.add(holder, `c${column}`, { column }, { kind: 'cell' }));
    }
  }

  private readText(body: XmlElement | undefined, holder: Piece): void {
    for (const [index, paragraph] of (body?.childrenNamed('a:p') ?? []).entries()) {
      const { text } = readParagraph(paragraph);
      const isEmptyCell = holder.kind === 'cell' && index === 0 && text === '';
      const labels = isEmptyCell ? [FILLER] : this.labeller?.(`${holder.id}/p${index}`, text);
      this.add(holder, `p${index}`, { paragraph: index }, { kind: 'text', text, labels });
      if (!labels?.length) continue;
      const splices = labels.map((label) => ({ ...label, paragraph }));
      spliceText(this.edits.of(this.part), splices);
    }
  }
}

export function deckPieces(file: Package, edits: PartEdits, labeller?: Labeller): Piece[] {
  const scale = PAGE_WIDTH / slideSizeOf(file).width;
  const pieces: Piece[] = [];
  for (const [index, { id, part }] of readSlides(file).entries()) {
    const slide: Piece = { id: `s${id}`, kind: 'slide', address: { slide: index } };
    pieces.push(slide);
    const tree = part.xml().child('p:cSld', 'p:spTree');
    if (tree) new SlideReader(part, scale, pieces, edits, labeller).readShapes(tree, slide);
  }
  return pieces;
}
