import type { Json } from '../../diagnostics/json';
import { outputType } from '../../template/file-types';
import type { Contract } from '../backend/caller-changes';
import { Library } from '../backend/library';
import { checkRelease, commit, lookAhead, type Outlook, type Release } from '../backend/publishing';
import { blobOf } from '../files';
import type { Session } from './session';
import { Store } from './store';

/** All that the author sees before anything is sent. */
export interface Review {
  readonly release: Release;
  readonly contract: Contract;
  readonly outlook: Outlook;
  /** Why the template cannot render its own sample. */
  readonly faults: readonly string[];
  /** The file that was looked at, and so the one to send. */
  readonly bytes: Uint8Array;
}

interface Publishing {
  /** Until `committing`, the server has changed nothing. */
  readonly step?: 'checking' | 'sending' | 'committing';
  readonly review?: Review;
  readonly publishedVersion?: number;
  readonly cancelledTooLate?: boolean;
}

/** One publishing of the open template: a review, and then the release that was reviewed. */
export class Publisher extends Store<Publishing> {
  private running = new AbortController();

  constructor(private readonly session: Session) {
    super({});
  }

  check(release: Release): Promise<void> {
    return this.during('checking', async (signal) => {
      const { document, project, backend } = this.session;
      checkRelease(release);
      await document.refresh();
      if (document.state.failure) throw new Error(document.state.failure);
      const faults = await this.sampleFaults();
      const bytes = await this.session.copy();
      const schema = JSON.parse(await document.engine.call('inputSchema', project.state)) as Json;
      const contract = { schema, outputType: outputType(release.type, undefined) };
      const outlook = await lookAhead(new Library(backend, signal), release, contract, project.state);
      signal.throwIfAborted();
      this.set({ review: { release, contract, outlook, faults, bytes } });
    });
  }

  publish({ release, outlook, bytes }: Review): Promise<void> {
    return this.during('sending', async (signal) => {
      const { backend, project } = this.session;
      const server = backend.state.connection!.address;
      const upload = await new Library(backend, signal).upload(blobOf(bytes));
      signal.throwIfAborted();
      this.set({ step: 'committing' });
      const made = await commit(new Library(backend), release, outlook, upload);
      project.update({ publishedAs: release.id, publishedTo: { server, stage: release.stage, ...made } });
      this.set({ publishedVersion: made.version });
    });
  }

  /** Stops what is under way and forgets the review. False when it is too late for that. */
  cancel(): boolean {
    if (this.state.step === 'committing') {
      this.set({ cancelledTooLate: true });
      return false;
    }
    this.running.abort();
    this.replace({});
    return true;
  }

  /** After a failure the server may be otherwise than it was, so the review is made again. */
  private async during(step: Publishing['step'], work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    this.running = new AbortController();
    const { signal } = this.running;
    this.set({ step });
    try {
      await work(signal);
      this.set({ step: undefined });
    } catch (error) {
      if (signal.aborted) return;
      this.replace({});
      throw error;
    }
  }

  private async sampleFaults(): Promise<string[]> {
    const { preview, evaluation } = this.session;
    const ofDocument = await preview.checked();
    const { route, downloads, failure } = preview.state;
    // The server fetches the pictures that this device was not allowed to.
    const fetches = route === 'backend' || downloads;
    const errors = [...evaluation.state.diagnostics, ...ofDocument]
      .filter(({ severity, code }) => severity === 'error' && (fetches || code !== 'download-failed'))
      .map(({ message }) => message);
    const cause = failure ?? preview.olderDataCause();
    return errors.length === 0 && cause ? [cause] : errors;
  }
}
