import type { Site } from '../../bindings/site';
import { fillChart } from '../../drawing/chart';
import { extendedChartTexts, tagInChartData } from '../../drawing/chart/typed-texts';
import { relateBlankPicture } from '../../drawing/image/embed';
import type { Part } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import type { SlideContext } from '../context';
import { compileSlot, slotsOf } from '../slots';
import { Story } from '../story';
import { unlisted, type Surroundings } from '../survey';
import { compileText } from '../text/compile-text';
import { drawingIdOf } from './diagram-drawing';
import { graphicOf, type Shape } from './shape';

const TEXT_BODIES = ['c:rich', 'cx:rich', 'cx:txPr', 'cdr:txBody', 'dgm:t', 'dsp:txBody'];

/** The tags in a part that a shape owns. Its paragraphs are listed under the shape. */
function compileOwned(part: Part, owner: Surroundings, prefix = 't'): Story {
  const edits = new XmlEdits<SlideContext>(part.xml());
  const bodies = part
    .xml()
    .findAll(...TEXT_BODIES)
    .filter((body) => body.find('a:t'));
  const where = { ...owner, part, edits, slots: slotsOf(part) };
  bodies.forEach((body, index) => compileText(body, { ...where, body: `${prefix}${index}` }));
  for (const slot of [...where.slots, ...extendedChartTexts(part)]) compileSlot(slot, where);
  return new Story(part, edits);
}

/** Runs with the shape, so that a hidden shape's parts are not rendered. */
function withShape(
  frame: XmlElement,
  { edits }: Surroundings,
  id: string | undefined,
  write: (context: SlideContext) => void,
): void {
  edits.prepend(frame, (_, context) => write({ ...context, part: context.part.target(id)! }));
}

function compileDiagram(frame: XmlElement, dataId: string | undefined, surroundings: Surroundings): void {
  const data = surroundings.part.target(dataId);
  for (const [id, where] of data
    ? ([
        [dataId, surroundings],
        [drawingIdOf(data), unlisted(surroundings)],
      ] as const)
    : []) {
    const part = surroundings.part.target(id);
    const story = part && compileOwned(part, where);
    if (story && !story.isStatic) withShape(frame, surroundings, id, (context) => story.write(context));
  }
}

function compileChart(shape: Shape, id: string | undefined, site: Site | undefined, surroundings: Surroundings): void {
  const part = surroundings.part.target(id);
  if (!part) return;
  const story = compileOwned(part, surroundings);
  for (const link of part.relationships) {
    // Text boxes drawn on the chart.
    const boxes = link.kind === 'chartUserShapes' && link.part && compileOwned(link.part, surroundings, link.id);
    if (boxes && !boxes.isStatic)
      withShape(shape.element, surroundings, id, (context) =>
        boxes.write({ ...context, part: context.part.target(link.id)! }),
      );
  }
  const mistake = site ? undefined : tagInChartData(part, 'pptx');
  if (mistake) surroundings.survey.register.report(mistake, { place: surroundings.place, target: surroundings.target });
  if (!site)
    return story.isStatic ? undefined : withShape(shape.element, surroundings, id, (context) => story.write(context));

  withShape(shape.element, surroundings, id, (context) => {
    const markup = story.render(context);
    fillChart(
      context.part,
      markup ? parseMarkup(markup, context.scope.rendering.limits) : part.xml(),
      site,
      context.scope,
    );
  });
  // The picture for programs that cannot draw the chart shows the template's data.
  for (const blip of shape.fallbacks.flatMap((fallback) => fallback.findAll('a:blip'))) {
    surroundings.edits
      .setAttribute(blip, 'r:embed', ({ part: owner }) => relateBlankPicture(owner))
      .remove(blip.child('a:extLst'));
  }
}

/** Compiles the chart or the SmartArt that a frame shows. `chart` is its Chart or ExtendedChart binding. */
export function compileGraphicParts(shape: Shape, chart: Site | undefined, surroundings: Surroundings): void {
  const graphic = graphicOf(shape.element);
  if (graphic?.name === 'dgm:relIds') compileDiagram(shape.element, graphic.attr('r:dm'), surroundings);
  else if (graphic?.localName === 'chart') compileChart(shape, graphic.attr('r:id'), chart, surroundings);
}
