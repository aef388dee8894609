/** Moves the pictures, shapes and charts of a sheet. One that lies on a repeat is repeated with it. */
import type { DraftPart } from '../../ooxml/package/draft-part';
import type { Part } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeText, XML_DECLARATION } from '../../ooxml/xml/escape';
import { xmlns } from '../../ooxml/xml/namespaces';
import type { Area } from '../address';
import type { Copy } from '../layout/copies';
import { copiesUnder, move, stretch } from '../layout/row-mapping';
import { placingOf, repeatedAreaOf, shiftMarkers } from '../workbook/anchors';
import { SHEET_ORDER } from '../workbook/sheet';
import { shownText } from '../workbook/styles';
import { type Filling, refreshChart, SHOWN_TEXT } from './charts';
import type { MappedSheet } from './mapped-sheet';
import type { Mapping } from './mapping';
import { pictureAnchor, type PlacedPicture } from './pictures';

const DRAWING_TYPE = 'application/vnd.openxmlformats-officedocument.drawing+xml';

class DrawingWriter {
  private lastId: number;
  private readonly target: DraftPart;
  /** The ids that shapes get in each later copy, so that connectors join the shapes of their own. */
  private readonly ids = new Map<Copy, Map<string | undefined, number>>();

  constructor(
    private readonly part: Part,
    private readonly sheet: MappedSheet,
    private readonly mapping: Mapping,
    private readonly filling?: Filling,
  ) {
    this.target = mapping.draft.part(part);
    this.lastId = part
      .xml()
      .findAll('xdr:cNvPr')
      .reduce((most, each) => Math.max(most, each.numberAttr('id') ?? 0), 1);
  }

  write(pictures: readonly PlacedPicture[]): void {
    const { sheet, part } = this;
    const edits = new XmlEdits(part.xml());
    for (const anchor of part.xml().children) {
      const area = repeatedAreaOf(anchor, sheet.sheet);
      const copies = area ? copiesUnder(sheet.layout, area) : [sheet.layout.root];
      const shown = copies.filter((copy) =>
        area ? !sheet.conceals(stretch(copy, area)) : !sheet.bindings.made?.isLeftOut,
      );
      const markup = shown.map((copy, index) =>
        this.copyOf(anchor, area, placingOf(anchor) === 'oneCell', copy, index > 0),
      );
      edits.replace(anchor, markup.join(''));
    }
    if (pictures.length > 0) {
      const anchors = pictures.map((picture) => pictureAnchor(picture, ++this.lastId, this.target));
      edits.declare(part.file.strict, 'a').append(part.xml(), anchors.join(''));
    }
    this.mapping.save(part, edits);
  }

  private copyOf(anchor: XmlElement, area: Area | undefined, keepsSize: boolean, copy: Copy, isNew: boolean): string {
    const { sheet, mapping } = this;
    const edits = new XmlEdits(anchor);
    if (area) {
      const landing = keepsSize ? move(copy, area) : stretch(copy, area);
      shiftMarkers(edits, anchor.findAll('xdr:from'), landing.top - area.top, landing.left - area.left);
      shiftMarkers(edits, anchor.findAll('xdr:to'), landing.bottom - area.bottom, landing.right - area.right);
    }
    for (const shape of anchor.findAll('xdr:sp')) this.followCell(edits, shape, copy);
    const tags = this.filling?.tags;
    tags?.fillParagraphs(edits, copy);
    for (const link of anchor.findAll('a:hlinkClick'))
      if (tags?.fillLink(edits, link, this.part, copy) === false) edits.remove(link);
    if (isNew) this.renumber(edits, anchor, copy);
    for (const frame of anchor.findAll('c:chart', 'cx:chart')) {
      const link = this.part.relationship(frame.attr('r:id'));
      if (!link?.part) continue;
      const chart = isNew ? mapping.draft.copy(link.part) : mapping.draft.part(link.part);
      if (isNew) edits.setAttribute(frame, 'r:id', this.target.relate(link.type, chart));
      refreshChart(link.part, chart, { sheet, copy }, mapping, this.filling);
    }
    return edits.toString();
  }

  /** A text box that shows a cell holds its address and a copy of its text. */
  private followCell(edits: XmlEdits, shape: XmlElement, copy: Copy): void {
    const { sheet, mapping } = this;
    const link = shape.attr('textlink');
    if (!link) return;
    edits.setAttribute(shape, 'textlink', mapping.mapText(link, { sheet, copy }, SHOWN_TEXT));
    const formula = mapping.workbook.formula(link);
    const text = shape.find('a:fld')?.child('a:t');
    if (!text || !this.filling?.generation.plan.dependencies.affects(formula, sheet.sheet)) return;
    const { generation, calculation } = this.filling;
    const [range] =
      calculation.rangesOf(mapping.map(formula, { sheet, copy }, SHOWN_TEXT), generation.of(sheet.sheet).grid) ?? [];
    const shown = range ? shownText(range.grid, range.area, generation.styles, mapping.workbook.date1904) : '';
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

export function writeDrawing(sheetEdits: XmlEdits, sheet: MappedSheet, mapping: Mapping, filling?: Filling): void {
  const { root, part } = sheet.sheet;
  const { pictures } = sheet;
  const existing = part.target(root.child('drawing')?.attr('r:id'));
  if (existing) return new DrawingWriter(existing, sheet, mapping, filling).write(pictures);
  if (pictures.length === 0) return;

  const { draft } = mapping;
  const { strict } = part.file;
  const drawing = draft.add('xl/drawings/drawing.xml', DRAWING_TYPE);
  const anchors = pictures.map((picture, index) => pictureAnchor(picture, index + 2, drawing));
  drawing.write(`${XML_DECLARATION}<xdr:wsDr${xmlns(strict, 'xdr', 'a')}>${anchors.join('')}</xdr:wsDr>`);
  const id = draft.part(part).relate('drawing', drawing);
  sheetEdits.declare(strict, 'r').setChild(root, 'drawing', SHEET_ORDER, `<drawing r:id="${id}"/>`);
}
