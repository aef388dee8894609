import { type Diagnostic, hasErrors } from '../../diagnostics/diagnostic';
import { type BatchRecord, inRecord, newsKeeper } from '../../template/documents/batch';
import { type FileType, outputType } from '../../template/file-types';
import { type BatchOrder, type BatchOutcome, runBatchJob } from '../backend/batches';
import { t } from '../text';
import { documentWorker } from '../workers/clients';
import { sampleOf } from '../workers/work';
import type { Session } from './session';
import { Store } from './store';

interface Batching {
  readonly progress?: { readonly done: number; readonly total: number };
  /** By record number, what the last check found. Absent before one, and once the template or its data has changed. */
  readonly findings?: ReadonlyMap<number, readonly Diagnostic[]>;
  /** The numbers of the records that the author has ticked. */
  readonly chosen: ReadonlySet<number>;
}

export interface Wish extends Pick<BatchOrder, 'only' | 'pdf' | 'combine'> {
  readonly onBackend: boolean;
}

type Inputs = Pick<BatchOrder, 'template' | 'data'>;

/** Progress is drawn no more often than this. */
const PROGRESS_MS = 100;

const stores = new WeakMap<Session, BatchStore>();

/** Checks or generates all the records of the current sample, in a worker of its own or on the backend. */
export class BatchStore extends Store<Batching> {
  private readonly worker = documentWorker();
  private running = new AbortController();

  private constructor(private readonly session: Session) {
    super({ chosen: new Set() });
    const { project, document } = session;
    const outdate = (): void => this.set({ findings: undefined });
    project.watch(['transform', 'functions', 'calculations', 'inputs', 'culture'], outdate);
    document.watch(['bytes'], outdate);
    let division = this.division;
    project.watch(['datasets', 'sample', 'documents'], () => {
      // The numbers are now those of other records, unless only the files' name has changed.
      if (division.some((part, index) => part !== this.division[index])) this.replace({ chosen: new Set() });
      division = this.division;
    });
  }

  /** It lasts as long as the session, so that what a check found stays while the author looks at each record. */
  static of(session: Session): BatchStore {
    if (!stores.has(session)) stores.set(session, new BatchStore(session));
    return stores.get(session)!;
  }

  private get division(): unknown[] {
    const { state } = this.session.project;
    return [sampleOf(state)?.json, state.documents?.each, state.documents?.by?.join()];
  }

  choose(chosen: ReadonlySet<number>): void {
    this.set({ chosen });
  }

  check(): Promise<void> {
    return this.during(async (inputs) => {
      const findings = new Map<number, Diagnostic[]>();
      await this.eachRecord(inputs, undefined, async ({ number }) => {
        const found = await this.worker.call('checkRecord', number);
        if (found.length > 0) findings.set(number, found);
      });
      this.set({ findings });
    });
  }

  /** Undefined when it was cancelled. */
  generate(wish: Wish): Promise<BatchOutcome | undefined> {
    return this.during((inputs, signal) =>
      wish.onBackend ? this.generateThere({ ...inputs, ...wish }, signal) : this.generateHere({ ...inputs, ...wish }),
    );
  }

  cancel(): void {
    this.running.abort();
    this.worker.stop();
  }

  private async during<Result>(
    work: (inputs: Inputs, signal: AbortSignal) => Promise<Result>,
  ): Promise<Result | undefined> {
    const { reading, document, evaluation, preview, project } = this.session;
    const { signal } = (this.running = new AbortController());
    this.set({ progress: { done: 0, total: evaluation.state.record?.count ?? 0 } });
    try {
      await reading.settled();
      await document.settled();
      await evaluation.settled();
      const cause = preview.olderDataCause();
      if (cause) throw new Error(`${cause} ${t.preview.noOlderDownload}`);
      const inputs = { template: await this.session.copy(), data: sampleOf(project.state)?.json ?? '[]' };
      signal.throwIfAborted();
      return await work(inputs, signal);
    } catch (error) {
      if (!signal.aborted) throw error;
      return undefined;
    } finally {
      this.worker.stop();
      this.set({ progress: undefined });
    }
  }

  private async eachRecord(
    { template, data }: Inputs,
    only: BatchOrder['only'],
    visit: (record: Omit<BatchRecord, 'data'>) => Promise<void>,
  ): Promise<void> {
    await this.worker.call('load', template);
    const all = await this.worker.call('openBatch', data, this.session.preview.state.downloads);
    const records = only ? only.map((number) => all[number - 1]!) : all;
    let drawnAt = 0;
    for (const [done, record] of records.entries()) {
      if (performance.now() - drawnAt > PROGRESS_MS) {
        drawnAt = performance.now();
        this.set({ progress: { done, total: records.length } });
      }
      await visit(record);
    }
  }

  private async generateHere(order: BatchOrder): Promise<BatchOutcome> {
    const diagnostics: Diagnostic[] = [];
    const isNews = newsKeeper();
    const counts = { made: 0, failed: 0 };
    await this.eachRecord(order, order.only, async (record) => {
      const found = await this.worker.call('makeRecord', record.number);
      counts[hasErrors(found) ? 'failed' : 'made']++;
      diagnostics.push(...inRecord(record, found.filter(isNews)));
    });
    if (counts.made === 0) return { ...counts, diagnostics };
    const { bytes, diagnostics: ofWhole } = await this.worker.call('finishBatch', order.combine);
    return { ...counts, diagnostics: [...diagnostics, ...ofWhole], file: { bytes, type: this.typeOf(order) } };
  }

  private async generateThere(order: BatchOrder, signal: AbortSignal): Promise<BatchOutcome> {
    const total = order.only?.length ?? this.state.progress!.total;
    const onProgress = (done: number): void => this.set({ progress: { done, total } });
    const { bytes, ...outcome } = await runBatchJob(this.session.backend, order, onProgress, signal);
    return { ...outcome, file: bytes && { bytes, type: this.typeOf(order) } };
  }

  private typeOf({ combine, pdf }: BatchOrder): string {
    if (!combine) return 'zip';
    return pdf ? 'pdf' : outputType(this.session.map.inspection.type as FileType, undefined);
  }
}
