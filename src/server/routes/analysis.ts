import type { FastifyRequest } from 'fastify';
import type { RouteGroup } from '.';
import { BinderyError } from '../../diagnostics/error';
import type { PictureOptions } from '../../node/output/formats';
import type { SlideOptions } from '../analysis/slides';
import { notFound } from '../api-error';
import type { Facilities } from '../facilities';
import { progressOf } from '../jobs/job-view';
import { isActive, type Job } from '../jobs/jobs';
import { analysisJob, type AnalysisInput } from '../jobs/kinds/analysis';
import type { TemplateKey } from '../store/templates';
import { TASKS } from '../workers/tasks';
import { answerWith, baseUrlOf, templateKey, type TemplateParams } from './exchange';
import { SIZE_QUERY } from './output-query';
import {
  answer,
  ANY_OBJECT,
  between,
  COUNT,
  DIAGNOSTICS,
  FILE,
  FLAG,
  object,
  orNull,
  route,
  STAGE_ID,
  TEXT,
} from './schemas';
import { unusedFields } from './unused-fields';

type One = {
  Params: TemplateParams & { analysis_id?: string };
  Querystring: { analysis_id?: string; stageId?: string };
};
type Slide = { Params: TemplateParams & { slide_number: number }; Querystring: PictureOptions & { stageId?: string } };

const TAG = 'Analysis';
const STATE = {
  ...{ analysis_id: TEXT, template_id: TEXT, status: TEXT, progress: COUNT, current_step: orNull(TEXT), message: TEXT },
  ...{ started_at: TEXT, completed_at: orNull(TEXT), elapsed_time: { type: 'number' }, error: orNull(ANY_OBJECT) },
  diagnostics: DIAGNOSTICS,
};
const OPTIONS: readonly (keyof SlideOptions)[] = [
  'parse_slides',
  'parse_master_template_layout',
  'include_placeholder_positions',
  'include_table_details',
];
const START = object({
  options: object(Object.fromEntries(OPTIONS.map((name) => [name, { ...FLAG, default: true }]))),
});
const WHICH = { querystring: object({ analysis_id: { ...TEXT, description: 'Default: the latest.' } }) };
const SLIDE = object({ template_id: TEXT, slide_number: between(1, 100_000) });

function stateOf(job: Job): object {
  const { id, template_id, created_at, completed_at } = job;
  const status = isActive(job) ? 'processing' : job.status;
  return {
    ...{ analysis_id: id, template_id, status, progress: progressOf(job) },
    current_step: isActive(job) ? 'analysing' : null,
    message: isActive(job)
      ? 'The template is being analysed.'
      : `The analysis ${status === 'failed' ? 'failed' : `was ${status}`}.`,
    steps: [{ name: 'analysing', status }],
    ...{ started_at: created_at, completed_at, estimated_completion_at: null },
    elapsed_time: ((completed_at ? Date.parse(completed_at) : Date.now()) - Date.parse(created_at)) / 1000,
    error: JSON.parse(job.error ?? 'null'),
    diagnostics: (JSON.parse(job.input) as AnalysisInput).warnings ?? [],
    ...JSON.parse(job.result ?? '{}'),
  };
}

async function latestAnalysis({ organisation, id }: TemplateKey, { jobs }: Facilities): Promise<Job | undefined> {
  return (await jobs.list({ organisation, template_id: id }, [analysisJob], { page: 1, limit: 1 }))[0];
}

export async function analysisSummary(template: TemplateKey, facilities: Facilities): Promise<object | null> {
  const job = await latestAnalysis(template, facilities);
  return job ? stateOf(job) : null;
}

export const analysisRoutes: RouteGroup = (app, facilities) => {
  const { templates, versions, jobs, files, workers } = facilities;
  const state = { response: { 200: answer('How far the analysis is.', STATE) } };

  async function find(request: FastifyRequest<One>): Promise<Job> {
    const template = await templates.find(templateKey(request));
    const id = request.params.analysis_id ?? request.query.analysis_id;
    const job = await (id ? jobs.find(template.organisation, id, [analysisJob]) : latestAnalysis(template, facilities));
    if (job?.template_id !== template.id) throw notFound('such analysis of this template. Start one with POST');
    return job;
  }

  app.post<One & { Body?: { options?: Record<string, unknown> } }>(
    '/api/v1/templates/:template_id/analysis',
    route('write', TAG, 'Start an analysis', {
      querystring: object({ stageId: STAGE_ID }),
      describedBody: START,
      response: { 202: answer('It has started.', STATE) },
    }),
    async (request, reply) => {
      const { organisation, template_id, file_id, number } = await versions.resolve(
        templateKey(request),
        request.query.stageId,
      );
      const options = Object.fromEntries(OPTIONS.map((name) => [name, request.body?.options?.[name] !== false]));
      const input = { fileId: file_id, version: number, options, warnings: unusedFields(request.body, START) };
      const job = await jobs.submit({
        organisation,
        kind: analysisJob,
        input,
        templateId: template_id,
        baseUrl: baseUrlOf(request, facilities),
      });
      return reply.code(202).send(stateOf(job));
    },
  );

  app.get<One>(
    '/api/v1/templates/:template_id/analysis',
    route('read', TAG, "Read an analysis: slides, layouts and shapes, bindings, and the data's schema", {
      ...WHICH,
      response: {
        200: answer('The results are null until it is completed.', { ...STATE, results: orNull(ANY_OBJECT) }),
      },
    }),
    async (request) => {
      const job = await find(request);
      return {
        ...stateOf(job),
        results: job.file_id && JSON.parse(`${await files.read(job.organisation, job.file_id)}`),
      };
    },
  );

  app.get<One>(
    '/api/v1/templates/:template_id/analysis/status',
    route('read', TAG, "Read an analysis's status", { ...WHICH, ...state }),
    async (request) => stateOf(await find(request)),
  );

  app.delete<One>(
    '/api/v1/templates/:template_id/analysis/:analysis_id',
    route('write', TAG, 'Cancel an analysis', state),
    async (request) => {
      await jobs.cancel(await find(request));
      return stateOf(await find(request));
    },
  );

  app.get<Slide>(
    '/api/v1/templates/:template_id/slides/:slide_number',
    route('read', TAG, "Read one slide's analysis", {
      params: SLIDE,
      querystring: object({ stageId: STAGE_ID }),
      response: { 200: ANY_OBJECT },
    }),
    async (request) => {
      const { file_id: fileId } = await versions.resolve(templateKey(request), request.query.stageId);
      const { slides } = await workers.run(
        TASKS.analyse,
        { fileId, options: { parse_master_template_layout: false } },
        request.caller,
      );
      const slide = slides[request.params.slide_number - 1];
      if (!slide) throw notFound(`slide ${request.params.slide_number}`);
      return slide;
    },
  );

  app.get<Slide>(
    '/api/v1/templates/:template_id/slides/:slide_number/preview',
    route('read', TAG, "Draw a template's slide or page as a PNG, with its bindings showing", {
      params: SLIDE,
      querystring: object({ stageId: STAGE_ID, ...SIZE_QUERY }),
      response: { 200: FILE },
    }),
    async (request, reply) => {
      const { stageId, width, height, scale } = request.query;
      const { file_id: fileId, name } = await versions.resolve(templateKey(request), stageId);
      const options = { width, height, scale, pages: `${request.params.slide_number}` };
      const output = await workers
        .run(TASKS.preview, { template: { fileId }, options }, request.caller)
        .catch((error: unknown) => {
          throw error instanceof BinderyError && error.code === 'no-such-page'
            ? notFound(`slide ${options.pages}`)
            : error;
        });
      return answerWith(reply, `${name}-${options.pages}`, output);
    },
  );
};
