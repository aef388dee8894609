/** The body, cells, text boxes, headers, footers and notes: what holds paragraphs and tables. */
import type { XmlElement } from '../../ooxml/xml/element';
import { compact, runPlan } from '../../ooxml/xml/plan';
import { ContainerWriter } from '../block-writer';
import type { WordPlan } from '../context';
import { controlsOnContent, promotedControl } from '../controls';
import { dynamicCell } from '../controls/dynamic-table';
import { Properties } from '../properties';
import { contentIn, isProperties } from '../structure';
import { startTag } from './identity';
import { plainParagraph, propertiesPlan } from './paragraphs';
import { compileSection } from './sections';
import { among, cellControlsOf, withLinking, type Surroundings } from './surroundings';
import { maySplit, mayVanish } from './vanishing';

function fillerOf(container: XmlElement): string {
  if (container.name === 'w:body') return '<w:p/>';
  const look = plainParagraph(container.find('w:p')).with({ 'w:numPr': undefined, 'w:pageBreakBefore': undefined });
  return `<w:p>${look.markup}</w:p>`;
}

/** Paragraphs and tables, with a paragraph added when they do not end in one. */
function blocksPlan(container: XmlElement, outer: Surroundings): WordPlan {
  const { story } = outer;
  const cellControls = cellControlsOf(outer).filter((control) => control.find('w:tc') === container);
  const nodes = container.children.filter((child) => !isProperties(child));
  const last = contentIn(container).at(-1);
  const watched =
    cellControls.length > 0 ||
    last?.name !== 'w:p' ||
    mayVanish(last, story) ||
    maySplit(last, story) ||
    promotedControl(last, outer) !== undefined;
  // A link that is open around a text box does not reach into it.
  const linking = outer.linking === 'open' ? 'none' : outer.linking;
  const where = withLinking(among(outer, watched ? 'watchedBlocks' : 'blocks'), linking);
  const content = compact(controlsOnContent(cellControls, nodes, where));
  if (!watched) return content;
  const filler = fillerOf(container);
  return [
    (out, context): void => {
      const writer = new ContainerWriter(out);
      runPlan(content, writer, context);
      writer.close(filler);
    },
  ];
}

export function compileContainer(element: XmlElement, where: Surroundings): WordPlan {
  const head = [...startTag(element, where), '>'];
  const tail = `</${element.name}>`;
  if (element.name === 'w:body')
    return [...head, ...blocksPlan(element, where), ...compileSection(element.child('w:sectPr'), where), tail];
  if (element.name !== 'w:tc') return [...head, ...blocksPlan(element, where), tail];

  const own = element.child('w:tcPr');
  const content = blocksPlan(element, where);
  const dynamic = where.flow.kind === 'dynamicRows';
  if (!where.formatted && !dynamic) return [...head, ...(own ? where.story.compile(own, where) : []), ...content, tail];
  const properties = propertiesPlan(Properties.of('w:tcPr', own), own, where, ({ cell, look }) => ({
    ...look?.cell,
    ...(dynamic && cell?.changes),
  }));
  return [...head, ...properties, ...(dynamic ? [dynamicCell(element, content, where)] : content), tail];
}
