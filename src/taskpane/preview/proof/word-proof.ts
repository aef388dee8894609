import type { Target } from '../../../bindings/target';
import type { OutputAddress } from '../../../bindings/trace';
import { graphicKind, isProperties, ParagraphText } from '../../../docx/facade';
import { DraftPart } from '../../../ooxml/package/draft-part';
import type { Package, Part } from '../../../ooxml/package/package';
import type { PartEdits } from '../../../ooxml/package/part-edits';
import type { XmlEdits } from '../../../ooxml/xml/edits';
import type { XmlElement } from '../../../ooxml/xml/element';
import { escapeText } from '../../../ooxml/xml/escape';
import { FILLER, type Label, type Labeller, paragraphIdAt, type Piece } from './proof';

const STORY_KINDS = ['header', 'footer', 'footnotes', 'endnotes'];
const KINDS: Readonly<Record<string, Target['kind']>> = {
  'w:p': 'text',
  'w:tbl': 'table',
  'w:tr': 'row',
  'w:tc': 'cell',
};
const PER_POINT = { twips: 20, emu: 12_700 };
const USUAL_BODY = 'word/document.xml';
const W14 = 'http://schemas.microsoft.com/office/word/2010/wordml';

const isSkipped = (element: XmlElement): boolean =>
  element.name === 'mc:Fallback' ||
  isProperties(element) ||
  (/^w:(foot|end)note$/.test(element.name) && (element.attr('w:type') ?? 'normal') !== 'normal');

const textMarkup = (text: string): string => `<w:t xml:space="preserve">${escapeText(text)}</w:t>`;

const countIn = (element: XmlElement | undefined, absent: number): number => element?.numberAttr('w:val') ?? absent;

function sizeOf(drawing: XmlElement): Piece['size'] {
  const extent = drawing.children[0]?.child('wp:extent');
  const points = (name: string): number => (extent?.numberAttr(name) ?? 0) / PER_POINT.emu;
  return extent && { width: points('cx'), height: points('cy') };
}

/** Text would give a line of its own to a paragraph that only ends a page or a section. */
const onlyBreaks = (paragraph: XmlElement): boolean =>
  paragraph.child('w:pPr', 'w:sectPr') !== undefined && !paragraph.find('w:drawing', 'w:pict');

/** Names the pieces of a story as the engine names its targets: by counting each kind in document order. */
class StoryReader {
  private readonly counts = new Map<string, number>();
  /** The column of the table's grid at which each row's next cell starts. */
  private readonly columns = new Map<XmlElement, number>();

  constructor(
    private readonly story: string,
    private readonly pieces: Piece[],
    private readonly edits: XmlEdits,
    private readonly labeller: Labeller | undefined,
  ) {}

  read(holder: XmlElement, parent: Piece): void {
    for (const element of holder.children) {
      if (isSkipped(element)) continue;
      const kind = KINDS[element.name] ?? graphicKind(element);
      const piece = kind && this.pieceOf(element, kind, parent);
      if (piece) this.pieces.push(piece);
      this.read(element, piece ?? parent);
    }
  }

  private next(counter: string): number {
    const count = this.counts.get(counter) ?? 0;
    this.counts.set(counter, count + 1);
    return count;
  }

  private pieceOf(element: XmlElement, kind: Target['kind'], parent: Piece): Piece {
    const index = this.next(kind);
    const id = `${this.story}/${kind}${index}`;
    const at = (address: OutputAddress): Piece => ({ id, kind, parent: parent.id, address });
    const { part, table, row } = parent.address;
    if (kind === 'table') return at({ part, table: index });
    if (kind === 'row') return at({ part, table, row: this.next(parent.id) });
    if (kind === 'cell')
      return { ...at({ part, table, row, column: this.next(parent.id) }), edges: this.edgesOf(element) };
    if (kind === 'text') return { ...at({ part, paragraph: index }), ...this.prepare(element, id) };
    return { ...at({ part, drawing: element.children[0]?.child('wp:docPr')?.attr('id') }), size: sizeOf(element) };
  }

  private edgesOf(cell: XmlElement): Piece['edges'] {
    const row = cell.closest('w:tr');
    const grid = cell.closest('w:tbl')?.child('w:tblGrid')?.childrenNamed('w:gridCol');
    if (!row || !grid) return undefined;
    const first = this.columns.get(row) ?? countIn(row.child('w:trPr', 'w:gridBefore'), 0);
    const next = first + countIn(cell.child('w:tcPr', 'w:gridSpan'), 1);
    this.columns.set(row, next);
    const edge = (column: number): number =>
      grid.slice(0, column).reduce((sum, each) => sum + (each.numberAttr('w:w') || 0), 0) / PER_POINT.twips;
    return { left: edge(first), right: edge(next) };
  }

  private prepare(element: XmlElement, id: string): { text: string; labels?: Label[] } {
    const { edits } = this;
    const paragraph = new ParagraphText(element);
    const { text } = paragraph;
    edits.setAttribute(element, 'w14:paraId', paragraphIdAt(this.pieces.length));
    if (text === '' && !onlyBreaks(element)) {
      edits.append(element, `<w:r>${element.child('w:pPr', 'w:rPr')?.markup ?? ''}${textMarkup(FILLER.text)}</w:r>`);
      return { text, labels: [FILLER] };
    }
    const labels = this.labeller?.(id, text);
    for (const piece of labels?.length ? paragraph.pieces : []) {
      const parts = paragraph.partsOf(piece, labels!)?.map((part) => (typeof part === 'string' ? part : part.text));
      if (parts) edits.replace(piece.source, textMarkup(parts.join('')));
    }
    return { text, labels };
  }
}

/** The viewer drops the body's paragraph ids while their namespace is among those that may be ignored. */
function declareParagraphIds(edits: XmlEdits, root: XmlElement): void {
  if (!root.attr('xmlns:w14')) edits.setAttribute(root, 'xmlns:w14', W14);
  const ignorable = root.attr('mc:Ignorable')?.split(/\s+/);
  if (ignorable)
    edits.setAttribute(root, 'mc:Ignorable', ignorable.filter((prefix) => prefix !== 'w14').join(' ') || undefined);
}

/** The viewer looks for the body under its usual name only, and Word for the web may give it another. */
function nameBodyAsUsual({ main, root }: Package, edits: PartEdits): void {
  if (main.name === USUAL_BODY) return;
  const body = new DraftPart(edits.draft, USUAL_BODY, main.contentType, main);
  body.relationshipsChanged = true;
  edits.draft.standIn(main, body);
  edits.draft.root.retarget(root.relationships.find(({ part }) => part === main)!.id, body);
}

export function wordPieces(file: Package, edits: PartEdits, labeller?: Labeller): Piece[] {
  const pieces: Piece[] = [];
  const read = (part: Part, id: string): void => {
    const story: Piece = { id, kind: 'story', address: { part: part.name } };
    pieces.push(story);
    const root = part.xml();
    declareParagraphIds(edits.of(part), root);
    new StoryReader(id, pieces, edits.of(part), labeller).read(root, story);
  };
  read(file.main, 'body');
  for (const kind of STORY_KINDS) file.main.related(kind).forEach((part, index) => read(part, `${kind}${index + 1}`));
  nameBodyAsUsual(file, edits);
  return pieces;
}
