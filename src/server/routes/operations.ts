import { sql } from 'kysely';
import type { RouteGroup } from '.';
import { findLibreOffice } from '../../node/output/libreoffice';
import { unavailable } from '../api-error';
import { answer, FLAG, listOf, route, TEXT } from './schemas';

const TAG = 'The server';

function hasLibreOffice(): boolean {
  try {
    return !!findLibreOffice();
  } catch {
    return false;
  }
}

export const operationRoutes: RouteGroup = (app, { database, metrics, requestLog, workers }) => {
  app.get(
    '/health',
    route('free', TAG, 'Check that the server and its database answer', {
      response: { 200: answer('Ready.', { status: TEXT }) },
    }),
    async () => {
      await sql`select 1`.execute(database).catch(() => {
        throw unavailable();
      });
      return { status: 'ok' };
    },
  );

  app.get(
    '/api/v1/me',
    route('key', TAG, 'Check a key, and see what it may do', {
      response: {
        200: answer('The key, and whether the server makes PDF.', {
          organisation: TEXT,
          scopes: listOf(TEXT),
          pdf: FLAG,
        }),
      },
    }),
    ({ caller: { organisation, scopes } }) => ({ organisation, scopes, pdf: hasLibreOffice() }),
  );

  app.get('/metrics', route('metrics', TAG, "Read metrics in Prometheus's format"), async (_request, reply) => {
    const active = database
      .selectFrom('jobs')
      .select(database.fn.countAll().as('count'))
      .where('due_at', 'is not', null);
    metrics.activeJobs.set(Number((await active.executeTakeFirstOrThrow()).count));
    requestLog.flush();
    metrics.waitingRenders.set(workers.waiting);
    return reply.type(metrics.registry.contentType).send(await metrics.registry.metrics());
  });
};
