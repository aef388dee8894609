import { sql } from 'kysely';
import type { Migration } from '.';

export const firstTables: Migration = async (database, { bytes }) => {
  const statements = `
    create table settings (name text primary key, value text not null);

    create table api_keys (
      id text primary key, hash text not null unique, organisation text not null, name text not null,
      scopes text not null, created_at text not null, revoked_at text);

    create table jobs (
      id text primary key, organisation text not null, kind text not null, template_id text, status text not null,
      input text not null, input_file_id text, base_url text not null, webhook_url text,
      due_at text, lease text, attempts integer not null,
      total integer not null, done integer not null, failed integer not null,
      result text, error text, file_id text, file_size integer,
      created_at text not null, started_at text, completed_at text, expires_at text);
    create index jobs_due on jobs (due_at) where due_at is not null;
    create index jobs_expiry on jobs (expires_at) where expires_at is not null;
    create index jobs_by_age on jobs (organisation, created_at);
    create index jobs_by_template on jobs (organisation, template_id, kind);

    create table job_items (
      job_id text not null references jobs on delete cascade, number integer not null, failed integer not null,
      files text not null, diagnostics text not null, primary key (job_id, number));

    create table files (
      id text primary key, organisation text not null, name text not null, media_type text not null,
      size integer not null, job_id text references jobs on delete cascade, expires_at text);
    create index files_by_job on files (job_id);
    create index files_expiry on files (expires_at) where expires_at is not null;

    create table file_chunks (
      file_id text not null references files on delete cascade, number integer not null, bytes ${bytes} not null,
      primary key (file_id, number));

    create table templates (
      organisation text not null, id text not null, name text not null, filename text not null, category text,
      description text, tags text not null, label text, version integer not null, upload_id text,
      created_at text not null, updated_at text not null, deleted_at text, primary key (organisation, id));

    create table versions (
      organisation text not null, template_id text not null, number integer not null, file_id text not null,
      type text not null, size integer not null, hash text not null, note text, created_at text not null,
      primary key (organisation, template_id, number), foreign key (organisation, template_id) references templates);

    create table stages (
      organisation text not null, template_id text not null, name text not null, version integer not null,
      primary key (organisation, template_id, name),
      foreign key (organisation, template_id, version) references versions);

    create table slides (
      organisation text not null, id text not null, template_id text not null, version integer not null,
      number integer not null, primary key (organisation, id),
      foreign key (organisation, template_id, version) references versions);

    create table services (
      organisation text not null, name text not null, operations text not null, auth_type text not null, auth text,
      updated_at text not null, primary key (organisation, name))`;
  for (const statement of statements.split(';')) await sql.raw(statement).execute(database);
};
