import type { Finding } from '../../bindings/register';
import type { Site } from '../../bindings/site';
import type { Reading } from '../../bindings/written/reading';
import { scanTextTags, type TextTag } from '../../bindings/written/text-tags';
import type { XmlElement } from '../../ooxml/xml/element';
import { joined, textPieces, type TextPiece } from '../structure';

/** The tags typed in one paragraph. A tag may be split over runs; its value takes the place of its first character. */
export class TypedTags {
  private readonly tags: TextTag[];
  private readonly pieces: TextPiece[];
  private readonly sites = new Map<TextTag, Site | undefined>();

  constructor(
    readonly paragraph: XmlElement,
    private readonly text = joined(textPieces(paragraph)),
  ) {
    this.tags = scanTextTags(text, 'docx');
    this.pieces = this.tags.length > 0 ? textPieces(paragraph) : [];
  }

  /** What a `w:t` consists of, if it holds some of a tag. Ask in document order: `add` is called where a tag starts. */
  partsOf(
    element: XmlElement,
    add: (reading: Reading, finding: Pick<Finding, 'written' | 'range'>) => Site | undefined,
  ): (string | Site)[] | undefined {
    const piece = this.pieces.find((each) => each.element === element);
    if (!piece) return undefined;
    const parts: (string | Site)[] = [];
    let at = 0;
    for (const tag of this.tags) {
      const start = tag.start - piece.start;
      const end = tag.end - piece.start;
      if (tag.kind === 'closer' || end <= 0 || start >= piece.text.length) continue;
      const range = { start: tag.start, end: tag.end };
      if (start >= 0) this.sites.set(tag, add(tag.reading, { written: this.text.slice(tag.start, tag.end), range }));
      const site = this.sites.get(tag);
      if (!site) continue;
      if (start >= 0) parts.push(piece.text.slice(at, start), site);
      at = end;
    }
    return at > 0 ? [...parts, piece.text.slice(at)] : undefined;
  }
}
