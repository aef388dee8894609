import type { DraftPart } from '../../ooxml/package/draft-part';
import type { Part } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import { identityOf, shapesIn, type Shape } from '../shapes/shape';

/** A part that is changed in steps, each on the result of the last. Elements read before a step are stale after it. */
export class OpenPart {
  readonly origin: Part;
  root: XmlElement;

  constructor(readonly part: DraftPart) {
    this.origin = part.origin!;
    this.root = this.origin.xml();
  }

  edit(change: (edits: XmlEdits) => void): void {
    const edits = new XmlEdits(this.root);
    change(edits);
    if (edits.changed) this.root = parseMarkup(edits.toString(), this.origin.file.limits);
  }

  save(): void {
    if (this.root !== this.origin.xml()) this.part.write(this.root.source);
  }
}

/** The shapes of a slide, a layout or a master, with the members of its groups. */
export function allShapes(root: XmlElement): Shape[] {
  const inside = (tree: XmlElement): Shape[] =>
    shapesIn(tree).flatMap((shape) => [shape, ...(shape.element.name === 'p:grpSp' ? inside(shape.element) : [])]);
  const tree = root.child('p:cSld', 'p:spTree');
  return tree ? inside(tree) : [];
}

export class OpenSlide extends OpenPart {
  get shapes(): Shape[] {
    return allShapes(this.root);
  }

  shape(id: string): Shape {
    return this.shapes.find((shape) => shape.id === id)!;
  }

  remove(id: string): void {
    this.edit((edits) => edits.remove(this.shape(id)?.outer));
  }

  /** Puts a shape in front of the others. `markupOf` is given its id, which is also the result. */
  add(markupOf: (id: string) => string): string {
    const tree = this.root.child('p:cSld', 'p:spTree')!;
    const taken = [this.root, this.origin.xml()]
      .flatMap(allShapes)
      .map(({ element }) => identityOf(element)?.numberAttr('id') ?? 0);
    const id = String(taken.reduce((a, b) => Math.max(a, b), 1) + 1);
    this.edit((edits) =>
      tree.child('p:extLst') ? edits.before(tree.child('p:extLst')!, markupOf(id)) : edits.append(tree, markupOf(id)),
    );
    return id;
  }
}
