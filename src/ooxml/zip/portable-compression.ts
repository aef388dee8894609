import { Deflate, inflateSync } from 'fflate';
import type { Compression } from './compression';

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** Runs anywhere. Node's entry uses zlib in its place, which is two to four times as fast. */
export const portableCompression: Compression = {
  // One spare byte shows a stream that is longer than stated.
  inflate: (bytes, size) => inflateSync(bytes, { out: new Uint8Array(size + 1) }),
  createDeflater() {
    const ready: Uint8Array[] = [];
    const stream = new Deflate({ level: 6 }, (chunk) => ready.push(chunk));
    return {
      push(bytes, last) {
        stream.push(bytes, last);
        if (!last) stream.flush(true);
        return ready.splice(0);
      },
    };
  },
  crc32(bytes, seed) {
    let crc = ~seed;
    for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]!) & 0xff]! ^ (crc >>> 8);
    return ~crc >>> 0;
  },
};
