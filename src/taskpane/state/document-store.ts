import type { Host } from '../hosts/host';
import { DocumentMap } from '../selection/document-map';
import type { WorkerClient } from '../workers/clients';
import type { DocumentService } from '../workers/document-service';
import { messageOf } from '../workers/protocol';
import { Follower } from './follower';
import { Store } from './store';

interface DocumentState {
  readonly bytes?: Uint8Array;
  readonly map?: DocumentMap;
  /** Why the last reading failed. */
  readonly failure?: string;
  /** The host gives no bytes, so these are of a saved file that the author chose. */
  readonly fromSavedFile: boolean;
}

/** Reading takes at most about this share of the time while the author moves about a large document. */
const READING_SHARE = 0.1;
const SHORTEST_PAUSE_MS = 400;

const sameBytes = (a: Uint8Array, b: Uint8Array | undefined): boolean =>
  a === b || (a.length === b?.length && a.every((byte, at) => byte === b[at]));

/** The document's bytes, and what the engine sees in them. */
export class DocumentStore extends Store<DocumentState> {
  private readonly follower = new Follower(() => this.read());
  private savedFile: Uint8Array | undefined;
  private readingMs = 0;

  constructor(
    private readonly host: Host,
    readonly engine: WorkerClient<DocumentService>,
  ) {
    super({ fromSavedFile: false });
  }

  refresh(): Promise<void> {
    return this.follower.now();
  }

  /** Office reports no edits, so any sign of the author at work leads to a reading, once they pause. */
  mayHaveChanged(): void {
    this.follower.request(Math.max(SHORTEST_PAUSE_MS, this.readingMs / READING_SHARE));
  }

  settled(): Promise<void> {
    return this.follower.settled();
  }

  useSavedFile(bytes: Uint8Array): Promise<void> {
    this.savedFile = bytes;
    return this.refresh();
  }

  private async read(): Promise<void> {
    const started = performance.now();
    try {
      const bytes = await this.host.read().catch((error: unknown) => this.savedFile ?? Promise.reject(error));
      const changed = !sameBytes(bytes, this.state.bytes);
      const read = changed && { bytes, map: new DocumentMap(await this.engine.call('load', bytes)) };
      this.set({ ...read, failure: undefined, fromSavedFile: bytes === this.savedFile });
    } catch (error) {
      this.set({ failure: messageOf(error) });
    }
    this.readingMs = performance.now() - started;
  }
}
