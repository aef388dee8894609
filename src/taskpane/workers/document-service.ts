import type { Format, FoundBinding } from '../../bindings/binding';
import type { TableSketch } from '../../bindings/table-sketch';
import type { ChartSketch, DeleteEdit, Edit, Extent, Target } from '../../bindings/target';
import type { OutputAddress, Trace, Traced } from '../../bindings/trace';
import type { WayBack } from '../../bindings/way-back';
import { type Diagnostic, diagnostic, hasErrors } from '../../diagnostics/diagnostic';
import { DEFAULT_LIMITS } from '../../diagnostics/limits';
import { Package } from '../../ooxml/package/package';
import { portableCompression } from '../../ooxml/zip/portable-compression';
import { loadTemplate, type RenderOptions, type RenderResult, type Template } from '../../template';
import type { Surveyed } from '../../template/authoring/counterparts';
import { type DataFacts, keepMeaning } from '../../template/authoring/keep-meaning';
import { sketchTable } from '../../template/authoring/sketch-table';
import { staleTotals } from '../../template/authoring/totals';
import type { FormDescription } from '../../template/inputs/form';
import type { Project } from '../../template/project/project';
import { writeProjectXml } from '../../template/project/project-xml';
import type { Piece, Proof } from '../preview/proof/proof';
import { t } from '../text';
import type { BatchRun } from './batch-run';
import { jsonText, projectOf, type Work, workOf } from './work';

const SETTINGS = { compression: portableCompression, limits: DEFAULT_LIMITS };

/** What the engine sees in a document. */
export interface Inspection {
  readonly format: Format;
  /** The file's extension. */
  readonly type: string;
  readonly bindings: readonly FoundBinding[];
  readonly targets: readonly Target[];
  /** What wrappers surround, by their ids. */
  readonly extents: Readonly<Record<string, Extent>>;
  readonly diagnostics: readonly Diagnostic[];
  /** Of the stored project. */
  readonly revision: number;
}

const refuseDownload: RenderOptions['download'] = () => Promise.reject(new Error(t.preview.downloadsOff));

/** With as much of the samples as the author lets into the file. */
async function storedProject(work: Work): Promise<Project> {
  if ((work.storing ?? 'all') === 'all') return projectOf(work);
  const { withStoredSamples } = await import('../../template/inputs/stored-samples');
  return withStoredSamples(projectOf(work));
}

/**
 * The worker for data reports the mistakes of the calculations, and of the functions that they call. That a file has no
 * bindings is no news to the author who is about to give it some.
 */
function withNewsOnly(result: RenderResult): RenderResult {
  const isNews = ({ code, location }: Diagnostic): boolean =>
    code !== 'no-bindings' && location.calculation === undefined && location.function === undefined;
  return { ...result, diagnostics: result.diagnostics.filter(isNews) };
}

/** The engine's work on a document, as a worker offers it. Every call but `load` is about the one loaded last. */
export class DocumentService {
  private template!: Template;
  private trace: Trace | undefined;
  private batch!: BatchRun;

  async load(bytes: Uint8Array): Promise<Inspection> {
    const template = (this.template = await loadTemplate(bytes));
    const { format, type, bindings, diagnostics, revision } = template;
    return { format, type, bindings, diagnostics, revision, targets: template.targets(), extents: template.extents() };
  }

  /** Loads it for `render` alone, whose data has today's defaults already. */
  async loadForRender(bytes: Uint8Array): Promise<void> {
    const template = await loadTemplate(bytes);
    this.template = template.project.defaults ? await template.withProject({}) : template;
  }

  /** What no render can tell is wrong. */
  advice(): Diagnostic[] {
    return staleTotals(this.template).map(({ at, place, text }) =>
      diagnostic('warning', 'typed-total', { place, target: at.target }, t.table.staleTotal(text)),
    );
  }

  async chartSketch(part: string): Promise<ChartSketch | undefined> {
    const { sketchOf } = await import('../../drawing/chart/sketch');
    const root = Package.open(this.template.bytes, SETTINGS).part(part)?.xml();
    return root && sketchOf(root);
  }

  work(): Work {
    return workOf(this.template.project);
  }

  /** The file after a list of edits, and with this work in it if any is given. */
  async edited(edits: readonly Edit[], work?: Work): Promise<Uint8Array> {
    const template = await this.template.edit(edits);
    return (work ? await template.withProject(await storedProject(work)) : template).bytes;
  }

  /** As `edited`, with the keys rewritten that the edits move, and with the bindings in PowerPoint's tags made real. */
  async boundCopy(edits: readonly Edit[], facts: DataFacts, work?: Work): Promise<Uint8Array> {
    const surveyed = (template: Template): Surveyed => ({
      format: template.format,
      bindings: template.bindings,
      targets: template.targets(),
    });
    const edited = await this.template.edit(edits);
    const mended = await edited.edit(keepMeaning(surveyed(this.template), surveyed(edited), edits, facts));
    const template = mended.bindings.some(({ tagged }) => tagged) ? await mended.edit({ action: 'realise' }) : mended;
    return (work ? await template.withProject(await storedProject(work)) : template).bytes;
  }

  table(pointed: Extent): TableSketch {
    return sketchTable(this.template, pointed);
  }

  wayBack(edit: DeleteEdit): WayBack {
    return this.template.wayBack(edit)!;
  }

  async projectXml(work: Work, revision: number): Promise<string> {
    return writeProjectXml({ project: await storedProject(work), revision });
  }

  /** Of the data that callers send to the template with this work in it. */
  async inputSchema(work: Work): Promise<string> {
    const template = await this.template.withProject(await storedProject(work));
    return jsonText(await template.inputSchema());
  }

  async form(): Promise<FormDescription> {
    const { describeForm } = await import('../../template/inputs/form');
    return describeForm(this.template);
  }

  /** Renders a data file as the command would. Throws for one that cannot be read. */
  async fillIn(content: Uint8Array, name: string, downloads: boolean): Promise<RenderResult> {
    const { value, diagnostics } = await this.template.readData(content, { name });
    if (hasErrors(diagnostics)) throw new Error(diagnostics.find(({ severity }) => severity === 'error')!.message);
    const result = await this.template.render(value, { download: downloads ? undefined : refuseDownload });
    return { ...result, diagnostics: [...diagnostics, ...result.diagnostics] };
  }

  /** Begins a batch, and gives its records. */
  async openBatch(json: string, downloads: boolean): Promise<BatchRun['records']> {
    const { BatchRun } = await import('./batch-run');
    this.batch = await BatchRun.open(this.template, JSON.parse(json), downloads ? undefined : refuseDownload);
    return this.batch.records;
  }

  checkRecord(number: number): Promise<Diagnostic[]> {
    return this.batch.check(number);
  }

  makeRecord(number: number): Promise<Diagnostic[]> {
    return this.batch.make(number);
  }

  finishBatch(combine: boolean): ReturnType<BatchRun['finish']> {
    return this.batch.finish(combine);
  }

  /** `json` is the transform's result. No address in it is asked for unless `downloads` allows it. */
  async render(json: string, work: Work, downloads: boolean, traced = false): Promise<RenderResult> {
    const { functions, dataSources, calculations = [], culture = 'en-US' } = projectOf(work);
    const options = {
      transform: '',
      isRecord: true,
      functions,
      dataSources,
      calculations,
      culture,
      download: downloads ? undefined : refuseDownload,
    };
    this.trace = undefined;
    if (!traced) return withNewsOnly(await this.template.render(JSON.parse(json), options));
    const { trace, ...result } = await this.template.renderTraced(JSON.parse(json), options);
    this.trace = trace;
    return withNewsOnly(result);
  }

  /** What made the things at an address of the last render, if that was `traced`. */
  tracedAt(address: OutputAddress): Traced[] {
    return this.trace?.(address) ?? [];
  }

  /** The same for each of these pieces, and for the values in it. */
  async tracedPieces(pieces: readonly Pick<Piece, 'kind' | 'address'>[]): Promise<Traced[][]> {
    const { tracePieces } = await import('../preview/proof/make-proof');
    return tracePieces((address) => this.tracedAt(address), pieces);
  }

  /** What the viewer must be given for a generated file, or else for the template. */
  async proof(format: Format, generated?: Uint8Array): Promise<Proof> {
    const { template } = this;
    const { makeProof } = await import('../preview/proof/make-proof');
    const open = (bytes: Uint8Array): Package => Package.open(bytes, SETTINGS);
    if (!generated) return makeProof(template.withResults(), open, format, template.bindings);
    try {
      return makeProof(generated, open, format);
    } catch {
      // A file may be past the limits for reading one. The viewer draws it as it is, or says why it cannot.
      return { pieces: [] };
    }
  }
}
