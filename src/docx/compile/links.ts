/** The markup of the link that a context holds. */
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeAttribute } from '../../ooxml/xml/escape';
import { xmlns } from '../../ooxml/xml/namespaces';
import { compact, runPlan } from '../../ooxml/xml/plan';
import type { Context, Link, WordPiece, WordPlan } from '../context';
import { fieldMark, fieldStart } from '../field-marks';
import { startTag } from './identity';
import { optional } from './optional';
import { planOfAll, type Surroundings } from './surroundings';

/** Word's limit. */
const LONGEST_TOOLTIP = 255;

/** Neither a tracked change nor a link can hold a `w:hyperlink`, so a link there is a field. */
export function needsLinkField(element: XmlElement): boolean {
  const holder = element.closest('w:ins', 'w:del', 'w:moveTo', 'w:moveFrom', 'w:hyperlink', 'w:txbxContent');
  return holder !== undefined && holder.name !== 'w:txbxContent';
}

function linkAttributes({ address, tooltip }: Link, { part }: Context, tooltipName: string): string {
  const id = `${xmlns(part.draft.source.strict, 'r')} r:id="${part.relate('hyperlink', address)}"`;
  return tooltip ? `${id} ${tooltipName}="${escapeAttribute(tooltip.slice(0, LONGEST_TOOLTIP))}"` : id;
}

/** What goes before and after the runs of a link. */
export function linkEnds(link: Link, context: Context, asField: boolean): [string, string] {
  if (!asField) return [`<w:hyperlink${linkAttributes(link, context, 'w:tooltip')}>`, '</w:hyperlink>'];
  const tooltip = link.tooltip ? ` \\o "${link.tooltip.slice(0, LONGEST_TOOLTIP).replace(/["\\]/g, '\\$&')}"` : '';
  return [fieldStart(`HYPERLINK "${link.address}"${tooltip}`), fieldMark('end')];
}

/** Makes a line, or some of it, the context's link. */
export function linkAround(content: WordPlan, asField: boolean): WordPiece {
  const plan = compact(content);
  const head: WordPlan = [(out, context): void => out.write(linkEnds(context.link!, context, asField)[0])];
  const linked = [optional(head, plan, [asField ? fieldMark('end') : '</w:hyperlink>'])];
  return (out, context) => runPlan(context.link ? linked : plan, out, context);
}

export function clickMarkup(context: Context): string {
  const { link, part } = context;
  return link
    ? `<a:hlinkClick${xmlns(part.draft.source.strict, 'a')}${linkAttributes(link, context, 'tooltip')}/>`
    : '';
}

/** A drawing has its link in its `wp:docPr`. */
export function linkedDrawing(properties: XmlElement, where: Surroundings): WordPlan {
  const kept = properties.children.filter(({ name }) => name !== 'a:hlinkClick');
  return [
    ...startTag(properties, where),
    '>',
    (out, context): void => out.write(clickMarkup(context)),
    ...planOfAll(kept, where),
    '</wp:docPr>',
  ];
}
