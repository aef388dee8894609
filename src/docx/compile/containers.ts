/** The body, cells, text boxes, headers, footers and notes: what holds paragraphs and tables. */
import type { XmlElement } from '../../ooxml/xml/element';
import { compact, runPlan } from '../../ooxml/xml/plan';
import { ContainerWriter } from '../block-writer';
import type { Context, WordPlan } from '../context';
import { controlsOnContent, promotedControl } from '../controls';
import { dynamicCell } from '../controls/dynamic-table';
import { Properties, setting, type Changes } from '../properties';
import { contentIn, isProperties } from '../structure';
import { startTag } from './identity';
import { mergedCell } from './merges';
import { plainParagraph, propertiesPlan } from './paragraphs';
import { compileSection } from './sections';
import { among, amongRows, cellControlsOf, underCellControl, withLinking, type Surroundings } from './surroundings';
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

/** The content of another cell, under the controls that are around that cell. */
function labelPlan(cell: XmlElement, where: Surroundings): WordPlan {
  const controls = cell.closest('w:tr')!.findAll('w:sdt');
  const around = controls.filter((control) => control.contains(cell) && where.story.siteOf(control));
  return blocksPlan(cell, around.reduce(underCellControl, amongRows(where, 'rows')));
}

export function compileContainer(element: XmlElement, where: Surroundings): WordPlan {
  const head = [...startTag(element, where), '>'];
  const tail = `</${element.name}>`;
  if (element.name === 'w:body')
    return [...head, ...blocksPlan(element, where), ...compileSection(element.child('w:sectPr'), where), tail];
  if (element.name !== 'w:tc') return [...head, ...blocksPlan(element, where), tail];

  const own = element.child('w:tcPr');
  const dynamic = where.flow.kind === 'dynamicRows';
  const cell = (content: WordPlan, merge?: string): WordPlan => {
    if (!where.formatted && !dynamic && !merge)
      return [...head, ...(own ? where.story.compile(own, where) : []), ...content, tail];
    const base = Properties.of('w:tcPr', own).with(merge ? { 'w:vMerge': merge } : undefined);
    const changesAt = ({ cell: given, look }: Context): Changes => ({ ...look?.cell, ...(dynamic && given?.changes) });
    const properties = propertiesPlan(base, own, where, where.formatted || dynamic ? changesAt : undefined);
    return [...head, ...properties, ...(dynamic ? [dynamicCell(element, content, where)] : content), tail];
  };
  const content = blocksPlan(element, where);
  const forms = {
    own: cell(content),
    starting: (label: XmlElement): WordPlan =>
      cell(label === element ? content : labelPlan(label, where), setting('w:vMerge', 'restart')),
    continuing: (): WordPlan => cell([fillerOf(element)], '<w:vMerge/>'),
  };
  return mergedCell(element, forms, where);
}
