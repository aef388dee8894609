import type { FastifyRequest } from 'fastify';
import type { RouteGroup } from '.';
import { allowedByEnvironment, checkedAddresses } from '../../node/address-guard';
import { ApiError } from '../api-error';
import { jobView } from '../jobs/job-view';
import { batchJob } from '../jobs/kinds/batch';
import { documentJob } from '../jobs/kinds/document';
import type { NamedVersion } from '../store/versions';
import { answerWith, baseUrlOf, rawBody, takeRawBodies, templateKey, type TemplateParams } from './exchange';
import { JOB } from './jobs';
import { directOptions, documentOptions, OUTPUT_QUERY, type OutputQuery } from './output-query';
import { described, exactly, FILE, HTTP_URL, NAME, object, route, STAGE_ID } from './schemas';

interface Generate {
  Params: TemplateParams;
  Headers: { stageid?: string };
  Querystring: OutputQuery & { stageId?: string; name?: string; webhook?: string };
}

const DATA = 'the data: JSON, JSON Lines, CSV, TSV or XLSX';
const COMMON = {
  headers: object({ stageId: STAGE_ID }),
  describedBody: { description: `The body is ${DATA}.` },
  consumes: ['application/json', 'text/csv', 'application/octet-stream'],
};
const QUERY = { stageId: STAGE_ID, ...OUTPUT_QUERY, name: described(NAME, "The file's name, without its extension.") };
const WEBHOOK = described(HTTP_URL, 'Is called when the job ends.');
const JOB_ROUTES = [
  [documentJob, 'jobs', 'Start a job that generates one document', QUERY.name],
  [
    batchJob,
    'batches',
    'Start a job that generates a document for each record',
    described(NAME, 'Names the files, as in "Invoice {number}".'),
  ],
] as const;

/** The data's format is told from its content, and from this name where the content leaves a doubt. */
function dataName({ headers }: FastifyRequest): string {
  const type = headers['content-type'] ?? '';
  return type.includes('json') ? 'data.json' : type.includes('csv') ? 'data.csv' : 'data';
}

/** The call itself is checked again. This tells the caller while it is still listening. */
async function checkWebhook(url: string): Promise<void> {
  try {
    await checkedAddresses(new URL(url), { allowHosts: allowedByEnvironment() });
  } catch (error) {
    throw new ApiError(422, 'invalid-request', `The webhook cannot be called: ${(error as Error).message}.`);
  }
}

export const generateRoutes: RouteGroup = (app, facilities) => {
  const { versions, documents, jobs } = facilities;
  const versionFor = (request: FastifyRequest<Generate>): Promise<NamedVersion> =>
    versions.resolve(templateKey(request), request.query.stageId ?? request.headers.stageid);
  takeRawBodies(app);

  app.post<Generate>(
    '/api/template/:template_id/generate',
    route('generate', 'Generating', 'Generate a document, a PDF or a picture, as Accept asks', {
      ...COMMON,
      querystring: exactly(QUERY),
      response: { 200: FILE },
    }),
    async (request, reply) => {
      const { query, caller, headers } = request;
      const version = await versionFor(request);
      const data = { bytes: rawBody(request, DATA), name: dataName(request) };
      const options = directOptions(query, headers.accept, version.type);
      const output = await documents.generate({ template: { fileId: version.file_id }, data, options }, query, caller);
      return answerWith(reply.header('X-Bindery-Version', version.number), query.name ?? version.name, output);
    },
  );

  for (const [kind, path, summary, name] of JOB_ROUTES) {
    app.post<Generate>(
      `/api/v1/templates/:template_id/${path}`,
      route('generate', 'Jobs', summary, {
        ...COMMON,
        querystring: exactly({ ...QUERY, name, webhook: WEBHOOK }),
        response: { 202: JOB },
      }),
      async (request, reply) => {
        const { query, caller } = request;
        const version = await versionFor(request);
        const file = { bytes: rawBody(request, DATA), name: dataName(request), mediaType: 'application/octet-stream' };
        if (query.webhook) await checkWebhook(query.webhook);
        const baseUrl = baseUrlOf(request, facilities);
        const input = {
          ...{ fileId: version.file_id, version: version.number, dataName: file.name },
          ...{ force: query.force, strict: query.strict, options: documentOptions(query, query.format, version.type) },
          ...(kind === batchJob ? { name: version.name, pattern: query.name } : { name: query.name ?? version.name }),
        };
        const { organisation } = caller;
        const job = await jobs.submit({
          organisation,
          kind,
          input,
          file,
          baseUrl,
          templateId: version.template_id,
          webhookUrl: query.webhook,
        });
        return reply
          .code(202)
          .header('Location', `${baseUrl}/api/v1/jobs/${job.id}`)
          .send(jobView(job, baseUrl, facilities));
      },
    );
  }
};
