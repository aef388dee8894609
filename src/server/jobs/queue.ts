import { setTimeout as pause } from 'node:timers/promises';
import type { FastifyBaseLogger } from 'fastify';
import { BinderyError } from '../../diagnostics/error';
import { CONNECT_MS } from '../store/database';
import { now, type Database } from '../store/tables';

/**
 * Says which job to try next. The jobs table has the last word: a job runs only once its lease is taken there, so a
 * message that comes twice does no harm, and one that is lost is sent again by `recover`.
 */
export interface Queue {
  announce(id: string): Promise<void>;
  next(): Promise<string | undefined>;
  /** Announces the jobs that are due: those of a server that died, and those that waited to be tried again. */
  recover(): Promise<void>;
  close(): Promise<void>;
}

const NAME = 'bindery-jobs';
const RECOVERED_AT_ONCE = 500;
const START_ATTEMPTS = 5;

async function dueJobs(database: Database, limit: number): Promise<string[]> {
  const due = database.selectFrom('jobs').select('id').where('due_at', '<=', now()).orderBy('due_at').limit(limit);
  return (await due.execute()).map(({ id }) => id);
}

/** With SQLite, the table is the queue. */
export function tableQueue(database: Database): Queue {
  const nothing = (): Promise<void> => Promise.resolve();
  return { announce: nothing, recover: nothing, close: nothing, next: async () => (await dueJobs(database, 1))[0] };
}

/** pg-boss cannot extend a job's time, and would run a long one twice. So its message ends when it is handed out. */
export async function bossQueue(database: Database, connectionString: string, log: FastifyBaseLogger): Promise<Queue> {
  const { default: PgBoss } = await import('pg-boss');
  // It hands its options on to a pool of its own, which would otherwise wait for a connection without end.
  // After a failed start nothing closes that pool, so it must not keep the process alive.
  const pool = { connectionString, max: 3, connectionTimeoutMillis: CONNECT_MS, allowExitOnIdle: true };
  const boss = new PgBoss({
    ...pool,
    schedule: false,
    archiveCompletedAfterSeconds: 600,
    deleteAfterHours: 1,
  });
  boss.on('error', (error) => log.error({ err: error }, 'The queue failed'));
  await boss.start().catch(async ({ message }: Error) => {
    await database.destroy();
    const cause = `The queue cannot be set up at DATABASE_URL: ${message}. Its user must be allowed to create the schema "pgboss".`;
    throw new BinderyError('unusable-store', cause);
  });
  // Servers that start together may both try to make the queue.
  for (let attempt = 1; !(await boss.getQueue(NAME)); attempt++) {
    await boss.createQueue(NAME, { name: NAME, policy: 'short' }).catch(async (error: unknown) => {
      if (attempt === START_ATTEMPTS) throw error;
      await pause(attempt * 100);
    });
  }
  const announce = async (...ids: string[]): Promise<void> => {
    if (ids.length > 0)
      await boss.insert(ids.map((id) => ({ name: NAME, data: { id }, singletonKey: id, retryLimit: 0 })));
  };
  return {
    announce,
    async next() {
      const [message] = await boss.fetch<{ id: string }>(NAME);
      if (message) await boss.complete(NAME, message.id);
      return message?.data.id;
    },
    recover: async () => announce(...(await dueJobs(database, RECOVERED_AT_ONCE))),
    close: () => boss.stop({ graceful: false, wait: true }),
  };
}
