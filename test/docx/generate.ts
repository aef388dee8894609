import { loadTemplate } from '../../src/node';
import { wordFile } from '../support/docx/document';
import { readDocument } from '../support/docx/read';
import { packageFaults } from '../support/package';

/** Renders a file, or a body. The package must be sound, and there must be no diagnostics but `codes`. */
export async function generate(template: string | Uint8Array, data: unknown, codes: string[] = [], options = {}) {
  const file = typeof template === 'string' ? wordFile(template) : template;
  const { bytes, diagnostics } = await (await loadTemplate(file)).render(data, options);
  expect(diagnostics.map(({ code, message }) => (codes.includes(code) ? code : message))).toEqual(codes);
  expect(packageFaults(bytes)).toEqual([]);
  const document = readDocument(bytes);
  expect(Object.values(document.parts).join('')).not.toContain('BindingType');
  return { ...document, bytes, diagnostics };
}

export const base64 = (bytes: Uint8Array) => Buffer.from(bytes).toString('base64');

export const expectUnique = (values: unknown[], count: number) =>
  expect([values.length, new Set(values).size]).toEqual([count, count]);
