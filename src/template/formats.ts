import type { Format } from '../bindings/binding';
import type { FormatEngine } from '../bindings/format-engine';

/** Each is loaded when a file of its format is first opened. */
const ENGINES: Record<Format, () => Promise<FormatEngine>> = {
  pptx: () => import('../pptx/index.js'),
  docx: () => import('../docx/index.js'),
  xlsx: () => import('../xlsx/index.js'),
};

export const engineOf = (format: Format): Promise<FormatEngine> => ENGINES[format]();
