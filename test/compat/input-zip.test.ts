import { strToU8, zipSync } from 'fflate';
import { InputZip } from '../../src/compat/input-zip';
import { withLimits } from '../../src/diagnostics/limits';
import { portableCompression } from '../../src/ooxml/zip/portable-compression';

test.each([
  ['Müller', 'M\x81ller'],
  ['Søren', 'S\x9bren'],
  ['Søren', 'S\xf8ren'],
  ['Иван', '\x88\xa2\xa0\xad'],
  ['写真', '\x8e\xca\x90\x5e'],
])('the file %s is found by its name in a code page', (name, bytes) => {
  const stand = '#'.repeat(bytes.length);
  const zip = Buffer.from(zipSync({ 'data.json': strToU8('{}'), [`${stand}.png`]: strToU8('picture') }));
  const renamed = Buffer.from(zip.toString('latin1').replaceAll(`${stand}.png`, `${bytes}.png`), 'latin1');
  const settings = { compression: portableCompression, limits: withLimits() };
  expect(Buffer.from(InputZip.holding(renamed, settings, 'data.json')!.read(`${name}.png`)!).toString()).toBe(
    'picture',
  );
});
