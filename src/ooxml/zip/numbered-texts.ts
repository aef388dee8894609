import { packText, type Compression, type Packed } from './compression';

const encoder = new TextEncoder();
/** An ending is not compressed, so it must be short. */
const LONGEST_ENDING = 40;
const NUMBERED_ENDING = /\d[ -~]*$/;
const STORED_HEADER = 5;

/** RFC 1951, 3.2.4: a last block that is stored, with its length and the complement of that. The text is ASCII. */
function storedLastBlock(text: string): Uint8Array {
  const block = new Uint8Array(STORED_HEADER + text.length);
  block[0] = 1;
  block[1] = text.length;
  block[3] = ~text.length;
  block[4] = 0xff;
  for (let at = 0; at < text.length; at++) block[STORED_HEADER + at] = text.charCodeAt(at);
  return block;
}

/**
 * Packs short texts of which many differ only in a number near their end, as the relationships of a slide's copies do.
 * Setting a deflater up costs more than such a text, so a start that comes again is compressed once.
 */
export class NumberedTexts {
  /** Undefined for a start that has come once. */
  private readonly starts = new Map<string, Packed | undefined>();

  constructor(private readonly compression: Compression) {}

  pack(text: string): Packed {
    const ending = NUMBERED_ENDING.exec(text.slice(-LONGEST_ENDING))?.[0];
    const start = ending && this.repeated(text.slice(0, -ending.length));
    if (!start) return packText(text, this.compression);
    const block = storedLastBlock(ending);
    const crc = this.compression.crc32(block.subarray(STORED_HEADER), start.crc);
    return { deflated: true, crc, size: start.size + ending.length, chunks: start.chunks.concat(block) };
  }

  /** An unfinished stream, from the second time on. */
  private repeated(start: string): Packed | undefined {
    const { starts, compression } = this;
    const known = starts.get(start);
    if (known || starts.size < starts.set(start, undefined).size) return known;
    const bytes = encoder.encode(start);
    const chunks = compression.createDeflater().push(bytes, false);
    const packed = { deflated: true, crc: compression.crc32(bytes, 0), size: bytes.length, chunks };
    starts.set(start, packed);
    return packed;
  }
}
