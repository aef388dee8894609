import { analysisJob } from './analysis';
import { batchJob } from './batch';
import { documentJob } from './document';
import type { JobKind } from './job-kind';
import { webhookJob } from './webhook';

/** Bindery's own. Each vendor lists its further ones. */
export const JOB_KINDS: readonly JobKind[] = [analysisJob, batchJob, documentJob, webhookJob];
