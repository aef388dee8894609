import type { DraftPart } from '../../ooxml/package/draft-part';
import type { Part } from '../../ooxml/package/package';
import type { XmlElement } from '../../ooxml/xml/element';
import { planText } from '../../ooxml/xml/plan';
import type { Context } from '../context';
import { relink } from '../output/relationships';
import type { Story } from './story';

/** SmartArt's data names its drawing, which has another id in each copy. */
const DRAWING_ID = /(?<=<dsp:dataModelExt\b[^>]*\srelId=")[^"]*/;

/**
 * Fills the tags in the parts of the chart or the SmartArt that `element` names. The markup of `kept` is not written
 * but given back, if it holds tags.
 */
export function writeGraphicParts(
  element: XmlElement,
  story: Story,
  context: Context,
  kept?: Part,
): string | undefined {
  const source = story.part;
  const idOf = (id: string | undefined): string => {
    const link = source.relationship(id);
    return link ? relink(source, link, context) : (id ?? '');
  };
  const copyOf = (origin: Part): DraftPart | undefined => {
    const link = source.relationships.find(({ part }) => part === origin);
    if (link) return context.part.target(idOf(link.id));
    return context.part.target(idOf(element.attr('r:id')))?.related('chartUserShapes')[0];
  };
  let keptMarkup: string | undefined;
  for (const [origin, plan] of story.document.survey.graphics.get(element)?.plans ?? []) {
    const part = copyOf(origin);
    if (!part) continue;
    const markup = planText(plan, { ...context, part }).replace(DRAWING_ID, idOf);
    if (origin === kept) keptMarkup = markup;
    else part.write(markup);
  }
  return keptMarkup;
}
