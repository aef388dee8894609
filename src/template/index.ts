import { browserPlatform } from './browser-platform';
import type { LoadOptions } from './options';
import { Template } from './template';

export * from './public';

/** Parses a PowerPoint, Word or Excel file. Throws a `BinderyError` when it cannot be read. */
export function loadTemplate(bytes: Uint8Array, options?: LoadOptions): Promise<Template> {
  return Template.load(bytes, browserPlatform, options);
}
