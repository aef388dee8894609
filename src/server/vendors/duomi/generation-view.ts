import type { Facilities } from '../../facilities';
import { progressOf } from '../../jobs/job-view';
import { isActive, type Job } from '../../jobs/jobs';
import { answer, ANY_OBJECT, COUNT, DIAGNOSTICS, listOf, orNull, TEXT } from '../../routes/schemas';
import type { JobStatus } from '../../store/tables';

const MESSAGES: Readonly<Record<JobStatus, string>> = {
  pending: 'The presentation is waiting to be made.',
  processing: 'The presentation is being made.',
  completed: 'The presentation is ready.',
  partial: 'The presentation is ready, without what failed. See slide_results.',
  failed: 'The presentation could not be made.',
  cancelled: 'The job was cancelled.',
};
const ACCEPTED = { generation_id: TEXT, status: TEXT, status_url: TEXT, created_at: TEXT, message: TEXT };

export const GENERATION_ACCEPTED = answer('The job is accepted.', ACCEPTED);
export const GENERATION = answer("The job, with Bindery's warnings as diagnostics.", {
  ...ACCEPTED,
  ...{ progress: COUNT, current_step: orNull(TEXT), started_at: orNull(TEXT), completed_at: orNull(TEXT) },
  ...{ total_slides_requested: COUNT, total_pages_generated: orNull(COUNT), slide_results: orNull(listOf(ANY_OBJECT)) },
  ...{ file_size: orNull(COUNT), download_url: orNull(TEXT), download_url_expires_in: orNull(COUNT) },
  ...{ error: orNull(ANY_OBJECT), diagnostics: DIAGNOSTICS },
});

function errorOf(job: Job): object | null {
  if (!job.error) return null;
  const { code, message } = JSON.parse(job.error) as { code: string; message: string };
  if (code === 'NO_VALID_SLIDES') return { code, message };
  return {
    code: code === 'limit' && message.includes('renderMs') ? 'GENERATION_TIMEOUT' : 'GENERATION_FAILED',
    message,
  };
}

export function acceptedView({ id, status, created_at }: Job): object {
  const status_url = `/api/v1/presentations/${id}/status`;
  return { generation_id: id, status, status_url, created_at, message: MESSAGES[status] };
}

/** A job as Duomi's status shows it. */
export function generationView(job: Job, baseUrl: string, { signer, settings }: Facilities): object {
  const { file_id, file_size, started_at, completed_at } = job;
  const { slideIds, updates } = JSON.parse(job.input);
  return {
    ...acceptedView(job),
    ...{ progress: progressOf(job), current_step: isActive(job) ? 'generating' : null, started_at, completed_at },
    ...{ total_slides_requested: (slideIds ?? updates).length, total_pages_generated: null, slide_results: null },
    file_size,
    download_url: file_id && signer.fileLink(baseUrl, job.organisation, file_id, settings.linkSeconds),
    download_url_expires_in: file_id ? settings.linkSeconds : null,
    error: errorOf(job),
    diagnostics: [],
    ...JSON.parse(job.result ?? '{}'),
  };
}
