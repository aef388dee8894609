import { constants, crc32, deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Compression } from '../ooxml/zip/compression';

const WINDOW = 32 * 1024;
const LOOKAHEAD = 262;
const SMALLEST_CHUNK = 1024;

/** zlib clears its tables for each stream, which is most of a small part's cost. Ones that just hold it compress as well. */
function tablesFor(size: number): { windowBits: number; memLevel: number } {
  const windowBits = Math.min(Math.max(Math.ceil(Math.log2(size + LOOKAHEAD)), 10), 15);
  return { windowBits, memLevel: windowBits - 7 };
}

export const zlibCompression: Compression = {
  inflate: (bytes, size) =>
    inflateRawSync(bytes, { maxOutputLength: size, chunkSize: Math.max(size + 1, SMALLEST_CHUNK) }),
  // zlib has no synchronous stream. Blocks that end in a flush, each primed with the one before, make the same stream.
  createDeflater() {
    let dictionary: Uint8Array | undefined;
    return {
      push(bytes, last) {
        const finishFlush = last ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
        const chunkSize = Math.max(bytes.length >> 2, SMALLEST_CHUNK);
        const tables = last && !dictionary ? tablesFor(bytes.length) : undefined;
        const deflated = deflateRawSync(bytes, { level: 6, finishFlush, dictionary, chunkSize, ...tables });
        if (!last && bytes.length > 0) dictionary = new Uint8Array(bytes.subarray(-WINDOW));
        // A block's buffer is mostly unused, and would be held until the file is saved.
        return [last ? deflated : new Uint8Array(deflated)];
      },
    };
  },
  crc32,
};
