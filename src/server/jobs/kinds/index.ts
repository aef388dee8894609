import { analysisJob } from './analysis';
import { batchJob } from './batch';
import { documentJob } from './document';
import type { JobKind } from './job-kind';
import { chartUpdateJob, generationJob } from './presentation';
import { webhookJob } from './webhook';

/** The names are stored with the jobs. */
export const JOB_KINDS = {
  analysis: analysisJob,
  batch: batchJob,
  chartUpdate: chartUpdateJob,
  document: documentJob,
  generation: generationJob,
  webhook: webhookJob,
};

export type JobKindName = keyof typeof JOB_KINDS;
export type JobInput<Name extends JobKindName> = (typeof JOB_KINDS)[Name] extends JobKind<infer Input> ? Input : never;

export const LISTED_KINDS = (Object.keys(JOB_KINDS) as JobKindName[]).filter((name) => JOB_KINDS[name].listed);
