import type { Size } from '../../drawing/image/placement';
import type { Package, Part } from '../../ooxml/package/package';
import type { XmlEdits } from '../../ooxml/xml/edits';
import { escapeAttribute } from '../../ooxml/xml/escape';
import { xmlns } from '../../ooxml/xml/namespaces';

export interface DeckSlide {
  readonly part: Part;
  /** Of its `p:sldId`. */
  readonly id: string;
  /** From 1. */
  readonly number: number;
}

export interface DeckSection<Slide = DeckSlide> {
  readonly name: string;
  /** A GUID. When sections are written, one that is absent or taken is replaced. */
  readonly id?: string;
  readonly slides: readonly Slide[];
}

/** The children of `p:presentation`, in the schema's order. */
export const PRESENTATION = [
  ...[
    'p:sldMasterIdLst',
    'p:notesMasterIdLst',
    'p:handoutMasterIdLst',
    'p:sldIdLst',
    'p:sldSz',
    'p:notesSz',
    'p:smartTags',
    'p:embeddedFontLst',
  ],
  ...[
    'p:custShowLst',
    'p:photoAlbum',
    'p:custDataLst',
    'p:kinsoku',
    'p:defaultTextStyle',
    'p:modifyVerifier',
    'p:extLst',
  ],
];
/** What PowerPoint calls the section that it makes for the slides before the first one. */
export const DEFAULT_SECTION = 'Default Section';
const SECTIONS_EXTENSION = '{521415D9-36F7-43E2-AB2F-B90AF26B5E84}';

export function slideSizeOf({ main }: Package): Size {
  const size = main.xml().child('p:sldSz');
  return { width: size?.numberAttr('cx') ?? 9_144_000, height: size?.numberAttr('cy') ?? 6_858_000 };
}

export function readSlides({ main }: Package): DeckSlide[] {
  const entries = main.xml().child('p:sldIdLst')?.children ?? [];
  const present = entries.flatMap((entry) => {
    const part = main.target(entry.attr('r:id'));
    return part ? [{ part, id: entry.attr('id') ?? '' }] : [];
  });
  return present.map((slide, index) => ({ ...slide, number: index + 1 }));
}

/** Empty for a deck without sections. A slide that no section lists joins that of the slide before it. */
export function readSections({ main }: Package, slides: readonly DeckSlide[]): DeckSection[] {
  const elements = main.xml().child('p:extLst')?.find('p14:sectionLst')?.childrenNamed('p14:section') ?? [];
  const sections = elements.map((element) => ({
    name: element.attr('name') ?? '',
    id: element.attr('id'),
    slides: [] as DeckSlide[],
  }));
  const positions = new Map(
    elements.flatMap((element, at) => element.findAll('p14:sldId').map((entry) => [entry.attr('id'), at])),
  );
  let current = 0;
  for (const slide of slides) {
    current = Math.max(current, positions.get(slide.id) ?? 0);
    sections[current]?.slides.push(slide);
  }
  return sections;
}

function sectionsMarkup(sections: readonly DeckSection<{ readonly id: string }>[]): string {
  const given = new Set(sections.map(({ id }) => id?.toUpperCase()));
  const written = new Set<string>();
  let count = 0;
  const newId = (): string => {
    const id = `{B1DE7A5C-5EC7-4000-8000-${String(++count).padStart(12, '0')}}`;
    return given.has(id) ? newId() : id;
  };
  const elements = sections.map(({ name, id, slides }) => {
    const own = id && written.size < written.add(id.toUpperCase()).size ? id : newId();
    const entries = slides.map((slide) => `<p14:sldId id="${slide.id}"/>`).join('');
    return `<p14:section name="${escapeAttribute(name)}" id="${own}"><p14:sldIdLst>${entries}</p14:sldIdLst></p14:section>`;
  });
  return `<p:ext uri="${SECTIONS_EXTENSION}"><p14:sectionLst${xmlns(false, 'p14')}>${elements.join('')}</p14:sectionLst></p:ext>`;
}

/** `edits` are those of the presentation part. Without sections, the list goes: it cannot be empty. */
export function writeSections(edits: XmlEdits, sections: readonly DeckSection<{ readonly id: string }>[]): void {
  const markup = sections.length > 0 ? sectionsMarkup(sections) : '';
  const extensions = edits.element.child('p:extLst');
  const existing = extensions?.find('p14:sectionLst')?.parent;
  if (existing) edits.replace(existing, markup);
  else if (extensions && markup) edits.prepend(extensions, markup);
  else if (markup) edits.setChild(edits.element, 'p:extLst', PRESENTATION, `<p:extLst>${markup}</p:extLst>`);
}
