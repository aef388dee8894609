import type { XmlElement } from '../../ooxml/xml/element';
import { xmlns } from '../../ooxml/xml/namespaces';
import { compact } from '../../ooxml/xml/plan';
import { markupOf } from '../block-writer';
import type { WordPlan } from '../context';
import { withLayout } from '../controls/page-layout';
import { Properties } from '../properties';
import { startTag } from './identity';
import type { Surroundings } from './surroundings';

const REFERENCES = ['w:headerReference', 'w:footerReference'];

const slotOf = (reference: XmlElement): string => `${reference.name} ${reference.attr('w:type') ?? 'default'}`;

/** The headers and footers that a section shows: its own, and those that it takes over from earlier sections. */
function marginsOf(section: XmlElement, root: XmlElement): Map<string, XmlElement> {
  const references = root.findAll(...REFERENCES).filter(({ start }) => start < section.end);
  return new Map(references.map((reference) => [slotOf(reference), reference]));
}

/** A section's properties. A body may have none. */
export function compileSection(section: XmlElement | undefined, where: Surroundings): WordPlan {
  const { story } = where;
  if (section?.parent?.name === 'w:sectPrChange') return [section.markup];
  const margins = section ? marginsOf(section, story.root) : new Map<string, XmlElement>();
  const children = (section?.children ?? []).filter(({ name }) => !REFERENCES.includes(name));
  const plans = children.map((child) => [child.name, compact(story.compile(child, where))] as const);
  const head = section ? startTag(section, where) : ['<w:sectPr'];
  return [
    (out, context): void => {
      const { output } = context;
      const { layout } = output;
      output.layout = undefined;
      if (!section && !layout) return;
      let references = '';
      for (const [slot, reference] of margins) {
        // A section inherits what the one before it shows, unless that one was hidden or came from elsewhere.
        if (reference.parent !== section && output.shownMargins.get(slot) === reference) continue;
        output.shownMargins.set(slot, reference);
        const id = output.margins.relate(story, reference.attr('r:id'), context);
        if (id === reference.attr('r:id')) references += reference.markup;
        else if (id)
          references += `<${reference.name} w:type="${slot.split(' ')[1]}"${xmlns(output.draft.source.strict, 'r')} r:id="${id}"/>`;
      }
      const own = new Properties(
        'w:sectPr',
        Object.fromEntries(plans.map(([name, plan]) => [name, markupOf(plan, context)])),
      );
      const properties = layout ? withLayout(own, section, layout) : own;
      out.write(`${markupOf(head, context)}>${references}${properties.content}</w:sectPr>`);
    },
  ];
}
