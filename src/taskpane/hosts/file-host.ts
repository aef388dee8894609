import type { Edit } from '../../bindings/target';
import { stemOf } from '../files';
import type { Host } from './host';

/** A file in a plain browser. The engine makes its edits, through `edited`, on a copy in memory. */
export function fileHost(
  fileName: string,
  original: Uint8Array,
  edited: (edits: readonly Edit[]) => Promise<Uint8Array>,
): Host {
  let bytes = original;
  return {
    name: stemOf(fileName),
    bindsChosen: true,
    read: async () => bytes,
    async apply(edits) {
      const before = bytes;
      bytes = await edited(edits);
      return async () => void (bytes = before);
    },
  };
}
