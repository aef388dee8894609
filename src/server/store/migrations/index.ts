import type { Kysely } from 'kysely';
import { firstTables } from './001-first-tables';
import { sessions } from './002-sessions';
import { catalogs } from './003-catalogs';
import { publicTemplates } from './004-public-templates';
import { publishingHistory } from './005-publishing-history';

/** It runs once, in a transaction, on SQLite and on PostgreSQL. */
export type Migration = (database: Kysely<unknown>, types: { readonly bytes: 'blob' | 'bytea' }) => Promise<void>;

/** They run in the order of their names. One that was released is never changed or renamed. */
export const MIGRATIONS: Readonly<Record<string, Migration>> = {
  '001-first-tables': firstTables,
  '002-sessions': sessions,
  '003-catalogs': catalogs,
  '004-public-templates': publicTemplates,
  '005-publishing-history': publishingHistory,
};
