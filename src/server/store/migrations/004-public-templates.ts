import { sql } from 'kysely';
import type { Migration } from '.';

export const publicTemplates: Migration = async (database) => {
  await sql`alter table templates add column is_public integer not null default 0`.execute(database);
};
