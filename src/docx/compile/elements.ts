import type { BindingType } from '../../bindings/catalogue/binding-type';
import type { XmlElement } from '../../ooxml/xml/element';
import { compact, planText, runPlan } from '../../ooxml/xml/plan';
import type { WordPiece, WordPlan } from '../context';
import { compileControl, controlsOnContent, promotedControl } from '../controls';
import { dynamicCell, dynamicRow } from '../controls/dynamic-table';
import { linkedDrawing } from '../controls/hyperlink';
import { Properties } from '../properties';
import { CONTAINERS, contentIn, isProperties, isRangeMark } from '../structure';
import { leafPlan, shapeTypePlan, startTag } from './identity';
import { mergePlan, mergesStart } from './merges';
import { optional, writeAside } from './opening';
import { compileParagraph, compileRun, plainParagraph, propertiesPlan } from './paragraphs';
import { planOfAll, type Place } from './place';
import { compileSection } from './sections';
import { maySplit, mayVanish } from './vanishing';

const NOTE_REFERENCE = /^w:(footnote|endnote|comment)Reference$/;
/** Word would show what the control is bound to, or its prompt, in place of what it holds. */
const STALE = ['w:dataBinding', 'w15:dataBinding', 'w:showingPlcHdr'];

const afterTable: WordPiece = (_, { output }) => void (output.afterParagraph = false);

const linksContent = (type: BindingType | undefined): boolean => type?.role === 'link' && type.wraps === true;

export function markPlan(mark: XmlElement, place: Place): WordPiece {
  const plan = compact(leafPlan(mark, place));
  return (out, context) => writeAside(out, planText(plan, context), true);
}

/** Paragraphs and tables, with a paragraph added when they do not end in one. */
function blocksPlan(container: XmlElement, outer: Place): WordPlan {
  const { story } = outer;
  const cellControls = outer.cellControls?.filter((control) => control.find('w:tc') === container) ?? [];
  const nodes = container.children.filter((child) => !isProperties(child));
  const last = contentIn(container).at(-1);
  const watched =
    cellControls.length > 0 ||
    last?.name !== 'w:p' ||
    mayVanish(last, story) ||
    maySplit(last, story) ||
    promotedControl(last, outer) !== undefined;
  const place: Place = {
    ...outer,
    watched,
    splittable: false,
    dynamic: false,
    inLine: false,
    cellControls: undefined,
    linked: outer.linked === 'around' ? 'around' : undefined,
  };
  const content = compact(controlsOnContent(cellControls, nodes, place));
  if (!watched) return content;
  const filler = `<w:p>${plainParagraph(container.find('w:p')).with({ 'w:numPr': undefined, 'w:pageBreakBefore': undefined }).markup}</w:p>`;
  return [
    (out, context): void => {
      context.output.afterParagraph = false;
      runPlan(content, out, context);
      if (!context.output.afterParagraph) out.write(container.name === 'w:body' ? '<w:p/>' : filler);
    },
  ];
}

function compileContainer(element: XmlElement, place: Place): WordPlan {
  const head = [...startTag(element, place), '>'];
  const tail = `</${element.name}>`;
  if (element.name === 'w:body')
    return [...head, ...blocksPlan(element, place), ...compileSection(element.child('w:sectPr'), place), tail];
  if (element.name !== 'w:tc') return [...head, ...blocksPlan(element, place), tail];

  const own = element.child('w:tcPr');
  const content = blocksPlan(element, place);
  if (!place.formatted && !place.dynamic)
    return [...head, ...(own ? compileElement(own, place) : []), ...content, tail];
  const { dynamic } = place;
  const properties = propertiesPlan(Properties.of('w:tcPr', own), own, place, ({ cell, look }) => ({
    ...look?.cell,
    ...(dynamic && cell?.changes),
  }));
  return [...head, ...properties, ...(dynamic ? [dynamicCell(element, content, place)] : content), tail];
}

/** The properties of a control that stays in the output. */
function controlProperties(properties: XmlElement, place: Place): WordPlan {
  const { story } = place;
  const filled = story.analysis.holdsBinding.has(properties.parent!);
  const children = properties.children.flatMap((child): WordPlan => {
    if (child.name === 'w:placeholder' && story.document.adapt) return [];
    if (!STALE.includes(child.name)) return compileElement(child, place);
    if (filled) return [];
    if (child.name === 'w:showingPlcHdr') return [child.markup];
    return [(out, { copy }): void => out.write(copy.renewals ? '' : child.markup)];
  });
  return ['<w:sdtPr>', ...children, '</w:sdtPr>'];
}

/** An element with its properties and its content, which goes when bindings leave it none. */
export function compileWrapper(element: XmlElement, outer: Place, content?: (place: Place) => WordPlan): WordPlan {
  const isTable = element.name === 'w:tbl';
  const place: Place = { ...outer, splittable: false, watched: outer.watched && !isTable };
  // A table's properties may follow range marks, and must be written with its start tag.
  const leading = isTable || ['w:tr', 'w:sdt', 'w:customXml', 'w:smartTag'].includes(element.name);
  const properties = leading ? element.children.filter(isProperties) : [];
  const rest = element.children.filter((child) => !properties.includes(child));
  const head = [
    ...startTag(element, place),
    '>',
    ...properties.flatMap((child) =>
      child.name === 'w:sdtPr' && !place.substitutes?.has(child)
        ? controlProperties(child, place)
        : compileElement(child, place),
    ),
  ];
  const inner = [isTable ? mergesStart(element) : '', ...(content?.(place) ?? planOfAll(rest, place))];
  const tail = [`</${element.name}>`, ...(isTable && outer.watched ? [afterTable] : [])];
  return content || mayVanish(element, place.story) ? [optional(head, inner, tail)] : [...head, ...inner, ...tail];
}

export function compileElement(element: XmlElement, place: Place): WordPlan {
  const { story } = place;
  const { live, ranges } = story.analysis;
  const substitute = place.substitutes?.get(element);
  if (substitute) return substitute(place);
  if (ranges.lifted.has(element) || element.name === 'w:proofErr') return [];
  if (isRangeMark(element)) return [markPlan(element, place)];
  if (!(place.bound || place.copied || place.watched || live.has(element))) return [element.markup];

  if (story.siteOf(element)) return compileControl(element, place);
  const promoted = promotedControl(element, place);
  if (promoted) return compileControl(promoted, place, element);
  if (CONTAINERS.includes(element.name)) return compileContainer(element, place);
  switch (element.name) {
    case 'w:p':
      return compileParagraph(element, place);
    case 'w:r':
      return compileRun(element, place);
    case 'w:sectPr':
      return compileSection(element, place);
    case 'w:tr':
      return place.dynamic ? dynamicRow(element, place) : compileWrapper(element, place);
    case 'w:hyperlink':
      return place.linked || element.findAll('w:sdt').some((control) => linksContent(story.siteOf(control)?.type))
        ? planOfAll(element.children, place)
        : compileWrapper(element, place);
    case 'wp:docPr':
      if (place.linked) return linkedDrawing(element, place);
      break;
    case 'w:vMerge':
      return [mergePlan(element)];
    case 'v:shapetype':
      return [shapeTypePlan(element)];
    case 'w:altChunk':
      return [...compileWrapper(element, place), afterTable];
  }
  if (element.children.length > 0) return compileWrapper(element, place);
  const kind = NOTE_REFERENCE.exec(element.name)?.[1];
  const note: WordPlan = kind
    ? [(_, context): void => context.output.notes.add(kind, element.attr('w:id') ?? '', story.document, context)]
    : [];
  return [...leafPlan(element, place), ...note];
}
