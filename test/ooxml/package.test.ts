import { strToU8, unzipSync, zipSync } from 'fflate';
import { withLimits } from '../../src/diagnostics/limits';
import { zlibCompression } from '../../src/node/compression';
import { Draft } from '../../src/ooxml/package/draft';
import { store } from '../../src/ooxml/zip/compression';
import { portableCompression } from '../../src/ooxml/zip/portable-compression';
import { readZip } from '../../src/ooxml/zip/read-zip';
import { writeZip } from '../../src/ooxml/zip/write-zip';
import { Package } from '../../src/ooxml/package/package';
import { textParts, zipParts } from '../support/package';
import { deck } from '../support/pptx/deck';
import { renderDeck } from '../support/pptx/read';
import { textBox } from '../support/pptx/shapes';

const TEMPLATE = deck([[textBox(['<<Field:name>>'])]]);
const SLIDE = 'ppt/slides/slide1.xml';
const parts = textParts(TEMPLATE);

test.each<[string, () => Uint8Array]>([
  [
    'other prefixes',
    () =>
      zipParts({
        ...parts,
        [SLIDE]: parts[SLIDE]!.replace(/(<\/?|xmlns:)a\b/g, '$1d')
          .replace(/(<\/?)p:/g, '$1')
          .replace('xmlns:p=', 'xmlns='),
      }),
  ],
  [
    'UTF-16',
    () => zipParts({ ...parts, [SLIDE]: Buffer.from(`\ufeff${parts[SLIDE]!.replace('UTF-8', 'UTF-16')}`, 'utf16le') }),
  ],
  [
    'indented markup and comments',
    () => zipParts({ ...parts, [SLIDE]: parts[SLIDE]!.replace(/><(?!\/a:t)/g, '>\n <!-- note --><') }),
  ],
  [
    'other part names',
    () =>
      zipParts(
        Object.fromEntries(
          Object.entries(parts).map((entry) => entry.map((text) => text.replace(/presentation\.xml/g, 'deck%202.xml'))),
        ),
      ),
  ],
  [
    'no compression, and folders as entries',
    () => zipSync({ 'ppt/': new Uint8Array(), ...unzipSync(TEMPLATE) }, { level: 0 }),
  ],
])('a file saved with %s renders', async (_, make) => {
  expect((await renderDeck(make(), { name: 'Ærø 😀' })).texts).toEqual([['Ærø 😀']]);
});

test('more entries than a plain zip can count are written and read as zip64', () => {
  const packed = store(strToU8('x'), zlibCompression);
  const bytes = writeZip(Array.from({ length: 70_000 }, (_, at) => ({ name: `p${at}`, packed })));
  expect([readZip(bytes, withLimits({})).length, Object.keys(unzipSync(bytes)).length]).toEqual([70_000, 70_000]);
});

test.each([
  ['zlib', zlibCompression],
  ['fflate', portableCompression],
])('a part of many blocks is streamed whole through %s', (_, compression) => {
  const draft = new Draft(Package.open(TEMPLATE, { compression, limits: withLimits({}) }));
  const lines = Array.from({ length: 150_000 }, (_each, at) => `<l>æ😀${at * 7919}</l>`);
  const writer = draft.main.open();
  for (const line of lines) writer.write(line);
  writer.close();
  const saved = Package.open(draft.save(), { compression, limits: withLimits({}) });
  expect(saved.main.text() === lines.join('')).toBe(true);
});
