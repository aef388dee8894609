import type { Binding } from '../../bindings/binding';
import type { BindingType } from '../../bindings/catalogue/binding-type';
import { controlTitle } from '../../bindings/written/control-title';
import { readJsonForm } from '../../bindings/written/json-form';
import { writeBinding } from '../../bindings/written/write-binding';
import type { XmlElement } from '../../ooxml/xml/element';
import { setting, valueOf } from '../properties';
import { replacesContent } from '../survey/placement';

export const CONTROL_END = '</w:sdtContent></w:sdt>';

export const controlMarks = (binding: Binding, inserted: boolean): string =>
  setting('w:alias', controlTitle(binding, inserted)) + setting('w:tag', writeBinding('docx', 'control', binding));

export const controlStart = (binding: Binding, id: number, inserted = false): string =>
  `<w:sdt><w:sdtPr>${controlMarks(binding, inserted)}${setting('w:id', id)}</w:sdtPr><w:sdtContent>`;

/** The type of the binding that a `w:sdt` holds. */
export function boundType(control: XmlElement): BindingType | undefined {
  const reading = readJsonForm(valueOf(control, 'w:sdtPr', 'w:tag') ?? '', 'docx', 'control');
  return reading && 'type' in reading ? reading.type : undefined;
}

/** The controls around an element whose content a binding replaces, innermost first. */
export function filledControls(element: XmlElement): XmlElement[] {
  const control = element.closest('w:sdt');
  if (!control) return [];
  const type = boundType(control);
  return type && replacesContent(type) ? [control, ...filledControls(control)] : filledControls(control);
}

/** An element of a text box, and the same one in the fallback. */
export function withTwin(element: XmlElement): XmlElement[] {
  const choice = element.closest('mc:Choice');
  const twins = choice?.parent!.child('mc:Fallback')?.findAll(element.name) ?? [];
  const own = choice?.findAll(element.name) ?? [];
  return twins.length > 0 && twins.length === own.length ? [element, twins[own.indexOf(element)]!] : [element];
}

/** The two siblings that are, or hold, these elements. The earlier one is first. */
export function siblingsAround(from: XmlElement, to: XmlElement): { first: XmlElement; last: XmlElement } {
  let first = from.start <= to.start ? from : to;
  let last = first === from ? to : from;
  while (!first.parent!.contains(last)) first = first.parent!;
  while (last.parent !== first.parent) last = last.parent!;
  return { first, last };
}
