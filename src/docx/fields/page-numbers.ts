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
  /** Whether Word has noted where its pages ended. Without that, a page that is merely full is not counted. */
  private readonly isInformed: boolean;
  private readonly pages: { readonly start: number; readonly page: number }[] = [];

  constructor(private readonly text: FinishedText) {
    const { body, sections, definitions } = text;
    this.isInformed = body.root.source.includes('<w:lastRenderedPageBreak');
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

  /** `stored` is the page that the template gives for it, which is the better guess where Word noted no breaks. */
  pageOf(paragraph: XmlElement, stored: string | undefined): number {
    const { page } = this.pages[firstFrom(this.pages, (paragraph.find(...SHOWN) ?? paragraph).start + 1) - 1]!;
    return this.isInformed ? page : Math.max(page, Number(stored) || 0);
  }

  /** A page's number in the format of the section that holds this paragraph. */
  labelOf(page: number, paragraph: XmlElement): string {
    const format = this.text.sectionAt(paragraph)?.child('w:pgNumType')?.attr('w:fmt') ?? 'decimal';
    const label = attempt(() => numeral(page, format, this.text.definitions.language));
    return typeof label === 'string' ? label : String(page);
  }
}
