// The least code that writes a zip, for the floors.
import { crc32, deflateRawSync } from 'node:zlib';

export const storedEntry = (name, bytes) => ({ name, method: 0, crc: crc32(bytes), size: bytes.length, data: bytes });

export function deflatedEntry(name, text) {
  const bytes = Buffer.from(text);
  return { name, method: 8, crc: crc32(bytes), size: bytes.length, data: deflateRawSync(bytes, { level: 6 }) };
}

export function zip(entries) {
  const file = Buffer.alloc(entries.reduce((sum, { name, data }) => sum + 76 + 2 * name.length + data.length, 22));
  const describe = (at, { name, method, crc, size, data }) => {
    file.writeUInt16LE(20, at);
    file.writeUInt16LE(method, at + 4);
    file.writeUInt32LE(crc, at + 10);
    file.writeUInt32LE(data.length, at + 14);
    file.writeUInt32LE(size, at + 18);
    file.writeUInt16LE(name.length, at + 22);
  };
  let at = 0;
  const offsets = entries.map((entry) => {
    const start = at;
    file.writeUInt32LE(0x04034b50, start);
    describe(start + 4, entry);
    at += 30 + file.write(entry.name, start + 30, 'latin1');
    at += entry.data.copy(file, at);
    return start;
  });
  const directory = at;
  entries.forEach((entry, index) => {
    file.writeUInt32LE(0x02014b50, at);
    describe(at + 6, entry);
    file.writeUInt32LE(offsets[index], at + 42);
    at += 46 + file.write(entry.name, at + 46, 'latin1');
  });
  file.writeUInt32LE(0x06054b50, at);
  for (const offset of [8, 10]) file.writeUInt16LE(entries.length, at + offset);
  file.writeUInt32LE(at - directory, at + 12);
  file.writeUInt32LE(directory, at + 16);
  return file;
}
