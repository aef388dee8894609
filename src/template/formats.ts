import type { Format } from '../bindings/binding';
import { HOST_NAMES } from '../bindings/catalogue';
import type { FormatEngine } from '../bindings/format-engine';
import { BinderyError } from '../diagnostics/error';

/** Each is loaded when a file of its format is first opened. */
const ENGINES: Partial<Record<Format, () => Promise<FormatEngine>>> = {
  pptx: () => import('../pptx/index.js'),

  // docx: () => import('../docx/index.js'),

  xlsx: () => import('../xlsx/index.js'),
};

export function engineOf(format: Format): Promise<FormatEngine> {
  const load = ENGINES[format];
  if (!load) throw new BinderyError('unreadable-file', `${HOST_NAMES[format]} files cannot be read yet.`);
  return load();
}
