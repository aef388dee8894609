import type { Traced } from '../../bindings/trace';
import { type Diagnostic, diagnostic } from '../../diagnostics/diagnostic';
import type { Backend, Generated } from '../backend/backend';
import type { Piece, Proof } from '../preview/proof/proof';
import { t } from '../text';
import { documentWorker, Stopped } from '../workers/clients';
import { messageOf } from '../workers/protocol';
import type { Dataset } from '../workers/work';
import type { DocumentStore } from './document-store';
import type { EvaluationStore } from './evaluation-store';
import { Follower } from './follower';
import type { ProjectStore } from './project-store';
import { type ReadingStore, unreadDatasets } from './reading-store';
import { Store } from './store';

type Route = 'local' | 'backend';

interface Preview {
  readonly route: Route;
  readonly generated?: Generated;
  /** What rendering the sample found. */
  readonly diagnostics: readonly Diagnostic[];
  readonly busy: boolean;
  readonly failure?: string;
  /** The pane may fetch the pictures that the data names by address. */
  readonly downloads: boolean;
}

interface Sources {
  readonly document: DocumentStore;
  readonly project: ProjectStore;
  readonly reading: ReadingStore;
  readonly evaluation: EvaluationStore;
  readonly backend: Backend;
  /** The template with today's project in it. */
  templateBytes(): Promise<Uint8Array>;
}

const PAUSE_MS = { local: 50, backend: 400 };
/** A render that is out of date and has run this long is given up. */
const ABANDON_MS = 1500;

const isDownload = ({ code }: Diagnostic): boolean => code === 'download-failed';

const unreadWarning = ({ kind, name, origin }: Dataset): Diagnostic =>
  diagnostic(
    'warning',
    'invalid-data',
    { place: t.data.place(t.data.names[kind](name)) },
    t.data.unread(origin!.fault!),
  );

/** Generates the document again after each change. It has its own worker, so that a long render delays no edit. */
export class PreviewStore extends Store<Preview> {
  private readonly worker = documentWorker();
  private readonly follower = new Follower((isSuperseded) => this.generate(isSuperseded));
  private loaded: Uint8Array | undefined;
  private advice: readonly Diagnostic[] = [];
  private renderStarted: number | undefined;
  /** Ends the wait for the backend's answer. */
  private asking: AbortController | undefined;

  constructor(private readonly sources: Sources) {
    super({ route: 'local', diagnostics: [], busy: true, downloads: false });
    const { document, evaluation, backend } = sources;
    document.watch(['bytes'], () => this.request(0));
    evaluation.watch(['version', 'stale'], () => this.request());
    backend.watch(['connection'], () => this.choose(backend.state.connection ? this.state.route : 'local'));
  }

  choose(route: Route): void {
    // The pages on show are always from where the pane says they are.
    this.set({ route, ...(route !== this.state.route && { generated: undefined }) });
    this.asking?.abort();
    this.request(0);
  }

  allowDownloads(): void {
    this.set({ downloads: true });
    this.request(0);
  }

  /** The problems of today's template and data. */
  async checked(): Promise<readonly Diagnostic[]> {
    await this.inputsSettled();
    await this.follower.settled();
    return this.state.diagnostics;
  }

  /** The document that today's template and data give. */
  async latest(): Promise<Generated> {
    await this.checked();
    this.refuseOlderData();
    const { generated, failure } = this.state;
    if (failure !== undefined || !generated) throw new Error(failure);
    return generated;
  }

  async pdf(): Promise<Uint8Array> {
    await this.inputsSettled();
    this.refuseOlderData();
    return (await this.renderThere('pdf')).bytes;
  }

  /** Why the pages are made from older data than the pane shows, if they are. */
  olderDataCause(): string | undefined {
    const { project, evaluation } = this.sources;
    const [unread] = unreadDatasets(project.state);
    if (unread) return t.preview.unread(t.data.names[unread.kind](unread.name));
    return evaluation.state.stale ? t.preview.noResult : undefined;
  }

  /** What the viewer must be given for a generated file. */
  proofOf(bytes: Uint8Array): Promise<Proof> {
    return this.worker.call('proof', this.sources.document.state.map!.format, bytes);
  }

  /** What made each of these pieces of the newest generated file. */
  traced(pieces: readonly Pick<Piece, 'kind' | 'address'>[]): Promise<Traced[][]> {
    const places = pieces.map(({ kind, address }) => ({ kind, address }));
    return this.worker.call('tracedPieces', places);
  }

  close(): void {
    this.follower.close();
    this.asking?.abort();
    this.worker.stop();
  }

  private async inputsSettled(): Promise<void> {
    await this.sources.document.settled();
    await this.sources.reading.settled();
    await this.sources.evaluation.settled();
  }

  private refuseOlderData(): void {
    const cause = this.olderDataCause();
    if (cause) throw new Error(`${cause} ${t.preview.noOlderDownload}`);
  }

  private request(delay = PAUSE_MS[this.state.route]): void {
    if (performance.now() - (this.renderStarted ?? Infinity) > ABANDON_MS) {
      this.worker.stop();
      this.loaded = undefined;
    }
    const { asking } = this;
    if (asking) setTimeout(() => asking.abort(), ABANDON_MS);
    this.set({ busy: true });
    this.follower.request(delay);
  }

  private async renderHere(bytes: Uint8Array): Promise<Generated> {
    if (this.loaded !== bytes) {
      await this.worker.call('loadForRender', bytes);
      this.advice = await this.worker.call('advice');
    }
    this.loaded = bytes;
    const json = await this.sources.evaluation.call('resultJson');
    this.renderStarted = performance.now();
    const work = this.sources.project.state;
    const sources = work.datasets.filter(({ kind }) => kind === 'source');
    return this.worker
      .call('render', json, { ...work, datasets: sources }, this.state.downloads, true)
      .finally(() => (this.renderStarted = undefined));
  }

  /** The server runs the transform, unless that would call services again, or give no result at all. */
  private async renderThere(type: string, signal?: AbortSignal): Promise<Generated> {
    const { evaluation, backend, templateBytes } = this.sources;
    const transformed = evaluation.callsBackend || evaluation.state.stale;
    const data = await evaluation.call(transformed ? 'resultJson' : 'inputJson');
    return backend.render({ template: await templateBytes(), data, transformed, type }, signal);
  }

  private report(bytes: Uint8Array, diagnostics: readonly Diagnostic[]): void {
    const { project, document } = this.sources;
    // Without data every key is missing, which is no news.
    const { datasets, transform } = project.state;
    const hasData = datasets.some(({ kind }) => kind !== 'source') || transform.trim() !== '';
    if (bytes !== document.state.bytes) return;
    const unread = datasets.filter(({ origin }) => origin?.fault).map(unreadWarning);
    this.set({
      diagnostics: [...unread, ...(hasData ? diagnostics : document.state.map!.inspection.diagnostics), ...this.advice],
    });
  }

  private async generate(isSuperseded: () => boolean): Promise<void> {
    const { route } = this.state;
    const asking = new AbortController();
    try {
      await this.sources.evaluation.settled();
      const { bytes } = this.sources.document.state;
      if (!bytes) return;
      let generated = await this.renderHere(bytes);
      // A server's answer holds only its first few problems, so only its downloads are taken from it.
      const own = generated.diagnostics.filter((each) => route === 'local' || !isDownload(each));
      this.report(bytes, own);
      if (route === 'backend') {
        if (isSuperseded()) return;
        this.asking = asking;
        generated = await this.renderThere(generated.type, asking.signal).finally(() => (this.asking = undefined));
        this.report(bytes, [...own, ...generated.diagnostics.filter(isDownload)]);
      }
      if (route === this.state.route) this.set({ generated, failure: undefined, busy: isSuperseded() });
    } catch (error) {
      if (error instanceof Stopped || asking.signal.aborted) this.follower.request();
      else if (route === this.state.route) this.set({ failure: messageOf(error), busy: isSuperseded() });
    }
  }
}
