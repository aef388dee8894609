import type { Diagnostic } from '../diagnostics/diagnostic';
import { zlibCompression } from '../node/compression';
import { safeFileName } from '../template/documents/file-names';
import { zipFiles } from '../template/documents/zip-files';
import { converterOf, outputMediaType } from '../node/output/converters';
import { nameFiles, type Output, type OutputFile } from '../node/output/formats';
import { ApiError } from './api-error';
import type { Settings } from './settings';
import type { NewFile } from './store/files';
import { Gate } from './workers/gate';
import type { Client, Workers } from './workers/pool';
import { TASKS } from './workers/tasks';
import type { DocumentOrder } from './workers/tasks/render';

/** What stands in the way of a document: errors, unless `force`; with `strict`, warnings too. */
export interface Strictness {
  readonly force?: boolean;
  readonly strict?: boolean;
}

const MOST_DIAGNOSTICS = 200;
const LIGHT_DATA_BYTES = 16 * 1024;

const isLight = ({ template, data, options }: DocumentOrder): boolean =>
  'fileId' in template &&
  !converterOf(options.type) &&
  !!data &&
  'bytes' in data &&
  data.bytes.length <= LIGHT_DATA_BYTES;

/** The errors first, so that none is cut off for a warning. */
export function mainDiagnostics(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const rank = ({ severity }: Diagnostic): number => (severity === 'error' ? 0 : 1);
  return diagnostics.toSorted((a, b) => rank(a) - rank(b)).slice(0, MOST_DIAGNOSTICS);
}

/** One file as it is, and several as a zip. */
export function asOneFile(name: string, files: readonly OutputFile[]): NewFile {
  const stem = safeFileName(name) || 'document';
  if (files.length !== 1)
    return {
      name: `${stem}.zip`,
      mediaType: 'application/zip',
      bytes: zipFiles(nameFiles(stem, files), zlibCompression),
    };
  const { type, bytes } = files[0]!;
  return { name: `${stem}.${type}`, mediaType: outputMediaType(type), bytes };
}

/** Makes every type of output, for requests and jobs alike. */
export class Documents {
  private readonly programGate: Gate;

  constructor(
    private readonly workers: Workers,
    private readonly settings: Settings,
  ) {
    this.programGate = new Gate(settings.pdfAtOnce, settings.waitingRenders);
  }

  async generate(order: DocumentOrder, strictness: Strictness, client: Client): Promise<Output> {
    converterOf(order.options.type)?.program?.find();
    const output = await this.workers.run(TASKS.render, order, client, isLight(order));
    return await this.finish(output, order.options, strictness, client);
  }

  /** Refuses a worker's output for its diagnostics, or has the type's outside program finish it. */
  async finish(
    output: Output,
    options: DocumentOrder['options'],
    { force, strict }: Strictness,
    { signal }: Client,
  ): Promise<Output> {
    const diagnostics = mainDiagnostics(output.diagnostics);
    const [worst] = diagnostics;
    if (worst && !force && (strict || worst.severity === 'error'))
      throw new ApiError(422, worst.code, worst.message, { diagnostics });
    const program = converterOf(options.type)?.program;
    if (!program) return { files: output.files, diagnostics, pageCount: output.pageCount };
    const run = (): Promise<OutputFile[]> => program.run(output.files, options, this.settings.limits, signal);
    return { files: await this.programGate.pass(run, !!signal), diagnostics };
  }
}
