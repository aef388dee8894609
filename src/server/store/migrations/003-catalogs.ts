import { sql } from 'kysely';
import type { Migration } from '.';

export const catalogs: Migration = async (database) => {
  await sql`
    create table catalog_records (
      organisation text not null, catalog text not null, id text not null, modifier text not null, anchor text,
      is_public integer not null, file_id text, template_id text, stage text, updated_at text not null,
      primary key (organisation, catalog, id))`.execute(database);
};
