import { join } from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import { BinderyError } from '../../diagnostics/error';
import { limitError } from '../../diagnostics/limits';
import { ApiError } from '../api-error';
import { MB, type Settings } from '../settings';
import type { FromThread, HostAnswer, HostCall, TaskAnswer, TaskMessage, WorkerSettings } from './protocol';
import { Turns } from './turns';

export interface Task {
  readonly address: string;
  readonly input: unknown;
  readonly organisation: string;
  /** Small, likely to be quick, and never cancelled, so it may wait inside a thread behind others of its kind. */
  readonly light: boolean;
  /** Given by the thread that holds it. */
  turn: number;
  resolve(value: unknown): void;
  reject(reason: unknown): void;
}

export interface ThreadOwner {
  readonly settings: Settings;
  /** What answers a task's calls: the server's own `HostCalls`, or those of the vendor that the task names. */
  hostFor(organisation: string, vendor: string | undefined): object;
  /** The thread has room for more, or has ended. `returned` were sent to it and never begun. */
  changed(returned?: readonly Task[]): void;
}

/** The engine ends a render itself, with a better message. This is for one that does not come back to look. */
const GRACE_MS = 3000;
const IDLE_MS = 600_000;
const WATCH_MS = 500;

/** Runs its tasks one at a time, so ending it harms only the one that is running. */
export class Thread {
  /** Sent and not yet answered, in order. */
  readonly tasks: Task[] = [];
  /** When it last answered, or was woken. */
  since = performance.now();
  /** The milliseconds that its recent light tasks took. */
  pace = Infinity;
  ended = false;
  private readonly turns = new Turns();
  private readonly worker: Worker;
  private readonly port: MessagePort;
  private readonly watch = setInterval(() => this.checkTime(), WATCH_MS).unref();

  constructor(private readonly owner: ThreadOwner) {
    const { limits, cacheMb, workerMb } = owner.settings;
    const { port1, port2: port } = new MessageChannel();
    this.worker = new Worker(join(__dirname, 'worker.js'), {
      workerData: { limits, cacheBytes: cacheMb * MB, turns: this.turns.memory, port } satisfies WorkerSettings,
      transferList: [port],
      resourceLimits: { maxOldGenerationSizeMb: workerMb },
    });
    this.port = port1.on('message', (message: FromThread) => this.receive(message));
    this.port.on('messageerror', (fault) => void this.end(fault));
    this.worker.on('exit', () => void this.end(new Error('A render thread stopped.')));
    this.worker.on('error', (error: NodeJS.ErrnoException) => {
      const cause = `More than ${workerMb} MB of memory for one render (BINDERY_WORKER_MB).`;
      void this.end(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? new BinderyError('limit', cause) : error);
    });
  }

  send(tasks: readonly Task[]): void {
    if (this.tasks.length === 0) this.since = performance.now();
    this.tasks.push(...tasks);
    const messages = tasks.map((task): TaskMessage => {
      const { organisation, address, input } = task;
      return { turn: (task.turn = this.turns.issue()), organisation, address, input };
    });
    try {
      this.port.postMessage(messages);
    } catch (error) {
      // Data that is nested too deeply cannot be copied to a thread.
      const others = this.takeBack().filter((task) => !tasks.includes(task));
      for (const task of tasks) task.reject(error);
      this.owner.changed(others);
    }
  }

  /** All but the running task: those that it has not begun, and now never will, and those whose answers it holds back. */
  takeBack(): Task[] {
    const wasBegun = this.turns.takeBack();
    this.receiveWaiting();
    const running = this.tasks.findLastIndex(({ turn }) => wasBegun(turn));
    const later = this.tasks.splice(running + 1);
    return [...this.tasks.splice(0, running), ...later];
  }

  /** The running task fails for this reason. */
  async end(reason: unknown): Promise<void> {
    if (this.ended) return;
    this.ended = true;
    clearInterval(this.watch);
    const returned = this.takeBack();
    // A thread that cannot even start must not hand its work around for ever.
    if (this.tasks.length === 0) returned.shift()?.reject(reason);
    this.owner.changed(returned);
    await this.worker.terminate();
    this.receiveWaiting();
    for (const task of this.tasks.splice(0)) task.reject(reason);
  }

  private checkTime(): void {
    const { limits } = this.owner.settings;
    const allowed = this.tasks.length > 0 ? limits.renderMs + GRACE_MS : IDLE_MS;
    if (performance.now() - this.since > allowed) void this.end(limitError('renderMs', limits));
  }

  private receive(message: FromThread): void {
    if ('number' in message) {
      this.serve(message);
      return;
    }
    // The others are for tasks that were taken back.
    for (const answer of message) if (answer.turn === this.tasks[0]?.turn) this.settle(this.tasks.shift()!, answer);
    this.since = performance.now();
    this.owner.changed();
  }

  private receiveWaiting(): void {
    try {
      for (let next; (next = receiveMessageOnPort(this.port));) this.receive(next.message as FromThread);
    } catch (fault) {
      void this.end(fault);
    }
  }

  private settle(task: Task, answer: TaskAnswer): void {
    if ('ms' in answer && task.light) this.pace = Math.min(answer.ms, this.pace * 1.1);
    if ('value' in answer) task.resolve(answer.value);
    else task.reject('fault' in answer ? answer.fault : new BinderyError(answer.code, answer.message));
  }

  private async serve(call: HostCall): Promise<void> {
    this.port.postMessage(await this.answer(call));
  }

  private async answer({ turn, number, vendor, name, values }: HostCall): Promise<HostAnswer> {
    try {
      const running = this.tasks.find((task) => task.turn === turn);
      if (!running) throw new Error('The task has ended.');
      const host = this.owner.hostFor(running.organisation, vendor) as Record<
        string,
        (...values: unknown[]) => unknown
      >;
      return { number, value: await host[name]!(...values) };
    } catch (error) {
      return { number, error: { message: (error as Error).message, fit: error instanceof ApiError } };
    }
  }
}
