import { t } from '../text';
import type { DataService, PaneCalls } from './data-service';
import type { DocumentService } from './document-service';
import { type Caller, Channel } from './protocol';
import type { ReadingService } from './reading-service';

/** The failure of every call that was waiting when its worker was stopped. */
export class Stopped extends Error {}

/** A worker that starts with its first call, and again with the first after it was stopped. */
export class WorkerClient<Api> {
  private running: { worker: Worker; channel: Channel<Api> } | undefined;

  constructor(
    private readonly create: () => Worker,
    private readonly own: object = {},
  ) {}

  readonly call: Caller<Api> = (name, ...values) => (this.running ??= this.start()).channel.call(name, ...values);

  get started(): boolean {
    return this.running !== undefined;
  }

  stop(error: Error = new Stopped(t.transform.stopped)): void {
    this.running?.worker.terminate();
    this.running?.channel.abandon(error);
    this.running = undefined;
  }

  private start(): { worker: Worker; channel: Channel<Api> } {
    const worker = this.create();
    worker.addEventListener('error', () => this.stop(new Error(t.app.engineFailed)));
    return { worker, channel: new Channel(worker, this.own) };
  }
}

export const documentWorker = (): WorkerClient<DocumentService> =>
  new WorkerClient(() => new Worker(/* webpackChunkName: "document" */ new URL('./document.worker', import.meta.url)));

export const dataWorker = (pane: PaneCalls): WorkerClient<DataService> =>
  new WorkerClient(() => new Worker(/* webpackChunkName: "data" */ new URL('./data.worker', import.meta.url)), pane);

export const readingWorker = (): WorkerClient<ReadingService> =>
  new WorkerClient(() => new Worker(/* webpackChunkName: "reading" */ new URL('./reading.worker', import.meta.url)));
