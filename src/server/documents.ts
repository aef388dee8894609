import type { Diagnostic } from '../diagnostics/diagnostic';
import { isConverted, nameFiles, outputMediaType, type Output, type OutputFile } from '../node/output/formats';
import { findLibreOffice } from '../node/output/libreoffice';
import type { Sealed } from '../node/output/pdf';
import { safeFileName, zipFiles } from '../node/output/batch';
import { ApiError } from './api-error';
import type { Settings } from './settings';
import type { NewFile } from './store/files';
import { Gate } from './workers/gate';
import type { Client, Workers } from './workers/pool';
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
  !isConverted(options.type) &&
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
    return { name: `${stem}.zip`, mediaType: 'application/zip', bytes: zipFiles(nameFiles(stem, files)) };
  const { type, bytes } = files[0]!;
  return { name: `${stem}.${type}`, mediaType: outputMediaType(type), bytes };
}

/** Makes documents, pictures and PDF, for requests and jobs alike. */
export class Documents {
  private readonly pdfGate: Gate;

  constructor(
    private readonly workers: Workers,
    private readonly settings: Settings,
  ) {
    this.pdfGate = new Gate(settings.pdfAtOnce, settings.waitingRenders);
  }

  async generate(order: DocumentOrder, strictness: Strictness, client: Client): Promise<Output> {
    if (order.options.type === 'pdf') findLibreOffice();
    const output = await this.workers.run('render', order, client, isLight(order));
    return await this.finish(output, order.options, strictness, client);
  }

  /** Refuses a worker's output for its diagnostics, or makes PDF of it where that is the type. */
  async finish(
    output: Output,
    options: DocumentOrder['options'],
    { force, strict }: Strictness,
    client: Client,
  ): Promise<Output> {
    const sealed = options.type === 'pdf' ? (output.files[0] as Sealed) : undefined;
    const diagnostics = mainDiagnostics([...output.diagnostics, ...(sealed?.diagnostics ?? [])]);
    const [worst] = diagnostics;
    if (worst && !force && (strict || worst.severity === 'error'))
      throw new ApiError(422, worst.code, worst.message, { diagnostics });
    if (!sealed) return { files: output.files, diagnostics, pageCount: output.pageCount };
    return { files: [await this.toPdf(sealed, options.pages, client)], diagnostics };
  }

  async toPdf(document: Sealed, pages: string | undefined, { signal }: Client): Promise<OutputFile> {
    const { convertToPdf } = await import('../node/output/pdf.js');
    return this.pdfGate.pass(() => convertToPdf(document, { pages }, this.settings.limits, signal), !!signal);
  }
}
