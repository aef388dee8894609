import type { Binding, Format, FoundBinding } from '../../bindings/binding';
import type { Edit, Target } from '../../bindings/target';

/** A template's bindings and targets at one moment. */
export interface Surveyed {
  readonly format: Format;
  readonly bindings: readonly FoundBinding[];
  readonly targets: readonly Target[];
}

/** Gives what stays the same of a binding's place while others come and go. */
function namer({ targets }: Surveyed): (found: FoundBinding, binding: Binding) => string {
  const addresses = new Map(targets.map(({ id, address }) => [id, address]));
  return ({ control, carrier, target }, { type, key }) => {
    if (control !== undefined) return `control ${control} ${type} ${key}`;
    // Sections are counted, and a binding may move from a section's name to a marker before it.
    const place = carrier === 'section' ? '' : (addresses.get(target)?.name ?? target);
    return `${carrier} ${place} ${type} ${key.trim()}`;
  };
}

/**
 * For each binding that outlives some edits, what it is afterwards. Ids cannot tell, since they count in document
 * order. Where the edits add a binding that reads just like an old one in the same place, the later ones are taken for new.
 */
export function counterparts(
  before: Surveyed,
  after: Surveyed,
  edits: readonly Edit[],
): Map<FoundBinding, FoundBinding> {
  const nameBefore = namer(before);
  const nameAfter = namer(after);
  const waiting = new Map<string, FoundBinding[]>();
  for (const found of after.bindings)
    waiting.set(nameAfter(found, found), [...(waiting.get(nameAfter(found, found)) ?? []), found]);
  const own = new Map(edits.flatMap((edit) => ('id' in edit ? [[edit.id, edit] as const] : [])));
  const pairs = new Map<FoundBinding, FoundBinding>();
  for (const old of before.bindings) {
    const edit = own.get(old.id);
    if (edit?.action === 'remove') continue;
    const alike = waiting.get(nameBefore(old, edit?.action === 'change' ? edit.binding : old)) ?? [];
    const isNear = ({ written }: FoundBinding): boolean =>
      written.replace(/>+$/, '') === old.written.replace(/>+$/, '');
    const [found] = alike.splice(Math.max(0, alike.findIndex(isNear)), 1);
    if (found) pairs.set(old, found);
  }
  return pairs;
}
