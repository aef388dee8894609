import { zlibSync } from 'fflate';

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];

function crc32(bytes: readonly number[]): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

const bigEndian = (number: number): number[] => [24, 16, 8, 0].map((shift) => (number >>> shift) & 0xff);

function chunk(type: string, data: readonly number[]): number[] {
  const named = [...new TextEncoder().encode(type), ...data];
  return [...bigEndian(data.length), ...named, ...bigEndian(crc32(named))];
}

/** A PNG of one bit for each pixel, as a data URI. Each of `modules` (true for black) is `across` by `down` pixels. */
export function blackAndWhitePng(modules: readonly (readonly boolean[])[], across: number, down: number): string {
  const width = modules[0]!.length * across;
  const height = modules.length * down;
  // Each line starts with the number of its filter, which is 0 for none.
  const stride = 1 + Math.ceil(width / 8);
  const lines = new Uint8Array(stride * height);
  modules.forEach((row, y) => {
    const line = new Uint8Array(stride);
    for (let x = 0; x < width; x++) if (!row[Math.floor(x / across)]) line[1 + (x >> 3)]! |= 0x80 >> (x & 7);
    for (let copy = 0; copy < down; copy++) lines.set(line, (y * down + copy) * stride);
  });
  const header = [...bigEndian(width), ...bigEndian(height), 1, 0, 0, 0, 0];
  const bytes = [...SIGNATURE, ...chunk('IHDR', header), ...chunk('IDAT', [...zlibSync(lines)]), ...chunk('IEND', [])];
  return `data:image/png;base64,${btoa(bytes.map((byte) => String.fromCharCode(byte)).join(''))}`;
}
