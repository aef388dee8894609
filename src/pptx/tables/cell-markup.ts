import type { Alignment } from '../../drawing/dynamic-table';
import { fillOf, FILLS, setFill } from '../../drawing/fill';
import { fillMarkup, lineMarkup } from '../../drawing/shape-style';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import { planText } from '../../ooxml/xml/plan';
import type { SlideContext } from '../context';
import { bodyWith } from '../text/given-text';
import { paragraphProperties } from '../text/paragraph-format';
import type { CellChange } from './grid';
import type { CellTemplate } from './table-template';

const SIDES = { left: 'a:lnL', right: 'a:lnR', top: 'a:lnT', bottom: 'a:lnB' } as const;
const CELL_PROPERTIES = [
  ...Object.values(SIDES),
  'a:lnTlToBr',
  'a:lnBlToTr',
  'a:cell3D',
  ...FILLS,
  'a:headers',
  'a:extLst',
];
const EMPTY_BODY = parseMarkup('<a:txBody><a:bodyPr/><a:lstStyle/></a:txBody>');

export type Side = keyof typeof SIDES;

/** Lines of the template to put in place of a cell's own; null takes one away. */
export type Borders = Partial<Record<Side, XmlElement | null>>;

export function cellText(cell: CellTemplate, paragraphs: CellChange['paragraphs'], context: SlideContext): string {
  return paragraphs ? bodyWith(cell.element.child('a:txBody') ?? EMPTY_BODY, paragraphs) : planText(cell.text, context);
}

export function aligned(body: string, align: Alignment): string {
  if (!body) return body;
  const edits = new XmlEdits(parseMarkup(body));
  for (const paragraph of edits.element.childrenNamed('a:p')) {
    edits.remove(paragraph.child('a:pPr')).prepend(paragraph, paragraphProperties(paragraph.child('a:pPr'), { align }));
  }
  return edits.toString();
}

/** What follows a cell's text. */
export function cellProperties(cell: CellTemplate, { fill, anchor, outlines }: CellChange, borders: Borders): string {
  if (!fill && !anchor && !outlines && borders.top === undefined && borders.bottom === undefined) return cell.tail;
  const properties = cell.properties ?? parseMarkup('<a:tcPr/>');
  const edits = new XmlEdits(properties);
  if (anchor) edits.setAttribute(properties, 'anchor', anchor);
  for (const [side, name] of Object.entries(SIDES) as [Side, string][]) {
    const outline = outlines?.[side];
    const line = borders[side];
    if (outline)
      edits.setChild(
        properties,
        name,
        CELL_PROPERTIES,
        lineMarkup(
          name,
          { color: outline.color ?? (properties.child(name) ? undefined : { theme: 'tx1' }), width: outline.width },
          properties.child(name),
        ),
      );
    else if (line !== undefined)
      edits.setChild(properties, name, CELL_PROPERTIES, line?.markup.replaceAll(line.name, name) ?? '');
  }
  if (fill === 'table') edits.remove(fillOf(properties));
  else if (fill) setFill(edits, properties, CELL_PROPERTIES, fillMarkup(fill));
  return edits.toString();
}
