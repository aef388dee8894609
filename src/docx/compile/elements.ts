import type { BindingType } from '../../bindings/catalogue/binding-type';
import type { XmlElement } from '../../ooxml/xml/element';
import type { WordPlan } from '../context';
import { compileControl, promotedControl } from '../controls';
import { dynamicRow } from '../controls/dynamic-table';
import { CONTAINERS, isRangeMark } from '../structure';
import { compileContainer } from './containers';
import { writeGraphicParts } from './graphic-parts';
import { leafPlan, markPlan, shapeTypePlan } from './identity';
import { linkedDrawing } from './links';
import { verbatim } from './marks';
import { endTable } from './optional';
import { compileParagraph, compileRun } from './paragraphs';
import { compileSection } from './sections';
import { planOfAll, type Surroundings } from './surroundings';
import { compileWrapper } from './wrappers';

const NOTE_REFERENCE = /^w:(footnote|endnote|comment)Reference$/;

const linksContent = (type: BindingType | undefined): boolean => type?.role === 'link' && type.wraps === true;

export function compileElement(element: XmlElement, where: Surroundings): WordPlan {
  const { story } = where;
  const { live, ranges } = story.analysis;
  const substitute = where.overrides.substitutes.get(element);
  if (substitute) return substitute(where);
  if (ranges.lifted.has(element) || element.name === 'w:proofErr') return [];
  if (isRangeMark(element)) return [markPlan(element, where)];
  const mayChange = where.bound || where.copied || where.flow.kind === 'watchedBlocks' || live.has(element);
  if (!mayChange) return verbatim(element, where);

  const { graphics, unlinked } = story.document.survey;
  if (unlinked.has(element))
    return planOfAll(
      element.name === 'w:fldSimple' ? element.children.filter(({ name }) => name !== 'w:fldData') : [],
      where,
    );
  if (graphics.has(element))
    return [...leafPlan(element, where), (_, context): unknown => writeGraphicParts(element, story, context)];
  if (story.siteOf(element)) return compileControl(element, where);
  const promoted = promotedControl(element, where);
  if (promoted) return compileControl(promoted, where, element);
  if (CONTAINERS.includes(element.name)) return compileContainer(element, where);
  switch (element.name) {
    case 'w:p':
      return compileParagraph(element, where);
    case 'w:r':
      return compileRun(element, where);
    case 'w:sectPr':
      return compileSection(element, where);
    case 'w:tr':
      return where.flow.kind === 'dynamicRows' ? dynamicRow(element, where) : compileWrapper(element, where);
    case 'w:hyperlink':
      return where.linking !== 'none' ||
        element.findAll('w:sdt').some((control) => linksContent(story.siteOf(control)?.type))
        ? planOfAll(element.children, where)
        : compileWrapper(element, where);
    case 'wp:docPr':
      if (where.linking !== 'none') return linkedDrawing(element, where);
      break;
    case 'v:shapetype':
      return [shapeTypePlan(element)];
    case 'w:altChunk':
      return [...compileWrapper(element, where), endTable];
  }
  if (element.children.length > 0) return compileWrapper(element, where);
  const kind = NOTE_REFERENCE.exec(element.name)?.[1];
  const note: WordPlan = kind
    ? [(_, context): void => context.output.notes.add(kind, element.attr('w:id') ?? '', story.document, context)]
    : [];
  return [...leafPlan(element, where), ...note];
}
