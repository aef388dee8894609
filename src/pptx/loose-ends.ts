import type { DraftPart } from '../ooxml/package/draft-part';
import { XmlEdits } from '../ooxml/xml/edits';
import type { XmlElement } from '../ooxml/xml/element';
import { pruneAnimations } from './animations';
import { drawingIdOf } from './shapes/diagram-drawing';
import { SHAPES } from './shapes/shape';

const idsIn = (root: XmlElement): (string | undefined)[] =>
  root.findAll('p:cNvPr', 'p14:cNvPr').map((each) => each.attr('id'));

const isEmptyGroup = (group: XmlElement): boolean => group.findAll(...SHAPES).every(({ name }) => name === 'p:grpSp');

/** These parts belong to a shape, but only the slide's relationships say so. */
function dropUnnamedParts(root: XmlElement, part: DraftPart): void {
  const diagrams = root.findAll('dgm:relIds').map((ids) => part.origin?.target(ids.attr('r:dm')));
  const drawings = diagrams.map((data) => data && drawingIdOf(data));
  if (!drawings.includes(undefined))
    part.unrelate(({ kind, id }) => kind === 'diagramDrawing' && !drawings.includes(id));
  if (!root.find('p:oleObj', 'p:control')) part.unrelate(({ kind }) => kind === 'vmlDrawing');
}

/**
 * The rendered markup without what names a shape, a paragraph or a slide that is gone; each would make PowerPoint
 * repair the file. `deadLinks` are the ids of the relationships to such slides.
 */
export function withoutLooseEnds(
  root: XmlElement,
  template: XmlElement,
  part: DraftPart,
  deadLinks: ReadonlySet<string>,
): string {
  const edits = new XmlEdits(root);
  const dropped = root.findAll('p:grpSp').filter(isEmptyGroup);
  for (const link of root.findAll().filter((element) => deadLinks.has(element.attr('r:id') ?? ''))) {
    // A slide zoom is a picture of the slide that it leads to, with this link in its fallback.
    const zoom = link.closest('mc:AlternateContent');
    if (zoom?.markup.includes('ZmObj')) dropped.push(zoom);
    else edits.remove(link);
  }
  for (const shape of dropped) edits.remove(shape);

  const gone = new Set(idsIn(template));
  for (const id of idsIn(root)) gone.delete(id);
  for (const id of dropped.flatMap(idsIn)) gone.add(id);
  for (const end of root.findAll('a:stCxn', 'a:endCxn')) if (gone.has(end.attr('id'))) edits.remove(end);
  pruneAnimations(edits, gone);
  if (gone.size > 0) dropUnnamedParts(root, part);
  return edits.toString();
}
