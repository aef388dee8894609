import { XmlEdits } from '../xml/edits';
import type { Draft } from './draft';
import type { Part } from './package';

/** Changes to several parts of a draft. Each part is written once, however many changes it has. */
export class PartEdits {
  private readonly byPart = new Map<Part, XmlEdits>();

  constructor(readonly draft: Draft) {}

  of(part: Part): XmlEdits {
    let edits = this.byPart.get(part);
    if (!edits) this.byPart.set(part, (edits = new XmlEdits(part.xml())));
    return edits;
  }

  write(): void {
    for (const [part, edits] of this.byPart) if (edits.changed) this.draft.part(part).write(edits.toString());
  }
}
