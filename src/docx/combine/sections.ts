import type { Draft } from '../../ooxml/package/draft';
import type { DraftPart } from '../../ooxml/package/draft-part';
import { type Part, reachableFrom } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { XML_DECLARATION } from '../../ooxml/xml/escape';
import { xmlns } from '../../ooxml/xml/namespaces';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import { SECTION_ORDER, setting, valueOf } from '../properties';
import type { CombinedRecord } from './record';

const REFERENCES = ['w:headerReference', 'w:footerReference'];
/** A header with one of these reads its own record, so no other record can share it. */
const READS_RECORD = /REF\b|<w:bookmarkStart|w:anchor=/i;

const slotOf = (reference: XmlElement): string =>
  `${reference.localName.replace('Reference', '')} ${reference.attr('w:type')}`;

/** Makes each record's sections start a page, and gives them their own headers, page numbers and note numbers. */
export class CombinedSections {
  /** By what they hold. Most records' headers are alike. */
  private readonly margins = new Map<string, DraftPart>();
  /** The kinds of header and footer that some earlier section has. A section that names none would inherit it. */
  private readonly filledSlots = new Set<string>();

  constructor(private readonly draft: Draft) {}

  /** The markup of each of a record's sections. */
  of(record: CombinedRecord): string[] {
    const { sections, body } = record;
    const all = sections.at(-1)?.parent === body ? sections : [...sections, parseMarkup('<w:sectPr/>')];
    const hasEndnotes = body.source.includes('<w:endnoteReference');
    return all.map((section, position) => {
      const edits = new XmlEdits(section);
      if (position === 0 && record.index > 0) this.startAnew(edits, record);
      if (hasEndnotes && position < all.length - 1)
        edits.setChild(section, 'w:noEndnote', SECTION_ORDER, '<w:noEndnote/>');
      edits.remove(section.child('w:printerSettings'));
      for (const reference of section.childrenNamed(...REFERENCES)) {
        const link = record.file.main.relationship(reference.attr('r:id'));
        if (!link?.part) continue;
        edits.setAttribute(reference, 'r:id', this.draft.main.relate(link.type, this.marginFor(link.part, record)));
        this.filledSlots.add(slotOf(reference));
      }
      return edits.toString();
    });
  }

  private startAnew(edits: XmlEdits, { body }: CombinedRecord): void {
    const section = edits.element;
    const own = new Set(section.childrenNamed(...REFERENCES).map(slotOf));
    const blanks = [...this.filledSlots].filter((slot) => !own.has(slot)).map((slot) => this.blankReference(slot));
    if (blanks.length > 0) edits.prepend(section, blanks.join(''));

    for (const kind of ['footnote', 'endnote']) {
      const properties = section.child(`w:${kind}Pr`);
      if (!body.source.includes(`<w:${kind}Reference`) || valueOf(properties, 'w:numRestart') === 'eachPage') continue;
      const kept = properties?.children.filter(({ name }) => name !== 'w:numRestart').map(({ markup }) => markup) ?? [];
      const markup = `<w:${kind}Pr>${kept.join('')}${setting('w:numRestart', 'eachSect')}</w:${kind}Pr>`;
      edits.setChild(section, `w:${kind}Pr`, SECTION_ORDER, markup);
    }
    if (['continuous', 'nextColumn'].includes(valueOf(section, 'w:type') ?? '')) edits.remove(section.child('w:type'));
    const numbers = section.child('w:pgNumType');
    if (!numbers) edits.setChild(section, 'w:pgNumType', SECTION_ORDER, '<w:pgNumType w:start="1"/>');
    else if (!numbers.attr('w:start')) edits.setAttribute(numbers, 'w:start', 1);
  }

  private blankReference(slot: string): string {
    const { draft } = this;
    const [kind = '', type] = slot.split(' ');
    if (!this.margins.has(kind)) {
      const root = kind === 'header' ? 'w:hdr' : 'w:ftr';
      const like = draft.main.related(kind)[0]!;
      const markup = `${XML_DECLARATION}<${root}${xmlns(draft.source.strict, 'w')}><w:p/></${root}>`;
      this.margins.set(kind, draft.add(like.name, like.contentType).write(markup));
    }
    return `<w:${kind}Reference w:type="${type}" r:id="${draft.main.relate(kind, this.margins.get(kind)!)}"/>`;
  }

  private marginFor(source: Part, record: CombinedRecord): DraftPart {
    const text = source.text();
    const isOwn = READS_RECORD.test(text) || (record.sections.length > 1 && /NUMPAGES/i.test(text));
    const content = [...reachableFrom<Part>(source)].map(({ packed, relationshipsPart }) => [
      packed.crc,
      relationshipsPart?.packed.crc,
    ]);
    const key = JSON.stringify([text, content, isOwn && record.index]);
    if (!this.margins.has(key)) this.margins.set(key, this.draft.copy(source).write(record.adapted(source).toString()));
    return this.margins.get(key)!;
  }
}
