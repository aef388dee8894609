import { crc32, inflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { zlibCompression } from '../../src/node/compression';
import { PartWriter } from '../../src/ooxml/package/part-writer';
import { ByteBuffer, Encoded } from '../../src/ooxml/xml/byte-buffer';
import { escapeText, unescapeXml } from '../../src/ooxml/xml/escape';
import type { Packed } from '../../src/ooxml/zip/compression';
import { NumberedTexts } from '../../src/ooxml/zip/numbered-texts';
import { portableCompression } from '../../src/ooxml/zip/portable-compression';

const SEEDED = { seed: 7, numRuns: 2000 };
const hazardous = fc.string({ unit: fc.constantFrom(...'ab &&<>;"\r\n\t\0\x1f\x7fé€😀\uffff', '\ud800', 'amp;') });

function written(write: (out: ByteBuffer) => void) {
  const out = new ByteBuffer();
  write(out);
  return Buffer.from(out.take()).toString();
}

function textOf({ chunks, crc, size }: Packed) {
  const bytes = inflateRawSync(Buffer.concat(chunks));
  expect([crc, size]).toEqual([crc32(bytes), bytes.length]);
  return bytes.toString();
}

test('escaped text reads back as it was, without the characters that XML forbids', () => {
  fc.assert(
    fc.property(hazardous, (text) => {
      const allowed = [...text].filter((each) => !['\0', '\x1f', '\uffff', '\ud800'].includes(each)).join('');
      expect(escapeText(text)).not.toMatch(/[<>\r]|&(?!amp;|lt;|gt;|#13;)/);
      expect(unescapeXml(escapeText(text))).toBe(allowed);
    }),
    SEEDED,
  );
});

describe('markup as bytes', () => {
  test('a number has the digits that JavaScript gives it', () => {
    const decimal = fc
      .tuple(fc.integer({ min: -1000, max: 2 ** 31 - 1 }), fc.nat(99_999), fc.nat(5))
      .map(([whole, fraction, places]) => Number(`${whole}.${`${fraction}`.padStart(places, '0')}`));
    const edges = [
      0,
      -0,
      9,
      10,
      999_999_999,
      1e9,
      2 ** 30 - 0.0001,
      2 ** 30,
      1e21,
      0.0001,
      0.00001,
      0.1 + 0.2,
      0.99995,
    ];
    const small = fc.nat(1_000_000).map((count) => count / 10_000);
    fc.assert(
      fc.property(fc.oneof(decimal, small, fc.double(), fc.nat()), (value) => {
        expect(written((out) => out.number(value))).toBe(String(value));
      }),
      { ...SEEDED, numRuns: 20_000, examples: edges.map((value) => [value]) },
    );
  });

  test('pieces of every kind and length follow each other', () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(hazardous, fc.nat(300))), (pieces) => {
        const texts = pieces.map(([text, times]) => text.repeat(times));
        const all = written((out) => {
          for (const text of texts) {
            out.text(text);
            out.encoded(new Encoded(escapeText(text)));
            out.markup(escapeText(text));
          }
        });
        expect(all).toBe(texts.map((text) => escapeText(text).repeat(3)).join(''));
      }),
      { ...SEEDED, numRuns: 200 },
    );
  });
});

describe.each([
  ['zlib', zlibCompression],
  ['fflate', portableCompression],
])('through %s', (_, compression) => {
  test('a part takes texts and bytes in turns, across its blocks, and counts them', () => {
    let [packed, counted] = [undefined as Packed | undefined, 0];
    const writer = new PartWriter({
      compression,
      inspect: () => undefined,
      count: (length) => (counted += length),
      receive: (given) => (packed = given),
    });
    const pieces = [5, 131_067, 0, 1, 20_000, 2_500_000, 3].map((length, at) => `${at}`.repeat(length));
    pieces.forEach((piece, at) => (at % 2 ? writer.writeEncoded(Buffer.from(piece)) : writer.write(piece)));
    writer.close();
    expect(textOf(packed!) === pieces.join('')).toBe(true);
    expect(counted).toBe(packed!.size);
  });

  test('texts that differ in a last number share their start, and each reads back whole', () => {
    const lists = new NumberedTexts(compression);
    const start = `<Relationships é="${'x'.repeat(300)}"><Relationship Target="../charts/chart`;
    const numbered = [1, 2, 3, 1000].map((number) => `${start}${number}.xml"/></Relationships>`);
    const others = ['', '7', '7', '7', start, start, ...[1, 2, 3].map((number) => `${start}${number}é.xml"/>`)];
    const packed = [...numbered, ...others].map((text) => lists.pack(text));
    expect(packed.map(textOf)).toEqual([...numbered, ...others]);
    expect(packed[3]!.chunks[0]).toBe(packed[1]!.chunks[0]);
  });
});
