import type { XmlSink } from '../xml/plan';
import { packText, type Compression, type Deflater, type Packed } from '../zip/compression';

/** Text becomes bytes in small pieces: one huge string costs two to three times the time and twice the memory. */
const TEXT_PIECE = 16 * 1024;
const BLOCK_BYTES = 1024 * 1024;
const encoder = new TextEncoder();

export interface WriterOwner {
  readonly compression: Compression;
  /** Sees every piece of text once, in order. */
  inspect(markup: string): void;
  /** Is told the length of every piece. It may throw to stop the render. */
  count(length: number): void;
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

  /** Markup as UTF-8, which names no relationship. The caller may reuse the bytes. */
  writeEncoded(bytes: Uint8Array): void {
    let block = this.encode();
    this.owner.count(bytes.length);
    for (let at = 0; ; block = this.nextBlock(block)) {
      const piece = bytes.subarray(at, at + block.length - this.filled);
      block.set(piece, this.filled);
      this.filled += piece.length;
      if ((at += piece.length) === bytes.length) return;
    }
  }

  close(): void {
    if (!this.block) return this.owner.receive(packText(this.takeText(), this.owner.compression));
    this.deflate(this.encode(), true);
    this.owner.receive({ deflated: true, crc: this.crc, size: this.size, chunks: this.chunks });
  }

  private takeText(): string {
    const { text } = this;
    this.text = '';
    this.owner.count(text.length);
    this.owner.inspect(text);
    return text;
  }

  /** Gives the block that is being filled. */
  private encode(): Uint8Array {
    let text = this.takeText();
    // The first block is small, since most parts are.
    for (let block = (this.block ??= new Uint8Array(8 * TEXT_PIECE)); ; block = this.nextBlock(block)) {
      const { read, written } = encoder.encodeInto(text, block.subarray(this.filled));
      this.filled += written;
      if (read === text.length) return block;
      text = text.slice(read);
    }
  }

  private nextBlock(full: Uint8Array): Uint8Array {
    this.deflate(full, false);
    return full.length < BLOCK_BYTES ? (this.block = new Uint8Array(BLOCK_BYTES)) : full;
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
