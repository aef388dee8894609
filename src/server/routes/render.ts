import multipart from '@fastify/multipart';
import type { FastifyRequest } from 'fastify';
import type { RouteGroup } from '.';
import { decodeText } from '../../data';
import { ApiError } from '../api-error';
import { batchJob } from '../jobs/kinds/batch';
import { MB } from '../settings';
import { TASKS } from '../workers/tasks';
import { BATCH_QUERY, batchChoices, type BatchQuery } from './batch-query';
import { answerWith } from './exchange';
import { JOB, startJob, WEBHOOK } from './jobs';
import { directOptions, documentOptions, OUTPUT_QUERY, type OutputQuery } from './output-query';
import { described, exactly, FILE, FLAG, object, route, TEXT } from './schemas';

const MOST_PARTS = 20;

/** The parts by name. All of them together are held to the limit for a body. */
export async function readForm(request: FastifyRequest): Promise<Map<string, { bytes: Buffer; name: string }>> {
  const { bodyLimit } = request.routeOptions;
  const tooLarge = (): Error => Object.assign(new Error(), { statusCode: 413 });
  if (Number(request.headers['content-length']) > bodyLimit) throw tooLarge();
  if (!request.isMultipart()) throw new ApiError(415, 'bad-request', 'Send the request as multipart/form-data.');
  const form = new Map<string, { bytes: Buffer; name: string }>();
  let size = 0;
  try {
    for await (const part of request.parts({
      limits: { fileSize: bodyLimit, fieldSize: bodyLimit, parts: MOST_PARTS },
    })) {
      const isFile = part.type === 'file';
      const bytes = isFile
        ? await part.toBuffer()
        : Buffer.from(typeof part.value === 'string' ? part.value : JSON.stringify(part.value));
      size += bytes.length;
      if (size > bodyLimit || (!isFile && part.valueTruncated)) throw tooLarge();
      form.set(part.fieldname, { bytes, name: (isFile && part.filename) || part.fieldname });
    }
  } catch (error) {
    if ('statusCode' in (error as Error)) throw error;
    throw new ApiError(400, 'bad-request', `The form cannot be read: ${(error as Error).message}.`);
  }
  return form;
}

export const renderRoutes: RouteGroup = async (app, facilities) => {
  const { documents, settings } = facilities;
  await app.register(multipart);
  const form = {
    template: FILE,
    data: described(FILE, "JSON, CSV or XLSX. Default: the template's sample."),
    transform: described(TEXT, "In place of the template's own."),
    force: FLAG,
  };
  app.post<{ Querystring: OutputQuery }>(
    '/api/v1/render',
    {
      ...route('generate', 'Generating', 'Generate from a template that comes with the request', {
        querystring: exactly(OUTPUT_QUERY),
        consumes: ['multipart/form-data'],
        describedBody: object(form, 'template'),
        response: { 200: FILE },
      }),
      bodyLimit: settings.bodyMb * MB,
    },
    async (request, reply) => {
      const { query, headers, caller } = request;
      const parts = await readForm(request);
      const [template, data, transform, forced] = Object.keys(form).map((name) => parts.get(name));
      if (!template) throw new ApiError(400, 'bad-request', 'The form has no "template".');
      const force = query.force ?? (forced && `${forced.bytes}` !== 'false');
      const options = { ...directOptions(query, headers.accept), transform: transform && decodeText(transform.bytes) };
      const output = await documents.generate({ template, data, options }, { force, strict: query.strict }, caller);
      return answerWith(reply, template.name.replace(/\.\w+$/, ''), output);
    },
  );

  app.post<{ Querystring: OutputQuery & BatchQuery & { webhook?: string } }>(
    '/api/v1/batches',
    {
      ...route('generate', 'Jobs', 'Start a batch from a template that comes with the request', {
        querystring: exactly({ ...OUTPUT_QUERY, ...BATCH_QUERY, webhook: WEBHOOK }),
        consumes: ['multipart/form-data'],
        describedBody: object({ template: FILE, data: described(FILE, 'JSON, CSV or XLSX.') }, 'template', 'data'),
        response: { 202: JOB },
      }),
      bodyLimit: settings.bodyMb * MB,
    },
    async (request, reply) => {
      const { query, caller } = request;
      const parts = await readForm(request);
      const template = parts.get('template');
      const data = parts.get('data');
      if (!template || !data) throw new ApiError(400, 'bad-request', 'The form needs a "template" and its "data".');
      const { type } = await facilities.workers.run(TASKS.inspect, template, caller);
      const input = {
        templateSize: template.bytes.length,
        dataName: data.name,
        force: query.force,
        strict: query.strict,
        options: documentOptions(query, query.format, type),
        ...batchChoices(query, template.name.replace(/\.\w+$/, '')),
      };
      const bytes = Buffer.concat([template.bytes, data.bytes]);
      const file = { bytes, name: data.name, mediaType: 'application/octet-stream' };
      return startJob(request, reply, facilities, { kind: batchJob, input, file });
    },
  );
};
