import type { Layer } from '../design/model';
import type { Field } from '../input';

/** A photograph covers its frame, and a logo is shown whole. */
const ROLES = { userText: 'text', userImage: 'Fill', brandLogo: 'Fit' } as const;

export interface Slot {
  readonly field: Field;
  readonly key: string;
  readonly takes: (typeof ROLES)[keyof typeof ROLES];
}

/** By the id of their layers, which must be among `ids`. */
export function readSlots(list: Field, ids: readonly (string | undefined)[]): Map<string | undefined, Slot> {
  const slots = new Map<string | undefined, Slot>();
  const keys = new Set<string>();
  for (const field of list.items()) {
    const name = field.required().get('slotId').required();
    const target = field.get('targetLayerId').required();
    const key = name.text();
    const id = target.text();
    const takes = field.get('role').required().choice(ROLES);
    if (key === undefined || id === undefined || !takes) continue;
    if (key.trim() === '') name.error('This is empty, so no data could fill the slot.');
    else if (keys.has(key)) name.error(`Another slot is called "${key}".`);
    else if (!ids.includes(id)) target.error(`No layer has the id "${id}".`);
    else if (slots.has(id)) target.error(`The layer "${id}" has a slot already.`);
    else slots.set(id, { field, key, takes });
    keys.add(key);
  }
  return slots;
}

/** The layer, bound. A shape that takes a picture stays behind it, and shows until the data gives one. */
export function withSlot(layer: Layer, { field, key, takes }: Slot): Layer[] {
  if (takes === 'text' && layer.kind === 'text') return [{ ...layer, key, mode: 'fit', wrap: true }];
  if (takes === 'text' || layer.kind === 'text') {
    field.warn(`Its layer ${takes === 'text' ? 'holds no text' : 'is text, not a picture'}, so it is not bound.`);
    return [layer];
  }
  if (layer.kind === 'picture') return [{ ...layer, key, fit: takes }];
  if (layer.kind === 'freeform') field.warn("Its picture takes the layer's box, and is not cut to the path.");
  return [layer, { ...layer, kind: 'picture', name: key, fill: undefined, key, fit: takes }];
}
