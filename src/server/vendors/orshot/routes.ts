import { createHash } from 'node:crypto';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { readRenderRequest, type RenderRequest } from '../../../compat/orshot/request';
import type { Diagnostic } from '../../../diagnostics/diagnostic';
import type { Json, JsonObject } from '../../../diagnostics/json';
import { safeFileName } from '../../../template/documents/file-names';
import { converterOf, outputMediaType } from '../../../node/output/converters';
import type { Output, OutputFile } from '../../../node/output/formats';
import { ApiError, asApiError } from '../../api-error';
import { mainDiagnostics } from '../../documents';
import type { Facilities } from '../../facilities';
import type { RouteGroup } from '../../routes';
import { answerWith, baseUrlOf, sendPicture } from '../../routes/exchange';
import {
  answer,
  ANY_OBJECT,
  COUNT,
  described,
  DIAGNOSTICS,
  FILE,
  object,
  oneOf,
  orNull,
  route,
  shaped,
  TEXT,
} from '../../routes/schemas';
import { Files } from '../../store/files';
import { TASKS } from './tasks';
import { orshotTemplateRoutes, refuseErrors, TAG } from './template-routes';
import { viewerOf } from './viewer';

interface Signing {
  readonly templateId: string | number;
  readonly modifications?: Readonly<Record<string, string | number | boolean>>;
  readonly expiresAt?: number | null;
  readonly renderType?: 'images' | 'pdfs';
  readonly responseFormat?: string;
}

const RENDER_PATHS = [
  ['/v1/studio/render', 'png'],
  ['/v1/images', 'png'],
  ['/v1/generate/images', 'png'],
  ['/v1/generate/pdfs', 'pdf'],
] as const;
const TEMPLATE_ID = { type: ['string', 'integer'] };
const RENDER = {
  describedBody: object(
    { templateId: TEMPLATE_ID, modifications: ANY_OBJECT, response: ANY_OBJECT, pdfOptions: ANY_OBJECT },
    'templateId',
  ),
  response: {
    200: answer('The pages; with the type "binary", the file.', {
      data: { type: ['object', 'array'] },
      warnings: DIAGNOSTICS,
    }),
  },
};
const SIGNING = object(
  {
    templateId: { ...shaped('^[\\w.-]+$', "a template's id"), ...TEMPLATE_ID },
    modifications: { type: 'object', additionalProperties: { type: ['string', 'number', 'boolean'] } },
    expiresAt: described(orNull(COUNT), 'In milliseconds since 1970. Default: never.'),
    renderType: oneOf('images', 'pdfs'),
    responseFormat: oneOf('png', 'jpg', 'jpeg', 'webp', 'pdf'),
  },
  'templateId',
);
/** Node takes 16 KB for a request's line and headers together. */
const LONGEST_ADDRESS = 8000;
const ORSHOT_STATUSES: Readonly<Record<string, number>> = { 'no-key': 403, 'wrong-key': 403, 'invalid-request': 400 };

async function render(
  request: RenderRequest,
  organisation: string,
  { versions, workers, documents }: Facilities,
): Promise<Output & { name: string }> {
  const { templateId: id, format, pages, fileName } = request;
  const client = { organisation };
  converterOf(format)?.program?.find();
  // PostgreSQL cannot look for this character.
  const version = await versions.resolve({ organisation, id: id.replaceAll('\0', '%00') });
  const output = await workers.run(TASKS.render, { fileId: version.file_id, request }, client);
  const finished = await documents.finish(output, { type: format, pages }, {}, client);
  if (finished.files.length === 0)
    throw new ApiError(422, 'no-such-page', 'With these modifications the template has no pages.');
  return { ...finished, name: safeFileName(fileName ?? version.name) || 'picture' };
}

/** An unknown template is forbidden, in Orshot's words. */
function asOrshot(error: unknown): never {
  throw error instanceof ApiError && error.status === 404 ? new ApiError(403, error.code, error.message) : error;
}

export const orshotRoutes: RouteGroup = async (app, facilities) => {
  const { database, signer, settings, versions } = facilities;
  app.setErrorHandler((error) => {
    const { code, message, extra } = asApiError(error);
    throw ORSHOT_STATUSES[code] ? new ApiError(ORSHOT_STATUSES[code], code, message, extra) : error;
  });
  await orshotTemplateRoutes(app, facilities);

  async function linkTo({ bytes, type }: OutputFile, stem: string, request: FastifyRequest): Promise<string> {
    const { organisation } = request.caller;
    const seconds = settings.resultSeconds;
    const file = { bytes, name: `${stem}.${type}`, mediaType: outputMediaType(type) };
    const { id } = await database
      .transaction()
      .execute((transaction) => new Files(transaction).put(organisation, file, { seconds }));
    return signer.fileLink(baseUrlOf(request, facilities), organisation, id, seconds);
  }

  async function sendJson(
    reply: FastifyReply,
    { type, format }: RenderRequest,
    output: Output & { name: string },
    warnings: Diagnostic[],
  ): Promise<FastifyReply> {
    const { files, name, pageCount = 1 } = output;
    const data: { page?: number; content: string }[] = [];
    for (const file of files) {
      const content =
        type === 'url'
          ? await linkTo(file, pageCount > 1 ? `${name}-page-${file.page}` : name, reply.request)
          : `data:${outputMediaType(file.type)};base64,${Buffer.from(file.bytes).toString('base64')}`;
      data.push({ page: file.page, content });
    }
    const facts = { format, type, responseTime: Math.round(reply.elapsedTime) };
    if (pageCount === 1) return reply.send({ data: { content: data[0]!.content, ...facts }, warnings });
    return reply.send({ data, ...facts, totalPages: pageCount, renderedPages: data.length, warnings });
  }

  for (const [path, usual] of RENDER_PATHS) {
    app.post<{ Body: Json }>(
      path,
      route('generate', TAG, 'Render a slide template as pictures or PDF', RENDER),
      async ({ body, caller }, reply) => {
        const { request, diagnostics } = readRenderRequest(body, usual);
        refuseErrors(diagnostics);
        const output = await render(request, caller.organisation, facilities).catch(asOrshot);
        const warnings = mainDiagnostics([...diagnostics, ...output.diagnostics]);
        const hash = output.files.reduce(
          (sum, { bytes }) => sum.update(bytes),
          createHash('sha256').update(request.type),
        );
        void reply.header('ETag', `W/"${hash.digest('base64url')}"`);
        if (request.type !== 'binary') return sendJson(reply, request, output, warnings);
        const { name, files, pageCount = 1 } = output;
        const stem = pageCount === 1 ? name : files.length > 1 ? `${name}-page` : `${name}-page-${files[0]!.page}`;
        return answerWith(reply, stem, { ...output, diagnostics: warnings });
      },
    );
  }

  for (const path of ['/v1/studio/dynamic-url/:name', '/v1/dynamic-url/:name']) {
    app.get<{ Params: { name: string } }>(
      path,
      route('public', TAG, "Draw a template's id and extension, with the query as its modifications", {
        response: { 200: FILE },
      }),
      async (asked, reply) => {
        const [, templateId = '', extension = 'png'] = /^(.*?)(?:\.(png|jpe?g|webp|pdf|gif|mp4|webm))?$/is.exec(
          asked.params.name,
        )!;
        const viewer = await viewerOf(asked, templateId, facilities);
        viewer.query.delete('cache');
        const { includePages, ...modifications } = Object.fromEntries(viewer.query);
        const format = extension.toLowerCase();
        if (format === 'pdf' && viewer.shows === 'nothing')
          throw new ApiError(403, 'not-public', 'The address of a PDF must be signed.');
        const pages = format === 'pdf' ? includePages?.split(',') : [includePages ?? '1'];
        const body: JsonObject = { templateId, modifications, response: { format, includePages: pages ?? null } };
        const { request, diagnostics } = readRenderRequest(body, 'png');
        refuseErrors(diagnostics);
        const output = await render(request, viewer.organisation, facilities);
        // Diagnostics name the template's keys.
        return sendPicture(reply, viewer.shows === 'nothing' ? { ...output, diagnostics: [] } : output);
      },
    );
  }

  app.post<{ Body: Signing }>(
    '/v1/signed-url/create',
    route('generate', TAG, 'Sign a dynamic URL', {
      body: SIGNING,
      response: { 200: answer('The address.', { data: object({ url: TEXT }, 'url') }) },
    }),
    async (request) => {
      const { templateId, modifications = {}, expiresAt, renderType, responseFormat } = request.body;
      const { organisation } = request.caller;
      const seconds = expiresAt ? (expiresAt - Date.now()) / 1000 : Infinity;
      if (seconds <= 0)
        throw new ApiError(400, 'bad-request', '"expiresAt" is in the past. It counts milliseconds since 1970.');
      const id = `${templateId}`;
      await versions.resolve({ organisation, id }).catch(asOrshot);
      const pairs = Object.entries(modifications).map(([key, value]) => [key, `${value}`]);
      const query = new URLSearchParams(Object.fromEntries(pairs)).toString();
      const path = `/v1/studio/dynamic-url/${id}.${responseFormat ?? (renderType === 'pdfs' ? 'pdf' : 'png')}${query && `?${query}`}`;
      if (path.length > LONGEST_ADDRESS)
        throw new ApiError(400, 'bad-request', `The address would be longer than ${LONGEST_ADDRESS} characters.`);
      return { data: { url: signer.link(baseUrlOf(request, facilities), { organisation, path, seconds }) } };
    },
  );
};
