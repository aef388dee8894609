import type { Edit } from '../../bindings/target';
import { stemOf } from '../files';
import type { Host, Undo } from './host';

/** A file in a plain browser. The engine makes its edits, through `edited`, on a copy in memory. */
export function fileHost(
  fileName: string,
  original: Uint8Array,
  edited: (edits: readonly Edit[]) => Promise<Uint8Array>,
): Host {
  let bytes = original;
  const become = (next: Uint8Array): Undo => {
    const before = bytes;
    bytes = next;
    return async () => become(before);
  };
  return {
    name: stemOf(fileName),
    bindsChosen: true,
    read: async () => bytes,
    apply: async (edits) => become(await edited(edits)),
  };
}
