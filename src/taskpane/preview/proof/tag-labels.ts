import type { Format, FoundBinding } from '../../../bindings/binding';
import { findType } from '../../../bindings/catalogue';
import type { BindingType } from '../../../bindings/catalogue/binding-type';
import { tagsOf } from '../../../bindings/text-ranges';
import { FILLER, type Label, type Labeller } from './proof';

const LONGEST_LABEL = 20;

/** A value's tag reads as the last name in its key. A wrapper's takes one character, as it gives no text itself. */
export function labelOf({ wraps }: BindingType, key: string): string {
  if (wraps) return '[';
  if (/@(number|index)$/.test(key)) return '#';
  const letters = [...(key.split('.').findLast(Boolean) ?? key)];
  return letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join('')}…` : letters.join('');
}

/** Shortens a template's typed tags, so that its pages keep their layout. One that is mistyped stays as it is. */
export function tagLabeller(format: Format, bindings: readonly FoundBinding[]): Labeller {
  const labels = new Map<string, Label[]>();
  for (const { carrier, type, key, target, range } of bindings) {
    if (carrier !== 'text' || !range) continue;
    const text = labelOf(findType(format, carrier, type)!, key) || type;
    labels.set(target, [...(labels.get(target) ?? []), { start: range.start, end: range.end, text }]);
  }
  return (id, text) => {
    // Neither a closer nor the tag that repeats a row is a binding of the paragraph.
    const others = tagsOf(text, format).flatMap((tag): Label[] => {
      const { start, end } = tag;
      if (tag.kind === 'closer') return [{ start, end, text: ']' }];
      return tag.kind === 'single' && tag.reading.type.repeatsRows ? [{ start, end, text: FILLER.text }] : [];
    });
    return [...(labels.get(id) ?? []), ...others].sort((a, b) => a.start - b.start);
  };
}
