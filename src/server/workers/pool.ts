import type { Settings } from '../settings';
import { queueFull } from './gate';
import type { TaskKind } from './task-table';
import { Thread, type Task, type ThreadOwner } from './thread';

/** For whom work is done: a request's caller, or a running job. */
export interface Client {
  readonly organisation: string;
  /** A job has one. It ends the work, and makes it wait where a request would be refused for a full queue. */
  readonly signal?: AbortSignal;
}

/** How many light tasks a thread may hold, and how long they wait behind one that turns out to be slow. */
const MOST_AHEAD = 64;
const PATIENCE_MS = 20;
/** Less work than this is done sooner by a thread that is awake than by waking another. */
const WORTH_A_THREAD_MS = 4;

const isIdle = ({ tasks }: Thread): boolean => tasks.length === 0;
const hasWaiting = ({ tasks }: Thread): boolean => tasks.length > 1;

/**
 * Hands tasks to threads, which start when first needed, in the order of their coming. Waking a thread costs more than a
 * letter does, so light tasks are sent ahead, many in one message. Any other goes alone to a thread that is idle.
 */
export class Workers implements ThreadOwner {
  private threads: Thread[] = [];
  private readonly queue: Task[] = [];
  /** Tasks that come in one turn of the event loop are handed out together, and so are those that answers make room for. */
  private arriving = false;
  private due: NodeJS.Immediate | undefined;
  private patience: NodeJS.Timeout | undefined;

  constructor(
    readonly settings: Settings,
    readonly hostFor: ThreadOwner['hostFor'],
  ) {}

  get waiting(): number {
    const held = this.threads.reduce((sum, { tasks }) => sum + tasks.length, this.queue.length);
    return Math.max(0, held - this.settings.workers);
  }

  run<Input, Result>(
    { address }: TaskKind<Input, Result>,
    input: NoInfer<Input>,
    { organisation, signal }: Client,
    light = false,
  ): Promise<Awaited<Result>> {
    if (!signal && this.waiting >= this.settings.waitingRenders) return Promise.reject(queueFull());
    if (signal?.aborted) return Promise.reject(signal.reason);
    let task: Task;
    const result = new Promise<Awaited<Result>>((resolve, reject) => {
      this.queue.push((task = { address, input, organisation, light: light && !signal, turn: 0, resolve, reject }));
      if (!this.arriving) process.nextTick(() => this.handOut());
      this.arriving = true;
    });
    if (!signal) return result;
    const cancel = (): void => this.cancel(task, signal.reason);
    signal.addEventListener('abort', cancel);
    return result.finally(() => signal.removeEventListener('abort', cancel));
  }

  async close(): Promise<void> {
    const reason = new Error('The server has stopped.');
    const ending = this.threads.map((thread) => thread.end(reason));
    for (const task of this.queue.splice(0)) task.reject(reason);
    await Promise.all(ending);
  }

  changed(returned?: readonly Task[]): void {
    if (returned) this.queue.unshift(...returned);
    if (this.queue.length > 0) this.due ??= setImmediate(() => this.handOut());
  }

  private cancel(task: Task, reason: unknown): void {
    void this.threads.find(({ tasks }) => tasks.includes(task))?.end(reason);
    if (this.queue.includes(task)) this.queue.splice(this.queue.indexOf(task), 1);
    task.reject(reason);
  }

  private handOut(): void {
    clearImmediate(this.due);
    this.due = undefined;
    this.arriving = false;
    const { queue } = this;
    const threads = (this.threads = this.threads.filter(({ ended }) => !ended));
    const now = performance.now();
    const takesMore = (thread: Thread): boolean =>
      isIdle(thread) || (thread.tasks[0]!.light && now - thread.since < PATIENCE_MS);
    const held = threads.filter(takesMore).reduce((sum, { tasks }) => sum + tasks.length, 0);
    const share = Math.ceil(
      (held + queue.length) / (threads.filter(takesMore).length + this.settings.workers - threads.length),
    );
    for (let at = 0; at < this.settings.workers && queue.length > 0; at++) {
      const thread = (threads[at] ??= new Thread(this));
      if (!takesMore(thread)) continue;
      const room = Math.min(Math.max(share, WORTH_A_THREAD_MS / thread.pace), MOST_AHEAD) - thread.tasks.length;
      let count = 0;
      while (count < room && queue[count]?.light) count++;
      if (count === 0 && isIdle(thread)) count = 1;
      if (count > 0) thread.send(queue.splice(0, count));
    }
    this.watchForSlowTasks();
  }

  private watchForSlowTasks(): void {
    if (this.patience || !this.threads.some(hasWaiting)) return;
    this.patience = setTimeout(() => {
      this.patience = undefined;
      const now = performance.now();
      for (const thread of this.threads.filter(hasWaiting))
        if (now - thread.since >= PATIENCE_MS) this.changed(thread.takeBack());
      this.watchForSlowTasks();
    }, PATIENCE_MS).unref();
  }
}
