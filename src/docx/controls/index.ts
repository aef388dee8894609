import { rendererOf, type Renderers, type TypeName } from '../../bindings/catalogue/type-name';
import type { XmlElement } from '../../ooxml/xml/element';
import { markPlan } from '../compile/identity';
import {
  cellControlsOf,
  planOfAll,
  spending,
  underBinding,
  underCellControl,
  type Surroundings,
} from '../compile/surroundings';
import { isBlankRun } from '../compile/vanishing';
import type { WordPlan } from '../context';
import { contentIn, levelOf, outermost } from '../structure';
import { bindsTable, replacesContent } from '../survey/placement';
import { bookmark, reference } from './bookmarks';
import { locked, visibility } from './conditions';
import type { Control, Renderer } from './control';
import { dynamicTable, repeatCells } from './dynamic-table';
import { field } from './field';
import { format } from './format';
import { chart, picture } from './graphics';
import { hyperlink } from './hyperlink';
import { pageLayout } from './page-layout';
import { repeat, table } from './repeat';
import { richText } from './rich-text';
import { textElement } from './text-element';

const RENDERERS: Renderers<TypeName<'docx', 'control'>, Renderer> = {
  Field: field,
  RichHtmlText: richText,
  Table: table,
  Repeat: repeat,
  List: repeat,
  DynamicTable: dynamicTable,
  TableFormat: dynamicTable,
  RepeatTableCells: repeatCells,
  FitImage: picture,
  FillImage: picture,
  StretchImage: picture,
  Chart: chart,
  ExtendedChart: chart,
  Visibility: visibility,
  Format: format,
  Hyperlink: hyperlink,
  Locked: locked,
  PageLayout: pageLayout,
  TextElement: textElement,
  Bookmark: bookmark,
  Reference: reference,
};

const nodesOf = (control: XmlElement): readonly XmlElement[] => control.child('w:sdtContent')?.children ?? [];

/** The control that is all of a paragraph, a row or a table, if its author meant that whole. Word saves them so. */
export function promotedControl(element: XmlElement, { story, overrides }: Surroundings): XmlElement | undefined {
  if (!['w:p', 'w:tr', 'w:tbl'].includes(element.name) || !story.analysis.holdsBinding.has(element)) return undefined;
  const [control, other] = contentIn(element).filter((child) => !isBlankRun(child));
  const site = control && !other && control !== overrides.spent ? story.siteOf(control) : undefined;
  if (!site) return undefined;
  const { type, binding } = site;
  if (element.name === 'w:tr') return type.repeatsRows ? control : undefined;
  if (element.name === 'w:tbl') return bindsTable(type) ? control : undefined;
  if (type.role === 'repeat' && (binding.options.Separator || element.child('w:pPr', 'w:sectPr'))) return undefined;
  if (type.takesParagraph === 'listItem') return story.document.definitions.listItem(element) ? control : undefined;
  return type.takesParagraph ? control : undefined;
}

function render(control: Control, where: Surroundings): WordPlan {
  return rendererOf(RENDERERS, control.site.type)(control, underBinding(where));
}

/** The content of a cell, under the controls that are around the cell, outermost first. */
export function controlsOnContent(
  [element, ...inner]: readonly XmlElement[],
  nodes: readonly XmlElement[],
  where: Surroundings,
): WordPlan {
  if (!element) return planOfAll(nodes, where);
  const content = (within: Surroundings): WordPlan => controlsOnContent(inner, nodes, within);
  return render(
    { site: where.story.siteOf(element)!, element, extent: element, level: 'block', nodes, content },
    where,
  );
}

function controlPlan(element: XmlElement, where: Surroundings): WordPlan {
  const site = where.story.siteOf(element)!;
  const level = levelOf(element);
  const nodes = nodesOf(element);
  const cells = level === 'cell' || level === 'row' ? outermost(element, 'w:tc') : [];
  // Word puts a control around the cell when all that the cell holds is selected. The table must keep its shape.
  const inItemScope = cellControlsOf(where).some((outer) => where.story.siteOf(outer)!.type.opens);
  const onCell = site.type.role === 'look' && !inItemScope;
  const onContent = replacesContent(site.type) || (level === 'cell' && cells.length === 1 && !onCell);
  if (cells[0] && onContent && where.flow.kind !== 'flattened')
    return planOfAll(nodes, underCellControl(where, element));
  return render({ site, element, extent: element, level, nodes, content: (within) => planOfAll(nodes, within) }, where);
}

/** `whole` is the element that the control was promoted to. */
export function compileControl(element: XmlElement, where: Surroundings, whole?: XmlElement): WordPlan {
  const { story } = where;
  if (element === where.overrides.spent) return planOfAll(nodesOf(element), where);
  const { before, after } = story.analysis.ranges;
  const marks = (list: readonly XmlElement[] = []): WordPlan => list.map((mark) => markPlan(mark, where));
  const content = (within: Surroundings): WordPlan => story.compile(whole!, spending(within, element));
  const plan = whole
    ? render(
        { site: story.siteOf(element)!, element, extent: whole, level: levelOf(whole), nodes: [whole], content },
        where,
      )
    : controlPlan(element, where);
  return [...marks(before.get(element)), ...plan, ...marks(after.get(element))];
}
