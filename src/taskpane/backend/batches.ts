import type { Diagnostic } from '../../diagnostics/diagnostic';
import { blobOf, bytesOf } from '../files';
import type { Backend } from './backend';

export interface BatchOrder {
  readonly template: Uint8Array;
  /** The whole table, as JSON. */
  readonly data: string;
  /** The numbers of the records that are wanted. Default: all. */
  readonly only?: readonly number[];
  readonly pdf: boolean;
  readonly combine: boolean;
}

export interface BatchOutcome {
  /** Absent when no record gave a document. */
  readonly file?: { readonly bytes: Uint8Array; readonly type: string };
  readonly made: number;
  readonly failed: number;
  /** Each names its record. */
  readonly diagnostics: readonly Diagnostic[];
}

interface JobStatus {
  readonly job_id: string;
  readonly completed_at: string | null;
  readonly total: number;
  readonly done: number;
  readonly failed: number;
  readonly file_size: number | null;
  readonly diagnostics: readonly Diagnostic[];
  readonly error: { readonly message: string } | null;
}

const POLL_MS = 400;

/** Runs a batch as a job, and leaves nothing of it on the server. */
export async function runBatchJob(
  backend: Backend,
  { template, data, only, pdf, combine }: BatchOrder,
  onProgress: (done: number) => void,
  signal: AbortSignal,
): Promise<Omit<BatchOutcome, 'file'> & { bytes?: Uint8Array }> {
  const query = new URLSearchParams();
  if (pdf) query.set('format', 'pdf');
  if (combine) query.set('combine', 'true');
  if (only) query.set('only', only.join());
  const body = new FormData();
  body.set('template', blobOf(template), 'template');
  body.set('data', new Blob([data]), 'data.json');
  // This request is not given up halfway, or a job could start whose id the pane never learns.
  let job = (await (await backend.request(`/api/v1/batches?${query}`, { method: 'POST', body })).json()) as JobStatus;
  const path = `/api/v1/jobs/${job.job_id}`;
  try {
    while (!job.completed_at) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      job = (await (await backend.request(path, { signal })).json()) as JobStatus;
      onProgress(job.done);
    }
    const { done, failed, diagnostics, error, file_size: size } = job;
    if (error && failed < job.total) throw new Error(error.message);
    const bytes = size === null ? undefined : await bytesOf(await backend.request(`${path}/download`, { signal }));
    return { bytes, made: done - failed, failed, diagnostics };
  } finally {
    // Deleting a job also stops it. One that cannot be reached expires on the server by itself.
    await backend.request(path, { method: 'DELETE' }).catch(() => undefined);
  }
}
