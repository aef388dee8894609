import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';

export class Metrics {
  readonly registry = new Registry();

  readonly requests = new Histogram({
    name: 'bindery_request_duration_seconds',
    help: 'How long requests took.',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.005, 0.025, 0.1, 0.5, 2.5, 10, 60],
    registers: [this.registry],
  });

  readonly jobs = new Counter({
    name: 'bindery_jobs_total',
    help: 'Jobs that this server ran to their end.',
    labelNames: ['kind', 'status'],
    registers: [this.registry],
  });

  readonly waitingRenders = new Gauge({
    name: 'bindery_waiting_renders',
    help: 'Renders that wait for a thread.',
    registers: [this.registry],
  });

  readonly activeJobs = new Gauge({
    name: 'bindery_active_jobs',
    help: 'Jobs that wait or run, on all servers.',
    registers: [this.registry],
  });

  constructor() {
    collectDefaultMetrics({ register: this.registry });
  }
}
