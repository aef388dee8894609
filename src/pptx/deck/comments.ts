import type { Draft } from '../../ooxml/package/draft';
import type { DraftPart } from '../../ooxml/package/draft-part';
import { XmlEdits } from '../../ooxml/xml/edits';

/** For a slide of another deck, whose comments' authors this one does not know. `edits` are the slide's. */
export function dropComments(edits: XmlEdits, slide: DraftPart): void {
  slide.unrelate(({ kind }) => kind === 'comments');
  edits.remove(edits.element.child('p:extLst')?.children.find((extension) => extension.markup.includes('commentRel')));
}

/** Gives the comments on the copies of slides numbers and ids of their own. */
export class CopiedComments {
  /** The older kind of comment is numbered for each author, across the deck. */
  private lastIndex: number | undefined;
  private count = 0;

  constructor(private readonly draft: Draft) {}

  renew(slide: DraftPart, slideId: string): void {
    for (const part of slide.related('comments')) {
      const root = part.origin!.xml();
      const edits = new XmlEdits(root);
      const indexes = new Map<string, number>();
      for (const element of root.findAll()) {
        const { localName } = element;
        const index = localName === 'cm' || localName === 'parentCm' ? element.numberAttr('idx') : undefined;
        if (index !== undefined) {
          const key = `${element.attr('authorId')} ${index}`;
          if (!indexes.has(key)) indexes.set(key, (this.lastIndex = (this.lastIndex ?? this.highestIndex()) + 1));
          edits.setAttribute(element, 'idx', indexes.get(key));
        } else if (localName === 'cm' || localName === 'reply') {
          edits.setAttribute(element, 'id', `{B1DE7A5C-C033-4000-8000-${String(++this.count).padStart(12, '0')}}`);
        } else if (localName === 'sldMk') edits.setAttribute(element, 'sldId', slideId);
      }
      part.write(edits.toString());
    }
  }

  finish(): void {
    const [authors] = this.draft.source.main.related('commentAuthors');
    if (!authors || this.lastIndex === undefined) return;
    const edits = new XmlEdits(authors.xml());
    for (const author of authors.xml().childrenNamed('p:cmAuthor'))
      edits.setAttribute(author, 'lastIdx', this.lastIndex);
    this.draft.part(authors).write(edits.toString());
  }

  private highestIndex(): number {
    const lists = this.draft.source.main.related('slide').flatMap((slide) => slide.related('comments'));
    return lists
      .flatMap((list) => list.xml().children)
      .reduce((highest, comment) => Math.max(highest, comment.numberAttr('idx') ?? 0), 0);
  }
}
