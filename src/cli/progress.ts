const SHORTEST_BAR = 5;
const LONGEST_BAR = 30;
const USUAL_COLUMNS = 80;
/** The columns kept for the counts and the time. */
const WORDS = 30;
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
    const left = done > 0 ? `, ${Math.ceil(((now - this.started) * (this.total - done)) / done / 1000)} s left` : '';
    // A line that wraps cannot be drawn over. A terminal that does not know its width says 0.
    const room = (process.stderr.columns || USUAL_COLUMNS) - 1;
    const length = Math.max(SHORTEST_BAR, Math.min(LONGEST_BAR, room - WORDS));
    const bar = '#'.repeat(Math.round((length * done) / this.total)).padEnd(length, '-');
    const line = `[${bar}] ${done} of ${this.total}${left}`;
    process.stderr.write(`\r${line.slice(0, room)}\x1b[K`);
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }
}
