import type { Output, PictureOptions } from '../../../node/output/formats';
import { renderPrepared } from '../../../node/output/generate';
import type { DataSource, TaskContext, TemplateSource } from '../task-context';

export interface DocumentOptions extends Omit<PictureOptions, 'fonts'> {
  /** An extension. Default: the template's own kind of document. */
  readonly type?: string;
  readonly transform?: string;
  readonly now?: string;
  readonly updateFields?: boolean;
  readonly isRecord?: boolean;
}

export interface DocumentOrder {
  readonly template: TemplateSource;
  /** Default: the template's sample. */
  readonly data?: DataSource;
  readonly options: DocumentOptions;
}

/** For a type that an outside program finishes, it gives that program's input. See `Documents.finish`. */
export async function run({ template, data, options }: DocumentOrder, context: TaskContext): Promise<Output> {
  const { limits } = context;
  const loaded = await context.template(template);
  const read = data && (await context.data(data, loaded));
  const { service, template: inner } = context.renderOptions(options.now);
  // A spread goes last: V8 takes a slow path for each property that follows one.
  const settings = { service, template: inner, limits, ...options };
  const output = await renderPrepared(loaded, read?.value, settings);
  return {
    files: output.files,
    diagnostics: [...(read?.diagnostics ?? []), ...output.diagnostics],
    pageCount: output.pageCount,
  };
}
