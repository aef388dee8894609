import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import type { CharacterFormat } from '../text/character-format';
import { runProperties } from '../text/run-properties';

/** The `c:txPr` of an axis, a legend or labels, with changes. `rotation` is in degrees. */
export function textProperties(own: XmlElement | undefined, font: CharacterFormat = {}, rotation?: number): string {
  const body = new XmlEdits(own?.child('a:bodyPr') ?? parseMarkup('<a:bodyPr/>'));
  if (rotation !== undefined) body.setAttribute(body.element, 'rot', Math.round(rotation * 60_000));
  const properties = runProperties(own?.find('a:defRPr') ?? parseMarkup('<a:defRPr/>'), font);
  return `<c:txPr>${body.toString()}<a:lstStyle/><a:p><a:pPr>${properties}</a:pPr><a:endParaRPr/></a:p></c:txPr>`;
}

/** False when there is no title text to format. */
export function formatTitle(edits: XmlEdits, owner: XmlElement, font: CharacterFormat): boolean {
  const runs = owner.child('c:title')?.findAll('a:r') ?? [];
  for (const run of runs) edits.setChild(run, 'a:rPr', ['a:rPr', 'a:t'], runProperties(run.child('a:rPr'), font));
  return runs.length > 0;
}
