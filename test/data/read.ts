import { readData, type DataOptions } from '../../src/data';

export const read = (file: string | Uint8Array, options?: DataOptions) =>
  readData(typeof file === 'string' ? new TextEncoder().encode(file) : file, options);

/** The data of a file that must give no diagnostic. */
export async function dataOf(file: string | Uint8Array, options?: DataOptions) {
  const { value, diagnostics } = await read(file, options);
  expect(diagnostics.map(({ message }) => message)).toEqual([]);
  return value as any;
}

/** The one diagnostic, as `severity: message`. */
export async function complaintOf(file: string | Uint8Array, options?: DataOptions) {
  const { diagnostics } = await read(file, options);
  expect(diagnostics).toHaveLength(1);
  return `${diagnostics[0].severity}: ${diagnostics[0].message}`;
}
