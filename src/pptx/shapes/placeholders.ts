import type { Part } from '../../ooxml/package/package';
import type { XmlElement } from '../../ooxml/xml/element';
import { applicationPropertiesOf } from './shape';

/** A master has one placeholder for titles, one for all content, and one for each kind of footer. */
const MASTER_TYPES: Readonly<Record<string, string>> = {
  title: 'title',
  ctrTitle: 'title',
  dt: 'dt',
  ftr: 'ftr',
  sldNum: 'sldNum',
  hdr: 'hdr',
  sldImg: 'sldImg',
};

export const placeholderOf = (shape: XmlElement): XmlElement | undefined =>
  applicationPropertiesOf(shape)?.child('p:ph');

export const masterTypeOf = (placeholder: XmlElement): string => MASTER_TYPES[placeholder.attr('type') ?? ''] ?? 'body';

/** A slide's layout and master; a layout's master; the master of notes. */
export function designsOf(part: Part): Part[] {
  const root = part.xml().name;
  const [above] =
    root === 'p:sldMaster'
      ? []
      : part.related(root === 'p:sld' ? 'slideLayout' : root === 'p:notes' ? 'notesMaster' : 'slideMaster');
  return above && above !== part && above.xml().name !== root && above.xml().name !== 'p:sld'
    ? [above, ...designsOf(above)]
    : [];
}

/** A shape, then the placeholders that it inherits from: the layout's, matched by index, and the master's, by type. */
export function inheritance(shape: XmlElement, part: Part): XmlElement[] {
  const chain = [shape];
  let wanted = placeholderOf(shape);
  for (const design of wanted ? designsOf(part) : []) {
    const root = design.xml();
    const candidates = root.child('p:cSld', 'p:spTree')?.children.filter(placeholderOf) ?? [];
    const matching = (key: (placeholder: XmlElement) => string): XmlElement | undefined =>
      candidates.find((candidate) => key(placeholderOf(candidate)!) === key(wanted!));
    const found =
      (root.name === 'p:sldLayout' ? matching((placeholder) => placeholder.attr('idx') ?? '0') : undefined) ??
      matching(masterTypeOf);
    if (!found) continue;
    chain.push(found);
    wanted = placeholderOf(found);
  }
  return chain;
}
