import { randomInt } from 'node:crypto';
import type { Diagnostic } from '../../../diagnostics/diagnostic';
import type { JsonObject } from '../../../diagnostics/json';
import { safeFileName } from '../../../template/documents/file-names';
import { formatOf } from '../../../template/file-types';
import { ApiError } from '../../api-error';
import { mainDiagnostics } from '../../documents';
import type { Facilities } from '../../facilities';
import type { RouteGroup } from '../../routes';
import { templateKey, type TemplateParams } from '../../routes/exchange';
import {
  answer,
  ANY_OBJECT,
  COUNT,
  described,
  FLAG,
  listOf,
  NAME,
  object,
  orNull,
  PAGING,
  route,
  TEXT,
  textUpTo,
  type Paging,
} from '../../routes/schemas';
import type { Caller } from '../../access/keys';
import { addVersion } from '../../routes/versions';
import { now } from '../../store/tables';
import { listTemplates } from '../../store/template-list';
import type { Description, StoredTemplate } from '../../store/templates';
import { TASKS } from './tasks';

interface Details {
  readonly name?: string;
  readonly description?: string | null;
  readonly tags?: readonly string[] | null;
  readonly public?: boolean;
}

type One = { Params: TemplateParams };

export const TAG = 'Orshot';
const AT = '/v1/studio/templates';
const DETAILS = {
  name: { ...textUpTo(255), minLength: 1 },
  description: orNull(textUpTo(5000)),
  tags: orNull({ ...listOf(NAME), maxItems: 50 }),
  public: described(FLAG, 'Lets anyone draw it at a dynamic URL.'),
};
const TEMPLATE = answer('The template.', {
  ...{ id: { type: ['integer', 'string'] }, name: TEXT, description: orNull(TEXT), tags: listOf(TEXT), public: FLAG },
  ...{ canvas_width: orNull(COUNT), canvas_height: orNull(COUNT), created_at: TEXT, updated_at: TEXT },
  ...{ modifications: listOf(ANY_OBJECT), modifications_json: ANY_OBJECT, pages_data: listOf(ANY_OBJECT) },
});
const NO_PAGES = { canvas_width: null, canvas_height: null, modifications: [], modifications_json: {}, pages_data: [] };
const NUMBERED = /^[1-9]\d{0,14}$/;

export function refuseErrors(found: readonly Diagnostic[]): void {
  const diagnostics = mainDiagnostics(found);
  const [worst] = diagnostics;
  if (worst?.severity === 'error') throw new ApiError(400, worst.code, worst.message, { diagnostics });
}

const descriptionOf = (details: Details): Description => ({
  name: details.name,
  description: details.description,
  tags: details.tags ? JSON.stringify(details.tags) : undefined,
  is_public: details.public === undefined ? undefined : Number(details.public),
});

/** A template without a deck is listed too, with no pages. */
async function view(template: StoredTemplate, { versions, workers }: Facilities): Promise<object> {
  const { id, name, description, tags, is_public, created_at, updated_at } = template;
  const [latest] = await versions.list(template, 1);
  const pages =
    latest && formatOf(latest.type) === 'pptx' ? await workers.run(TASKS.describe, latest.file_id, template) : NO_PAGES;
  return {
    ...{ id: NUMBERED.test(id) ? Number(id) : id, name, description, tags: JSON.parse(tags), public: !!is_public },
    ...{ created_at, updated_at, thumbnail_url: null, ...pages },
  };
}

export const orshotTemplateRoutes: RouteGroup = (app, facilities) => {
  const { templates, versions, workers, files, database } = facilities;
  const one = { response: { 200: TEMPLATE } };

  /** Orshot's clients take an id for a number. */
  async function add(
    { organisation, id: keyId }: Caller,
    description: Description & { name: string },
    bytes: Uint8Array,
    id = `${randomInt(1e8, 2 ** 31)}`,
  ): Promise<object> {
    const filename = `${safeFileName(description.name) || 'Design'}.pptx`;
    const template = await templates.create(organisation, { ...description, id, filename });
    await addVersion(template, { bytes, keyId }, facilities);
    return view(await templates.find(template), facilities);
  }

  async function importPages(
    design: JsonObject,
    organisation: string,
  ): Promise<{ bytes: Uint8Array; warnings: Diagnostic[] }> {
    const given = Object.entries(design).filter(([name]) => name !== 'public');
    const { bytes, diagnostics } = await workers.run(
      TASKS.create,
      { pages_data: [], ...Object.fromEntries(given) },
      { organisation },
    );
    refuseErrors(diagnostics);
    return { bytes: bytes!, warnings: mainDiagnostics(diagnostics) };
  }

  app.post<{ Body: Details & JsonObject & { name: string } }>(
    `${AT}/create`,
    route('write', TAG, "Create a template from Orshot's JSON. It keeps a number that is given as its id", {
      body: object(DETAILS, 'name'),
      ...one,
    }),
    async ({ body, caller }) => {
      const { bytes, warnings } = await importPages(body, caller.organisation);
      const id = NUMBERED.exec(JSON.stringify(body.id ?? '').replaceAll('"', ''))?.[0];
      return { ...(await add(caller, { ...descriptionOf(body), name: body.name }, bytes, id)), warnings };
    },
  );

  app.get<{ Querystring: Paging & { search?: string } }>(
    `${AT}/all`,
    route('read', TAG, 'List templates', {
      querystring: object({ ...PAGING, limit: { ...PAGING.limit, default: 10 }, search: TEXT }),
      response: { 200: answer('A page of templates.', { data: listOf(TEMPLATE), pagination: ANY_OBJECT }) },
    }),
    async ({ query: { page, limit, search }, caller }) => {
      const query = { page, limit, search, sort: 'createdAt', order: 'desc' } as const;
      const { total, ...found } = await listTemplates(database, caller.organisation, query);
      const data: object[] = [];
      for (const template of found.templates) data.push(await view(template, facilities));
      return { data, pagination: { page, limit, total, totalPages: Math.ceil(total / limit) } };
    },
  );

  app.get<One>(
    `${AT}/:template_id`,
    route('read', TAG, "Read a template's pages and parameters", one),
    async (request) => view(await templates.find(templateKey(request)), facilities),
  );

  app.patch<One & { Body: Details & JsonObject }>(
    `${AT}/:template_id`,
    route('write', TAG, 'Change a template. Pages with elements become its next version', {
      body: object(DETAILS),
      ...one,
    }),
    async (request) => {
      const { body } = request;
      const template = await templates.find(templateKey(request));
      // What the route for reading gives has no elements, and must not empty the design when it is sent back.
      const pages = Array.isArray(body.pages_data) ? (body.pages_data as JsonObject[]) : [];
      const design = pages.some((page) => page?.elements) ? await importPages(body, template.organisation) : undefined;
      if (design) await addVersion(template, { bytes: design.bytes, keyId: request.caller.id }, facilities);
      return {
        ...(await view(await templates.change(template, descriptionOf(body)), facilities)),
        warnings: design?.warnings ?? [],
      };
    },
  );

  app.patch<One & { Body: JsonObject }>(
    `${AT}/:template_id/update-modifications`,
    route('write', TAG, "Change a template's default texts, pictures and fills", { body: ANY_OBJECT, ...one }),
    async (request) => {
      const template = await templates.find(templateKey(request));
      const input = {
        fileId: (await versions.resolve(template)).file_id,
        modifications: request.body.modifications ?? request.body,
      };
      const { bytes, diagnostics } = await workers.run(TASKS.setDefaults, input, template);
      refuseErrors(diagnostics);
      await addVersion(template, { bytes: bytes!, keyId: request.caller.id }, facilities);
      return { ...(await view(await templates.find(template), facilities)), warnings: mainDiagnostics(diagnostics) };
    },
  );

  app.post<One & { Body: Details | null | undefined }>(
    `${AT}/:template_id/duplicate`,
    route('write', TAG, 'Copy a template. The copy is not public', {
      body: orNull(object({ name: DETAILS.name })),
      ...one,
    }),
    async (request) => {
      const { organisation, name, description, tags, category } = await templates.find(templateKey(request));
      const bytes = await files.read(organisation, (await versions.resolve(templateKey(request))).file_id);
      return add(request.caller, { name: request.body?.name ?? `${name} (copy)`, description, tags, category }, bytes);
    },
  );

  app.delete<One>(
    `${AT}/:template_id`,
    route('write', TAG, 'Delete a template, so that it can be restored', {
      response: { 200: answer('Done.', { success: FLAG }) },
    }),
    async (request) => {
      await templates.change(await templates.find(templateKey(request)), { deleted_at: now() });
      return { success: true };
    },
  );
};
