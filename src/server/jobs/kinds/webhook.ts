import { createHmac } from 'node:crypto';
import { allowedByEnvironment } from '../../../node/address-guard';
import { guardedRequest } from '../../../node/guarded-request';
import type { Signer } from '../../access/signer';
import { jobView } from '../job-view';
import { TryLater, type JobKind } from './job-kind';

const ATTEMPTS = 8;
const BACKOFF = 3;

export const webhookSecret = (signer: Signer, organisation: string): Buffer => signer.sign('webhook', organisation);

/** Tells of a job's end, signed as the Standard Webhooks specification lays down. */
export const webhookJob: JobKind<{ readonly jobId: string; readonly url: string }> = {
  name: 'webhook',
  prefix: 'msg',
  attempts: ATTEMPTS,
  async run({ row, organisation, input }, facilities) {
    const { jobs, signer, settings } = facilities;
    const job = await jobs.find(organisation, input.jobId);
    const body = JSON.stringify({
      type: `job.${job.status}`,
      timestamp: job.completed_at,
      data: jobView(job, row.base_url, facilities),
    });
    const time = `${Math.floor(Date.now() / 1000)}`;
    const signature = createHmac('sha256', webhookSecret(signer, organisation)).update(`${row.id}.${time}.${body}`);
    const headers = {
      'content-type': 'application/json',
      'webhook-id': row.id,
      'webhook-timestamp': time,
      'webhook-signature': `v1,${signature.digest('base64')}`,
    };
    const request = { url: input.url, method: 'POST', headers, body };
    const cause = await guardedRequest(request, { allowHosts: allowedByEnvironment() }, settings.limits).then(
      ({ status }) => (status >= 200 && status < 300 ? undefined : `it answered ${status}`),
      (error: Error) => error.message,
    );
    if (!cause) return {};
    if (row.attempts < ATTEMPTS) return new TryLater(settings.webhookRetrySeconds * BACKOFF ** (row.attempts - 1));
    return { error: { code: 'undelivered', message: `The webhook failed ${ATTEMPTS} times: ${cause}.` } };
  },
};
