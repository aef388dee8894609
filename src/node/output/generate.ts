import { withLimits } from '../../diagnostics/limits';
import type { RenderOptions, RenderResult } from '../../template/options';
import type { Template } from '../../template/template';
import { checkOutputType, converterOf } from './converters';
import type { Output, PictureOptions } from './formats';

export interface GenerateOptions extends RenderOptions, PictureOptions {}

/** Converts a generated document to `type`, as far as that needs no outside program. */
export async function prepare(rendered: RenderResult, options: GenerateOptions): Promise<Output> {
  const { diagnostics } = rendered;
  const document = { bytes: rendered.bytes, type: rendered.type };
  const converter = converterOf(options.type);
  if (!converter) return { files: [document], diagnostics };
  const prepared = await converter.prepare(document, options, withLimits(options.limits));
  return { ...prepared, diagnostics: [...diagnostics, ...prepared.diagnostics] };
}

/** Renders a template, and goes as far as `prepare` does. */
export async function renderPrepared(template: Template, data: unknown, options: GenerateOptions): Promise<Output> {
  checkOutputType(template.type, options.type);
  if (!converterOf(options.type)) return prepare(await template.render(data, options), options);
  const document = await template.render(data, { ...options, type: undefined });
  return prepare(document, { pageSizes: template.project.pageSizes, ...options });
}

async function finish(prepared: Output, options: GenerateOptions): Promise<Output> {
  const program = converterOf(options.type)?.program;
  if (!program) return prepared;
  const files = await program.run(prepared.files, options, withLimits(options.limits));
  return { files, diagnostics: prepared.diagnostics };
}

export async function convert(rendered: RenderResult, options: GenerateOptions): Promise<Output> {
  return finish(await prepare(rendered, options), options);
}

export async function generate(template: Template, data: unknown, options: GenerateOptions): Promise<Output> {
  return finish(await renderPrepared(template, data, options), options);
}
