import { FILLS, fillOf, setFill, SHAPE_PROPERTIES } from '../../drawing/fill';
import { applyPaint, emuOf, type Paint } from '../../drawing/shape-style';
import type { CharacterFormat } from '../../drawing/text/character-format';
import { runProperties } from '../../drawing/text/run-properties';
import type { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { paragraphProperties, type ParagraphFormat } from '../text/paragraph-format';
import { frameMarkup, transformOf, type Frame } from './frame';

export type VerticalAlignment = 't' | 'ctr' | 'b';

/** Changes to a shape. Lengths are in points, and what is absent stays as it is. */
export interface ShapeStyle extends Paint {
  readonly font?: CharacterFormat;
  readonly paragraph?: ParagraphFormat;
  readonly anchor?: VerticalAlignment;
  /** Between the shape's edges and its text. */
  readonly padding?: { readonly x?: number; readonly y?: number };
  readonly cornerRadius?: number;
}

const COLORS = ['a:srgbClr', 'a:schemeClr', 'a:sysClr', 'a:prstClr', 'a:scrgbClr', 'a:hslClr'];
const WHOLE = 100_000;

function styleText(edits: XmlEdits, shape: XmlElement, { font, paragraph, anchor, padding }: ShapeStyle): void {
  for (const own of paragraph ? shape.findAll('a:p') : []) {
    edits.remove(own.child('a:pPr')).prepend(own, paragraphProperties(own.child('a:pPr'), paragraph!));
  }
  if (font) {
    for (const run of shape.findAll('a:r', 'a:br', 'a:fld'))
      edits.setChild(run, 'a:rPr', ['a:rPr', 'a:pPr', 'a:t'], runProperties(run.child('a:rPr'), font));
    for (const end of shape.findAll('a:endParaRPr')) edits.replace(end, runProperties(end, font));
  }
  const insets = { lIns: padding?.x, tIns: padding?.y, rIns: padding?.x, bIns: padding?.y };
  for (const body of shape.findAll('p:txBody').flatMap((each) => each.child('a:bodyPr') ?? [])) {
    for (const [name, points] of Object.entries(insets))
      if (points !== undefined) edits.setAttribute(body, name, emuOf(points));
    if (anchor) edits.setAttribute(body, 'anchor', anchor);
  }
}

/** Moves, sizes or turns a shape of any kind. Set it before `styleShape`, since it comes first in the markup. */
export function setFrame(edits: XmlEdits, shape: XmlElement, frame: Frame): void {
  const own = transformOf(shape);
  const members =
    own
      ?.childrenNamed('a:chOff', 'a:chExt')
      .map(({ markup }) => markup)
      .join('') ?? '';
  const markup = frameMarkup(frame, own?.name).replace(/<\/\w+:xfrm>$/, `${members}$&`);
  const properties = shape.child('p:spPr') ?? shape.child('p:grpSpPr');
  if (own) edits.replace(own, markup);
  else if (properties) edits.setChild(properties, 'a:xfrm', SHAPE_PROPERTIES, markup);
}

/** `frame` is the shape's, once it has been moved. A group's members are painted, and all text inside is formatted. */
export function styleShape(edits: XmlEdits, shape: XmlElement, frame: Frame, style: ShapeStyle): void {
  const { cornerRadius } = style;
  for (const properties of shape.name === 'p:graphicFrame' ? [] : shape.findAll('p:spPr')) {
    if (cornerRadius !== undefined) {
      const share = Math.min(
        Math.round((WHOLE * emuOf(cornerRadius)) / (Math.min(frame.width, frame.height) || 1)),
        WHOLE / 2,
      );
      const geometry = `<a:prstGeom prst="roundRect"><a:avLst><a:gd name="adj" fmla="val ${Math.max(share, 0)}"/></a:avLst></a:prstGeom>`;
      edits.setChild(properties, properties.child('a:custGeom')?.name ?? 'a:prstGeom', SHAPE_PROPERTIES, geometry);
    }
    applyPaint(edits, properties, style);
  }
  styleText(edits, shape, style);
}

/** DrawingML has no opacity for a whole shape, so each of its colours and pictures is made more clear. `opacity` is from 0 to 1. */
export function fadeShape(edits: XmlEdits, shape: XmlElement, opacity: number): void {
  const scaled = (own: number | undefined): number => Math.round((own ?? WHOLE) * opacity);
  const faded = (color: XmlElement): string => {
    const changes = color.children.map(({ name, markup }) => (name === 'a:alpha' ? '' : markup)).join('');
    return `${color.openTag}${changes}<a:alpha val="${scaled(color.child('a:alpha')?.numberAttr('val'))}"/></${color.name}>`;
  };
  for (const color of shape.findAll(...COLORS)) if (!color.closest('p:style')) edits.replace(color, faded(color));
  for (const blip of shape.findAll('a:blip')) {
    edits
      .remove(blip.child('a:alphaModFix'))
      .prepend(blip, `<a:alphaModFix amt="${scaled(blip.child('a:alphaModFix')?.numberAttr('amt'))}"/>`);
  }
  // What takes its colour from the shape's style gets that colour as its own.
  for (const own of [shape, ...shape.findAll('p:sp')]) {
    const properties = own.child('p:spPr');
    const fill = own.child('p:style', 'a:fillRef');
    const color = fill?.attr('idx') === '0' ? undefined : fill?.children[0];
    if (properties && color && !fillOf(properties))
      setFill(edits, properties, SHAPE_PROPERTIES, `<a:solidFill>${faded(color)}</a:solidFill>`);
    const theme = own.child('p:style', 'a:fontRef', 'a:schemeClr')?.attr('val') ?? 'tx1';
    for (const run of own.child('p:txBody')?.findAll('a:r', 'a:fld') ?? []) {
      if (run.child('a:rPr')?.childrenNamed(...FILLS).length) continue;
      edits.setChild(
        run,
        'a:rPr',
        ['a:rPr', 'a:pPr', 'a:t'],
        runProperties(run.child('a:rPr'), { color: { theme, alpha: opacity } }),
      );
    }
  }
}
