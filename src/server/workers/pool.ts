import { EventEmitter } from 'node:events';
import { join } from 'node:path';
import { MessagePort } from 'node:worker_threads';
import type { Piscina } from 'piscina';
import { BinderyError } from '../../diagnostics/error';
import { limitError } from '../../diagnostics/limits';
import { ApiError } from '../api-error';
import { MB, type Settings } from '../settings';
import { Gate } from './gate';
import type { HostAnswer, HostCall, HostCalls, TaskAnswer, TaskMessage, WorkerSettings } from './protocol';
import type { TaskInput, TaskName, TaskResult } from './tasks';

/** For whom work is done: a request's caller, or a running job. */
export interface Client {
  readonly organisation: string;
  /** A job has one. It ends the work, and makes it wait where a request would be refused for a full queue. */
  readonly signal?: AbortSignal;
}

/** The engine ends a render itself, with a better message. This is for one that does not come back to look. */
const GRACE_MS = 3000;

/** Threads that each run one task at a time, so that ending one harms no other. They start when first needed. */
export class Workers {
  readonly gate: Gate;
  private pool: Promise<Piscina> | undefined;
  private lastTask = 0;
  private readonly organisations = new Map<number, string>();

  constructor(
    private readonly settings: Settings,
    private readonly hostFor: (organisation: string) => HostCalls,
  ) {
    this.gate = new Gate(settings.workers, settings.waitingRenders);
  }

  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, client: Client): Promise<TaskResult<Name>> {
    return this.gate.pass(() => this.execute(name, input, client), !!client.signal) as Promise<TaskResult<Name>>;
  }

  async close(): Promise<void> {
    await (await this.pool)?.destroy();
  }

  private async execute(name: TaskName, input: unknown, { organisation, signal }: Client): Promise<unknown> {
    const pool = await (this.pool ??= this.start());
    signal?.throwIfAborted();
    const { limits, workerMb } = this.settings;
    const message: TaskMessage = { id: ++this.lastTask, organisation, name, input };
    const ending = new EventEmitter();
    const end = (): boolean => ending.emit('abort');
    const timer = setTimeout(end, limits.renderMs + GRACE_MS);
    signal?.addEventListener('abort', end);
    this.organisations.set(message.id, organisation);
    try {
      const answer = (await pool.run(message, { signal: ending })) as TaskAnswer;
      if ('value' in answer) return answer.value;
      throw new BinderyError(answer.code, answer.message);
    } catch (error) {
      signal?.throwIfAborted();
      const { name: kind, code } = error as NodeJS.ErrnoException;
      if (kind === 'AbortError') throw limitError('renderMs', limits);
      if (code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      throw new BinderyError('limit', `More than ${workerMb} MB of memory for one render (BINDERY_WORKER_MB).`);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      this.organisations.delete(message.id);
    }
  }

  private async start(): Promise<Piscina> {
    const { workers, workerMb, cacheMb, limits } = this.settings;
    const pool = new (await import('piscina')).Piscina({
      filename: join(__dirname, 'worker.js'),
      workerData: { limits, cacheBytes: cacheMb * MB } satisfies WorkerSettings,
      minThreads: 0,
      maxThreads: workers,
      idleTimeout: 600_000,
      resourceLimits: { maxOldGenerationSizeMb: workerMb },
      // A thread that blocks between tasks never frees its canvases.
      atomics: 'disabled',
      recordTiming: false,
    });
    // An idle thread that fails is replaced when one is needed.
    pool.on('error', () => undefined);
    pool.on('message', ({ port }: { port?: unknown }) => {
      if (port instanceof MessagePort)
        port.on('message', async (call: HostCall) => port.postMessage(await this.answer(call)));
    });
    return pool;
  }

  private async answer({ task, number, name, values }: HostCall): Promise<HostAnswer> {
    try {
      const organisation = this.organisations.get(task);
      if (organisation === undefined) throw new Error('The task has ended.');
      const call = this.hostFor(organisation)[name] as (...values: unknown[]) => Promise<unknown>;
      return { number, value: await call(...values) };
    } catch (error) {
      return { number, error: { message: (error as Error).message, fit: error instanceof ApiError } };
    }
  }
}
