const MINUTE_MS = 60_000;
/** With more, the one whose minute began first starts anew. */
const MOST_CALLERS = 5000;

/** Counts each caller's requests, in minutes that begin with its first. Fastify's plug-in would make every request wait for promises. */
export class RateLimit {
  private readonly minutes = new Map<string, { count: number; readonly end: number }>();

  constructor(readonly perMinute: number) {}

  /** Counts a request, and gives the seconds that its caller must wait: 0 when it may pass. */
  secondsToWait(caller: string, now = performance.now()): number {
    const { minutes } = this;
    let minute = minutes.get(caller);
    if (!minute || minute.end <= now) {
      minutes.delete(caller);
      if (minutes.size >= MOST_CALLERS) minutes.delete(minutes.keys().next().value!);
      minutes.set(caller, (minute = { count: 0, end: now + MINUTE_MS }));
    }
    return ++minute.count > this.perMinute ? Math.ceil((minute.end - now) / 1000) : 0;
  }
}
