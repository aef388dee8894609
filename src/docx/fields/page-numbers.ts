import type { XmlElement } from '../../ooxml/xml/element';
import { valueOf } from '../properties';
import type { FinishedText } from './finished-text';
import { attempt } from './instruction';
import { numeral } from './numerals';
import { firstFrom } from './story-text';

const SHOWN = ['w:t', 'w:drawing', 'w:pict', 'w:object'];

/**
 * Only a program that lays out the text knows its pages. This counts the breaks that the file holds: those that the
 * author set, and those that Word noted when it last laid out the template.
 */
export class PageNumbers {
  private readonly pages: { readonly start: number; readonly page: number }[] = [];

  constructor(private readonly text: FinishedText) {
    const { body, sections, definitions } = text;
    const firstPageOf = (section: XmlElement | undefined): number | undefined =>
      section?.child('w:pgNumType')?.numberAttr('w:start');
    let page = firstPageOf(sections[0]) ?? 1;
    let isBlank = true;
    let row: XmlElement | undefined;
    let section = sections[0];
    const turn = (start: number, to = page + 1): void => {
      page = to;
      isBlank = true;
      this.pages.push({ start, page });
    };
    turn(0, page);
    body.root.walk((element) => {
      const { name, start } = element;
      if (name === 'w:txbxContent' || name === 'w:del') return false;
      if (name === 'w:p' && text.sectionAt(element) !== section) {
        section = text.sectionAt(element);
        const type = valueOf(section, 'w:type') ?? 'nextPage';
        const skips = type === (page % 2 ? 'oddPage' : 'evenPage');
        if (type.endsWith('Page')) turn(start, firstPageOf(section) ?? page + (skips ? 2 : 1));
      }
      if (SHOWN.includes(name)) isBlank = false;
      else if (name === 'w:br' && element.attr('w:type') === 'page') turn(start);
      else if (name === 'w:p' && !isBlank && definitions.property(element, 'w:pageBreakBefore')?.flag('w:val', true))
        turn(start);
      else if (name === 'w:lastRenderedPageBreak' && !isBlank && !row?.contains(element)) {
        // Each cell of a row notes the same break.
        row = element.closest('w:tr');
        turn(start);
      }
      return true;
    });
  }

  /** The page of a bookmark, or of the one that it is a copy of. */
  pageOfBookmark(name: string): number | undefined {
    const { text } = this;
    const bookmark = text.findBookmark(name) ?? text.findBookmark(name.replace(/_\d+$/, ''));
    return bookmark?.story === text.body ? this.pageOf(bookmark.paragraph) : undefined;
  }

  /** In a template: how many pages before a bookmark no break stands for, going by the page that Word stored for it. */
  uncountedBefore(name: string, stored: string | undefined): number | undefined {
    const counted = this.pageOfBookmark(name);
    return counted !== undefined && /^\d+$/.test(stored ?? '') ? Math.max(0, Number(stored) - counted) : undefined;
  }

  /** A value of `w:numFmt`. */
  formatAt(paragraph: XmlElement): string {
    return this.text.sectionAt(paragraph)?.child('w:pgNumType')?.attr('w:fmt') ?? 'decimal';
  }

  /** The number of a paragraph's page, as its section writes it. */
  labelOf(paragraph: XmlElement, uncounted: number): string {
    const page = this.pageOf(paragraph) + uncounted;
    const label = attempt(() => numeral(page, this.formatAt(paragraph), this.text.definitions.language));
    return typeof label === 'string' ? label : String(page);
  }

  private pageOf(paragraph: XmlElement): number {
    return this.pages[firstFrom(this.pages, (paragraph.find(...SHOWN) ?? paragraph).start + 1) - 1]!.page;
  }
}
