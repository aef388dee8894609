import type { Binding } from '../../bindings/binding';
import { writeAltText } from '../../bindings/written/alt-text';
import { checkBinding, invalidEdit } from '../../bindings/written/write-binding';
import type { Draft } from '../../ooxml/package/draft';
import type { Part } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import { readShapeBindings, setAltText } from '../shapes/alt-text';
import type { Shape } from '../shapes/shape';
import { binderOf } from '../shapes/shape-bindings';

export interface ShapeChange {
  /** The type of the binding to take away. */
  readonly remove?: string;
  /** It takes the place of any binding that sets the same thing. */
  readonly add?: Binding;
}

/** Writes a shape's bindings as real alt text. A tag that held them goes. */
export function changeShape(
  edits: XmlEdits,
  draft: Draft,
  part: Part,
  shape: Shape,
  { remove, add }: ShapeChange,
): void {
  const { readings, description, attribute, tag } = readShapeBindings(shape, part);
  const added = add && checkBinding('pptx', 'shape', add).binding;
  const binder = added && binderOf(added.type);
  if (binder && !binder.fits(shape.element, part))
    throw invalidEdit(`${added.type} works on ${binder.needs}, and this is not one.`);
  const existing = readings.flatMap((reading) => ('binding' in reading ? [reading.binding] : []));
  const kept = existing.filter(({ type }) => type !== remove && binderOf(type).sets !== binder?.sets);
  setAltText(
    edits,
    shape,
    attribute,
    writeAltText(added ? [...kept, added] : kept, add?.options.AltText ?? description),
  );
  tag?.remove(edits)(draft.part(part));
}

export function editShape(
  draft: Draft,
  { part, shape }: { readonly part: Part; readonly shape: Shape },
  change: ShapeChange,
): void {
  const edits = new XmlEdits(part.xml());
  changeShape(edits, draft, part, shape, change);
  draft.part(part).write(edits.toString());
}
