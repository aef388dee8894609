import { type Diagnostic, diagnostic } from '../../diagnostics/diagnostic';
import type { Json } from '../../diagnostics/json';
import type { Backend } from '../backend/backend';
import { t } from '../text';
import { dataWorker, Stopped } from '../workers/clients';
import type { DataService, Outcome } from '../workers/data-service';
import { type Caller, messageOf } from '../workers/protocol';
import type { ShownRecord } from '../workers/records-service';
import { sampleOf, type Work } from '../workers/work';
import { Follower } from './follower';
import type { ProjectStore } from './project-store';
import { Store } from './store';

interface Evaluation {
  readonly diagnostics: readonly Diagnostic[];
  /** The start of the last good result. */
  readonly shown: string;
  /** The text has changed since, and gives no result. */
  readonly stale: boolean;
  /** Counts the good results, so that what depends on one can follow. */
  readonly version: number;
  /** The one on show, where the sample gives several documents. */
  readonly record?: ShownRecord;
}

/** How long one call may keep the worker busy, and how long once the author has typed on. */
const PATIENCE_MS = { alone: 4000, superseded: 1000 };
const WATCH_MS = 250;
/** A new service call waits for this pause in the typing. */
const SERVICE_PAUSE_MS = 600;
const REMEMBERED_CALLS = 200;

/** Runs the transform after each change, and answers questions about its result. */
export class EvaluationStore extends Store<Evaluation> {
  private readonly worker = dataWorker({
    service: (...call) => this.once(['service', ...call], () => this.backend.service(...call)),
    template: (...call) => this.once(['template', ...call], () => this.backend.template(...call)),
  });
  private readonly follower = new Follower(() => this.evaluate());
  private readonly answers = new Map<string, Promise<Json>>();
  private evaluating: Work | undefined;
  private sent: Work | undefined;
  private recordIndex = 0;
  private sentIndex = 0;
  private lastGood: Work | undefined;
  /** Waiting for the backend is not running away. */
  private serviceCalls = 0;

  constructor(
    private readonly project: ProjectStore,
    private readonly backend: Backend,
  ) {
    super({ diagnostics: [], shown: '', stale: false, version: 0 });
    project.subscribe(() => this.follower.request());
    backend.watch(['connection'], () => this.refresh());
  }

  /** Runs it again, service calls included. */
  refresh(): void {
    this.answers.clear();
    this.follower.request();
  }

  /** By its number, from 1. */
  showRecord(number: number): void {
    this.recordIndex = number - 1;
    this.follower.request();
  }

  get callsBackend(): boolean {
    return this.answers.size > 0;
  }

  /** The work that the worker's answers are about. */
  get evaluated(): Work | undefined {
    return this.lastGood;
  }

  settled(): Promise<void> {
    return this.follower.settled();
  }

  /** For calls that do not run the author's text. */
  readonly call: Caller<DataService> = this.worker.call;

  /** For calls that do: the worker is stopped if one runs away, and then given the last good result again. */
  readonly guarded: Caller<DataService> = async (name, ...values) => {
    const started = this.project.state;
    let busy = 0;
    const watch = setInterval(() => {
      if (this.serviceCalls === 0) busy += WATCH_MS;
      const patience = PATIENCE_MS[started.transform === this.project.state.transform ? 'alone' : 'superseded'];
      // Large data takes its time: about a second more for each five megabytes.
      if (busy < patience + (sampleOf(started)?.json.length ?? 0) / 5000) return;
      this.worker.stop();
      this.sent = undefined;
      if (this.lastGood) this.run(this.lastGood, this.worker.call).catch(() => undefined);
    }, WATCH_MS);
    try {
      return await this.worker.call(name, ...values);
    } finally {
      clearInterval(watch);
    }
  };

  close(): void {
    this.follower.close();
    this.worker.stop();
  }

  private run(work: Work, call: Caller<DataService>): Promise<Outcome> {
    const { sent } = this;
    this.sent = work;
    const sample = sampleOf(work);
    const isKnown = this.worker.started && sent?.datasets === work.datasets && sampleOf(sent) === sample;
    const data =
      isKnown ||
      call(
        'useData',
        work.datasets.filter((each) => each.kind !== 'sample' || each === sample),
      );
    const { transform, functions, calculations, culture, inputs, documents } = work;
    const sameTransform =
      sent?.calculations !== calculations &&
      sent?.transform === transform &&
      sent.functions === functions &&
      sent.culture === culture &&
      sent.documents === documents &&
      this.sentIndex === this.recordIndex;
    this.sentIndex = this.recordIndex;
    const outcome = call(
      'evaluate',
      { transform, functions, calculations, culture, inputs, documents },
      this.recordIndex,
      sameTransform,
    );
    return Promise.all([data, outcome]).then(([, given]) => given);
  }

  private async evaluate(): Promise<void> {
    const work = (this.evaluating = this.project.state);
    try {
      const { diagnostics: found, shown, record } = await this.run(work, this.guarded);
      // The same list as before, when there is nothing to report, spares the views that show problems.
      const diagnostics = found.length + this.state.diagnostics.length === 0 ? this.state.diagnostics : found;
      if (shown === undefined) return this.set({ diagnostics, stale: true });
      this.lastGood = work;
      this.set({ diagnostics, shown, record, stale: false, version: this.state.version + 1 });
    } catch (error) {
      if (error instanceof Stopped && work !== this.project.state) return;
      this.set({
        diagnostics: [diagnostic('error', 'limit', { place: t.tabs.transform }, messageOf(error))],
        stale: true,
      });
    }
  }

  /** Makes a call to the backend, unless one just like it was made since the last refresh. */
  private async once<Answer extends Json>(written: Json, make: () => Promise<Answer>): Promise<Answer> {
    const call = JSON.stringify(written);
    this.serviceCalls++;
    try {
      if (!this.answers.has(call)) {
        if (!this.backend.state.connection) throw new Error(t.backend.neededForService);
        await new Promise((resolve) => setTimeout(resolve, SERVICE_PAUSE_MS));
        if (this.evaluating !== this.project.state) throw new Error(t.backend.waitingForPause);
      }
      const answer = (this.answers.get(call) as Promise<Answer> | undefined) ?? make();
      this.answers.delete(call);
      this.answers.set(call, answer);
      if (this.answers.size > REMEMBERED_CALLS) this.answers.delete(this.answers.keys().next().value!);
      return await answer;
    } finally {
      this.serviceCalls--;
    }
  }
}
