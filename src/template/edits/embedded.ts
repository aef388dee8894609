/** Changes to the tags that stand in attributes, addresses, codes and properties, which are alike in every format. */
import { embeddedTagsIn, textOfSlot, type Slot } from '../../bindings/embedded-tags';
import type { Binding, Format, FoundBinding } from '../../bindings/binding';
import { invalidEdit, writeBinding } from '../../bindings/written/write-binding';
import type { Draft } from '../../ooxml/package/draft';
import { PartEdits } from '../../ooxml/package/part-edits';
import { RunText } from '../../ooxml/run-text';
import { escapeText } from '../../ooxml/xml/escape';
import type { Compiled } from '../compiled';

export interface EmbeddedEdit {
  /** As it was before the other edits of its pass, which change ids. */
  readonly old: FoundBinding;
  /** Without it, the tag goes. */
  readonly next: Binding | undefined;
}

/** `changes` holds the new text of each tag, by the old. */
function rewrite(slot: Slot, changes: ReadonlyMap<string, string>, format: Format, parts: PartEdits): void {
  const whole = new RunText(slot.kind === 'text' ? slot.pieces.map(({ text }) => text) : [textOfSlot(slot)], String);
  const tags = embeddedTagsIn(whole.text, format).filter(({ written }) => changes.has(written));
  const texts = whole.pieces.map((piece) =>
    (whole.partsOf(piece, tags) ?? [piece.text])
      .map((part) => {
        if (typeof part === 'string') return part;
        const tag = changes.get(part.written)!;
        return slot.kind === 'address' || part.written.startsWith('%') ? encodeURI(tag) : tag;
      })
      .join(''),
  );
  const edits = parts.of(slot.part);
  if (slot.kind === 'text') slot.pieces.forEach((piece, at) => edits.replaceContent(piece, escapeText(texts[at]!)));
  else if (slot.kind === 'attribute') edits.setAttribute(slot.element, slot.attribute, texts[0]);
  else edits.setAttribute(slot.element, 'r:id', parts.draft.part(slot.part).relate('hyperlink', texts[0]!));
}

export function editEmbedded({ register, format }: Compiled, draft: Draft, edits: readonly EmbeddedEdit[]): void {
  const changes = new Map<Slot, Map<string, string>>();
  for (const { old, next } of edits) {
    if (next && next.type !== old.type) throw invalidEdit(`${old.place}: only a Field can stand here.`);
    const tag = next ? writeBinding(format, 'text', next) : '';
    const alike = register.bindings.filter(({ place, written }) => place === old.place && written === old.written);
    for (const slot of alike.flatMap(({ id }) => register.embedded.slots.get(id) ?? []))
      changes.set(slot, (changes.get(slot) ?? new Map<string, string>()).set(old.written, tag));
  }
  const parts = new PartEdits(draft);
  for (const [slot, own] of changes) rewrite(slot, own, format, parts);
  parts.write();
}
