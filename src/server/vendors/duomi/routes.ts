import multipart from '@fastify/multipart';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Fault } from '../../../compat/input';
import { isObject, type Json, type JsonObject } from '../../../diagnostics/json';
import { looksLikeZip } from '../../../ooxml/zip/signatures';
import { ApiError, asApiError } from '../../api-error';
import type { Job } from '../../jobs/jobs';
import type { RouteGroup } from '../../routes';
import { baseUrlOf, requireOrganisation, sendStored } from '../../routes/exchange';
import { readForm } from '../../routes/render';
import {
  answer,
  ANY_OBJECT,
  between,
  COUNT,
  DIAGNOSTICS,
  FILE,
  listOf,
  object,
  oneOf,
  orNull,
  route,
  TEXT,
} from '../../routes/schemas';
import { MB } from '../../settings';
import { acceptedView, GENERATION, GENERATION_ACCEPTED, generationView } from './generation-view';
import { chartUpdateJob, generationJob } from './jobs';
import { currentSlides } from './stored-slides';
import { TASKS } from './tasks';
import type { MatchOrder } from './tasks/match';

type One = { Params: { generation_id: string }; Body?: Json };

const TAG = 'Duomi';
const AT = '/api/v1/presentations';
const SLIDE = { template_slide_id: TEXT, slide_data: ANY_OBJECT, options: ANY_OBJECT };
const A_SLIDE = object(SLIDE, 'template_slide_id', 'slide_data');
const ACCEPTED = { response: { 202: GENERATION_ACCEPTED } };

function refuseFaults(faults: readonly Fault[]): void {
  if (faults.length === 0) return;
  const detail = faults.map(({ steps, cause, isMissing }) => ({
    type: isMissing ? 'missing' : 'value_error',
    loc: ['body', ...steps],
    msg: cause,
  }));
  throw new ApiError(422, 'invalid-request', detail.map(({ loc, msg }) => `${loc.join('.')}: ${msg}`).join(' '), {
    detail,
  });
}

/** Bindery's own shape has Duomi's `detail`, so only two answers differ. */
function sendDuomiError(error: unknown, request: FastifyRequest, reply: FastifyReply): FastifyReply {
  const { status, code, message } = asApiError(error);
  if (code === 'wrong-key') throw new ApiError(403, code, message);
  if (status !== 500) throw error;
  return reply
    .code(500)
    .send({ error: { code: 'INTERNAL_SERVER_ERROR', message, details: { request_id: request.id } } });
}

/** Duomi does not say what the file's field is called, so it is whichever part holds a zip. */
async function readUpdateForm(request: FastifyRequest): Promise<{ bytes: Buffer; body: Json }> {
  const form = await readForm(request);
  const deck = form.get('file') ?? [...form.values()].find(({ bytes }) => looksLikeZip(bytes));
  if (!deck) throw new ApiError(400, 'bad-request', 'The form has no .pptx file.');
  const organisation = form.get('org_name')?.bytes.toString() ?? null;
  // Further parts join the body by name alone, to be warned of as its unknown fields are.
  const others = Object.fromEntries([...form].flatMap(([name, part]) => (part === deck ? [] : [[name, true]])));
  try {
    const given: Json = JSON.parse(`${form.get('updates')?.bytes ?? null}`);
    return {
      bytes: deck.bytes,
      body: { ...others, updates: null, org_name: organisation, ...(isObject(given) ? given : { updates: given }) },
    };
  } catch (error) {
    throw new ApiError(400, 'bad-request', `The form's "updates" is not JSON: ${(error as Error).message}.`);
  }
}

export const duomiRoutes: RouteGroup = async (app, facilities) => {
  const { jobs, workers, files, database, settings } = facilities;
  await app.register(multipart);
  app.setErrorHandler(sendDuomiError);

  const find = ({ caller, params }: FastifyRequest<One>): Promise<Job> =>
    jobs.find(caller.organisation, params.generation_id, [generationJob, chartUpdateJob]);

  async function fileOf(request: FastifyRequest<One>): Promise<string> {
    const { file_id, status } = await find(request);
    if (!file_id) throw new ApiError(409, 'no-result', `There is no presentation: the job's status is "${status}".`);
    return file_id;
  }

  async function check(
    request: FastifyRequest,
    body: Json | undefined,
    form: 'slide' | 'deck' | 'charts',
  ): Promise<readonly string[]> {
    requireOrganisation(request.caller.organisation, isObject(body) ? body.org_name : undefined);
    const { faults, slideIds } = await workers.run(TASKS.check, { body, form }, request.caller);
    refuseFaults(faults);
    return slideIds;
  }

  for (const [path, form, describedBody] of [
    ['generate', 'slide', A_SLIDE],
    ['generate-deck', 'deck', object({ slides: listOf(A_SLIDE), options: ANY_OBJECT }, 'slides')],
  ] as const) {
    app.post<{ Body?: Json }>(
      `${AT}/${path}`,
      route('generate', TAG, `Start making a ${form} from the slides of analysed templates`, {
        describedBody,
        ...ACCEPTED,
      }),
      async (request, reply) => {
        const { body, caller } = request;
        const job = await jobs.submit({
          organisation: caller.organisation,
          kind: generationJob,
          input: { isDeck: form === 'deck', slideIds: await check(request, body, form) },
          file: { name: 'request.json', mediaType: 'application/json', bytes: Buffer.from(JSON.stringify(body)) },
          baseUrl: baseUrlOf(request, facilities),
        });
        return reply.code(202).send(acceptedView(job));
      },
    );
  }

  app.get<One>(
    `${AT}/:generation_id/status`,
    route('generate', TAG, "Read a generation's status", { response: { 200: GENERATION } }),
    async (request) => generationView(await find(request), baseUrlOf(request, facilities), facilities),
  );

  app.get<One>(
    `${AT}/:generation_id/download`,
    route('generate', TAG, 'Download the presentation', { response: { 200: FILE } }),
    async (request, reply) => sendStored(reply, facilities, await fileOf(request)),
  );

  app.put<One>(
    `${AT}/:generation_id/update-charts`,
    {
      ...route('generate', TAG, 'Start replacing the data of charts, in a generated deck or one sent in a form', {
        describedBody: object({ updates: listOf(ANY_OBJECT) }, 'updates'),
        ...ACCEPTED,
      }),
      bodyLimit: settings.bodyMb * MB,
    },
    async (request, reply) => {
      const { organisation } = request.caller;
      const { bytes, body } = request.isMultipart()
        ? await readUpdateForm(request)
        : { bytes: await files.read(organisation, await fileOf(request)), body: request.body };
      await check(request, body, 'charts');
      const job = await jobs.submit({
        organisation,
        kind: chartUpdateJob,
        input: body as { updates: JsonObject[] },
        file: { name: 'presentation.pptx', mediaType: 'application/octet-stream', bytes },
        baseUrl: baseUrlOf(request, facilities),
      });
      return reply.code(202).send(acceptedView(job));
    },
  );

  app.post<{ Body: JsonObject & { top_k: number; match_against: MatchOrder['against'] } }>(
    '/api/v1/templates/match',
    route('read', TAG, 'Find the analysed slides or layouts that suit some content', {
      body: object(
        {
          slide_data: ANY_OBJECT,
          match_against: { ...oneOf('slides', 'layouts', 'both'), default: 'slides' },
          top_k: { ...between(1, 100), default: 5 },
        },
        'slide_data',
      ),
      response: {
        200: answer('The best first.', {
          input_signature: ANY_OBJECT,
          matches: listOf(ANY_OBJECT),
          best_match: orNull(ANY_OBJECT),
          total_templates_searched: COUNT,
          total_slides_searched: COUNT,
          total_layouts_searched: COUNT,
          diagnostics: DIAGNOSTICS,
        }),
      },
    }),
    async ({ body, caller }) => {
      requireOrganisation(caller.organisation, body.org_name);
      const slides = await currentSlides(database, caller.organisation);
      const order = { body, against: body.match_against, slides };
      const { faults, diagnostics, signature, matches } = await workers.run(TASKS.match, order, caller);
      refuseFaults(faults);
      const layouts = matches.filter(({ slide_id }) => !slide_id).length;
      return {
        input_signature: signature,
        matches: matches.slice(0, body.top_k),
        best_match: matches[0] ?? null,
        total_templates_searched: new Set(slides.map(({ template_id }) => template_id)).size,
        total_slides_searched: matches.length - layouts,
        total_layouts_searched: layouts,
        diagnostics,
      };
    },
  );
};
