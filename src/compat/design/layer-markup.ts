import type { Binding } from '../../bindings/binding';
import { hasType } from '../../bindings/catalogue';
import { writeAltText } from '../../bindings/written/alt-text';
import { blipMarkup, relateBlankPicture, type Picture } from '../../drawing/image/embed';
import { pictureElement } from '../../drawing/image/picture-markup';
import { cropMarkup, STRETCH, UNTURNED } from '../../drawing/image/placement';
import { angleOf, fillMarkup, lineMarkup, shadowMarkup } from '../../drawing/shape-style';
import type { DraftPart } from '../../ooxml/package/draft-part';
import { XmlEdits } from '../../ooxml/xml/edits';
import { escapeAttribute } from '../../ooxml/xml/escape';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import { fadeShape, fitShape, frameMarkup, styleShape, uprightFrame, type Frame } from '../../pptx/facade';
import type { Layer, PathCommand, Point } from './model';
import { paragraphsOf, shadesLetters, textBody } from './text-body';
import { emuOfPixels, outlineInPoints, pointsOf, shadowInPoints } from './units';

/** What a layer becomes in its template, beside its looks. */
export interface LayerContent {
  readonly id: number;
  readonly name: string;
  /** Those of its alt text. */
  readonly bindings: readonly Binding[];
  /** Stands in place of a text layer's text. */
  readonly tag?: string;
  readonly picture?: Picture;
}

const frameOfLayer = ({ x, y, width, height, rotation = 0 }: Layer): Frame => ({
  ...UNTURNED,
  x: emuOfPixels(x),
  y: emuOfPixels(y),
  width: emuOfPixels(Math.max(width, 0)),
  height: emuOfPixels(Math.max(height, 0)),
  rotation: angleOf(rotation),
});

function commandMarkup(command: PathCommand): string {
  const through = (name: string, ...points: Point[]): string =>
    `<a:${name}>${points.map(({ x, y }) => `<a:pt x="${emuOfPixels(x)}" y="${emuOfPixels(y)}"/>`).join('')}</a:${name}>`;
  if (command.kind === 'close') return '<a:close/>';
  if (command.kind === 'cubic') return through('cubicBezTo', command.first, command.second, command.to);
  return through(command.kind === 'move' ? 'moveTo' : 'lnTo', command.to);
}

function geometryMarkup(layer: Layer, { width, height }: Frame): string {
  if (layer.kind !== 'freeform')
    return `<a:prstGeom prst="${layer.kind === 'ellipse' ? 'ellipse' : 'rect'}"><a:avLst/></a:prstGeom>`;
  const path = `<a:path w="${width || 1}" h="${height || 1}">${layer.path.map(commandMarkup).join('')}</a:path>`;
  return `<a:custGeom><a:avLst/><a:gdLst/><a:ahLst/><a:cxnLst/><a:rect l="0" t="0" r="r" b="b"/><a:pathLst>${path}</a:pathLst></a:custGeom>`;
}

/** What `p:spPr` holds. */
function propertiesMarkup(layer: Layer, frame: Frame): string {
  const { fill = 'none', outline, shadow } = layer;
  const line = lineMarkup('a:ln', outline ? outlineInPoints(outline) : { color: 'none' }, undefined);
  const effects =
    shadow && !(layer.kind === 'text' && shadesLetters(layer)) ? shadowMarkup(shadowInPoints(shadow)) : '';
  return frameMarkup(frame) + geometryMarkup(layer, frame) + fillMarkup(fill) + line + effects;
}

function plainMarkup(layer: Layer, { id, name, bindings, tag, picture }: LayerContent, slide: DraftPart): string {
  const frame = frameOfLayer(layer);
  const description = bindings.length > 0 ? ` descr="${escapeAttribute(writeAltText(bindings, ''))}"` : '';
  const identity = `<p:cNvPr id="${id}" name="${escapeAttribute(name)}"${description}${layer.hidden ? ' hidden="1"' : ''}/>`;
  if (layer.kind === 'picture') {
    const fill = picture
      ? blipMarkup(slide, picture) + cropMarkup(picture, frame, layer.fit ?? 'Stretch', layer.focus)
      : `<a:blip r:embed="${relateBlankPicture(slide)}"/>${STRETCH}`;
    // A bound picture keeps the designed frame, since each render turns it for its own photograph.
    const shown = picture && bindings.length === 0 ? uprightFrame(frame, picture) : frame;
    return pictureElement('p', { identity, fill, shape: propertiesMarkup(layer, shown) });
  }
  let body = '';
  if (layer.kind === 'text') {
    const paragraphs = paragraphsOf(layer);
    const [first] = paragraphs;
    body = textBody(layer, tag ? [{ ...first, runs: [{ ...first?.runs[0], text: tag }] }] : paragraphs);
  }
  return `<p:sp><p:nvSpPr>${identity}<p:cNvSpPr${body && ' txBox="1"'}/><p:nvPr/></p:nvSpPr><p:spPr>${propertiesMarkup(layer, frame)}</p:spPr>${body}</p:sp>`;
}

/** A native shape or picture. `slide` must stand for a part of the draft's source. */
export function layerMarkup(layer: Layer, content: LayerContent, slide: DraftPart): string {
  const { kind, cornerRadius, opacity = 1 } = layer;
  const frame = frameOfLayer(layer);
  let markup = plainMarkup(layer, content, slide);
  const change = (apply: (edits: XmlEdits) => unknown): void => {
    const edits = new XmlEdits(parseMarkup(markup));
    apply(edits);
    markup = edits.toString();
  };
  if (cornerRadius && kind !== 'ellipse' && kind !== 'freeform')
    change((edits) => styleShape(edits, edits.element, frame, { cornerRadius: pointsOf(cornerRadius) }));
  // A render fades a bound fill's whole shape, and would fade its edges a second time.
  const isFadedLater = content.bindings.some((each) => hasType(each, 'FillColor')) && content.bindings.length > 1;
  if (opacity < 1 && !(isFadedLater && (layer.outline ?? layer.shadow)))
    change((edits) => fadeShape(edits, edits.element, Math.max(opacity, 0)));
  // A bound text is fitted by each render.
  if (kind === 'text' && (layer.mode ?? 'overflow') !== 'overflow' && !content.tag)
    change((edits) => fitShape(edits, edits.element, frame, slide.origin!));
  return markup;
}
