/**
 * Work that follows a changing input. Runs never overlap, so an old answer cannot replace a newer one, and however
 * many requests come during a run, one more run serves them all. `work` must not throw.
 */
export class Follower {
  private timer: ReturnType<typeof setTimeout> | undefined;
  private running: Promise<void> | undefined;
  private wanted = false;
  private closed = false;

  constructor(private readonly work: (isSuperseded: () => boolean) => Promise<void>) {}

  /** Runs once the input has been still for `delay` milliseconds. */
  request(delay = 0): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (delay === 0) void this.now();
    else this.timer = setTimeout(() => void this.now(), delay);
  }

  /** Resolves when a run that began after this call has ended. */
  now(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.wanted = true;
    return (this.running ??= this.drain());
  }

  /** Resolves when all that was requested so far is done. */
  async settled(): Promise<void> {
    await (this.timer === undefined ? this.running : this.now());
  }

  /** No run starts after this. */
  close(): void {
    this.closed = true;
    clearTimeout(this.timer);
  }

  private async drain(): Promise<void> {
    try {
      // Lets `running` be set before any work starts, and joins the requests of one turn.
      await Promise.resolve();
      while (this.wanted && !this.closed) {
        this.wanted = false;
        await this.work(() => this.wanted || this.timer !== undefined);
      }
    } finally {
      this.running = undefined;
    }
  }
}
