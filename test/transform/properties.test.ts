import fc from 'fast-check';
// @ts-expect-error The package has no types.
import { search } from 'jmespath';
import { transform } from '../../src/transform';
import {
  completionsAt,
  highlights,
  signatureAt,
  textExpression,
  keyExpression,
  valueAt,
} from '../../src/transform/editor';
import { valueOf } from './run';

const seed = 20_240_229;
const key = fc.constantFrom('a', 'b', 'c');
const scalar = fc.constantFrom(null, true, false, 0, 1, 2, -3, 1.5, '', 'x', 'y');
const { data } = fc.letrec((tie) => ({
  inner: fc.oneof(
    { maxDepth: 3 },
    scalar,
    tie('data'),
    fc.array(tie('inner'), { maxLength: 3 }),
    fc.array(tie('data'), { maxLength: 3 }),
  ),
  data: fc.record({ a: tie('inner'), b: tie('inner'), c: scalar }, { noNullPrototype: true }),
}));

const joined = (...parts: (string | fc.Arbitrary<unknown>)[]) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''));
const bound = fc.constantFrom('', '0', '1', '-1', '5');

// The grammar avoids the package's known faults: it orders values that are not numbers, it cannot read `@.a` inside
// parentheses, it ends the projection of `a.*` after one step, and it stops a path at null before a function.
const { expression } = fc.letrec((tie) => ({
  step: fc.oneof(
    { maxDepth: 3, depthIdentifier: 'expression' },
    joined('.', key),
    fc.constantFrom('[0]', '[-1]', '[*]', '[]'),
    joined('[', bound, ':', bound, fc.constantFrom('', ':2', ':-1'), ']'),
    joined('[?', tie('expression'), ']'),
  ),
  path: joined(
    fc.constantFrom('a', 'b', 'c', '*'),
    fc.array(tie('step'), { maxLength: 3 }).map((steps) => steps.join('')),
  ),
  expression: fc.oneof(
    { maxDepth: 3, depthIdentifier: 'expression' },
    key,
    { arbitrary: tie('path'), weight: 4 },
    scalar.map((value) => `\`${JSON.stringify(value)}\``),
    joined(tie('expression'), fc.constantFrom(' | ', ' || ', ' && ', ' == ', ' != '), tie('expression')),
    joined('(length(to_array(', tie('expression'), '))', fc.constantFrom(' < ', ' <= ', ' > ', ' >= '), '`2`)'),
    joined('!(', tie('expression'), ')'),
    joined('[a, ', tie('expression'), ']'),
    joined('{a: ', tie('expression'), ', b: ', tie('expression'), '}'),
    joined(
      fc.constantFrom('type', 'to_array', 'length', 'keys', 'values', 'reverse', 'abs', 'sum', 'not_null'),
      '(',
      tie('expression'),
      ')',
    ),
    joined('map(&', tie('expression'), ', to_array(', tie('path'), '))'),
  ),
}));

test('standard mode agrees with the jmespath package', async () => {
  let results = 0;
  const agrees = async (source: string, given: unknown) => {
    const { value, diagnostics } = await transform(source, given, { standard: true });
    let expected;
    try {
      expected = JSON.stringify(search(given, source));
    } catch {
      return expect(diagnostics).not.toEqual([]);
    }
    expect([JSON.stringify(value), diagnostics]).toEqual([expected, []]);
    if (value !== null) results++;
  };
  await fc.assert(fc.asyncProperty(expression, data, agrees), { seed, numRuns: 5000 });
  expect(results).toBeGreaterThan(1500);
});

test('tracking parents changes no result', () =>
  fc.assert(
    fc.asyncProperty(expression, data, async (source, given) => {
      const tracked = await transform(`[${source}, parent(@)] | [0]`, given);
      expect(tracked.value).toEqual((await transform(source, given)).value);
    }),
    { seed, numRuns: 2000 },
  ));

test('long lists sort as a comparison sort does, equal keys in their order', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.oneof(fc.double({ noNaN: true }), fc.integer({ min: -3, max: 3 })), {
        minLength: 300,
        maxLength: 400,
      }),
      async (keys) => {
        const rows = keys.map((k, id) => ({ k, id }));
        const expected = rows.toSorted((a, b) => (a.k < b.k ? -1 : a.k > b.k ? 1 : 0)).map(({ id }) => id);
        expect(await valueOf('sort_by(@, &k)[*].id', rows)).toEqual(expected);
      },
    ),
    { seed, numRuns: 50 },
  ));

test('any text and any key can be written', () =>
  fc.assert(
    fc.asyncProperty(fc.string({ unit: fc.constantFrom(...'a1 \\\'"`\né😀/') }), async (text) => {
      expect(await valueOf(`{${keyExpression(text)}: ${textExpression(text)}}`)).toEqual({ [text]: text });
    }),
    { seed, numRuns: 500 },
  ));

test('no text makes the parser or the editor throw, and every span lies in the text', () => {
  const piece = fc.constantFrom(
    ...'a b "a" \'x\' `1` 1 -2 . * , : [ ] [] [? { } ( ) | || && & ! == < @ @@ $ #a + " \' ` \\ // /* if( map( parent( and'.split(
      ' ',
    ),
    ' ',
    '\n',
  );
  const text = fc.oneof(
    fc.array(piece, { maxLength: 30, size: 'max' }).map((pieces) => pieces.join('')),
    fc.string({ unit: 'binary' }),
  );
  const survives = async (source: string, position: number, standard: boolean) => {
    const [given, offset] = [{ a: [{ b: 1 }] }, position % (source.length + 1)];
    const { diagnostics } = await transform(source, given, { standard });
    const found = [completionsAt(source, offset, given), signatureAt(source, offset), valueAt(source, offset, given)];
    for (const range of [...diagnostics.map(({ location }) => location.span), ...highlights(source), ...found])
      if (range) expect(0 <= range.start && range.start <= range.end && range.end <= source.length).toBe(true);
  };
  return fc.assert(fc.asyncProperty(text, fc.nat(), fc.boolean(), survives), { seed, numRuns: 5000 });
});
