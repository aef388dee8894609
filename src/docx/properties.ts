import { TWIPS_PER_CENTIMETRE, TWIPS_PER_INCH, TWIPS_PER_POINT } from '../drawing/units';
import type { XmlElement } from '../ooxml/xml/element';
import { escapeAttribute } from '../ooxml/xml/escape';

const names = (list: string): string[] => list.split(/\s+/).map((name) => `w:${name}`);

/** The children of each kind of properties, in the schema's order. Extensions stand at `*`. */
const ORDERS = {
  'w:rPr': names(`ins del moveFrom moveTo rStyle rFonts b bCs i iCs caps smallCaps strike dstrike outline shadow emboss
    imprint noProof snapToGrid vanish webHidden color spacing w kern position sz szCs highlight u effect bdr shd fitText
    vertAlign rtl cs em lang eastAsianLayout specVanish oMath * rPrChange`),
  'w:pPr': names(`pStyle keepNext keepLines pageBreakBefore framePr widowControl numPr suppressLineNumbers pBdr shd tabs
    suppressAutoHyphens kinsoku wordWrap overflowPunct topLinePunct autoSpaceDE autoSpaceDN bidi adjustRightInd
    snapToGrid spacing ind contextualSpacing mirrorIndents suppressOverlap jc textDirection textAlignment
    textboxTightWrap outlineLvl divId cnfStyle rPr sectPr * pPrChange`),
  'w:tcPr':
    names(`cnfStyle tcW gridSpan hMerge vMerge tcBorders shd noWrap tcMar textDirection tcFitText vAlign hideMark
    headers cellIns cellDel cellMerge * tcPrChange`),
  'w:sectPr': names(`footnotePr endnotePr type pgSz pgMar paperSrc pgBorders lnNumType pgNumType cols formProt vAlign
    noEndnote titlePg textDirection bidi rtlGutter docGrid printerSettings * sectPrChange`),
};

export const SECTION_ORDER = ORDERS['w:sectPr'];

export const valueOf = (element: XmlElement | undefined, ...path: [string, ...string[]]): string | undefined =>
  element?.child(...path)?.attr('w:val');

export const setting = (name: string, value: string | number): string =>
  `<${name} w:val="${escapeAttribute(String(value))}"/>`;

export const shading = (rgb: string): string => `<w:shd w:val="clear" w:color="auto" w:fill="${rgb}"/>`;

/** Strict has no left and right. */
export const justification = (value: string, strict: boolean): string =>
  setting('w:jc', (strict && { left: 'start', right: 'end' }[value]) || value);

const UNITS: Readonly<Record<string, number>> = {
  pt: TWIPS_PER_POINT,
  pc: 12 * TWIPS_PER_POINT,
  pi: 12 * TWIPS_PER_POINT,
  in: TWIPS_PER_INCH,
  cm: TWIPS_PER_CENTIMETRE,
  mm: TWIPS_PER_CENTIMETRE / 10,
};

/** In twentieths of a point. Strict files write lengths with a unit. */
export function twips(element: XmlElement | undefined, name: string): number | undefined {
  const amount = element?.numberAttr(name);
  return amount === undefined ? undefined : Math.round(amount * (UNITS[element!.attr(name)!.slice(-2)] ?? 1));
}

/** The room between the margins of a section. */
export function textWidth(section: XmlElement | undefined): number {
  const margins = section?.child('w:pgMar');
  return (
    (twips(section?.child('w:pgSz'), 'w:w') ?? 12240) -
    (twips(margins, 'w:left') ?? TWIPS_PER_INCH) -
    (twips(margins, 'w:right') ?? TWIPS_PER_INCH)
  );
}

/** The markup of each child, by its name. Undefined takes the child away. */
export type Changes = Readonly<Record<string, string | undefined>>;

/** The properties of a run, a paragraph, a cell or a section. They never change, and print in the schema's order. */
export class Properties {
  private printed: string | undefined;

  constructor(
    private readonly name: keyof typeof ORDERS,
    private readonly children: Changes = {},
  ) {}

  static of(name: keyof typeof ORDERS, element: XmlElement | undefined): Properties {
    return new Properties(name, Object.fromEntries(element?.children.map((child) => [child.name, child.markup]) ?? []));
  }

  get(name: string): string | undefined {
    return this.children[name];
  }

  isOn(name: string): boolean {
    const markup = this.children[name];
    return markup !== undefined && !/w:val=["'](0|false|off)["']/.test(markup);
  }

  with(changes: Changes | undefined): Properties {
    return changes ? new Properties(this.name, { ...this.children, ...changes }) : this;
  }

  get content(): string {
    const order = ORDERS[this.name];
    const rank = (name: string): number => order.indexOf(order.includes(name) ? name : 'w:*');
    const sorted = Object.keys(this.children).sort((a, b) => rank(a) - rank(b));
    return sorted.map((name) => this.children[name] ?? '').join('');
  }

  /** Empty when there are none. */
  get markup(): string {
    if (this.printed === undefined) {
      const { content, name } = this;
      this.printed = content && `<${name}>${content}</${name}>`;
    }
    return this.printed;
  }
}
