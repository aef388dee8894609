import { loadTemplate } from '../../src/node';
import { packageFaults } from '../support/package';
import {
  buildWorkbook,
  type CellSpec,
  type NameSpec,
  readWorkbook,
  type SheetSpec,
  type WorkbookSpec,
} from '../support/xlsx';

/** A workbook of the one sheet `S`. */
export const oneSheet = (
  cells: Record<string, CellSpec>,
  names: NameSpec[] = [],
  more: Partial<SheetSpec> = {},
): WorkbookSpec => ({
  sheets: { S: { cells, ...more } },
  names,
});

export const load = (spec: WorkbookSpec) => loadTemplate(buildWorkbook(spec));

/** Renders, and fails on any diagnostic other than those of `codes`. */
export async function generate(spec: WorkbookSpec, data: unknown, codes: string[] = []) {
  const { bytes, diagnostics } = await (await load(spec)).render(data, { now: '2026-03-15T12:00:00Z' });
  const messages = diagnostics.map(({ message }) => message);
  expect(codes.length > 0 ? diagnostics.map(({ code }) => code) : messages).toEqual(codes);
  expect(packageFaults(bytes)).toEqual([]);
  return { ...readWorkbook(bytes), messages };
}

/** Whether two results are the same but for rounding. */
export const agree = (ours: unknown, theirs: unknown) => {
  // LibreOffice has no type for TRUE and FALSE.
  const [a, b] = [ours, theirs].map((value) => (typeof value === 'boolean' ? Number(value) : value));
  return typeof a === 'number' && typeof b === 'number' ? Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(b)) : a === b;
};
