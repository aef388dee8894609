import { BinderyError } from '../../diagnostics/error';
import { limitError, type Limits } from '../../diagnostics/limits';
import { CENTRAL, DEFLATED, END, END64, FULL16, FULL32, LOCAL, LOCATOR64, ZIP64_EXTRA, type ZipEntry } from './records';
import { refusalOf } from './refusal';
import { looksLikeZip } from './signatures';

const ENCRYPTED_FLAG = 1;
const decoder = new TextDecoder();

const damaged = (cause: string): BinderyError => new BinderyError('unreadable-file', `The file is damaged: ${cause}.`);

/** Little-endian fields, with a clear error for any read outside the file. */
class Fields {
  private readonly view: DataView;

  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  private within(at: number, length: number): number {
    if (at < 0 || at + length > this.bytes.length) throw damaged('its table of contents points outside it');
    return at;
  }

  u16(at: number): number {
    return this.view.getUint16(this.within(at, 2), true);
  }

  u32(at: number): number {
    return this.view.getUint32(this.within(at, 4), true);
  }

  u64(at: number): number {
    return this.u32(at) + this.u32(at + 4) * 2 ** 32;
  }

  slice(at: number, length: number): Uint8Array {
    return this.bytes.subarray(this.within(at, length), at + length);
  }
}

function findDirectory(file: Fields): { count: number; start: number } {
  const earliest = Math.max(0, file.bytes.length - END.length - FULL16);
  let end = file.bytes.length - END.length;
  while (end >= earliest && file.u32(end) !== END.signature) end--;
  if (end < earliest) throw refusalOf(file.bytes);

  const locator = end - LOCATOR64.length;
  if (locator < 0 || file.u32(locator) !== LOCATOR64.signature) {
    return { count: file.u16(end + 10), start: file.u32(end + 16) };
  }
  const end64 = file.u64(locator + 8);
  if (file.u32(end64) !== END64.signature) throw damaged('its table of contents is missing');
  return { count: file.u64(end64 + 32), start: file.u64(end64 + 48) };
}

/** Inflated size, stored size and position. The zip64 field holds, in that order, only those that overflow. */
function extentOf(file: Fields, header: number): [number, number, number] {
  const extent: [number, number, number] = [file.u32(header + 24), file.u32(header + 20), file.u32(header + 42)];
  const start = header + CENTRAL.length + file.u16(header + 28);
  const end = start + file.u16(header + 30);
  for (let field = start; field + 4 <= end; field += 4 + file.u16(field + 2)) {
    if (file.u16(field) !== ZIP64_EXTRA) continue;
    let next = field + 4;
    extent.forEach((value, index) => {
      if (value !== FULL32) return;
      extent[index] = file.u64(next);
      next += 8;
    });
  }
  return extent;
}

function readEntry(file: Fields, header: number): ZipEntry {
  if (file.u32(header) !== CENTRAL.signature) throw damaged('its table of contents is broken');
  // Some Windows tools write backslashes.
  const nameBytes = file.slice(header + CENTRAL.length, file.u16(header + 28));
  const written = decoder.decode(nameBytes);
  const name = written.replaceAll('\\', '/').replace(/^\/+/, '');
  if (file.u16(header + 8) & ENCRYPTED_FLAG) {
    throw new BinderyError('encrypted-file', 'The file is protected by a password. Save a copy without it.');
  }
  const method = file.u16(header + 10);
  if (method !== 0 && method !== DEFLATED) throw damaged(`${name} is compressed in a way that Office does not read`);

  const [size, stored, local] = extentOf(file, header);
  if (file.u32(local) !== LOCAL.signature) throw damaged(`${name} is not where its table of contents says`);
  const content = file.slice(local + LOCAL.length + file.u16(local + 26) + file.u16(local + 28), stored);
  const packed = { deflated: method === DEFLATED, crc: file.u32(header + 16), size, chunks: [content] };
  return name.includes('\ufffd') ? { name, packed, undecoded: nameBytes } : { name, packed };
}

/** Lists the files of a zip without inflating any. The entries share memory with `bytes`. Folders are left out. */
export function readZip(bytes: Uint8Array, limits: Limits): ZipEntry[] {
  if (bytes.length > limits.fileBytes) throw limitError('fileBytes', limits);
  if (!looksLikeZip(bytes)) throw refusalOf(bytes);
  const file = new Fields(bytes);
  const { count, start } = findDirectory(file);
  if (count > limits.parts) throw limitError('parts', limits);

  const entries: ZipEntry[] = [];
  let inflated = 0;
  let stored = 0;
  for (let index = 0, header = start; index < count; index++) {
    const entry = readEntry(file, header);
    inflated += entry.packed.size;
    stored += entry.packed.chunks[0]!.length;
    if (inflated > limits.inflatedBytes) throw limitError('inflatedBytes', limits);
    if (stored > bytes.length) throw damaged('its parts overlap');
    if (entry.name && !entry.name.endsWith('/')) entries.push(entry);
    header += CENTRAL.length + file.u16(header + 28) + file.u16(header + 30) + file.u16(header + 32);
  }
  return entries;
}
