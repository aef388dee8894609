import type { Binding } from '../../bindings/binding';
import { writeAltText } from '../../bindings/written/alt-text';
import { checkBinding, invalidEdit } from '../../bindings/written/write-binding';
import type { Part } from '../../ooxml/package/package';
import type { PartEdits } from '../../ooxml/package/part-edits';
import { readShapeBindings, setAltText } from '../shapes/alt-text';
import type { Shape } from '../shapes/shape';
import { binderOf } from '../shapes/shape-bindings';

interface ShapeChange {
  /** The type of the binding to take away. */
  readonly remove?: string;
  /** It takes the place of any binding that sets the same thing. */
  readonly add?: Binding;
}

interface ChangedShape {
  readonly part: Part;
  readonly removed: (string | undefined)[];
  readonly added: Binding[];
  description?: string;
}

/** Gathers the changes to shapes' bindings, and writes them as real alt text. A tag that held them goes. */
export class ShapeEditor {
  private readonly shapes = new Map<Shape, ChangedShape>();

  change({ part, shape }: { readonly part: Part; readonly shape: Shape }, { remove, add }: ShapeChange): void {
    const changed = this.shapes.get(shape) ?? { part, removed: [], added: [] };
    this.shapes.set(shape, changed);
    changed.removed.push(remove);
    if (!add) return;
    const { binding, type } = checkBinding('pptx', 'shape', add);
    const { fits, needs, sets } = binderOf(binding.type);
    if (!fits(shape.element, part)) throw invalidEdit(`${binding.type} works on ${needs}, and this is not one.`);
    const rival = changed.added.find((other) => binderOf(other.type).sets === sets);
    if (rival) throw invalidEdit(`Two edits set the ${sets} of one shape: ${rival.type} and ${binding.type}.`);
    changed.added.push(binding);
    const replacesPicture = type.role === 'picture' && remove !== add.type;
    changed.description = add.options.AltText ?? (replacesPicture ? '' : changed.description);
  }

  write(parts: PartEdits): void {
    for (const [shape, changed] of this.shapes) {
      const { part, removed, added } = changed;
      const { readings, description, attribute, tag } = readShapeBindings(shape, part);
      const replaced = added.map(({ type }) => binderOf(type).sets);
      const kept = readings
        .flatMap((reading) => ('binding' in reading ? [reading.binding] : []))
        .filter(({ type }) => !removed.includes(type) && !replaced.includes(binderOf(type).sets));
      const edits = parts.of(part);
      setAltText(edits, shape, attribute, writeAltText([...kept, ...added], changed.description ?? description));
      tag?.remove(edits)(parts.draft.part(part));
    }
  }
}
