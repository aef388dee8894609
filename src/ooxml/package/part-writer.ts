import type { XmlSink } from '../xml/plan';
import { packText, type Compression, type Deflater, type Packed } from '../zip/compression';

/** Text becomes bytes in small pieces: one huge string costs two to three times the time and twice the memory. */
const TEXT_PIECE = 16 * 1024;
const BLOCK_BYTES = 1024 * 1024;
const encoder = new TextEncoder();

export interface WriterOwner {
  readonly compression: Compression;
  /** Sees every piece of text once, in order. It may throw to stop the render. */
  inspect(markup: string): void;
  receive(packed: Packed): void;
}

/** Streams markup into a compressed part, so that the whole text is never held. A write never splits a character. */
export class PartWriter implements XmlSink {
  private text = '';
  private block: Uint8Array | undefined;
  private filled = 0;
  private deflater: Deflater | undefined;
  private readonly chunks: Uint8Array[] = [];
  private crc = 0;
  private size = 0;

  constructor(private readonly owner: WriterOwner) {}

  write(markup: string): void {
    this.text += markup;
    if (this.text.length >= TEXT_PIECE) this.encode();
  }

  close(): void {
    if (!this.block) {
      this.owner.inspect(this.text);
      return this.owner.receive(packText(this.text, this.owner.compression));
    }
    this.encode();
    this.deflate(this.block, true);
    this.owner.receive({ deflated: true, crc: this.crc, size: this.size, chunks: this.chunks });
  }

  private encode(): void {
    let { text } = this;
    this.text = '';
    this.owner.inspect(text);
    // The first block is small, since most parts are.
    let block = (this.block ??= new Uint8Array(8 * TEXT_PIECE));
    for (;;) {
      const { read, written } = encoder.encodeInto(text, block.subarray(this.filled));
      this.filled += written;
      if (read === text.length) return;
      text = text.slice(read);
      this.deflate(block, false);
      if (block.length < BLOCK_BYTES) block = this.block = new Uint8Array(BLOCK_BYTES);
    }
  }

  private deflate(block: Uint8Array, last: boolean): void {
    const { compression } = this.owner;
    const bytes = block.subarray(0, this.filled);
    this.crc = compression.crc32(bytes, this.crc);
    this.size += bytes.length;
    this.chunks.push(...(this.deflater ??= compression.createDeflater()).push(bytes, last));
    this.filled = 0;
  }
}
