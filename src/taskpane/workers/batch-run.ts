import { type Diagnostic, hasErrors } from '../../diagnostics/diagnostic';
import { BinderyError } from '../../diagnostics/error';
import type { Json } from '../../diagnostics/json';
import { portableCompression } from '../../ooxml/zip/portable-compression';
import type { RenderOptions, RenderResult, Template } from '../../template';
import { asDiagnostic, type BatchRecord } from '../../template/documents/batch';
import { zipFiles } from '../../template/documents/zip-files';
import { blankValues } from '../../template/inputs/blank-values';

/** A limit that one record passes costs no other. */
function asFailure(error: unknown): Diagnostic[] {
  if (error instanceof BinderyError) return [asDiagnostic(error)];
  throw error;
}

/** A batch on the device. The pane asks for one record at a time, so that it can show progress and stop. */
export class BatchRun {
  private readonly made: (RenderResult & { readonly name: string })[] = [];

  private constructor(
    private readonly template: Template,
    private readonly all: readonly BatchRecord[],
    private readonly options: RenderOptions,
  ) {}

  static async open(template: Template, table: Json, download: RenderOptions['download']): Promise<BatchRun> {
    const { records } = await template.batch(table);
    return new BatchRun(template, records, { download, isRecord: true });
  }

  get records(): Omit<BatchRecord, 'data'>[] {
    return this.all.map(({ number, name }) => ({ number, name }));
  }

  async check(number: number): Promise<Diagnostic[]> {
    const { data } = this.all[number - 1]!;
    const found = await this.template.check(data, this.options).catch(asFailure);
    return [...blankValues(await this.template.inputs(), data), ...found];
  }

  /** A record with an error gives no document. */
  async make(number: number): Promise<Diagnostic[]> {
    const { data, name } = this.all[number - 1]!;
    try {
      const result = await this.template.render(data, this.options);
      if (!hasErrors(result.diagnostics)) this.made.push({ ...result, name });
      return [...blankValues(await this.template.inputs(), data), ...result.diagnostics];
    } catch (error) {
      return asFailure(error);
    }
  }

  /** The documents that were made, in a zip or as one. */
  async finish(combine: boolean): Promise<Pick<RenderResult, 'bytes' | 'diagnostics'>> {
    if (combine) return this.template.combine(this.made);
    const files = this.made.map(({ name, type, bytes }) => ({ name: `${name}.${type}`, bytes }));
    return { bytes: zipFiles(files, portableCompression), diagnostics: [] };
  }
}
