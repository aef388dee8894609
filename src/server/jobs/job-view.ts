import type { Facilities } from '../facilities';
import type { Job } from './jobs';

export function progressOf({ status, done, total }: Job): number {
  return status === 'completed' || status === 'partial' ? 100 : Math.min(99, Math.floor((100 * done) / total));
}

/** A job as its status and its webhook show it. */
export function jobView(job: Job, baseUrl: string, { signer, settings }: Facilities): object {
  const { id, kind, status, template_id, total, done, failed, file_id, file_size } = job;
  const { created_at, started_at, completed_at, expires_at } = job;
  return {
    ...{ job_id: id, kind, status, template_id, status_url: `${baseUrl}/api/v1/jobs/${id}` },
    ...{ progress: progressOf(job), total, done: status === 'completed' ? total : done, failed },
    ...{ created_at, started_at, completed_at, expires_at, file_size },
    download_url: file_id && signer.fileLink(baseUrl, job.organisation, file_id, settings.linkSeconds),
    download_url_expires_in: file_id ? settings.linkSeconds : null,
    error: JSON.parse(job.error ?? 'null'),
    diagnostics: [],
    ...JSON.parse(job.result ?? '{}'),
  };
}
