import { Kysely, Migrator, PostgresDialect, type Dialect } from 'kysely';
import { BinderyError } from '../../diagnostics/error';
import type { Settings } from '../settings';
import { MIGRATIONS } from './migrations';
import type { Database, Tables } from './tables';

export const CONNECT_MS = 10_000;

async function dialectOf({ databaseUrl, dataDir }: Settings): Promise<Dialect> {
  if (!databaseUrl) return (await import('./sqlite.js')).sqliteDialect(dataDir);
  const { Pool } = await import('pg');
  const pool = new Pool({ connectionString: databaseUrl, connectionTimeoutMillis: CONNECT_MS });
  // A broken connection is replaced, and the query that needs one reports the cause. Unheard, it would end the process.
  pool.on('error', () => undefined).on('connect', (client) => client.on('error', () => undefined));
  return new PostgresDialect({ pool });
}

async function migrate(database: Database, { databaseUrl }: Settings): Promise<void> {
  const types = { bytes: databaseUrl ? 'bytea' : 'blob' } as const;
  const migrations = Object.fromEntries(
    Object.entries(MIGRATIONS).map(([name, run]) => [name, { up: (on: Kysely<unknown>) => run(on, types) }]),
  );
  const { error } = await new Migrator({
    db: database,
    provider: { getMigrations: () => Promise.resolve(migrations) },
  }).migrateToLatest();
  if (!error) return;
  throw /previously executed migration/.test(`${error}`) ? new Error('a newer Bindery has changed it') : error;
}

/** Opens the database and brings its schema up to date. */
export async function openDatabase(settings: Settings): Promise<Database> {
  let database: Database | undefined;
  try {
    database = new Kysely<Tables>({ dialect: await dialectOf(settings) });
    await migrate(database, settings);
    return database;
  } catch (error) {
    await database?.destroy();
    const { message, code } = error as NodeJS.ErrnoException;
    const where = settings.databaseUrl ? 'at DATABASE_URL' : `in ${settings.dataDir}`;
    throw new BinderyError('unusable-store', `The database ${where} cannot be opened: ${message || code}.`);
  }
}
