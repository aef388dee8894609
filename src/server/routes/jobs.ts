import type { FastifyReply, FastifyRequest } from 'fastify';
import type { RouteGroup } from '.';
import { allowedByEnvironment, checkedAddresses } from '../../node/address-guard';
import { ApiError } from '../api-error';
import type { Facilities } from '../facilities';
import { readItems } from '../jobs/items';
import { jobView } from '../jobs/job-view';
import type { Job, JobOrder } from '../jobs/jobs';
import { webhookSecret } from '../jobs/kinds/webhook';
import type { JobStatus } from '../store/tables';
import { baseUrlOf, sendStored } from './exchange';
import {
  answer,
  COUNT,
  described,
  DIAGNOSTICS,
  FILE,
  HTTP_URL,
  listOf,
  NOTHING,
  object,
  oneOf,
  orNull,
  PAGING,
  route,
  TEXT,
  type Paging,
} from './schemas';

type One = { Params: { job_id: string } };

const TAG = 'Jobs';
const STATUS = oneOf('pending', 'processing', 'completed', 'partial', 'failed', 'cancelled');
const RESULT = object({
  ...{ record: COUNT, status: oneOf('completed', 'failed'), diagnostics: DIAGNOSTICS },
  files: listOf(object({ name: TEXT, file_size: COUNT, download_url: TEXT })),
});

export const JOB = answer('The job.', {
  ...{ job_id: TEXT, kind: TEXT, status: STATUS, template_id: orNull(TEXT), status_url: TEXT },
  ...{ progress: COUNT, total: COUNT, done: COUNT, failed: COUNT },
  ...{ created_at: TEXT, started_at: orNull(TEXT), completed_at: orNull(TEXT), expires_at: orNull(TEXT) },
  ...{ file_size: orNull(COUNT), download_url: orNull(TEXT), download_url_expires_in: orNull(COUNT) },
  error: orNull(object({ code: TEXT, message: TEXT })),
});

export const WEBHOOK = described(HTTP_URL, 'Is called when the job ends.');

/** The call itself is checked again. This tells the caller while it is still listening. */
async function checkWebhook(url: string): Promise<void> {
  try {
    await checkedAddresses(new URL(url), { allowHosts: allowedByEnvironment() });
  } catch (error) {
    throw new ApiError(422, 'invalid-request', `The webhook cannot be called: ${(error as Error).message}.`);
  }
}

/** Accepts a job, and answers with where to ask about it. */
export async function startJob<Input>(
  request: FastifyRequest<{ Querystring: { webhook?: string } }>,
  reply: FastifyReply,
  facilities: Facilities,
  order: Pick<JobOrder<Input>, 'kind' | 'input' | 'file' | 'templateId'>,
): Promise<FastifyReply> {
  const { webhook: webhookUrl } = request.query;
  if (webhookUrl) await checkWebhook(webhookUrl);
  const baseUrl = baseUrlOf(request, facilities);
  const job = await facilities.jobs.submit({
    ...order,
    organisation: request.caller.organisation,
    baseUrl,
    webhookUrl,
  });
  return reply
    .code(202)
    .header('Location', `${baseUrl}/api/v1/jobs/${job.id}`)
    .send(jobView(job, baseUrl, facilities));
}

export const jobRoutes: RouteGroup = (app, facilities) => {
  const { jobs, signer, settings, database } = facilities;
  const listedKinds = jobs.kinds.filter(({ listed }) => listed);
  const find = ({ caller, params }: FastifyRequest<One>): Promise<Job> =>
    jobs.find(caller.organisation, params.job_id, listedKinds);
  const view = (job: Job, request: FastifyRequest): object => jobView(job, baseUrlOf(request, facilities), facilities);
  const one = { response: { 200: JOB } };

  app.get<{ Querystring: Paging & { status?: JobStatus } }>(
    '/api/v1/jobs',
    route('generate', TAG, 'List jobs, newest first', {
      querystring: object({ ...PAGING, status: STATUS }),
      response: { 200: answer('A page of jobs.', { jobs: listOf(JOB) }) },
    }),
    async (request) => {
      const { caller, query } = request;
      const found = await jobs.list({ organisation: caller.organisation, status: query.status }, listedKinds, query);
      return { jobs: found.map((job) => view(job, request)) };
    },
  );

  app.get<One>('/api/v1/jobs/:job_id', route('generate', TAG, "Read a job's status", one), async (request) =>
    view(await find(request), request),
  );

  app.get<One & { Querystring: Paging }>(
    '/api/v1/jobs/:job_id/results',
    route('generate', TAG, 'List the records of a batch that are done so far', {
      querystring: object(PAGING),
      response: { 200: answer('A page of records.', { results: listOf(RESULT), done: COUNT, total: COUNT }) },
    }),
    async (request) => {
      const { id, organisation, done, total } = await find(request);
      const { page, limit } = request.query;
      const link = (file: string): string =>
        signer.fileLink(baseUrlOf(request, facilities), organisation, file, settings.linkSeconds);
      const results = (await readItems(database, id, (page - 1) * limit, limit)).map((item) => ({
        record: item.number,
        status: item.failed ? 'failed' : 'completed',
        files: item.files.map((file) => ({ name: file.name, file_size: file.size, download_url: link(file.id) })),
        diagnostics: item.diagnostics,
      }));
      return { results, done, total };
    },
  );

  app.get<One>(
    '/api/v1/jobs/:job_id/download',
    route('generate', TAG, "Download a job's file", { response: { 200: FILE } }),
    async (request, reply) => {
      const { file_id, status } = await find(request);
      if (!file_id) throw new ApiError(409, 'no-result', `The job has no file: its status is "${status}".`);
      return sendStored(reply, facilities, file_id);
    },
  );

  app.post<One>(
    '/api/v1/jobs/:job_id/cancel',
    route('generate', TAG, 'Cancel a job, keeping the records that are done', one),
    async (request) => {
      await jobs.cancel(await find(request));
      return view(await find(request), request);
    },
  );

  app.delete<One>(
    '/api/v1/jobs/:job_id',
    route('generate', TAG, 'Delete a job and its files at once', { response: { 204: NOTHING } }),
    async (request, reply) => {
      await jobs.remove(await find(request));
      return reply.code(204).send();
    },
  );

  app.get(
    '/api/v1/webhook-secret',
    route('manage', TAG, "Read the secret that signs the organisation's webhooks", {
      response: { 200: answer('The secret.', { secret: TEXT }) },
    }),
    ({ caller }) => ({ secret: `whsec_${webhookSecret(signer, caller.organisation).toString('base64')}` }),
  );
};
