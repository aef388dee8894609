import type { FastifyBaseLogger, FastifyReply, FastifyRequest } from 'fastify';
import type { Metrics } from './metrics';

/** Neither query nor headers nor body, since each may hold a secret. */
interface Answered {
  readonly reqId: string;
  readonly method: string;
  readonly path: string;
  readonly status: number;
  ms: number;
  readonly organisation: string | undefined;
  readonly key: string | undefined;
}

const GATHER_MS = 20;

/** Counts and logs answered requests, many at a time: one by one, that is a tenth of what a letter costs the server. */
export class RequestLog {
  private gathered: (readonly [route: string, Answered])[] = [];

  constructor(
    private readonly metrics: Metrics,
    private readonly log: FastifyBaseLogger,
  ) {}

  add({ id, method, url, caller, routeOptions }: FastifyRequest, { statusCode, elapsedTime }: FastifyReply): void {
    const query = url.indexOf('?');
    const answered = {
      reqId: id,
      method,
      path: query === -1 ? url : url.slice(0, query),
      status: statusCode,
      ms: elapsedTime,
      organisation: caller?.organisation,
      key: caller?.id,
    };
    if (this.gathered.push([routeOptions.url ?? 'none', answered]) === 1) setTimeout(() => this.flush(), GATHER_MS);
  }

  flush(): void {
    const { gathered } = this;
    this.gathered = [];
    for (const [route, answered] of gathered) {
      const { method, status, ms } = answered;
      this.metrics.requests.observe({ method, route, status }, ms / 1000);
      answered.ms = Math.round(ms);
      if (route !== '/health' || status !== 200) this.log.info(answered, 'request');
    }
  }
}
