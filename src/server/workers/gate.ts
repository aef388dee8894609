import { ApiError } from '../api-error';

export const queueFull = (): ApiError =>
  new ApiError(429, 'queue-full', 'Too many renders are waiting (BINDERY_WAITING_RENDERS). Try again soon.');

/** Lets so many pieces of work run at once, and the others in the order of their coming. */
export class Gate {
  private running = 0;
  private readonly queue: (() => void)[] = [];

  constructor(
    private readonly width: number,
    private readonly longestQueue: number,
  ) {}

  /** Work that is `patient` waits however long the queue is; all other is refused when it is full. */
  async pass<Result>(work: () => Promise<Result>, patient = false): Promise<Result> {
    if (this.running < this.width) this.running++;
    else if (patient || this.queue.length < this.longestQueue)
      await new Promise<void>((enter) => this.queue.push(enter));
    else throw queueFull();
    try {
      return await work();
    } finally {
      const next = this.queue.shift();
      if (next) next();
      else this.running--;
    }
  }
}
