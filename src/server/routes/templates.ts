import type { RouteGroup } from '.';
import { BinderyError } from '../../diagnostics/error';
import { ALL_TYPES } from '../../template/file-types';
import { ApiError } from '../api-error';
import { MB } from '../settings';
import { now } from '../store/tables';
import { listTemplates, SORTS, type TemplateQuery } from '../store/template-list';
import type { Description, StoredTemplate } from '../store/templates';
import { analysisSummary } from './analysis';
import { baseUrlOf, requireOrganisation, sendStored, templateKey, type TemplateParams } from './exchange';
import {
  answer,
  ANY_OBJECT,
  COUNT,
  described,
  DIAGNOSTICS,
  FILE,
  FLAG,
  listOf,
  NAME,
  object,
  oneOf,
  orNull,
  PAGING,
  route,
  shaped,
  STAGE_ID,
  TEXT,
  textUpTo,
} from './schemas';
import { TEMPLATE, templateView } from './template-view';
import { unusedFields } from './unused-fields';

interface Metadata {
  readonly name?: string;
  readonly category?: string | null;
  readonly tags?: readonly string[];
  readonly description?: string | null;
  readonly version?: string | null;
}

interface Change extends Metadata {
  readonly metadata?: Metadata;
  readonly org_name?: string;
  readonly public?: boolean;
}

type One = { Params: TemplateParams };

const TAG = 'Templates';
const EXTENSIONS = ALL_TYPES.map((type) => `.${type}`);
const METADATA = {
  name: NAME,
  category: orNull(textUpTo(200)),
  tags: { ...listOf(NAME), maxItems: 50 },
  description: orNull(textUpTo(5000)),
  version: orNull(textUpTo(200)),
};
const CHANGE = {
  ...METADATA,
  metadata: object(METADATA),
  org_name: TEXT,
  public: described(FLAG, 'Lets anyone draw it at an address for an <img> tag.'),
};
const CREATE = {
  filename: NAME,
  file_size: COUNT,
  template_id: described(
    shaped(
      '^\\w[\\w.-]{0,79}$',
      'up to 80 letters from A to Z, digits, "_", "." and "-", with neither of the last two first',
    ),
    'An id of your own. Default: a new one.',
  ),
  ...CHANGE,
};
const TIME = described(
  shaped('^\\d{4}-\\d\\d-\\d\\d', 'a date such as 2026-01-31, with or without a time'),
  'ISO 8601.',
);
const LIST_QUERY = object({
  ...PAGING,
  ...{ category: TEXT, tags: { ...listOf(textUpTo(500)), maxItems: 20 }, status: TEXT, filename: TEXT, search: TEXT },
  ...{ created_after: TIME, created_before: TIME, include_deleted: FLAG },
  sort: { ...oneOf(...Object.keys(SORTS)), default: 'createdAt' },
  order: { ...oneOf('asc', 'desc'), default: 'desc' },
});
const LIST = answer('A page of templates.', {
  templates: listOf(TEMPLATE),
  pagination: object({ page: COUNT, limit: COUNT, total: COUNT, pages: COUNT }),
  filters: ANY_OBJECT,
  aggregations: ANY_OBJECT,
  diagnostics: DIAGNOSTICS,
});
const UPLOAD = answer('Where to PUT the file.', {
  ...{ template_id: TEXT, upload_url: TEXT, expires_in: COUNT, status: TEXT, upload_method: TEXT },
  ...{ max_file_size: COUNT, allowed_extensions: listOf(TEXT), diagnostics: DIAGNOSTICS },
});
const CHANGED = {
  ...TEMPLATE,
  properties: { ...(TEMPLATE.properties as object), diagnostics: DIAGNOSTICS },
};

const DETAILS = {
  ...TEMPLATE,
  properties: {
    ...(TEMPLATE.properties as object),
    input_schema: described(
      orNull(ANY_OBJECT),
      'The JSON Schema of the data to send to the version that stageId names.',
    ),
  },
};

function descriptionOf(change: Change, organisation: string): Description {
  requireOrganisation(organisation, change.org_name);
  const { name, category, tags, description, version: label } = { ...change, ...change.metadata };
  return {
    name,
    category,
    description,
    label,
    tags: tags && JSON.stringify(tags),
    is_public: change.public === undefined ? undefined : Number(change.public),
  };
}

export const templateRoutes: RouteGroup = (app, facilities) => {
  const { templates, versions, signer, settings, database, inputSchemas } = facilities;
  const one = { response: { 200: TEMPLATE } };

  app.post<{ Body: Change & { filename: string; file_size?: number; template_id?: string } }>(
    '/api/v1/templates',
    route('write', TAG, 'Create a template, and get the address to upload its file to', {
      body: object(CREATE, 'filename'),
      response: { 200: UPLOAD },
    }),
    async (request) => {
      const {
        body,
        caller: { organisation },
      } = request;
      const { filename, file_size = 0, template_id } = body;
      const largest = settings.bodyMb * MB;
      const seconds = settings.linkSeconds;
      if (!EXTENSIONS.some((extension) => filename.toLowerCase().endsWith(extension)))
        throw new ApiError(400, 'bad-request', `The file's name must end in one of ${EXTENSIONS.join(', ')}.`);
      if (file_size > largest)
        throw new ApiError(413, 'too-large', `The file is larger than ${settings.bodyMb} MB (BINDERY_BODY_MB).`);
      const { id } = await templates.create(organisation, {
        id: template_id,
        filename,
        ...descriptionOf(body, organisation),
      });
      return {
        template_id: id,
        upload_url: signer.link(baseUrlOf(request, facilities), {
          organisation,
          path: `/api/v1/uploads/${id}`,
          method: 'PUT',
          seconds,
        }),
        ...{ expires_in: seconds, status: 'pending', upload_method: 'signed_url' },
        ...{ max_file_size: largest, allowed_extensions: EXTENSIONS },
        diagnostics: unusedFields(body, object(CREATE)),
      };
    },
  );

  app.get<{ Querystring: TemplateQuery }>(
    '/api/v1/templates',
    route('read', TAG, 'List templates', { querystring: LIST_QUERY, response: { 200: LIST } }),
    async (request) => {
      const { page, limit, ...filters } = request.query;
      for (const time of [filters.created_after, filters.created_before])
        if (time && Number.isNaN(Date.parse(time)))
          throw new ApiError(422, 'invalid-request', `"${time}" is not a time in ISO 8601.`);
      const { total, statuses, categories, ...found } = await listTemplates(
        database,
        request.caller.organisation,
        request.query,
      );
      return {
        templates: await Promise.all(found.templates.map((template) => templateView(template, request, facilities))),
        pagination: { page, limit, total, pages: Math.ceil(total / limit) },
        filters,
        aggregations: { statuses, categories },
        diagnostics: unusedFields(request.query, LIST_QUERY),
      };
    },
  );

  /** Null without a file, and for one that is past today's limits: its other details can still be read. */
  async function inputSchemaOf(template: StoredTemplate, stageId: string | undefined): Promise<object | null> {
    if (template.version === 0 || template.deleted_at) return null;
    return inputSchemas.of(await versions.resolve(template, stageId)).catch((error: unknown) => {
      if (error instanceof BinderyError) return null;
      throw error;
    });
  }

  app.get<One & { Querystring: { stageId?: string; include_deleted?: boolean } }>(
    '/api/v1/templates/:template_id',
    route('read', TAG, "Read a template's details, with the data that it takes and a summary of its latest analysis", {
      querystring: object({ stageId: STAGE_ID, include_deleted: FLAG }),
      response: { 200: DETAILS },
    }),
    async (request) => {
      const { stageId, include_deleted } = request.query;
      const template = await templates.find(templateKey(request), { evenDeleted: include_deleted });
      return {
        ...(await templateView(template, request, facilities)),
        input_schema: await inputSchemaOf(template, stageId),
        analysis: await analysisSummary(template, facilities),
      };
    },
  );

  app.get<One & { Querystring: { stageId?: string } }>(
    '/api/v1/templates/:template_id/download',
    route('read', TAG, "Download a template's file", {
      querystring: object({ stageId: STAGE_ID }),
      response: { 200: FILE },
    }),
    async (request, reply) =>
      sendStored(reply, facilities, (await versions.resolve(templateKey(request), request.query.stageId)).file_id),
  );

  app.patch<One & { Body: Change }>(
    '/api/v1/templates/:template_id',
    route('write', TAG, "Change a template's metadata", {
      body: described(object(CHANGE), 'What is left out stays.'),
      response: { 200: CHANGED },
    }),
    async (request) => {
      const template = await templates.find(templateKey(request));
      const changed = await templates.change(template, descriptionOf(request.body, template.organisation));
      return {
        ...(await templateView(changed, request, facilities)),
        diagnostics: unusedFields(request.body, object(CHANGE)),
      };
    },
  );

  app.delete<One>(
    '/api/v1/templates/:template_id',
    route('write', TAG, 'Delete a template, so that it can be restored', one),
    async (request) => {
      const template = await templates.find(templateKey(request));
      return templateView(await templates.change(template, { deleted_at: now() }), request, facilities);
    },
  );

  app.post<One>(
    '/api/v1/templates/:template_id/restore',
    route('write', TAG, 'Restore a deleted template', one),
    async (request) => {
      const template = await templates.find(templateKey(request), { evenDeleted: true });
      return templateView(await templates.change(template, { deleted_at: null }), request, facilities);
    },
  );
};
