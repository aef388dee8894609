/** Moves the pictures, shapes and charts of a sheet. One that lies on a repeat is repeated with it. */
import { EMU_PER_POINT } from '../../drawing/units';
import type { DraftPart } from '../../ooxml/package/draft-part';
import type { Part } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeText, XML_DECLARATION } from '../../ooxml/xml/escape';
import { xmlns } from '../../ooxml/xml/namespaces';
import { type Area, LAST_ROW } from '../address';
import type { Calculation } from '../calc';
import type { Copy } from '../layout/copies';
import { copiesUnder, move, stretch } from '../layout/row-mapping';
import { type Sheet, SHEET_ORDER } from '../workbook/sheet';
import { shownText } from '../workbook/styles';
import { refreshChart, SHOWN_TEXT } from './charts';
import type { GeneratedSheet } from './generated-sheet';
import type { Generation } from './generation';
import { pictureAnchor, type PlacedPicture } from './pictures';

const DRAWING_TYPE = 'application/vnd.openxmlformats-officedocument.drawing+xml';

const numberAt = (marker: XmlElement, name: string): number => Number(marker.child(name)?.text ?? 0);

/** Moves the corners of anchors by whole cells. */
export function shiftMarkers(edits: XmlEdits, markers: readonly XmlElement[], rows: number, columns: number): void {
  for (const element of markers.flatMap((marker) => marker.childrenNamed('xdr:row', 'xdr:col'))) {
    const distance = element.name === 'xdr:row' ? rows : columns;
    if (distance !== 0) edits.replaceContent(element, String(Number(element.text) + distance));
  }
}

/** The cells under an anchor. One that ends on the very edge of a row does not lie on that row. */
function areaUnder(anchor: XmlElement, sheet: Sheet): Area | undefined {
  const from = anchor.find('xdr:from');
  const to = anchor.find('xdr:to') ?? from;
  if (!from || !to) return undefined;
  const top = numberAt(from, 'xdr:row') + 1;
  const left = numberAt(from, 'xdr:col') + 1;
  const end = (name: string): number => numberAt(to, name) + (numberAt(to, `${name}Off`) > 0 ? 1 : 0);
  let bottom = Math.max(top, end('xdr:row'));
  if (to === from) {
    // A one-cell anchor has a height in place of an end.
    let rest = (numberAt(from, 'xdr:rowOff') + (anchor.find('xdr:ext')?.numberAttr('cy') ?? 0)) / EMU_PER_POINT;
    while (bottom < LAST_ROW && (rest -= sheet.heightOf(sheet.content.rows.get(bottom))) > 1) bottom++;
  }
  return { top, left, bottom, right: Math.max(left, end('xdr:col')) };
}

class DrawingWriter {
  private lastId: number;
  private readonly target: DraftPart;
  /** The ids that shapes get in each later copy, so that connectors join the shapes of their own. */
  private readonly ids = new Map<Copy, Map<string | undefined, number>>();

  constructor(
    private readonly part: Part,
    private readonly sheet: GeneratedSheet,
    private readonly generation: Generation,
    private readonly calculation: Calculation,
  ) {
    this.target = generation.draft.part(part);
    this.lastId = part
      .xml()
      .findAll('xdr:cNvPr')
      .reduce((most, each) => Math.max(most, each.numberAttr('id') ?? 0), 1);
  }

  write(pictures: readonly PlacedPicture[]): void {
    const { sheet, part } = this;
    const edits = new XmlEdits(part.xml());
    for (const anchor of part.xml().children) {
      const placing = (anchor.find('xdr:twoCellAnchor') ?? anchor).attr('editAs');
      const area = placing === 'absolute' ? undefined : areaUnder(anchor, sheet.sheet);
      const copies = area ? copiesUnder(sheet.layout, area) : [sheet.layout.root];
      const shown = copies.filter((copy) => !area || !sheet.conceals(stretch(copy, area)));
      const markup = shown.map((copy, index) => this.copyOf(anchor, area, placing === 'oneCell', copy, index > 0));
      edits.replace(anchor, markup.join(''));
    }
    if (pictures.length > 0) {
      const anchors = pictures.map((picture) => pictureAnchor(picture, ++this.lastId, this.target));
      edits.declare(part.file.strict, 'a').append(part.xml(), anchors.join(''));
    }
    this.generation.save(part, edits);
  }

  private copyOf(anchor: XmlElement, area: Area | undefined, keepsSize: boolean, copy: Copy, isNew: boolean): string {
    const { sheet, generation } = this;
    const edits = new XmlEdits(anchor);
    if (area) {
      const landing = keepsSize ? move(copy, area) : stretch(copy, area);
      shiftMarkers(edits, anchor.findAll('xdr:from'), landing.top - area.top, landing.left - area.left);
      shiftMarkers(edits, anchor.findAll('xdr:to'), landing.bottom - area.bottom, landing.right - area.right);
    }
    for (const shape of anchor.findAll('xdr:sp')) this.followCell(edits, shape, copy);
    if (isNew) this.renumber(edits, anchor, copy);
    for (const frame of anchor.findAll('c:chart', 'cx:chart')) {
      const link = this.part.relationship(frame.attr('r:id'));
      if (!link?.part) continue;
      const chart = isNew ? generation.draft.copy(link.part) : generation.draft.part(link.part);
      if (isNew) edits.setAttribute(frame, 'r:id', this.target.relate(link.type, chart));
      refreshChart(link.part, chart, { sheet, copy }, generation, this.calculation);
    }
    return edits.toString();
  }

  /** A text box that shows a cell holds its address and a copy of its text. */
  private followCell(edits: XmlEdits, shape: XmlElement, copy: Copy): void {
    const { sheet, generation } = this;
    const link = shape.attr('textlink');
    if (!link) return;
    edits.setAttribute(shape, 'textlink', generation.mapText(link, { sheet, copy }, SHOWN_TEXT));
    const formula = generation.workbook.formula(link);
    const text = shape.find('a:fld')?.child('a:t');
    if (!text || !generation.plan.dependencies.affects(formula, sheet.sheet)) return;
    const [range] = this.calculation.rangesOf(generation.map(formula, { sheet, copy }, SHOWN_TEXT), sheet.grid) ?? [];
    const shown = range ? shownText(range.grid, range.area, generation.styles, generation.workbook.date1904) : '';
    edits.replaceContent(text, escapeText(shown));
  }

  private renumber(edits: XmlEdits, anchor: XmlElement, copy: Copy): void {
    const ids = this.ids.get(copy) ?? new Map<string | undefined, number>();
    this.ids.set(copy, ids);
    for (const element of anchor.findAll('xdr:cNvPr', 'a:stCxn', 'a:endCxn')) {
      const id = element.attr('id');
      if (element.name === 'xdr:cNvPr') ids.set(id, ++this.lastId);
      if (ids.has(id)) edits.setAttribute(element, 'id', ids.get(id));
    }
    for (const creation of anchor.findAll('a16:creationId')) edits.remove(creation.parent);
  }
}

export function writeDrawing(
  sheetEdits: XmlEdits,
  sheet: GeneratedSheet,
  generation: Generation,
  calculation: Calculation,
): void {
  const { root, part } = sheet.sheet;
  const { pictures } = sheet;
  const existing = part.target(root.child('drawing')?.attr('r:id'));
  if (existing) return new DrawingWriter(existing, sheet, generation, calculation).write(pictures);
  if (pictures.length === 0) return;

  const { draft } = generation;
  const { strict } = part.file;
  const drawing = draft.add('xl/drawings/drawing.xml', DRAWING_TYPE);
  const anchors = pictures.map((picture, index) => pictureAnchor(picture, index + 2, drawing));
  drawing.write(`${XML_DECLARATION}<xdr:wsDr${xmlns(strict, 'xdr', 'a')}>${anchors.join('')}</xdr:wsDr>`);
  const id = draft.part(part).relate('drawing', drawing);
  sheetEdits.declare(strict, 'r').setChild(root, 'drawing', SHEET_ORDER, `<drawing r:id="${id}"/>`);
}
