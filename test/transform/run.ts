import { transform, type TransformOptions } from '../../src/transform';

/** The result of a transform that must give no diagnostic. */
export async function valueOf(source: string, data: unknown = {}, options?: TransformOptions) {
  const { value, diagnostics } = await transform(source, data, options);
  expect(diagnostics.map(({ message }) => message)).toEqual([]);
  return value as any;
}

/** Each diagnostic as its code, the text it marks and, if it has one, its fix. */
export async function marksOf(source: string, data: unknown = {}, options?: TransformOptions) {
  const { diagnostics } = await transform(source, data, options);
  return diagnostics.map(({ code, location: { span }, fix }) => [
    code,
    source.slice(span!.start, span!.end),
    ...(fix?.kind === 'text' ? [fix.text] : []),
  ]);
}

export async function messageOf(source: string, data: unknown = {}, options?: TransformOptions) {
  const { diagnostics } = await transform(source, data, options);
  expect(diagnostics).toHaveLength(1);
  return diagnostics[0].message;
}
