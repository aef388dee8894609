import type { Binding } from '../../bindings/binding';
import { readSectionName } from '../../bindings/written/section-name';
import { checkBinding, invalidEdit, writeBinding } from '../../bindings/written/write-binding';
import type { XmlEdits } from '../../ooxml/xml/edits';
import type { Deck } from '../deck/deck';
import { DEFAULT_SECTION, writeSections, type DeckSection, type DeckSlide } from '../deck/presentation';

const wholeName = (binding: Binding): string => writeBinding('pptx', 'section', binding);

function markers(binding: Binding): [DeckSection, DeckSection] {
  const { type } = checkBinding('pptx', 'section', binding);
  if (!type.wraps) throw invalidEdit(`${type.name} cannot surround other sections. Give it slides of its own.`);
  return [
    { name: wholeName(binding).slice(0, -1), slides: [] },
    { name: `<${type.name}>>`, slides: [] },
  ];
}

function bindingOf({ name }: DeckSection): Binding | undefined {
  const read = readSectionName(name);
  return read?.kind === 'whole' && 'binding' in read.reading ? read.reading.binding : undefined;
}

const labelOf = ({ options, key }: Binding): string => options.Label ?? key;

interface ListedSection extends DeckSection {
  /** Its position in the deck as that was read, by which edits name it. */
  readonly origin?: number;
}

/** A deck's sections while they are being changed. */
export class SectionList {
  private readonly sections: ListedSection[];

  constructor(private readonly deck: Deck) {
    const listed = deck.sections.map((section, origin) => ({ ...section, origin }));
    this.sections = listed.length > 0 ? listed : [{ name: DEFAULT_SECTION, slides: deck.slides }];
  }

  /** Where a section of the deck stands by now. */
  positionOf(origin: number): number {
    const position = this.sections.findIndex((section) => section.origin === origin);
    if (position < 0) throw invalidEdit(`Section ${origin + 1} is changed by two edits. Make one after the other.`);
    return position;
  }

  /** Binds the sections from `first` to `last`. One plain section takes the name; anything else gets markers around it. */
  bindSections(first: number, last: number, binding: Binding): void {
    const { sections } = this;
    const section = sections[first]!;
    if (first === last && !readSectionName(section.name)) {
      const Label = binding.options.Label ?? (section.name === DEFAULT_SECTION ? '' : section.name);
      sections[first] = {
        ...section,
        name: wholeName({ ...binding, options: { ...binding.options, Label } }),
      };
      return;
    }
    let unopened = 0;
    let unclosed = 0;
    for (const { name } of sections.slice(first, last + 1)) {
      const kind = readSectionName(name)?.kind;
      if (kind === 'opener') unclosed++;
      else if (kind === 'closer' && unclosed > 0) unclosed--;
      else if (kind === 'closer') unopened++;
    }
    // A binding that starts or ends with the chosen slides has its marker just outside them.
    const start = first - unopened;
    const end = last + unclosed;
    const areMarkers = (from: number, to: number, kind: string): boolean =>
      from >= 0 &&
      to <= sections.length &&
      sections.slice(from, to).every(({ name, slides }) => slides.length === 0 && readSectionName(name)?.kind === kind);
    if (!areMarkers(start, first, 'opener') || !areMarkers(last + 1, end + 1, 'closer'))
      throw invalidEdit('These slides lie partly inside another repeat. Select all of it, or only slides inside it.');
    const [opener, closer] = markers(binding);
    sections.splice(end + 1, 0, closer);
    sections.splice(start, 0, opener);
  }

  /** The slides become sections of their own first. They stay inside any binding that their section has. */
  bindSlides(first: DeckSlide, last: DeckSlide, binding: Binding): void {
    if (last.number < first.number) return this.bindSlides(last, first, binding);
    const own = this.sections[this.indexOf(first)]!;
    const isWhole = own.slides[0] === first && own.slides.at(-1) === last;
    if (own.slides.includes(last)) this.unfold(this.indexOf(first));
    this.splitBefore(first);
    this.splitBefore(this.deck.slides[last.number]);
    // Only a section that was there before lends the binding its name.
    const Label = binding.options.Label ?? (isWhole ? undefined : '');
    this.bindSections(
      this.indexOf(first),
      this.indexOf(last),
      Label === undefined ? binding : { ...binding, options: { ...binding.options, Label } },
    );
  }

  change(index: number, closer: number | undefined, opens: boolean, binding: Binding): void {
    const [opener, end] = opens ? markers(binding) : [{ name: wholeName(binding) }];
    this.sections[index] = { ...this.sections[index]!, name: opener.name };
    if (end && closer !== undefined) this.sections[closer] = { ...this.sections[closer]!, name: end.name };
  }

  /** A section keeps its slides under the binding's label. An empty marker goes. */
  unbind(index: number, closer: number | undefined, binding: Binding): void {
    for (const at of closer === undefined ? [index] : [closer, index]) {
      const section = this.sections[at]!;
      this.sections.splice(at, 1, ...(section.slides.length > 0 ? [{ ...section, name: labelOf(binding) }] : []));
    }
  }

  close(binding: Binding): void {
    this.sections.push(markers(binding)[1]);
  }

  /** `edits` are those of the presentation part. */
  write(edits: XmlEdits): void {
    writeSections(edits, this.sections);
  }

  private indexOf(slide: DeckSlide): number {
    return this.sections.findIndex(({ slides }) => slides.includes(slide));
  }

  /** Moves a section's own binding to markers around it, so that the section can be split or bound again. */
  private unfold(index: number): void {
    const section = this.sections[index]!;
    const binding = bindingOf(section);
    if (!binding) return;
    const [opener, closer] = markers(binding);
    this.sections.splice(index, 1, opener, { ...section, name: labelOf(binding), origin: undefined }, closer);
  }

  private splitBefore(slide: DeckSlide | undefined): void {
    if (!slide || this.sections[this.indexOf(slide)]!.slides[0] === slide) return;
    this.unfold(this.indexOf(slide));
    const index = this.indexOf(slide);
    const section = this.sections[index]!;
    const cut = section.slides.indexOf(slide);
    const name = readSectionName(section.name) ? DEFAULT_SECTION : section.name;
    this.sections.splice(
      index,
      1,
      { ...section, slides: section.slides.slice(0, cut) },
      { name, slides: section.slides.slice(cut) },
    );
  }
}
