import { sql } from 'kysely';
import type { Migration } from '.';

export const publishingHistory: Migration = async (database) => {
  await sql`alter table versions add column key_id text`.execute(database);
  await sql`alter table stages add column previous integer`.execute(database);
};
