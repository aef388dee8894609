import type { FastifyBaseLogger } from 'fastify';
import { asApiError } from '../api-error';
import type { Facilities } from '../facilities';
import { MB } from '../settings';
import { timeIn } from '../store/tables';
import type { Hold, Job, Outcome } from './jobs';
import { TryLater } from './kinds/job-kind';
import type { Queue } from './queue';

const TICK_MS = 1000;
const CLEANUP_SECONDS = 60;
const USUAL_ATTEMPTS = 3;
const FAULT_PAUSE_SECONDS = 2;

/** Takes jobs from the queue and runs them, under a lease that it renews for as long as it lives. */
export class Runner {
  private readonly running = new Map<Promise<void>, AbortController>();
  private timer: NodeJS.Timeout | undefined;
  private stopping = false;
  /** Taking jobs and housekeeping happen in turn. */
  private chores: Promise<void> = Promise.resolve();
  private nextCleanup = 0;

  constructor(
    private readonly facilities: Facilities,
    private readonly queue: Queue,
    private readonly log: FastifyBaseLogger,
  ) {}

  start(): void {
    this.enqueue(async () => {
      if (!this.stopping) this.timer = setTimeout(() => this.start(), TICK_MS);
      await this.queue.recover();
      await this.fill();
      await this.cleanUp();
    });
  }

  announce(id: string): void {
    this.enqueue(async () => {
      await this.queue.announce(id);
      await this.fill();
    });
  }

  /** Hands the running jobs back, for the next server to go on with. */
  async stop(): Promise<void> {
    this.stopping = true;
    await this.chores;
    clearTimeout(this.timer);
    for (const controller of this.running.values()) controller.abort();
    await Promise.all(this.running.keys());
    await this.queue.close();
  }

  private enqueue(chore: () => Promise<void>): void {
    if (this.stopping) return;
    this.chores = this.chores
      .then(chore)
      .catch((error: unknown) => this.log.error({ err: error }, 'Jobs cannot be read'));
  }

  private async cleanUp(): Promise<void> {
    const { jobs, files, settings } = this.facilities;
    if (Date.now() < this.nextCleanup) return;
    this.nextCleanup = Date.now() + Math.min(CLEANUP_SECONDS, settings.resultSeconds) * 1000;
    await jobs.removeExpired();
    await files.removeExpired();
  }

  /** Twice as many jobs as threads, since a job also waits for LibreOffice, the database and webhooks. */
  private async fill(): Promise<void> {
    while (!this.stopping && this.running.size < this.facilities.settings.workers * 2) {
      const id = await this.queue.next();
      if (!id) return;
      const job = await this.facilities.jobs.claim(id);
      if (!job) continue;
      const controller = new AbortController();
      const run: Promise<void> = this.run(job, controller)
        .catch((error: unknown) => this.log.error({ err: error, job: id }, 'A job cannot be saved'))
        .finally(() => {
          this.running.delete(run);
          this.enqueue(() => this.fill());
        });
      this.running.set(run, controller);
    }
  }

  private async run(job: Job, controller: AbortController): Promise<void> {
    const { jobs, settings, metrics } = this.facilities;
    const hold = { id: job.id, lease: job.lease! };
    const renew = async (): Promise<void> => {
      // While the database is away, nobody else can take the job either.
      const held = await jobs.update(hold, { due_at: timeIn(settings.leaseSeconds) }).catch(() => true);
      if (!held) controller.abort();
    };
    const heartbeat = setInterval(renew, Math.min(TICK_MS, settings.leaseSeconds * 250));
    try {
      const outcome = await this.attempt(job, hold, controller.signal);
      if (outcome instanceof TryLater) {
        const attempts = job.attempts - (controller.signal.aborted ? 1 : 0);
        await jobs.update(hold, { status: 'pending', lease: null, due_at: timeIn(outcome.seconds), attempts });
      } else if (await jobs.end(job, hold, outcome)) {
        const status = outcome.status ?? (outcome.error ? 'failed' : 'completed');
        metrics.jobs.inc({ kind: job.kind, status });
        this.log.info({ job: job.id, kind: job.kind, status, code: outcome.error?.code }, 'job');
      }
    } finally {
      clearInterval(heartbeat);
      controller.abort();
    }
  }

  private async attempt(job: Job, hold: Hold, signal: AbortSignal): Promise<Outcome | TryLater> {
    const { facilities } = this;
    const kind = facilities.jobs.kindOf(job);
    // During an upgrade, a newer server may have stored it.
    if (!kind) return new TryLater(facilities.settings.leaseSeconds);
    const most = kind.attempts ?? USUAL_ATTEMPTS;
    if (job.attempts > most)
      return { error: { code: 'interrupted', message: `The job was interrupted ${most} times.` } };
    try {
      const { organisation } = job;
      const readFile = (): Promise<Buffer> => facilities.files.read(organisation, job.input_file_id!);
      const outcome = await kind.run(
        { row: job, organisation, input: JSON.parse(job.input), hold, signal, readFile },
        facilities,
      );
      const { resultMb } = facilities.settings;
      if (outcome instanceof TryLater || (outcome.file?.bytes.length ?? 0) <= resultMb * MB) return outcome;
      return { error: { code: 'limit', message: `The result is larger than ${resultMb} MB (BINDERY_RESULT_MB).` } };
    } catch (error) {
      if (signal.aborted) return new TryLater(0);
      const { status, code, message, extra } = asApiError(error);
      if (status !== 500) return { error: { code, message }, result: { diagnostics: extra.diagnostics } };
      this.log.error({ err: error, job: job.id }, 'A job failed');
      if (job.attempts < most) return new TryLater(FAULT_PAUSE_SECONDS);
      return { error: { code, message: "The server failed. Its log has the cause, under this job's id." } };
    }
  }
}
