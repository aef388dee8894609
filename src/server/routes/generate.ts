import type { FastifyRequest } from 'fastify';
import type { RouteGroup } from '.';
import { batchJob } from '../jobs/kinds/batch';
import { documentJob } from '../jobs/kinds/document';
import type { NamedVersion } from '../store/versions';
import { BATCH_QUERY, batchChoices, type BatchQuery } from './batch-query';
import { answerWith, rawBody, takeRawBodies, templateKey, type TemplateParams } from './exchange';
import { JOB, startJob, WEBHOOK } from './jobs';
import { directOptions, documentOptions, OUTPUT_QUERY, type OutputQuery } from './output-query';
import { described, exactly, FILE, NAME, object, route, STAGE_ID } from './schemas';

interface Generate {
  Params: TemplateParams;
  Headers: { stageid?: string };
  Querystring: OutputQuery & BatchQuery & { stageId?: string; webhook?: string };
}

const DATA = 'the data: JSON, JSON Lines, CSV, TSV or XLSX';
const COMMON = {
  headers: object({ stageId: STAGE_ID }),
  describedBody: { description: `The body is ${DATA}.` },
  consumes: ['application/json', 'text/csv', 'application/octet-stream'],
};
const QUERY = { stageId: STAGE_ID, ...OUTPUT_QUERY, name: described(NAME, "The file's name, without its extension.") };
const JOB_ROUTES = [
  [documentJob, 'jobs', 'Start a job that generates one document', {}],
  [batchJob, 'batches', 'Start a job that generates a document for each record', BATCH_QUERY],
] as const;

/** The data's format is told from its content, and from this name where the content leaves a doubt. */
function dataName({ headers }: FastifyRequest): string {
  const type = headers['content-type'] ?? '';
  return type.includes('json') ? 'data.json' : type.includes('csv') ? 'data.csv' : 'data';
}

export const generateRoutes: RouteGroup = (app, facilities) => {
  const { versions, documents } = facilities;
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

  for (const [kind, path, summary, own] of JOB_ROUTES) {
    app.post<Generate>(
      `/api/v1/templates/:template_id/${path}`,
      route('generate', 'Jobs', summary, {
        ...COMMON,
        querystring: exactly({ ...QUERY, ...own, webhook: WEBHOOK }),
        response: { 202: JOB },
      }),
      async (request, reply) => {
        const { query } = request;
        const version = await versionFor(request);
        const file = { bytes: rawBody(request, DATA), name: dataName(request), mediaType: 'application/octet-stream' };
        const input = {
          fileId: version.file_id,
          version: version.number,
          dataName: file.name,
          force: query.force,
          strict: query.strict,
          options: documentOptions(query, query.format, version.type),
          ...(kind === batchJob ? batchChoices(query, version.name) : { name: query.name ?? version.name }),
        };
        return startJob(request, reply, facilities, { kind, input, file, templateId: version.template_id });
      },
    );
  }
};
