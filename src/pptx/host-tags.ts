import type { DraftPart } from '../ooxml/package/draft-part';
import type { Part } from '../ooxml/package/package';
import { XmlEdits } from '../ooxml/xml/edits';
import type { XmlElement } from '../ooxml/xml/element';

/** One of PowerPoint's tags on a slide or a shape. They stand in a part of their own, which a `p:tags` names. */
export class HostTag {
  private constructor(
    private readonly link: XmlElement,
    private readonly tag: XmlElement,
  ) {}

  /** `owner` is the `p:cSld` of a slide or the `p:nvPr` of a shape. */
  static find(part: Part, owner: XmlElement | undefined, name: string): HostTag | undefined {
    const link = owner?.child('p:custDataLst', 'p:tags');
    const tags = link && part.target(link.attr('r:id'))?.xml().children;
    const tag = tags?.find((each) => each.attr('name')?.toUpperCase() === name);
    return link && tag && new HostTag(link, tag);
  }

  get value(): string {
    return this.tag.attr('val') ?? '';
  }

  write(owner: DraftPart, value: string): void {
    this.rewrite(owner, (edits) => edits.setAttribute(this.tag, 'val', value));
  }

  /** Notes the owner's side of the removal. Run what it gives on each part that those edits are written to. */
  remove<Context>(edits: XmlEdits<Context>): (owner: DraftPart) => void {
    if (this.tag.parent!.children.length > 1) return (owner) => this.rewrite(owner, (list) => list.remove(this.tag));
    edits.remove(this.link.parent!.children.length > 1 ? this.link : this.link.parent);
    return () => undefined;
  }

  private rewrite(owner: DraftPart, change: (edits: XmlEdits) => XmlEdits): void {
    owner.target(this.link.attr('r:id'))?.write(change(new XmlEdits(this.tag.parent!)).toString());
  }
}
