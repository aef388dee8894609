import { compact, runPlan } from '../../ooxml/xml/plan';
import { optional } from '../compile/optional';
import { unsplittable, type Surroundings } from '../compile/surroundings';
import type { WordPiece, WordPlan } from '../context';
import { setting } from '../properties';
import type { Control } from './control';

export function visibility({ site, content }: Control, where: Surroundings): WordPlan {
  const plan = compact(content(where));
  return [(out, context): void => (site.isTrue(context.scope) ? runPlan(plan, out, context) : undefined)];
}

/** The one binding that stays a control, since only a control can be locked. */
export function locked({ site, element, content }: Control, where: Surroundings): WordPlan {
  const own = (name: string): WordPlan => {
    const child = element.child('w:sdtPr', name);
    return child ? where.story.compile(child, where) : [];
  };
  const title = element.child('w:sdtPr', 'w:alias')?.attr('w:val');
  const lock: WordPiece = (out, { scope }) =>
    out.write(site.isTrue(scope) ? setting('w:lock', 'sdtContentLocked') : '');
  const properties = [...own('w:rPr'), ...(title?.includes(site.key) ? [] : own('w:alias')), ...own('w:id'), lock];
  const inner = content(unsplittable(where));
  return [
    optional(['<w:sdt><w:sdtPr>', ...properties, '</w:sdtPr><w:sdtContent>'], inner, ['</w:sdtContent></w:sdt>']),
  ];
}
