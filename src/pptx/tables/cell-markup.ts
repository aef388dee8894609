import { plainText } from '../../bindings/values';
import { solidFill, type Color } from '../../drawing/color';
import { FILLS, setFill } from '../../drawing/fill';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import { planText } from '../../ooxml/xml/plan';
import type { SlideContext } from '../context';
import { runsMarkup, shellOf } from '../text/body-writer';
import { readParagraph, typingProperties } from '../text/paragraph-text';
import type { Plain } from '../../bindings/models/models';
import type { CellTemplate } from './table-template';

const CELL_PROPERTIES = [
  'a:lnL',
  'a:lnR',
  'a:lnT',
  'a:lnB',
  'a:lnTlToBr',
  'a:lnBlToTr',
  'a:cell3D',
  ...FILLS,
  'a:headers',
  'a:extLst',
];
const EMPTY_BODY = parseMarkup('<a:txBody><a:bodyPr/><a:lstStyle/><a:p/></a:txBody>');

/** Lines to put in place of a cell's own; null takes one away. */
export interface Borders {
  readonly top?: XmlElement | null;
  readonly bottom?: XmlElement | null;
}

/** The cell's body with one text, in the format of its first run. */
function bodyWith(text: string, { element }: CellTemplate): string {
  const own = element.child('a:txBody');
  const body = own?.child('a:p') ? own : EMPTY_BODY;
  const paragraph = body.child('a:p')!;
  const { open, close, emptyClose } = shellOf(paragraph);
  const runs = runsMarkup(text, typingProperties(readParagraph(paragraph), 0));
  return `${body.source.slice(body.start, paragraph.start)}${open}${runs}${runs ? close : emptyClose}</a:txBody>`;
}

export function cellText(cell: CellTemplate, value: Plain | undefined, context: SlideContext): string {
  return value === undefined || value === null ? planText(cell.text, context) : bodyWith(plainText(value) ?? '', cell);
}

export function aligned(body: string, align: string): string {
  if (!body) return body;
  const edits = new XmlEdits(parseMarkup(body));
  for (const paragraph of edits.element.childrenNamed('a:p')) {
    const properties = paragraph.child('a:pPr');
    if (properties) edits.setAttribute(properties, 'algn', align);
    else edits.prepend(paragraph, `<a:pPr algn="${align}"/>`);
  }
  return edits.toString();
}

/** What follows a cell's text. */
export function cellProperties(cell: CellTemplate, color: Color | undefined, { top, bottom }: Borders): string {
  if (!color && top === undefined && bottom === undefined) return cell.tail;
  const properties = cell.properties ?? parseMarkup('<a:tcPr/>');
  const edits = new XmlEdits(properties);
  for (const [name, line] of [
    ['a:lnT', top],
    ['a:lnB', bottom],
  ] as const) {
    if (line !== undefined)
      edits.setChild(properties, name, CELL_PROPERTIES, line?.markup.replaceAll(line.name, name) ?? '');
  }
  if (color) setFill(edits, properties, CELL_PROPERTIES, solidFill(color));
  return edits.toString();
}
