/**
 * Deflates one stream. `push` is done with its input when it returns, so the caller may reuse the buffer. What it gives
 * holds all of that input, and ends with a whole byte.
 */
export interface Deflater {
  push(bytes: Uint8Array, last: boolean): Uint8Array[];
}

/** The port through which the engine compresses: zlib in Node, fflate in a browser. All streams are raw deflate. */
export interface Compression {
  /** Never allocates more than about `size` bytes, whatever the stream holds. */
  inflate(bytes: Uint8Array, size: number): Uint8Array;
  createDeflater(): Deflater;
  crc32(bytes: Uint8Array, seed: number): number;
}

/** A zip entry's content as it is stored, so that it can move between files without being inflated. */
export interface Packed {
  readonly deflated: boolean;
  readonly crc: number;
  /** Once inflated. */
  readonly size: number;
  readonly chunks: readonly Uint8Array[];
}

export function pack(bytes: Uint8Array, compression: Compression): Packed {
  const chunks = compression.createDeflater().push(bytes, true);
  return { deflated: true, crc: compression.crc32(bytes, 0), size: bytes.length, chunks };
}

const encoder = new TextEncoder();
/** Small parts are encoded here, which spares each an allocation outside the heap. Nothing keeps it past a call. */
const scratch = new Uint8Array(64 * 1024);

export function packText(text: string, compression: Compression): Packed {
  const fits = text.length * 3 <= scratch.length;
  return pack(
    fits ? scratch.subarray(0, encoder.encodeInto(text, scratch).written) : encoder.encode(text),
    compression,
  );
}

/** For content that is compressed already, such as a picture or a workbook. */
export function store(bytes: Uint8Array, compression: Compression): Packed {
  return { deflated: false, crc: compression.crc32(bytes, 0), size: bytes.length, chunks: [bytes] };
}

export function storedSize(chunks: readonly Uint8Array[]): number {
  let size = 0;
  for (const chunk of chunks) size += chunk.length;
  return size;
}

export function joinChunks(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0]!;
  const joined = new Uint8Array(storedSize(chunks));
  let at = 0;
  for (const chunk of chunks) {
    joined.set(chunk, at);
    at += chunk.length;
  }
  return joined;
}

/** Undefined when the content does not inflate to its stated size and checksum. */
export function unpack(packed: Packed, compression: Compression): Uint8Array | undefined {
  try {
    const stored = joinChunks(packed.chunks);
    const bytes = packed.deflated && packed.size > 0 ? compression.inflate(stored, packed.size) : stored;
    const content = packed.size > 0 ? bytes : new Uint8Array(0);
    return content.length === packed.size && compression.crc32(content, 0) === packed.crc ? content : undefined;
  } catch {
    return undefined;
  }
}
