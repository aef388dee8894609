import type { Finding } from '../../bindings/register';
import type { Site } from '../../bindings/site';
import type { Reading } from '../../bindings/written/reading';
import { scanTextTags, type TextTag } from '../../bindings/written/text-tags';
import type { Range } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { ParagraphText } from '../paragraph-text';

/** The tags typed in one paragraph. A tag may be split over runs; its value takes the place of its first character. */
export class TypedTags {
  private readonly tags: TextTag[];
  /** Undefined without tags, which spares most paragraphs a second reading. */
  private readonly text: ParagraphText | undefined;
  private readonly bound: (Range & { readonly site: Site | '' })[] = [];

  constructor(
    readonly paragraph: XmlElement,
    text = new ParagraphText(paragraph).text,
  ) {
    this.tags = scanTextTags(text, 'docx');
    this.text = this.tags.length > 0 ? new ParagraphText(paragraph) : undefined;
  }

  /**
   * What a `w:t` consists of, if it holds some of a tag. Ask in document order: `add` is called where a tag starts,
   * and gives its binding, an empty text to take it out, or undefined to leave it.
   */
  partsOf(
    element: XmlElement,
    add: (reading: Reading, finding: Pick<Finding, 'written' | 'range'>) => Site | '' | undefined,
  ): (string | Site)[] | undefined {
    const { text } = this;
    const piece = text?.pieces.find(({ source }) => source === element);
    if (!text || !piece) return undefined;
    for (const tag of this.tags) {
      const { start, end } = tag;
      if (tag.kind === 'closer' || start < piece.start || start >= piece.end) continue;
      const site = add(tag.reading, { written: text.text.slice(start, end), range: { start, end } });
      if (site !== undefined) this.bound.push({ start, end, site });
    }
    return text.partsOf(piece, this.bound)?.map((part) => (typeof part === 'string' ? part : part.site));
  }
}
