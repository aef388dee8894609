import type { Diagnostic } from '../../diagnostics/diagnostic';
import type { Backend, Generated } from '../backend/backend';
import { documentWorker, Stopped } from '../workers/clients';
import { messageOf } from '../workers/protocol';
import { sampleOf } from '../workers/work';
import type { DocumentStore } from './document-store';
import type { EvaluationStore } from './evaluation-store';
import { Job } from './job';
import type { ProjectStore } from './project-store';
import { Store } from './store';

type Route = 'local' | 'backend';

interface Preview {
  readonly route: Route;
  readonly generated?: Generated;
  /** What rendering the sample found. They always come from the pane's own engine, whose ids the pane knows. */
  readonly diagnostics: readonly Diagnostic[];
  readonly busy: boolean;
  readonly failure?: string;
  /** The pane may fetch the pictures that the data names by address. */
  readonly downloads: boolean;
}

interface Sources {
  readonly document: DocumentStore;
  readonly project: ProjectStore;
  readonly evaluation: EvaluationStore;
  readonly backend: Backend;
  /** The template with today's project in it. */
  templateBytes(): Promise<Uint8Array>;
}

const PAUSE_MS = { local: 50, backend: 400 };
/** A render that is out of date and has run this long is given up. */
const ABANDON_MS = 1500;

/** Generates the document again after each change. It has its own worker, so that a long render delays no edit. */
export class PreviewStore extends Store<Preview> {
  private readonly worker = documentWorker();
  private readonly job = new Job((isSuperseded) => this.generate(isSuperseded));
  private loaded: Uint8Array | undefined;
  private renderStarted: number | undefined;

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
    this.request(0);
  }

  allowDownloads(): void {
    this.set({ downloads: true });
    this.request(0);
  }

  /** The problems of today's template and data. */
  async checked(): Promise<readonly Diagnostic[]> {
    await this.sources.document.settled();
    await this.sources.evaluation.settled();
    await this.job.settled();
    return this.state.diagnostics;
  }

  /** The document that today's template and data give. */
  async latest(): Promise<Generated> {
    await this.checked();
    const { generated, failure } = this.state;
    if (failure !== undefined || !generated) throw new Error(failure);
    return generated;
  }

  async pdf(): Promise<Uint8Array> {
    await this.sources.document.settled();
    return (await this.renderThere('pdf')).bytes;
  }

  close(): void {
    this.job.cancel();
    this.worker.stop();
  }

  private request(delay = PAUSE_MS[this.state.route]): void {
    if (performance.now() - (this.renderStarted ?? Infinity) > ABANDON_MS) {
      this.worker.stop();
      this.loaded = undefined;
    }
    this.set({ busy: true });
    this.job.request(delay);
  }

  private async renderHere(bytes: Uint8Array): Promise<Generated> {
    const { evaluation, project, document } = this.sources;
    if (this.loaded !== bytes) await this.worker.call('loadForRender', bytes);
    this.loaded = bytes;
    const json = await evaluation.call('resultJson');
    this.renderStarted = performance.now();
    const { diagnostics, ...generated } = await this.worker
      .call('render', json, this.state.downloads)
      .finally(() => (this.renderStarted = undefined));
    // Without data every key is missing, which is no news.
    const hasData = sampleOf(project.state) !== undefined || project.state.transform.trim() !== '';
    if (bytes === document.state.bytes) {
      this.set({ diagnostics: hasData ? diagnostics : document.state.map!.inspection.diagnostics });
    }
    return generated;
  }

  private async renderThere(type: string): Promise<Generated> {
    const { project, backend, templateBytes } = this.sources;
    return backend.render(await templateBytes(), sampleOf(project.state)?.json ?? '{}', type);
  }

  private async generate(isSuperseded: () => boolean): Promise<void> {
    const { document, evaluation } = this.sources;
    const { route } = this.state;
    try {
      await evaluation.settled();
      const { bytes } = document.state;
      if (!bytes) return;
      let generated: Generated | undefined = await this.renderHere(bytes);
      if (route === 'backend') {
        // A broken transform would only replace the last good pages with empty ones.
        const skip = isSuperseded() || (evaluation.state.stale && this.state.generated);
        generated = skip ? undefined : await this.renderThere(generated.type);
      }
      if (route !== this.state.route) return;
      this.set({ ...(generated && { generated }), failure: undefined, busy: isSuperseded() });
    } catch (error) {
      if (error instanceof Stopped) this.job.request();
      else this.set({ failure: messageOf(error), busy: isSuperseded() });
    }
  }
}
