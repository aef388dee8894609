import type { Binding, FoundBinding } from '../../bindings/binding';
import type { BindEdit, BindingEdit, DeleteEdit, Edit } from '../../bindings/target';
import { invalidEdit, writeBinding } from '../../bindings/written/write-binding';
import type { Draft } from '../../ooxml/package/draft';
import { PartEdits } from '../../ooxml/package/part-edits';
import { sectionTagOf } from '../deck/compile-slide';
import type { Deck } from '../deck/deck';
import type { DeckSlide } from '../deck/presentation';
import type { Holder } from '../survey';
import { ShapeEditor } from './edit-shape';
import { TextEditor } from './edit-text';
import { SectionList } from './section-list';

const GONE = 'That place is no longer in the deck. Refresh, and select it again.';

class DeckEditor {
  private readonly parts: PartEdits;
  private readonly text: TextEditor;
  private readonly shapes = new ShapeEditor();
  private readonly places: ReadonlyMap<string, string>;
  private sectionList: SectionList | undefined;

  constructor(
    private readonly deck: Deck,
    draft: Draft,
  ) {
    this.parts = new PartEdits(draft);
    this.text = new TextEditor(deck.survey);
    this.places = new Map(deck.survey.targets.map(({ id, place }) => [id, place]));
  }

  add(edit: Exclude<Edit, DeleteEdit>): void {
    if (edit.action === 'bind') return this.bind(edit);
    if (edit.action === 'realise') return this.realise();
    if (edit.action !== 'replaceText') return this.editBinding(edit);
    const source = this.deck.survey.sources.get(edit.target);
    if (!source) throw invalidEdit(GONE);
    this.text.replaceText(edit, source, this.places.get(edit.target)!);
  }

  write(): void {
    const { parts } = this;
    this.text.write(parts);
    this.shapes.write(parts);
    this.sectionList?.write(parts.of(this.deck.file.main));
    parts.write();
  }

  private get sections(): SectionList {
    return (this.sectionList ??= new SectionList(this.deck));
  }

  private bind(edit: BindEdit): void {
    const { target, through = target, carrier, binding } = edit;
    const first = this.deck.survey.sources.get(target);
    const last = this.deck.survey.sources.get(through);
    if (!first || !last) throw invalidEdit(GONE);
    if (carrier === 'text') return this.text.bind(edit, first, last, this.places.get(target)!);
    if (carrier === 'shape' && first.kind === 'shape') return this.shapes.change(first, { add: binding });
    if (carrier === 'section' && first.kind === 'section' && last.kind === 'section') {
      const { sections } = this;
      return sections.bindSections(sections.positionOf(first.index), sections.positionOf(last.index), binding);
    }
    if (carrier === 'section' && first.kind === 'slide' && last.kind === 'slide')
      return this.sections.bindSlides(first.slide, last.slide, binding);
    throw invalidEdit(
      `${binding.type} cannot be put on this. It works on ${carrier === 'section' ? 'slides or a section' : 'a shape'}.`,
    );
  }

  private editBinding(edit: BindingEdit): void {
    const { register, holders } = this.deck.survey;
    const found = register.bindings.find(({ id }) => id === edit.id);
    const holder = holders.get(edit.id);
    if (!found || !holder) throw invalidEdit(GONE);
    if (edit.action !== 'close') return this.change(found, holder, edit.action === 'change' ? edit.binding : undefined);
    const isOpen = register.diagnostics.some(
      ({ fix, location }) => fix?.kind === 'close' && location.binding === edit.id,
    );
    if (!isOpen) throw invalidEdit(`This ${found.type} lacks no closer.`);
    if (holder.kind === 'text') this.text.close(holder, found.place);
    else this.sections.close(found);
  }

  /** Without a new binding, the old one goes. */
  private change(old: FoundBinding, holder: Holder, binding: Binding | undefined): void {
    switch (holder.kind) {
      case 'text':
        return this.text.change(holder, binding, old.place);
      case 'shape':
        return this.shapes.change(holder, { remove: old.type, add: binding });
      case 'section': {
        const { sections } = this;
        const index = sections.positionOf(holder.index);
        const closer = holder.closer === undefined ? undefined : sections.positionOf(holder.closer);
        return binding ? sections.change(index, closer, holder.opens, binding) : sections.unbind(index, closer, old);
      }
      case 'slideTags':
        if (!binding) return this.untag(holder.slides);
        for (const slide of holder.slides)
          sectionTagOf(slide)?.write(this.parts.draft.part(slide.part), writeBinding('pptx', 'section', binding));
    }
  }

  private untag(slides: readonly DeckSlide[]): void {
    const { parts } = this;
    for (const slide of slides) sectionTagOf(slide)?.remove(parts.of(slide.part))(parts.draft.part(slide.part));
  }

  private realise(): void {
    const { register, holders } = this.deck.survey;
    for (const binding of register.bindings.filter(({ tagged }) => tagged)) {
      const holder = holders.get(binding.id)!;
      if (holder.kind === 'shape') this.shapes.change(holder, {});
      if (holder.kind !== 'slideTags') continue;
      this.sections.bindSlides(holder.slides[0]!, holder.slides.at(-1)!, binding);
      this.untag(holder.slides);
    }
  }
}

export function editDeck(deck: Deck, draft: Draft, edits: readonly Exclude<Edit, DeleteEdit>[]): void {
  const editor = new DeckEditor(deck, draft);
  for (const edit of edits) editor.add(edit);
  editor.write();
}
