import { isConverted, type Output, type PictureOptions } from '../../../node/output/formats';
import { generate } from '../../../node/output/generate';
import type { DataSource, TaskContext, TemplateSource } from '../task-context';

export interface DocumentOptions extends Omit<PictureOptions, 'fonts'> {
  /** An extension. Default: the template's own kind of document. */
  readonly type?: string;
  readonly transform?: string;
  readonly now?: string;
  readonly updateFields?: boolean;
}

export interface DocumentOrder {
  readonly template: TemplateSource;
  /** Default: the template's sample. */
  readonly data?: DataSource;
  readonly options: DocumentOptions;
}

/** For PDF it gives the sealed document: LibreOffice is run from the main thread, which can always end it. */
export async function run({ template, data, options }: DocumentOrder, context: TaskContext): Promise<Output> {
  const { limits } = context;
  const loaded = await context.template(template);
  const read = data && (await context.data(data));
  const isPdf = options.type === 'pdf';
  const settings = {
    ...options,
    ...context.renderOptions(options.now),
    // The template has them already, and merging them again is a tenth of a small render.
    limits: isConverted(options.type) ? limits : undefined,
    type: isPdf ? undefined : options.type,
  };
  const output = await generate(loaded, read?.value, settings);
  return {
    ...output,
    files: isPdf ? [(await import('../../../node/output/pdf.js')).seal(output.files[0]!.bytes, limits)] : output.files,
    diagnostics: [...(read?.diagnostics ?? []), ...output.diagnostics],
  };
}
