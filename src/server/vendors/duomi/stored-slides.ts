import { sql } from 'kysely';
import type { Database } from '../../store/tables';

/** A slide to which an analysis gave an id. */
export interface StoredSlide {
  readonly id: string;
  readonly template_id: string;
  readonly file_id: string;
  /** From 1. */
  readonly number: number;
}

/** Databases limit the parameters of a query. */
const IDS_AT_ONCE = 500;

async function select(database: Database, organisation: string, condition: unknown): Promise<StoredSlide[]> {
  const { rows } = await sql<StoredSlide>`
    select s.id, s.template_id, v.file_id, s.number from slides s
      join templates t on t.organisation = s.organisation and t.id = s.template_id
      join versions v on v.organisation = s.organisation and v.template_id = s.template_id and v.number = s.version
    where s.organisation = ${organisation} and t.deleted_at is null and ${condition}
    order by t.created_at desc, t.id, s.number`.execute(database);
  return rows;
}

/** Those that exist, of any version. */
export async function findSlides(
  database: Database,
  organisation: string,
  ids: readonly string[],
): Promise<StoredSlide[]> {
  const wanted = [...new Set(ids)].filter((id) => /^\w+$/.test(id));
  const found: StoredSlide[] = [];
  for (let at = 0; at < wanted.length; at += IDS_AT_ONCE)
    found.push(
      ...(await select(database, organisation, sql`s.id in (${sql.join(wanted.slice(at, at + IDS_AT_ONCE))})`)),
    );
  return found;
}

/** Of each template, the slides of the last version that was analysed. */
export function currentSlides(database: Database, organisation: string): Promise<StoredSlide[]> {
  const latest = sql`select max(version) from slides o where o.organisation = s.organisation and o.template_id = s.template_id`;
  return select(database, organisation, sql`s.version = (${latest})`);
}
