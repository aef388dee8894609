import type { Binding, FoundBinding } from '../../bindings/binding';
import type { BindEdit, Edit } from '../../bindings/target';
import { invalidEdit, writeBinding } from '../../bindings/written/write-binding';
import type { Draft } from '../../ooxml/package/draft';
import type { Part } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import { sectionTagOf } from '../deck/compile-slide';
import type { Deck } from '../deck/deck';
import type { DeckSlide } from '../deck/presentation';
import type { Holder } from '../survey';
import { changeShape, editShape } from './edit-shape';
import { bindText, changeText, closeText } from './edit-text';
import { SectionList } from './section-list';

const GONE = 'That place is no longer in the deck. Refresh, and select it again.';

/** The edits of several parts, written together. */
class PartEdits {
  private readonly byPart = new Map<Part, XmlEdits>();

  constructor(private readonly draft: Draft) {}

  of(part: Part): XmlEdits {
    if (!this.byPart.has(part)) this.byPart.set(part, new XmlEdits(part.xml()));
    return this.byPart.get(part)!;
  }

  untag(slides: readonly DeckSlide[]): this {
    for (const slide of slides) sectionTagOf(slide)?.remove(this.of(slide.part))(this.draft.part(slide.part));
    return this;
  }

  write(): void {
    for (const [part, edits] of this.byPart) if (edits.changed) this.draft.part(part).write(edits.toString());
  }
}

function editSections(deck: Deck, draft: Draft, change: (sections: SectionList) => void): void {
  const sections = new SectionList(deck);
  change(sections);
  sections.write(draft);
}

function bind(deck: Deck, draft: Draft, edit: BindEdit): void {
  const { carrier, binding } = edit;
  const [first, last] = [edit.target, edit.through ?? edit.target].map((id) => deck.survey.sources.get(id));
  if (!first || !last) throw invalidEdit(GONE);
  if (carrier === 'text') return bindText(draft, edit, first, last);
  if (carrier === 'shape' && first.kind === 'shape') return editShape(draft, first, { add: binding });
  if (carrier === 'section' && first.kind === 'section' && last.kind === 'section') {
    return editSections(deck, draft, (sections) => sections.bindSections(first.index, last.index, binding));
  }
  if (carrier === 'section' && first.kind === 'slide' && last.kind === 'slide') {
    return editSections(deck, draft, (sections) => sections.bindSlides(first.slide, last.slide, binding));
  }
  throw invalidEdit(
    `${binding.type} cannot be put on this. It works on ${carrier === 'section' ? 'slides or a section' : 'a shape'}.`,
  );
}

/** Without a new binding, the old one goes. */
function change(deck: Deck, draft: Draft, old: FoundBinding, holder: Holder, binding: Binding | undefined): void {
  switch (holder.kind) {
    case 'text':
      return changeText(draft, holder, binding);
    case 'shape':
      return editShape(draft, holder, { remove: old.type, add: binding });
    case 'section':
      return editSections(deck, draft, (sections) =>
        binding
          ? sections.change(holder.index, holder.closer, holder.opens, binding)
          : sections.unbind(holder.index, holder.closer, old),
      );
    case 'slideTags':
      if (!binding) return new PartEdits(draft).untag(holder.slides).write();
      for (const slide of holder.slides)
        sectionTagOf(slide)?.write(draft.part(slide.part), writeBinding('pptx', 'section', binding));
  }
}

function realise(deck: Deck, draft: Draft): void {
  const { register, holders } = deck.survey;
  const parts = new PartEdits(draft);
  const tagged = register.bindings
    .filter((binding) => binding.tagged)
    .map((binding) => ({ binding, holder: holders.get(binding.id)! }));
  const shapes = new Map(
    tagged.flatMap(({ holder }) => (holder.kind === 'shape' ? [[holder.shape, holder.part] as const] : [])),
  );
  for (const [shape, part] of shapes) changeShape(parts.of(part), draft, part, shape, {});
  if (tagged.some(({ holder }) => holder.kind === 'slideTags')) {
    editSections(deck, draft, (sections) => {
      for (const { binding, holder } of tagged) {
        if (holder.kind !== 'slideTags') continue;
        sections.bindSlides(holder.slides[0]!, holder.slides.at(-1)!, binding);
        parts.untag(holder.slides);
      }
    });
  }
  parts.write();
}

export function editDeck(deck: Deck, draft: Draft, edit: Edit): void {
  if (edit.action === 'bind') return bind(deck, draft, edit);
  if (edit.action === 'realise') return realise(deck, draft);
  const { register, holders } = deck.survey;
  const found = register.bindings.find(({ id }) => id === edit.id);
  const holder = holders.get(edit.id);
  if (!found || !holder) throw invalidEdit(GONE);
  if (edit.action !== 'close')
    return change(deck, draft, found, holder, edit.action === 'change' ? edit.binding : undefined);
  const isOpen = register.diagnostics.some(
    ({ fix, location }) => fix?.kind === 'close' && location.binding === edit.id,
  );
  if (!isOpen) throw invalidEdit(`This ${found.type} lacks no closer.`);
  if (holder.kind === 'text') closeText(draft, holder);
  else editSections(deck, draft, (sections) => sections.close(found));
}
