import type { Output, PictureOptions } from '../../../node/output/formats';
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
  const { service, template: inner } = context.renderOptions(options.now);
  // A spread goes last: V8 takes a slow path for each property that follows one.
  const settings = { service, template: inner, limits, ...options };
  const output = await generate(loaded, read?.value, isPdf ? { ...settings, type: undefined } : settings);
  return {
    files: isPdf ? [(await import('../../../node/output/pdf.js')).seal(output.files[0]!.bytes, limits)] : output.files,
    diagnostics: [...(read?.diagnostics ?? []), ...output.diagnostics],
    pageCount: output.pageCount,
  };
}
