import type { Site } from '../../bindings/site';
import { setFill, SHAPE_PROPERTIES } from '../../drawing/fill';
import { blipMarkup, readPicture, type Picture } from '../../drawing/image/embed';
import { cropMarkup, fitModeOf, liesSideways, uprightTurn } from '../../drawing/image/placement';
import type { XmlElement } from '../../ooxml/xml/element';
import type { SlideContext } from '../context';
import type { Surroundings } from '../survey';
import { boxOnSlide, frameMarkup, frameOf, transformOf, type Frame } from './frame';
import { keepShapeIf } from './optional-shape';
import { placeholderOf } from './placeholders';

/** The frame that covers the same area and shows the picture upright. */
export function uprightFrame(frame: Frame, picture: Picture): Frame {
  const turned = { ...frame, ...uprightTurn(picture, frame) };
  if (!liesSideways(picture)) return turned;
  const shift = (frame.width - frame.height) / 2;
  return { ...turned, x: frame.x + shift, y: frame.y - shift, width: frame.height, height: frame.width };
}

/** An empty placeholder shows only in the editor, and only a picture can be turned without its text. */
function turnIntoPicture(shape: XmlElement, { edits }: Surroundings): void {
  edits.rename(shape, 'p:pic').rename(shape.children[0]!, 'p:nvPicPr').remove(shape.child('p:txBody'));
  edits.setAttribute(shape, 'useBgFill', undefined);
  const kind = shape.children[0]!.child('p:cNvSpPr');
  if (kind)
    edits.replace(
      kind,
      `<p:cNvPicPr><a:picLocks${placeholderOf(shape) ? ' noGrp="1"' : ''} noChangeAspect="1"/></p:cNvPicPr>`,
    );
}

/** Without a picture the shape goes, since the template's own would pass for the data's. A shape with text stays. */
export function bindPicture(site: Site, shape: XmlElement, surroundings: Surroundings): void {
  const { edits, part } = surroundings;
  const properties = shape.child('p:spPr');
  if (!properties) return;
  const frame = frameOf(shape, part);
  const box = boxOnSlide(shape, part);
  const mode = fitModeOf(site.binding.options.Fit);
  const fill = (name: string, picture: Picture, { part: owner }: SlideContext, template?: XmlElement): string =>
    `<${name}>${blipMarkup(owner, picture, template)}${cropMarkup(picture, box, mode)}</${name}>`;

  if (shape.findAll('a:t').some(({ text }) => text.trim())) {
    return setFill(edits, properties, SHAPE_PROPERTIES, (out, context) => {
      const picture = readPicture(site, context.scope);
      out.write(picture ? fill('a:blipFill', { ...picture, exif: undefined }, context) : '<a:noFill/>');
    });
  }
  const old = shape.child('p:blipFill') ?? shape.child('mc:AlternateContent');
  const blip = old?.find('a:blip');
  edits
    .remove(old)
    .before(properties, (out, context) =>
      out.write(fill('p:blipFill', readPicture(site, context.scope)!, context, blip)),
    );
  const own = transformOf(shape)?.markup ?? '';
  edits.setChild(properties, 'a:xfrm', SHAPE_PROPERTIES, (out, { scope }) => {
    const picture = readPicture(site, scope)!;
    out.write(picture.exif ? frameMarkup(uprightFrame(frame, picture)) : own);
  });
  if (shape.name === 'p:sp') {
    turnIntoPicture(shape, surroundings);
    setFill(edits, properties, SHAPE_PROPERTIES, '<a:noFill/>');
  }
  keepShapeIf(edits, shape, ({ scope }) => readPicture(site, scope) !== undefined);
}
