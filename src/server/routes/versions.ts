import type { RouteGroup } from '.';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { formatOf } from '../../template/file-types';
import { ApiError } from '../api-error';
import { mainDiagnostics } from '../documents';
import type { Facilities } from '../facilities';
import type { StoredTemplate } from '../store/templates';
import type { NewVersion, Version } from '../store/versions';
import { TASKS } from '../workers/tasks';
import { rawBody, takeRawBodies, templateKey, type TemplateParams } from './exchange';
import {
  answer,
  between,
  COUNT,
  described,
  DIAGNOSTICS,
  exactly,
  FILE,
  listOf,
  NOTHING,
  object,
  orNull,
  route,
  shaped,
  TEXT,
  textUpTo,
} from './schemas';
import { STAGES, TEMPLATE, templateView } from './template-view';

type One = { Params: TemplateParams };
type Stage = { Params: TemplateParams & { stage: string } };

const TAG = 'Versions and stages';
/** Not a number, which names a version. */
const STAGE = shaped(
  '^(?!\\d+$)[A-Za-z\\d][\\w.-]{0,63}$',
  'a name such as live or test-2: no number, no spaces, and up to 64 characters',
);
const VERSION = {
  version: COUNT,
  file_size: COUNT,
  file_hash: TEXT,
  note: orNull(TEXT),
  created_at: TEXT,
  stages: listOf(TEXT),
};
const A_FILE = { consumes: ['application/octet-stream'], describedBody: FILE };

function versionView({ number, size, hash, note, created_at }: Version, stages: Record<string, number>): object {
  const names = Object.keys(stages).filter((name) => stages[name] === number);
  return { version: number, file_size: size, file_hash: hash, note, created_at, stages: names };
}

/** Only a file that loads becomes a version. Mistakes in its bindings are reported, and do not stop it. */
export async function addVersion(
  template: StoredTemplate,
  given: Omit<NewVersion, 'type'>,
  { workers, versions }: Facilities,
): Promise<{ version?: Version; diagnostics: Diagnostic[] }> {
  const { type, diagnostics } = await workers.run(TASKS.inspect, { bytes: given.bytes }, template);
  const [latest] = await versions.list(template, 1);
  if (latest && formatOf(latest.type) !== formatOf(type))
    throw new ApiError(
      409,
      'conflict',
      `The template is a .${latest.type} file, so a .${type} file cannot be a version of it.`,
    );
  return { version: await versions.add(template, { ...given, type }), diagnostics: mainDiagnostics(diagnostics) };
}

const uploadRoutes: RouteGroup = (app, facilities) => {
  const { templates, versions, files } = facilities;
  takeRawBodies(app);

  app.put<One>(
    '/api/v1/uploads/:template_id',
    route('signed', 'Templates', "Upload a new template's file to its upload_url", A_FILE),
    async (request) => {
      const template = await templates.find(templateKey(request));
      const bytes = rawBody(request, "the template's file");
      await templates.keepUpload(template, { name: template.filename, mediaType: 'application/octet-stream', bytes });
      return { template_id: template.id, file_size: bytes.length };
    },
  );

  app.post<One>(
    '/api/v1/templates/:template_id/upload/confirm',
    route('write', 'Templates', 'Confirm the upload, which becomes version 1', { response: { 200: TEMPLATE } }),
    async (request) => {
      const template = await templates.find(templateKey(request));
      const { organisation, upload_id, version } = template;
      if (version === 0 && !upload_id)
        throw new ApiError(400, 'not-uploaded', 'Nothing was uploaded to the upload_url yet.');
      const added =
        upload_id &&
        (await addVersion(template, { bytes: await files.read(organisation, upload_id), onlyFirst: true }, facilities));
      const view = await templateView(await templates.find(template), request, facilities);
      return { ...view, diagnostics: added ? added.diagnostics : [] };
    },
  );

  app.post<One & { Querystring: { stage?: string; note?: string } }>(
    '/api/v1/templates/:template_id/versions',
    route('write', TAG, 'Add a version', {
      ...A_FILE,
      querystring: exactly({ stage: described(STAGE, 'A stage to move to the new version.'), note: textUpTo(1000) }),
      response: { 201: answer('The new version.', { template_id: TEXT, ...VERSION, diagnostics: DIAGNOSTICS }) },
    }),
    async (request, reply) => {
      const template = await templates.find(templateKey(request));
      const { version, diagnostics } = await addVersion(
        template,
        { ...request.query, bytes: rawBody(request, "the template's file") },
        facilities,
      );
      return reply
        .code(201)
        .send({ template_id: template.id, ...versionView(version!, await versions.stages(template)), diagnostics });
    },
  );
};

export const versionRoutes: RouteGroup = async (app, facilities) => {
  const { templates, versions } = facilities;
  await app.register(async (scope) => uploadRoutes(scope, facilities));

  app.get<One>(
    '/api/v1/templates/:template_id/versions',
    route('read', TAG, 'List the versions, newest first, and the stages', {
      response: { 200: answer('The versions.', { versions: listOf(answer('A version.', VERSION)), stages: STAGES }) },
    }),
    async (request) => {
      const template = await templates.find(templateKey(request));
      const stages = await versions.stages(template);
      return { versions: (await versions.list(template)).map((version) => versionView(version, stages)), stages };
    },
  );

  app.put<Stage & { Body: { version: number } }>(
    '/api/v1/templates/:template_id/stages/:stage',
    route('write', TAG, 'Make a stage, or move it to another version', {
      params: object({ template_id: TEXT, stage: STAGE }),
      body: object({ version: between(1, 1e8) }, 'version'),
      response: { 200: answer('All stages.', { stages: STAGES }) },
    }),
    async (request) => {
      const template = templateKey(request);
      const { number } = await versions.resolve(template, `${request.body.version}`);
      await versions.setStage(template, request.params.stage, number);
      return { stages: await versions.stages(template) };
    },
  );

  app.delete<Stage>(
    '/api/v1/templates/:template_id/stages/:stage',
    route('write', TAG, 'Remove a stage', { response: { 204: NOTHING } }),
    async (request, reply) => {
      await versions.removeStage(await templates.find(templateKey(request)), request.params.stage);
      return reply.code(204).send();
    },
  );
};
