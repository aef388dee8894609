import multipart from '@fastify/multipart';
import type { FastifyRequest } from 'fastify';
import type { SlidePackResult } from '../../../compat/slidepack';
import { BinderyError } from '../../../diagnostics/error';
import { asDiagnostic } from '../../../template/documents/batch';
import { mediaTypeOf } from '../../../template/file-types';
import { ApiError } from '../../api-error';
import { mainDiagnostics } from '../../documents';
import type { RouteGroup } from '../../routes';
import { baseUrlOf } from '../../routes/exchange';
import { readForm } from '../../routes/render';
import {
  answer,
  ANY_OBJECT,
  COUNT,
  DIAGNOSTICS,
  FILE,
  FLAG,
  listOf,
  NOTHING,
  object,
  orNull,
  route,
  TEXT,
} from '../../routes/schemas';
import { MB } from '../../settings';
import { now } from '../../store/tables';
import { Sessions, type Session } from './sessions';
import { TASKS } from './tasks';

type One = { Params: { uuid: string } };

const TAG = 'SlidePack';
const MOST_LISTED = 1000;
const SESSION = answer('The session.', {
  ...{ uuid: TEXT, created_at: TEXT, rendered_at: orNull(TEXT) },
  ...{ render_succeeded: orNull(FLAG), render_slide_count: orNull(COUNT), render_message: orNull(TEXT) },
});

function sessionView({ id, created_at, rendered_at, file_id, slide_count, message }: Session): object {
  return {
    ...{ uuid: id, created_at, rendered_at, render_succeeded: rendered_at ? !!file_id : null },
    ...{ render_slide_count: slide_count, render_message: message },
  };
}

export const slidePackRoutes: RouteGroup = async (app, facilities) => {
  const { workers, files, signer, settings } = facilities;
  const sessions = new Sessions(facilities.database, settings.resultSeconds);
  await app.register(multipart);

  const find = ({ caller, params }: FastifyRequest<One>): Promise<Session> =>
    sessions.find(caller.organisation, params.uuid);
  const linkOf = ({ organisation, file_id }: Session, request: FastifyRequest): string | null =>
    file_id && signer.fileLink(baseUrlOf(request, facilities), organisation, file_id, settings.linkSeconds);

  /** An input that cannot be read is a failed render like any other. */
  async function render({ organisation, upload_id }: Session): Promise<Partial<SlidePackResult>> {
    try {
      if (!upload_id) throw new BinderyError('invalid-input', 'Nothing was uploaded to this session yet.');
      return await workers.run(TASKS.render, { bytes: await files.read(organisation, upload_id) }, { organisation });
    } catch (error) {
      if (error instanceof BinderyError) return { diagnostics: [asDiagnostic(error)] };
      throw error;
    }
  }

  app.post(
    '/sessions',
    route('generate', TAG, 'Create a session', {
      response: {
        201: answer('The session, and the form that uploads to it.', { session: SESSION, upload: ANY_OBJECT }),
      },
    }),
    async (request, reply) => {
      const session = await sessions.create(request.caller.organisation);
      const { organisation, id } = session;
      const link = { organisation, path: `/sessions/${id}/upload`, method: 'POST', seconds: settings.linkSeconds };
      const action = signer.link(baseUrlOf(request, facilities), link);
      const upload = {
        action,
        method: 'POST',
        enctype: 'multipart/form-data',
        params: { 'Content-Type': 'application/zip' },
      };
      return reply.code(201).send({ session: sessionView(session), upload });
    },
  );

  app.post<One>(
    '/sessions/:uuid/upload',
    {
      ...route('signed', TAG, "Upload the input zip to the session's upload.action", {
        consumes: ['multipart/form-data'],
        describedBody: object({ file: FILE }, 'file'),
        response: { 204: NOTHING },
      }),
      bodyLimit: settings.bodyMb * MB,
    },
    async (request, reply) => {
      const session = await find(request);
      const file = (await readForm(request)).get('file');
      if (!file) throw new ApiError(400, 'bad-request', 'The form has no "file".');
      await sessions.keep(session, 'upload_id', { name: 'input.zip', mediaType: 'application/zip', bytes: file.bytes });
      return reply.code(204).send();
    },
  );

  app.post<One>(
    '/sessions/:uuid/render',
    route('generate', TAG, 'Render the input', {
      response: {
        200: answer('Also when the render failed.', {
          session: SESSION,
          download_url: orNull(TEXT),
          diagnostics: DIAGNOSTICS,
        }),
      },
    }),
    async (request) => {
      const found = await find(request);
      const { bytes, slides, diagnostics: all = [] } = await render(found);
      const diagnostics = mainDiagnostics(all);
      const errors = diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message);
      const file =
        bytes && errors.length === 0 ? { name: 'output.pptx', mediaType: mediaTypeOf('pptx'), bytes } : undefined;
      const session = await sessions.keep(found, 'file_id', file, {
        rendered_at: now(),
        slide_count: file ? slides : 0,
        // PostgreSQL cannot store U+0000, which a message may quote.
        message: file ? 'The render succeeded.' : errors.join('\n').replaceAll('\0', ''),
      });
      return { session: sessionView(session), download_url: linkOf(session, request), diagnostics };
    },
  );

  app.post<One>(
    '/sessions/:uuid/download_url',
    route('generate', TAG, 'Make a fresh download link', {
      response: { 200: answer('The link.', { session: SESSION, download_url: TEXT }) },
    }),
    async (request) => {
      const session = await find(request);
      if (!session.file_id) throw new ApiError(409, 'no-result', 'The session has no render that succeeded.');
      return { session: sessionView(session), download_url: linkOf(session, request) };
    },
  );

  app.get<One>(
    '/sessions/:uuid',
    route('generate', TAG, 'Read a session', { response: { 200: answer('The session.', { session: SESSION }) } }),
    async (request) => ({ session: sessionView(await find(request)) }),
  );

  app.get(
    '/sessions',
    route('generate', TAG, 'List the sessions, newest first', {
      response: { 200: answer(`Up to ${MOST_LISTED}.`, { sessions: listOf(SESSION) }) },
    }),
    async ({ caller: { organisation } }) => ({
      sessions: (await sessions.list({ organisation }, MOST_LISTED)).map(sessionView),
    }),
  );
};
