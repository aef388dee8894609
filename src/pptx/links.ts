import type { Site } from '../bindings/site';
import { describeValue } from '../diagnostics/json';
import type { Part } from '../ooxml/package/package';
import type { XmlElement } from '../ooxml/xml/element';
import { xmlns } from '../ooxml/xml/namespaces';
import type { SlideContext } from './context';
import type { Page } from './deck/running-order';
import { identityOf } from './shapes/shape';

function click({ part }: Pick<SlideContext, 'part'>, id: string, action = ''): string {
  return `<a:hlinkClick${xmlns(part.draft.source.strict, 'r')} r:id="${id}"${action}/>`;
}

export const addressLink = (address: string, context: Pick<SlideContext, 'part'>): string =>
  click(context, context.part.relate('hyperlink', address));

/** The `a:hlinkClick` of a binding that gives an address. Empty when it gives none. */
export function webLink(site: Site, context: SlideContext): string {
  const address = site.link(context.scope);
  return address ? addressLink(address, context) : '';
}

export const referencedPage = (site: Site, { scope, order, page }: SlideContext): Page | undefined =>
  order?.referenced(site.text(scope), page);

/** Finds the slide that a run or its shape leads to. `reference` is the shape's ShapeReference. Undefined without a link. */
export function linkedPage(
  properties: XmlElement | undefined,
  shape: XmlElement | undefined,
  part: Part,
  reference: Site | undefined,
): ((context: SlideContext) => Page | undefined) | undefined {
  const slideOf = (holder: XmlElement | undefined): Part | undefined => {
    const link = part.relationship(holder?.child('a:hlinkClick')?.attr('r:id'));
    return link?.kind === 'slide' ? link.part : undefined;
  };
  const slide = slideOf(properties) ?? (reference ? undefined : slideOf(shape && identityOf(shape)));
  if (slide) return ({ order, page }) => order?.linked(slide, page);
  return reference && ((context): Page | undefined => referencedPage(reference, context));
}

/** The `a:hlinkClick` to the slide whose references hold the binding's value. Empty when there is none. */
export function slideLink(site: Site, context: SlideContext): string {
  const { scope, order, page, part } = context;
  const value = site.text(scope);
  if (!value || !order) return '';
  const target = order.referenced(value, page);
  if (target) return click(context, part.relate('slide', order.partOf(target)), ' action="ppaction://hlinksldjump"');
  site.report(
    scope,
    'warning',
    'invalid-link',
    `"${site.key}" is ${describeValue(value)}, but no slide has that among the references in its notes.`,
  );
  return '';
}
