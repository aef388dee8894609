import fc from 'fast-check';
import { BINDING_TYPES } from '../../src/bindings/catalogue';
import { parseKey, writeKey } from '../../src/bindings/key-path';
import { readAltText } from '../../src/bindings/written/alt-text';
import { readJsonForm } from '../../src/bindings/written/json-form';
import { readSectionName } from '../../src/bindings/written/section-name';
import { scanTextTags } from '../../src/bindings/written/text-tags';
import { writeBinding } from '../../src/bindings/written/write-binding';
import { parseColor } from '../../src/drawing/color';

test.each(BINDING_TYPES.map((type) => [type.format, type.carrier, type.name, type] as const))(
  '%s %s %s reads back as it was written',
  (format, carrier, name, type) => {
    const given = type.parameters.map(({ name: own, kind, choices }) => [
      own,
      choices?.at(-1) ??
        { key: '..a b[0]."c.d"', flag: 'true', stripe: '#F2F2F2', text: 'Price in $', format: '"$"#,0;($0)' }[
          kind as string
        ],
    ]);
    const { key, ...options } = Object.fromEntries(given);
    const binding = { type: name, key, options };
    const written = writeBinding(format, carrier, binding);
    const read = {
      shape: () => readAltText(written).readings[0],
      section: () => (readSectionName(written) as { reading: unknown }).reading,
      text: () => (scanTextTags(written, format)[0] as { reading: unknown }).reading,
    };
    expect(
      carrier === 'control' || carrier === 'name' ? readJsonForm(written, format, carrier) : read[carrier](),
    ).toMatchObject({ binding });
  },
);

test.each([
  ['a.b[2]', { up: 0, steps: ['a', 'b', 2] }],
  ['[0].Unit price', { up: 0, steps: [0, 'Unit price'] }],
  ['....名前', { up: 2, steps: ['名前'] }],
  ['@@.“a.b”', { up: 'root', steps: ['a.b'] }],
  ['..@Number', { up: 1, steps: [], position: '@number' }],
  ['a[*].b', expect.stringContaining('is not a path')],
])('the key %s', (key, path) => {
  expect(parseKey(key)).toEqual(path);
});

test('any path can be written as a key', () => {
  const step = fc.oneof(fc.nat(), fc.string({ minLength: 1, unit: fc.constantFrom(...'ab .[]"“$@\\<é') }));
  fc.assert(
    fc.property(
      fc.nat(2),
      fc.array(step, { minLength: 1 }),
      (up, steps) => void expect(parseKey(writeKey({ up, steps }))).toEqual({ up, steps }),
    ),
    { seed: 1, numRuns: 2000 },
  );
});

test.each([
  ['FF7A00', { rgb: 'FF7A00' }],
  [' #f70 ', { rgb: 'FF7700' }],
  ['0, 122, 255', { rgb: '007AFF' }],
  ['rgba(0,0,0,0.5)', { rgb: '000000', alpha: 0.5 }],
  ['dkBlue', { rgb: '00008B' }],
  ['Accent 2', { theme: 'accent2' }],
  ['300,0,0', undefined],
  ['constructor', undefined],
])('the colour %s', (text, color) => {
  expect(parseColor(text)).toEqual(color);
});
