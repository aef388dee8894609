import type { LoadOptions, Platform } from '../template/options';
import { Template } from '../template/template';
import { zlibCompression } from './compression';

export const nodePlatform: Platform = {
  compression: zlibCompression,
  drawSvg: async (svg) => (await import('./draw-svg.js')).drawSvg(svg),
  async download(url, limits, allowHosts) {
    const [{ download }, { allowedByEnvironment }] = await Promise.all([
      import('./guarded-request.js'),
      import('./address-guard.js'),
    ]);
    return download(url, { allowHosts: allowHosts ?? allowedByEnvironment() }, limits);
  },
};

/** Parses a PowerPoint, Word or Excel file. Throws a `BinderyError` when it cannot be read. */
export function loadTemplate(bytes: Uint8Array, options?: LoadOptions): Promise<Template> {
  return Template.load(bytes, nodePlatform, options);
}
