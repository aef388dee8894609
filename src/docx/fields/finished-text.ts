import type { Package } from '../../ooxml/package/package';
import type { Range } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import type { Definitions } from '../definitions';
import { valueOf } from '../properties';
import { LostTarget } from './instruction';
import { listNumbers, type ListNumber } from './list-numbers';
import { PageNumbers } from './page-numbers';
import { firstFrom, StoryText } from './story-text';

export interface Bookmark extends Range {
  readonly story: StoryText;
  readonly name: string;
  /** The one that it starts in, or the first that it holds. */
  readonly paragraph: XmlElement;
}

/** The body of a file or a draft, and its other parts that fields can stand in. */
export const storyParts = <Main extends { related(...kinds: string[]): Main[] }>(main: Main): Main[] => [
  main,
  ...main.related('header', 'footer', 'footnotes', 'endnotes'),
];

/** The text of a generated document, as far as fields read it. */
export class FinishedText {
  readonly body: StoryText;
  readonly stories: readonly StoryText[];
  /** The properties of the body's sections, in order. */
  readonly sections: readonly XmlElement[];
  private readonly numbers = new Map<StoryText, Map<XmlElement, ListNumber>>();
  private counted: PageNumbers | undefined;

  constructor(
    readonly file: Package,
    readonly definitions: Definitions,
    /** Whether a bookmark marked a place between paragraphs, and never held anything. */
    private readonly wasEmpty: (bookmark: string) => boolean,
  ) {
    this.stories = storyParts(file.main).map((part) => new StoryText(part));
    this.body = this.stories[0]!;
    this.sections = this.body.root.findAll('w:sectPr').filter(({ parent }) => parent!.name !== 'w:sectPrChange');
  }

  get settings(): XmlElement | undefined {
    return this.file.main.related('settings')[0]?.xml();
  }

  get pages(): PageNumbers {
    return (this.counted ??= new PageNumbers(this));
  }

  /** Undefined too where its paragraphs were left out, and only its marks remain between others. */
  findBookmark(name: string): Bookmark | undefined {
    for (const story of this.stories) {
      const found = story.bookmarks.get(name.toLowerCase());
      if (!found) continue;
      const { mark, start, end } = found;
      const around = mark.closest('w:p', 'w:txbxContent');
      const paragraph = around?.name === 'w:p' ? around : story.paragraphs[firstFrom(story.paragraphs, start)];
      const isEmpty = paragraph !== around && (paragraph?.find('w:r') ?? paragraph ?? mark).start >= end;
      return paragraph && (!isEmpty || this.wasEmpty(name)) ? { story, name, start, end, paragraph } : undefined;
    }
    return undefined;
  }

  bookmark(name: string): Bookmark {
    const bookmark = this.findBookmark(name);
    if (!bookmark) throw new LostTarget(name);
    return bookmark;
  }

  numberOf(paragraph: XmlElement | undefined, story: StoryText): ListNumber | undefined {
    let numbers = this.numbers.get(story);
    if (!numbers) this.numbers.set(story, (numbers = listNumbers(story.paragraphs, this.definitions)));
    return paragraph && numbers.get(paragraph);
  }

  /** The properties of the section that something in the body lies in. Those in a paragraph end that paragraph's section. */
  sectionAt({ start }: Range): XmlElement | undefined {
    const next = firstFrom(this.sections, start);
    return (this.sections[next - 1]?.closest('w:p')?.end ?? 0) > start ? this.sections[next - 1] : this.sections[next];
  }

  /** From 1, for a paragraph in one of Word's own heading styles. */
  headingLevel(paragraph: XmlElement): number | undefined {
    return this.levelInStyles(paragraph, 'heading');
  }

  /** The 2 of a paragraph whose style is "toc 2", for the family `toc`. */
  levelInStyles(paragraph: XmlElement, family: string): number | undefined {
    const id = valueOf(paragraph, 'w:pPr', 'w:pStyle');
    const name = id === undefined ? '' : (valueOf(this.definitions.styles.get(id), 'w:name') ?? id);
    const [, own, level] = /^(\D+?) ?([1-9])$/.exec(name) ?? [];
    return own?.toLowerCase() === family ? Number(level) : undefined;
  }
}
