import { fillChart } from '../../drawing/chart';
import { blipMarkup, readPicture, relateBlankPicture } from '../../drawing/image/embed';
import {
  cropMarkup,
  fitModeOf,
  liesSideways,
  turnAttributes,
  uprightTurn,
  type FitMode,
  type Size,
} from '../../drawing/image/placement';
import type { XmlElement } from '../../ooxml/xml/element';
import { xmlns } from '../../ooxml/xml/namespaces';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import { compact, runPlan } from '../../ooxml/xml/plan';
import { writeGraphicParts } from '../compile/graphic-parts';
import { linkedDrawing } from '../compile/links';
import { substituting, withoutDescription, type Compile, type Surroundings } from '../compile/surroundings';
import type { Context, WordPlan } from '../context';
import { relink } from '../output/relationships';
import { graphicIn } from '../survey/placement';
import type { Control } from './control';

type Substitute = readonly [XmlElement, Compile];

const replacing = (element: XmlElement | undefined, markup: (context: Context) => string): Substitute[] =>
  element ? [[element, (): WordPlan => [(out, context): void => out.write(markup(context))]]] : [];

const sizeOf = (extent: XmlElement | undefined): Size => ({
  width: extent?.numberAttr('cx') ?? 0,
  height: extent?.numberAttr('cy') ?? 0,
});

const fallbackOf = (drawing: XmlElement): XmlElement | undefined =>
  drawing.parent!.name === 'mc:Choice'
    ? drawing.parent!.parent!.child('mc:Fallback')
    : drawing.closest('w:p', 'mc:Choice')?.parent?.child('mc:Fallback');

/** A photograph that lies on its side is turned. Word keeps room for the turned frame through its effect extent. */
function upright(drawing: XmlElement, fill: XmlElement): Substitute[] {
  const frame = fill.name === 'pic:blipFill' ? fill.parent!.child('pic:spPr', 'a:xfrm') : undefined;
  if (!frame) return [];
  const { width, height } = sizeOf(frame.child('a:ext'));
  const turn = { rotation: frame.numberAttr('rot') ?? 0, flipH: frame.flag('flipH'), flipV: frame.flag('flipV') };
  const swapped = `cx="${height}" cy="${width}"`;
  const shift = Math.round((width - height) / 2);
  const alone = fill.parent!.parent!.name === 'a:graphicData';
  const [extent, effects] = alone ? [drawing.find('wp:extent'), drawing.find('wp:effectExtent')] : [];
  const [x, y] = ['x', 'y'].map((name) => frame.child('a:off')?.numberAttr(name) ?? 0);
  return [
    ...replacing(frame, ({ picture: image }) => {
      if (!image!.exif) return frame.markup;
      const box = liesSideways(image!)
        ? `<a:off x="${x! + shift}" y="${y! - shift}"/><a:ext ${swapped}/>`
        : frame.innerMarkup;
      return `<a:xfrm${turnAttributes(uprightTurn(image!, turn))}>${box}</a:xfrm>`;
    }),
    ...replacing(extent, ({ picture: image }) =>
      liesSideways(image!)
        ? `<wp:extent ${swapped}/><wp:effectExtent l="${shift}" t="${-shift}" r="${shift}" b="${-shift}"/>`
        : extent!.markup,
    ),
    ...replacing(effects, ({ picture: image }) => (liesSideways(image!) ? '' : effects!.markup)),
  ];
}

/** A picture as Word 2003 wrote it. */
function legacyPicture(data: XmlElement, mode: FitMode): Substitute[] {
  const length = (name: string): number =>
    parseFloat(new RegExp(`(?:^|;)\\s*${name}:([\\d.]+)`).exec(data.parent!.attr('style') ?? '')?.[1] ?? '');
  const frame = { width: length('width'), height: length('height') };
  const sides: Readonly<Record<string, string>> = { l: 'left', t: 'top', r: 'right', b: 'bottom' };
  return replacing(data, ({ part, picture: image }) => {
    const id = /r:embed="(\w+)"/.exec(blipMarkup(part, image!))![1];
    const crops = [...cropMarkup({ ...image!, exif: undefined }, frame, mode).matchAll(/ ([ltrb])="(-?\d+)"/g)];
    const attributes = crops.map(([, side, share]) => ` crop${sides[side!]}="${Math.round(Number(share) * 0.65536)}f"`);
    return `<${data.name}${xmlns(part.draft.source.strict, 'r')} r:id="${id}"${data.name === 'v:fill' ? ' type="frame"' : attributes.join('')}/>`;
  });
}

/** Without a picture the content goes, since the template's own would pass for the data's. */
export function picture({ site, element, content }: Control, where: Surroundings): WordPlan {
  const drawing = graphicIn(element, site.type)!;
  const mode = fitModeOf(site.type.fit);
  const fill = drawing.find('pic:blipFill', 'a:blipFill');
  const legacy = (fill ? fallbackOf(drawing) : drawing)
    ?.findAll('v:imagedata', 'v:fill')
    .find((data) => data.attr('r:id'));
  const substitutes = legacy ? legacyPicture(legacy, mode) : [];
  if (fill) {
    const frame = sizeOf(fill.parent!.find('a:xfrm')?.child('a:ext') ?? drawing.find('wp:extent'));
    const markup = ({ part, picture: image }: Context): string =>
      `<${fill.name}${xmlns(part.draft.source.strict, 'a')}>${blipMarkup(part, image!, fill.child('a:blip'))}${cropMarkup(image!, frame, mode)}</${fill.name}>`;
    substitutes.push(...replacing(fill, markup), ...upright(drawing, fill));
  }
  const link = site.parameter('BindingHyperlink');
  const properties = link && drawing.find('wp:docPr');
  if (properties)
    substitutes.push(
      [properties, (within): WordPlan => linkedDrawing(properties, within)],
      ...replacing(drawing.find('pic:cNvPr')?.child('a:hlinkClick'), () => ''),
    );

  const plan = compact(
    content(withoutDescription(substituting(where, substitutes), drawing.closest('w:r') ?? drawing)),
  );
  return [
    (out, context): void => {
      const image = readPicture(site, context.scope);
      const address = image && link?.link(context.scope);
      if (image) runPlan(plan, out, { ...context, picture: image, link: address ? { address } : context.link });
    },
  ];
}

export function chart({ site, element, content }: Control, where: Surroundings): WordPlan {
  const drawing = graphicIn(element, site.type)!;
  const reference = drawing.find('c:chart', 'cx:chart')!;
  const { part: source } = where.story;
  const link = source.relationship(reference.attr('r:id'))!;
  const filled = replacing(reference, (context) => {
    const id = relink(source, link, context);
    const markup = writeGraphicParts(reference, where.story, context, link.part);
    const root = markup === undefined ? link.part!.xml() : parseMarkup(markup, context.scope.rendering.limits);
    fillChart(context.part.target(id)!, root, site, context.scope);
    return reference.markup.replace(/\br:id=("[^"]*"|'[^']*')/, `r:id="${id}"`);
  });
  // The picture for programs that cannot draw the chart shows the template's data.
  const blanks = (fallbackOf(drawing)?.findAll('a:blip') ?? []).flatMap((blip) =>
    replacing(
      blip,
      ({ part }) => `<a:blip${xmlns(part.draft.source.strict, 'r')} r:embed="${relateBlankPicture(part)}"/>`,
    ),
  );
  return content(substituting(where, [...filled, ...blanks]));
}
