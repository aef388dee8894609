import type { Target } from '../../bindings/target';
import { invalidEdit } from '../../bindings/written/write-binding';
import type { Part } from '../../ooxml/package/package';
import type { XmlElement } from '../../ooxml/xml/element';
import type { WordDocument } from '../document';

/** Finds in the markup what edits name. */
export class Places {
  private readonly byId = new Map<string, { element: XmlElement; target: Target }>();

  constructor(private readonly document: WordDocument) {
    for (const [element, target] of document.survey.targets) this.byId.set(target.id, { element, target });
  }

  find(id: string): { element: XmlElement; target: Target } {
    const found = this.byId.get(id);
    if (!found) throw invalidEdit('That place is no longer in the document.');
    return found;
  }

  partOf(element: XmlElement): Part {
    let root = element;
    while (root.parent) root = root.parent;
    return [...this.document.stories.values()].find((story) => story.root === root)!.part;
  }
}
