import type { Alignment } from '../../drawing/dynamic-table';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { parseMarkup } from '../../ooxml/xml/parse-xml';

/** Changes to a paragraph. What is absent stays as it is. */
export interface ParagraphFormat {
  readonly align?: Alignment;
  readonly rightToLeft?: boolean;
  /** In lines. */
  readonly lineSpacing?: number;
  /** In points. */
  readonly spaceAfter?: number;
  /** The outline level, from 0. */
  readonly level?: number;
  /** Its mark, such as an `a:buChar`, and with it a hanging indent; `none` for neither, `indent` for the indent alone. */
  readonly bullet?: string;
}

const BULLETS = ['a:buNone', 'a:buAutoNum', 'a:buChar', 'a:buBlip'];
const PROPERTIES = [
  'a:lnSpc',
  'a:spcBef',
  'a:spcAft',
  'a:buClrTx',
  'a:buClr',
  'a:buSzTx',
  'a:buSzPct',
  'a:buSzPts',
  'a:buFontTx',
  'a:buFont',
  ...BULLETS,
  'a:tabLst',
  'a:defRPr',
  'a:extLst',
];
const NO_PROPERTIES = parseMarkup('<a:pPr/>');
const INDENT = 285_750;
const WIDEST_LINES = 13_200_000;
const WIDEST_SPACE = 158_400;

export const bulletMark = (character = '•'): string => `<a:buFont typeface="Arial"/><a:buChar char="${character}"/>`;

/** An `a:pPr` with changes. */
export function paragraphProperties(
  own: XmlElement | undefined,
  { align, rightToLeft, lineSpacing, spaceAfter, level, bullet }: ParagraphFormat,
): string {
  const properties = own ?? NO_PROPERTIES;
  const edits = new XmlEdits(properties);
  const within = (amount: number, most: number): number => Math.min(Math.max(Math.round(amount), 0), most);
  if (align) edits.setAttribute(properties, 'algn', align);
  if (rightToLeft !== undefined) edits.setAttribute(properties, 'rtl', Number(rightToLeft));
  if (level !== undefined) edits.setAttribute(properties, 'lvl', level || undefined);
  if (lineSpacing)
    edits.setChild(
      properties,
      'a:lnSpc',
      PROPERTIES,
      `<a:lnSpc><a:spcPct val="${within(lineSpacing * 100_000, WIDEST_LINES)}"/></a:lnSpc>`,
    );
  if (spaceAfter !== undefined)
    edits.setChild(
      properties,
      'a:spcAft',
      PROPERTIES,
      `<a:spcAft><a:spcPts val="${within(spaceAfter * 100, WIDEST_SPACE)}"/></a:spcAft>`,
    );
  if (bullet) {
    const marked = bullet.startsWith('<');
    edits
      .setAttribute(properties, 'marL', bullet === 'none' ? 0 : INDENT * ((level ?? 0) + 1))
      .setAttribute(properties, 'indent', marked ? -INDENT : 0);
    for (const font of properties.childrenNamed('a:buFontTx', 'a:buFont')) edits.remove(font);
    edits.setChild(
      properties,
      properties.childrenNamed(...BULLETS)[0]?.name ?? 'a:buNone',
      PROPERTIES,
      marked ? bullet : '<a:buNone/>',
    );
  } else if (level && properties.attr('marL') !== undefined) {
    // A margin of the paragraph's own would hide its level.
    edits.setAttribute(
      properties,
      'marL',
      (properties.numberAttr('marL') ?? 0) + INDENT * (level - (properties.numberAttr('lvl') ?? 0)),
    );
  }
  return edits.changed || own ? edits.toString() : '';
}
