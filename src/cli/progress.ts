const BAR = 30;
const REDRAW_MS = 100;

/** A bar on standard error, where that is a terminal. */
export class Progress {
  private readonly started = performance.now();
  private drawn = -Infinity;

  constructor(private readonly total: number) {}

  show(done: number): void {
    const now = performance.now();
    if (!process.stderr.isTTY || now - this.drawn < REDRAW_MS) return;
    this.drawn = now;
    const bar = '#'.repeat(Math.round((BAR * done) / this.total)).padEnd(BAR, '-');
    const left = done > 0 ? `, ${Math.ceil(((now - this.started) * (this.total - done)) / done / 1000)} s left` : '';
    process.stderr.write(`\r[${bar}] ${done} of ${this.total}${left}\x1b[K`);
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }
}
