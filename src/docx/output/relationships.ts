import type { DraftPart } from '../../ooxml/package/draft-part';
import type { Part } from '../../ooxml/package/package';
import type { Relationship } from '../../ooxml/package/relationships';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { Context } from '../context';

/** Copies may all point at a picture or an address. A chart or an embedded object has one owner. */
export const isShared = ({ part }: Relationship<Part>): boolean =>
  !part || /^(image|audio|video)\//.test(part.contentType);

/** SmartArt's data names its drawing by a relationship of the part that shows it. */
export const drawingNote = (data: Part): ReturnType<Part['xml']> | undefined => data.xml().find('dsp:dataModelExt');

/** The id under which the part being written reaches what `source` links to. */
export function relink(source: Part, link: Relationship<Part>, context: Context): string {
  const { part, copy, output } = context;
  const { draft } = part;
  if (!copy.renewals) return link.id;
  if (!link.part) return part.relate(link.type, link.target);
  if (isShared(link)) return part.relate(link.type, draft.part(link.part));
  const origin = link.part;
  return output.ids.renewed(copy, `link ${source.name} ${link.id}`, () => {
    const target = draft.copy(origin);
    const note = link.kind === 'diagramData' ? drawingNote(origin) : undefined;
    const drawing = source.relationship(note?.attr('relId'));
    if (note && drawing)
      target.write(new XmlEdits(origin.xml()).setAttribute(note, 'relId', relink(source, drawing, context)).toString());
    return part.relate(link.type, target);
  });
}

/** No markup names SmartArt's drawing, so it would outlive a diagram that was hidden. */
export function dropHiddenDrawings(part: DraftPart): void {
  for (const link of part.origin?.relationships ?? []) {
    if (link.kind !== 'diagramData' || !link.part || part.target(link.id)) continue;
    part.unrelate(drawingNote(link.part)?.attr('relId') ?? '');
  }
}

const WORD_TYPES = 'application/vnd.openxmlformats-officedocument.wordprocessingml';

/** The document's part of a kind such as `numbering`. One that is new must then be written. */
export function documentPart(main: DraftPart, kind: string): DraftPart {
  let [part] = main.related(kind);
  if (!part)
    main.relate(
      kind,
      (part = main.draft.addSole(main.name.replace(/[^/]*$/, `${kind}.xml`), `${WORD_TYPES}.${kind}+xml`)),
    );
  return part;
}
