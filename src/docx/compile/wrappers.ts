import type { XmlElement } from '../../ooxml/xml/element';
import type { WordPlan } from '../context';
import { boxState } from '../controls/check-box';
import { isProperties } from '../structure';
import { startTag } from './identity';
import { mergesRowEnd, mergesStart } from './merges';
import { endTable, optional } from './optional';
import { amongRows, planOfAll, unsplittable, type Compile, type Surroundings } from './surroundings';
import { mayVanish } from './vanishing';

/** Word would show what the control is bound to, or its prompt, in place of what it holds. */
const STALE = ['w:dataBinding', 'w15:dataBinding', 'w:showingPlcHdr'];

/** The properties of a control that stays in the output. */
function controlProperties(properties: XmlElement, where: Surroundings): WordPlan {
  const { story } = where;
  const filled = story.analysis.holdsBinding.has(properties.parent!);
  const children = properties.children.flatMap((child): WordPlan => {
    if (child.name === 'w:placeholder' && story.document.adapt) return [];
    const ticker = child.name === 'w14:checkbox' && story.siteOf(properties.parent!.find('w:sdt') ?? child);
    if (ticker && ticker.type.role === 'field') return boxState(child, ticker);
    if (!STALE.includes(child.name)) return story.compile(child, where);
    if (filled) return [];
    if (child.name === 'w:showingPlcHdr') return [child.markup];
    return [(out, { copy }): void => out.write(copy.renewals ? '' : child.markup)];
  });
  return ['<w:sdtPr>', ...children, '</w:sdtPr>'];
}

/** An element with its properties and its content, which goes when bindings leave it none. */
export function compileWrapper(element: XmlElement, outer: Surroundings, content?: Compile): WordPlan {
  const isTable = element.name === 'w:tbl';
  const where = isTable ? amongRows(outer, 'rows') : unsplittable(outer);
  // A table's properties may follow range marks, and must be written with its start tag.
  const leading = isTable || ['w:tr', 'w:sdt', 'w:customXml', 'w:smartTag'].includes(element.name);
  const properties = leading ? element.children.filter(isProperties) : [];
  const rest = element.children.filter((child) => !properties.includes(child));
  const head = [
    ...startTag(element, where),
    '>',
    where.story.analysis.rowMarks.get(element) ?? '',
    ...properties.flatMap((child) =>
      child.name === 'w:sdtPr' && !where.overrides.substitutes.has(child)
        ? controlProperties(child, where)
        : where.story.compile(child, where),
    ),
  ];
  const inner = [isTable ? mergesStart(element, where.story) : '', ...(content?.(where) ?? planOfAll(rest, where))];
  const tail = [
    `</${element.name}>`,
    element.name === 'w:tr' ? mergesRowEnd(element, where.story) : '',
    ...(isTable && outer.flow.kind === 'watchedBlocks' ? [endTable] : []),
  ];
  return content || mayVanish(element, where.story) ? [optional(head, inner, tail)] : [...head, ...inner, ...tail];
}
