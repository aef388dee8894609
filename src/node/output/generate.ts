import { withLimits } from '../../diagnostics/limits';
import type { RenderOptions, RenderResult } from '../../template/options';
import type { Template } from '../../template/template';
import { checkOutputType, isConverted, type Output, type PictureOptions } from './formats';

export interface GenerateOptions extends RenderOptions, PictureOptions {}

/** Converts a generated document where `type` is PDF or a picture. The libraries for that are loaded only then. */
export async function convert(rendered: RenderResult, options: GenerateOptions): Promise<Output> {
  const { diagnostics } = rendered;
  const document = { bytes: rendered.bytes, type: rendered.type };
  const type = options.type?.toLowerCase();
  if (!isConverted(type)) return { files: [document], diagnostics };
  const limits = withLimits(options.limits);
  if (type === 'pdf') {
    const { convertToPdf, seal } = await import('./pdf.js');
    const sealed = seal(document.bytes, limits);
    return {
      files: [await convertToPdf(sealed, options, limits)],
      diagnostics: [...diagnostics, ...sealed.diagnostics],
    };
  }
  const drawn = await (await import('./pictures.js')).drawPictures(document, type, options, limits);
  return { ...drawn, diagnostics: [...diagnostics, ...drawn.diagnostics] };
}

export async function generate(template: Template, data: unknown, options: GenerateOptions): Promise<Output> {
  checkOutputType(template.type, options.type);
  if (!isConverted(options.type?.toLowerCase())) return convert(await template.render(data, options), options);
  const document = await template.render(data, { ...options, type: undefined });
  return convert(document, { pageSizes: template.project.pageSizes, ...options });
}
