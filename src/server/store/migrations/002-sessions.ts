import { sql } from 'kysely';
import type { Migration } from '.';

export const sessions: Migration = async (database) => {
  await sql`
    create table sessions (
      organisation text not null, id text not null, upload_id text, file_id text, slide_count integer, message text,
      created_at text not null, rendered_at text, primary key (organisation, id))`.execute(database);
};
