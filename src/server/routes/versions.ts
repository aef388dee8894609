import type { RouteGroup } from '.';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { formatOf, outputType } from '../../template/file-types';
import { ApiError } from '../api-error';
import { mainDiagnostics } from '../documents';
import type { Facilities } from '../facilities';
import type { StoredTemplate } from '../store/templates';
import { UPLOAD_SECONDS, Uploads } from '../store/uploads';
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
type Adding = { Querystring: { stage?: string; note?: string; after?: number; upload?: string } };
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
  output_type: described(TEXT, 'The extension of the documents that it generates.'),
  created_at: TEXT,
  created_by: described(orNull(object({ id: TEXT, name: orNull(TEXT) })), 'The key that added it.'),
  stages: listOf(TEXT),
};
const A_FILE = { consumes: ['application/octet-stream'], describedBody: FILE };

function versionView(version: Version, stages: Record<string, number>, keyNames: ReadonlyMap<string, string>): object {
  const { number, size, hash, note, type, key_id, created_at } = version;
  return {
    version: number,
    file_size: size,
    file_hash: hash,
    note,
    output_type: outputType(type, undefined),
    created_at,
    created_by: key_id ? { id: key_id, name: keyNames.get(key_id) || null } : null,
    stages: Object.keys(stages).filter((name) => stages[name] === number),
  };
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
  const { templates, versions, files, keys } = facilities;
  const uploads = new Uploads(files);
  takeRawBodies(app);

  app.post(
    '/api/v1/uploads',
    route('write', TAG, 'Send a file ahead, to make a version of it later', {
      ...A_FILE,
      response: { 201: answer('It is kept for a while.', { upload_id: TEXT, expires_in: COUNT }) },
    }),
    async (request, reply) => {
      const id = await uploads.keep(request.caller.organisation, rawBody(request, "the template's file"));
      return reply.code(201).send({ upload_id: id, expires_in: UPLOAD_SECONDS });
    },
  );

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
        (await addVersion(
          template,
          { bytes: await files.read(organisation, upload_id), keyId: request.caller.id, after: 0 },
          facilities,
        ));
      const view = await templateView(await templates.find(template), request, facilities);
      return { ...view, diagnostics: added ? added.diagnostics : [] };
    },
  );

  app.post<One & Adding>(
    '/api/v1/templates/:template_id/versions',
    route('write', TAG, 'Add a version', {
      ...A_FILE,
      querystring: exactly({
        stage: described(STAGE, 'A stage to move to the new version.'),
        note: textUpTo(1000),
        after: described(between(0, 1e8), 'Refuses unless this is the latest version, or 0 where there is none.'),
        upload: described(TEXT, 'The id of a file that was sent ahead, in place of the body.'),
      }),
      response: { 201: answer('The new version.', { template_id: TEXT, ...VERSION, diagnostics: DIAGNOSTICS }) },
    }),
    async (request, reply) => {
      const template = await templates.find(templateKey(request));
      const { organisation, id } = template;
      const { upload, ...settings } = request.query;
      const bytes = upload ? await uploads.take(organisation, upload) : rawBody(request, "the template's file");
      const given = { ...settings, bytes, keyId: request.caller.id };
      const { version, diagnostics } = await addVersion(template, given, facilities);
      if (!version)
        throw new ApiError(
          409,
          'overtaken',
          `The latest version of "${id}" is not ${settings.after}. Nothing was added.`,
        );
      const view = versionView(version, await versions.stages(template), await keys.names(organisation));
      return reply.code(201).send({ template_id: id, ...view, diagnostics });
    },
  );
};

export const versionRoutes: RouteGroup = async (app, facilities) => {
  const { templates, versions, keys } = facilities;
  await app.register(async (scope) => uploadRoutes(scope, facilities));

  app.get<One>(
    '/api/v1/templates/:template_id/versions',
    route('read', TAG, 'List the versions, newest first, and the stages', {
      response: {
        200: answer('The versions.', {
          versions: listOf(answer('A version.', VERSION)),
          stages: STAGES,
          previous_stages: described(STAGES, 'Where each stage that has moved was before its last move.'),
        }),
      },
    }),
    async (request) => {
      const template = await templates.find(templateKey(request));
      const stages = await versions.stages(template);
      const keyNames = await keys.names(template.organisation);
      return {
        versions: (await versions.list(template)).map((version) => versionView(version, stages, keyNames)),
        stages,
        previous_stages: await versions.stages(template, 'previous'),
      };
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
