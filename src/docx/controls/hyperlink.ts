import { compact, runPlan } from '../../ooxml/xml/plan';
import { linkAround, needsLinkField } from '../compile/links';
import { unsplittable, withLinking, type Surroundings } from '../compile/surroundings';
import type { WordPlan } from '../context';
import type { Control } from './control';
import { field } from './field';

/** A control that only shows its prompt shows the address. */
export function hyperlink(control: Control, where: Surroundings): WordPlan {
  const { site, element, level, content } = control;
  const within = withLinking(unsplittable(where), level === 'run' ? 'open' : 'eachParagraph');
  const prompting =
    element.child('w:sdtPr', 'w:showingPlcHdr') && !element.find('w:sdt', 'w:drawing', 'w:pict', 'w:tr');
  const inner = prompting ? field(control, within) : content(within);
  const plan = compact(
    level === 'run' ? [linkAround(inner, where.linking === 'open' || needsLinkField(element))] : inner,
  );
  const tooltip = site.parameter('BindingAltText');
  return [
    (out, context): void => {
      const address = site.link(context.scope);
      runPlan(plan, out, {
        ...context,
        link: address ? { address, tooltip: tooltip?.text(context.scope) } : undefined,
      });
    },
  ];
}
