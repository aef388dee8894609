import { storedSize, type Packed } from './compression';
import { CENTRAL, DEFLATED, END, END64, FULL16, FULL32, LOCAL, LOCATOR64, ZIP64_EXTRA, type ZipEntry } from './records';

const VERSION = 20;
const VERSION_ZIP64 = 45;
const UTF8_NAME_FLAG = 0x800;
/** 1 January 1980, as Office writes it. A fixed date makes the same input give the same bytes. */
const DOS_DATE = 0x21;
const ZIP64_EXTRA_LENGTH = 20;
const NOT_ASCII = /[^ -~]/;
const encoder = new TextEncoder();

class Cursor {
  at = 0;
  private readonly view: DataView;

  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer);
  }

  u16(value: number): this {
    this.view.setUint16(this.at, value, true);
    this.at += 2;
    return this;
  }

  u32(value: number): this {
    this.view.setUint32(this.at, value, true);
    this.at += 4;
    return this;
  }

  u64(value: number): this {
    return this.u32(value % 2 ** 32).u32(Math.floor(value / 2 ** 32));
  }

  copy(chunk: Uint8Array): void {
    this.bytes.set(chunk, this.at);
    this.at += chunk.length;
  }

  /** Text of one byte to a character. */
  ascii(text: string): void {
    for (let index = 0; index < text.length; index++) this.bytes[this.at++] = text.charCodeAt(index);
  }
}

interface Item {
  /** The name's UTF-8 bytes, one to a character. */
  readonly name: string;
  readonly flags: number;
  readonly packed: Packed;
  readonly stored: number;
  readonly extraLength: number;
  position: number;
}

function itemOf({ name, packed }: ZipEntry): Item {
  const wide = NOT_ASCII.test(name);
  return {
    name: wide ? String.fromCharCode(...encoder.encode(name)) : name,
    flags: wide ? UTF8_NAME_FLAG : 0,
    packed,
    stored: storedSize(packed.chunks),
    extraLength: packed.size >= FULL32 ? ZIP64_EXTRA_LENGTH : 0,
    position: 0,
  };
}

/** The fields that the local and the central header share. */
function writeFacts(out: Cursor, { name, flags, packed, stored, extraLength }: Item): void {
  out.u16(extraLength ? VERSION_ZIP64 : VERSION).u16(flags);
  out
    .u16(packed.deflated ? DEFLATED : 0)
    .u16(0)
    .u16(DOS_DATE)
    .u32(packed.crc);
  out.u32(extraLength ? FULL32 : stored).u32(extraLength ? FULL32 : packed.size);
  out.u16(name.length).u16(extraLength);
}

function writeName(out: Cursor, { name, packed, stored, extraLength }: Item): void {
  out.ascii(name);
  if (extraLength)
    out
      .u16(ZIP64_EXTRA)
      .u16(extraLength - 4)
      .u64(packed.size)
      .u64(stored);
}

function writeEnd(out: Cursor, count: number, start: number): void {
  const end = out.at;
  if (count >= FULL16) {
    out
      .u32(END64.signature)
      .u64(END64.length - 12)
      .u16(VERSION_ZIP64)
      .u16(VERSION_ZIP64)
      .u32(0)
      .u32(0);
    out
      .u64(count)
      .u64(count)
      .u64(end - start)
      .u64(start);
    out.u32(LOCATOR64.signature).u32(0).u64(end).u32(1);
  }
  const stated = Math.min(count, FULL16);
  out
    .u32(END.signature)
    .u32(0)
    .u16(stated)
    .u16(stated)
    .u32(end - start)
    .u32(start)
    .u16(0);
}

/** Joins entries that are compressed already. */
export function writeZip(entries: readonly ZipEntry[]): Uint8Array {
  const items = entries.map(itemOf);
  let length = END.length + (items.length >= FULL16 ? END64.length + LOCATOR64.length : 0);
  for (const item of items)
    length += LOCAL.length + CENTRAL.length + 2 * (item.name.length + item.extraLength) + item.stored;

  const out = new Cursor(new Uint8Array(length));
  for (const item of items) {
    item.position = out.at;
    writeFacts(out.u32(LOCAL.signature), item);
    writeName(out, item);
    for (const chunk of item.packed.chunks) out.copy(chunk);
  }
  const directory = out.at;
  for (const item of items) {
    writeFacts(out.u32(CENTRAL.signature).u16(VERSION_ZIP64), item);
    // No comment, disk 0, no internal or external attributes.
    out.u16(0).u16(0).u16(0).u32(0).u32(item.position);
    writeName(out, item);
  }
  writeEnd(out, items.length, directory);
  return out.bytes;
}
