import { randomBytes } from 'node:crypto';
import type { Kysely } from 'kysely';
import type { FileType } from '../../template/file-types';

/** ISO 8601 text in UTC, which both databases sort and compare alike. */
export type Time = string;
export type JsonText = string;

export type JobStatus = 'pending' | 'processing' | 'completed' | 'partial' | 'failed' | 'cancelled';

/** A vendor adds its own tables to this interface, in its folder. */
export interface Tables {
  settings: { name: string; value: string };
  api_keys: {
    id: string;
    hash: string;
    organisation: string;
    name: string;
    scopes: string;
    created_at: Time;
    revoked_at: Time | null;
  };
  /** A file goes with its job, or when it expires. With neither, it stays. */
  files: {
    id: string;
    organisation: string;
    name: string;
    media_type: string;
    size: number;
    job_id: string | null;
    expires_at: Time | null;
  };
  file_chunks: { file_id: string; number: number; bytes: Uint8Array };
  templates: {
    organisation: string;
    id: string;
    name: string;
    filename: string;
    category: string | null;
    description: string | null;
    tags: JsonText;
    /** The caller's own word for a version, in its metadata. */
    label: string | null;
    /** 1 lets anyone draw it at an address for an `<img>` tag. */
    is_public: number;
    /** The number of the latest version; 0 before the first. */
    version: number;
    /** What was uploaded and is not yet confirmed. */
    upload_id: string | null;
    created_at: Time;
    updated_at: Time;
    deleted_at: Time | null;
  };
  versions: {
    organisation: string;
    template_id: string;
    number: number;
    file_id: string;
    type: FileType;
    size: number;
    hash: string;
    note: string | null;
    /** The key that added it. Null in a version from before that was recorded. */
    key_id: string | null;
    created_at: Time;
  };
  /** `previous` is the version that the stage was at before its last move. */
  stages: { organisation: string; template_id: string; name: string; version: number; previous: number | null };
  /** Where the slide ids that analyses gave out lead. */
  slides: { organisation: string; id: string; template_id: string; version: number; number: number };
  jobs: {
    id: string;
    organisation: string;
    kind: string;
    template_id: string | null;
    status: JobStatus;
    input: JsonText;
    input_file_id: string | null;
    /** The address of the API as its caller reached it, for the links in a webhook. */
    base_url: string;
    webhook_url: string | null;
    /** When a server may take it: at once, after a pause, or when the lease of the server that has it ends. */
    due_at: Time | null;
    /** Names the one run that may write to it. */
    lease: string | null;
    attempts: number;
    total: number;
    done: number;
    failed: number;
    result: JsonText | null;
    error: JsonText | null;
    file_id: string | null;
    file_size: number | null;
    created_at: Time;
    started_at: Time | null;
    completed_at: Time | null;
    expires_at: Time | null;
  };
  job_items: { job_id: string; number: number; failed: number; files: JsonText; diagnostics: JsonText };
  services: {
    organisation: string;
    name: string;
    operations: JsonText;
    auth_type: string;
    /** Encrypted. */
    auth: string | null;
    updated_at: Time;
  };
}

/** SQLite has one connection: inside a transaction, a query on anything but the transaction waits for ever. */
export type Database = Kysely<Tables>;

export const timeIn = (seconds: number): Time => new Date(Date.now() + seconds * 1000).toISOString();
export const now = (): Time => timeIn(0);
export const newId = (prefix: string): string => `${prefix}_${randomBytes(12).toString('hex')}`;
