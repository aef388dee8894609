import type { FastifyRequest } from 'fastify';
import { readModifiers } from '../../../compat/scene7/request';
import { describeNonImage, parseImage } from '../../../drawing/image/image';
import { ApiError, notFound } from '../../api-error';
import type { RouteGroup } from '../../routes';
import { rawBody, takeRawBodies } from '../../routes/exchange';
import {
  answer,
  between,
  described,
  exactly,
  FILE,
  FLAG,
  listOf,
  NAME,
  NOTHING,
  object,
  orNull,
  PAGING,
  route,
  shaped,
  TEXT,
  textUpTo,
  type Paging,
} from '../../routes/schemas';
import { Catalogs, type RecordKey, type StoredRecord } from './catalogs';

type One = { Params: { catalog: string; record_id: string } };

interface Change {
  readonly modifier?: string;
  readonly anchor?: { readonly x: number; readonly y: number } | null;
  readonly public?: boolean;
  readonly template_id?: string | null;
  readonly stage?: string | null;
}

const TAG = 'Scene7';
const AT = '/api/v1/catalogs/:catalog/records';
const ANCHOR = orNull(exactly({ x: between(-1e5, 1e5), y: between(-1e5, 1e5) }, 'x', 'y'));
const RECORD = answer('The record.', {
  ...{ catalog: TEXT, id: TEXT, modifier: TEXT, anchor: ANCHOR, public: FLAG, has_image: FLAG },
  ...{ template_id: orNull(TEXT), stage: orNull(TEXT), updated_at: TEXT },
});
const WRITING = {
  params: object({
    catalog: shaped('^[\\w.-]{1,100}$', 'up to 100 letters from A to Z, digits, "_", "." and "-"'),
    record_id: NAME,
  }),
  response: { 200: RECORD },
};

const keyOf = ({ caller, params }: FastifyRequest<One>): RecordKey => ({
  organisation: caller.organisation,
  catalog: params.catalog,
  id: params.record_id,
});

function recordView({
  catalog,
  id,
  modifier,
  anchor,
  is_public,
  file_id,
  template_id,
  stage,
  updated_at,
}: StoredRecord): object {
  return {
    ...{ catalog, id, modifier, anchor: JSON.parse(anchor ?? 'null'), public: !!is_public, has_image: !!file_id },
    ...{ template_id, stage, updated_at },
  };
}

export const catalogRoutes: RouteGroup = async (app, { database, versions }) => {
  const catalogs = new Catalogs(database);
  app.get<{ Params: { catalog: string }; Querystring: Paging }>(
    AT,
    route('read', TAG, "List a catalog's records", {
      querystring: object(PAGING),
      response: { 200: answer('A page of records.', { records: listOf(RECORD) }) },
    }),
    async ({ caller: { organisation }, params: { catalog }, query }) => {
      const records = await catalogs.list({ organisation, catalog }, query);
      if (records.length === 0 && query.page === 1) throw notFound(`catalog "${catalog}"`);
      return { records: records.map(recordView) };
    },
  );

  app.delete<One>(
    `${AT}/:record_id`,
    route('write', TAG, 'Delete a record', { response: { 204: NOTHING } }),
    async (request, reply) => {
      if (!(await catalogs.remove(keyOf(request)))) throw notFound(`record "${request.params.record_id}"`);
      return reply.code(204).send();
    },
  );

  app.put<One & { Body: Change }>(
    `${AT}/:record_id`,
    route('write', TAG, 'Make a record, or change the fields that are given', {
      ...WRITING,
      body: exactly({
        modifier: described(textUpTo(50_000), 'Commands and defaults of variables, as in catalog::Modifier.'),
        anchor: ANCHOR,
        public: described(FLAG, 'Whether an address without a key or a signature may name it.'),
        template_id: described(orNull(NAME), "A stored template whose first slide is the record's picture."),
        stage: orNull(NAME),
      }),
    }),
    async (request) => {
      const { modifier, anchor, public: isPublic, template_id, stage } = request.body;
      const key = keyOf(request);
      readModifiers(modifier ?? '');
      if (template_id) await versions.resolve({ organisation: key.organisation, id: template_id }, stage);
      const is_public = isPublic === undefined ? undefined : Number(isPublic);
      return recordView(
        await catalogs.put(key, { modifier, anchor: anchor && JSON.stringify(anchor), is_public, template_id, stage }),
      );
    },
  );

  await app.register(async (scope) => {
    takeRawBodies(scope);
    scope.put<One>(
      `${AT}/:record_id/image`,
      route('write', TAG, "Upload a record's picture", {
        ...WRITING,
        consumes: ['application/octet-stream'],
        describedBody: FILE,
      }),
      async (request) => {
        const bytes = rawBody(request, 'the picture');
        const image = parseImage(bytes);
        if (!image) throw new ApiError(422, 'invalid-image', `The body is ${describeNonImage(bytes)}.`);
        const picture = { name: `picture.${image.extension}`, mediaType: image.contentType, bytes };
        return recordView(await catalogs.put(keyOf(request), {}, picture));
      },
    );
  });
};
