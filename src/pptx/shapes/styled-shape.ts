import type { StyleModel } from '../../bindings/models/models';
import type { Site } from '../../bindings/site';
import { parseImage } from '../../drawing/image/image';
import { cropMarkup, type FitMode } from '../../drawing/image/placement';
import { angleOf, emuOf } from '../../drawing/shape-style';
import type { DraftPart } from '../../ooxml/package/draft-part';
import type { Part } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import { planText } from '../../ooxml/xml/plan';
import { unpack } from '../../ooxml/zip/compression';
import type { Surroundings } from '../survey';
import { frameOf, type Frame } from './frame';
import { fadeShape, setFrame, styleShape } from './style';
import { given, shapeStyleOf } from './style-model';

const QUARTER_TURN = 5_400_000;

/** `shown` is the frame that the shape has now. It differs from the designed one where a photograph was turned upright. */
function movedFrame(designed: Frame, shown: Frame, model: StyleModel): Frame {
  const { x, y, width, height, rotation } = given(model);
  const length = (points: number | undefined, own: number): number => (points === undefined ? own : emuOf(points));
  const box = {
    x: length(x, designed.x),
    y: length(y, designed.y),
    width: length(width, designed.width),
    height: length(height, designed.height),
  };
  const upright = shown.rotation - designed.rotation;
  const turn = { ...shown, rotation: rotation === undefined ? shown.rotation : angleOf(rotation + upright / 60_000) };
  if (upright % (2 * QUARTER_TURN) === 0) return { ...turn, ...box };
  const shift = (box.width - box.height) / 2;
  return { ...turn, x: box.x + shift, y: box.y - shift, width: box.height, height: box.width };
}

/** Crops the shape's picture anew, for another frame, fit or position. */
function recrop(
  edits: XmlEdits,
  shape: XmlElement,
  frame: Frame,
  model: StyleModel,
  mode: FitMode,
  part: DraftPart,
): void {
  const blip = (shape.child('p:blipFill') ?? shape.child('p:spPr', 'a:blipFill'))?.child('a:blip');
  const packed = part.target(blip?.attr('r:embed'))?.packed;
  const bytes = packed && unpack(packed, part.draft.source.compression);
  const vector = part.target(blip?.find('asvg:svgBlip')?.attr('r:embed'))?.packed;
  const image = bytes && parseImage((vector && unpack(vector, part.draft.source.compression)) ?? bytes);
  if (!blip || !image) return;
  const crop = cropMarkup({ ...image, exif: undefined }, frame, model.pictureFit ?? mode, {
    x: model.pictureX ?? 0.5,
    y: model.pictureY ?? 0.5,
  });
  for (const old of blip.parent!.children) if (old !== blip) edits.remove(old);
  edits.after(blip, crop);
}

function restyled(
  markup: string,
  designed: Frame,
  model: StyleModel,
  apply: (edits: XmlEdits, frame: Frame) => void,
  origin: Part,
): string {
  let edits = new XmlEdits(parseMarkup(markup));
  const frame = movedFrame(designed, frameOf(edits.element, origin), model);
  if ((model.x ?? model.y ?? model.width ?? model.height ?? model.rotation ?? null) !== null)
    setFrame(edits, edits.element, frame);
  apply(edits, frame);
  if ((model.opacity ?? 1) < 1) {
    edits = new XmlEdits(parseMarkup(edits.toString()));
    fadeShape(edits, edits.element, model.opacity!);
  }
  return edits.toString();
}

/** Applies a Style binding to the shape as its other bindings leave it. `mode` is its Image binding's. */
export function bindStyle(site: Site, shape: XmlElement, { edits, part }: Surroundings, mode: FitMode): void {
  const plan = edits.take(shape);
  const designed = frameOf(shape, part);
  edits.replace(shape, (out, context) => {
    const markup = planText(plan, context);
    const model = markup && site.model(context.scope, 'style');
    if (!model) return out.write(markup);
    const style = shapeStyleOf(given(model), site, context.scope);
    const apply = (own: XmlEdits, frame: Frame): void => {
      if ((model.pictureFit ?? model.pictureX ?? model.pictureY ?? model.width ?? model.height ?? null) !== null)
        recrop(own, own.element, frame, model, mode, context.part);
      styleShape(own, own.element, frame, style);
    };
    out.write(restyled(markup, designed, model, apply, part));
  });
}
