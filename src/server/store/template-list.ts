import { sql, type Expression, type SqlBool } from 'kysely';
import type { Database } from './tables';
import type { StoredTemplate } from './templates';

export const SORTS = {
  createdAt: sql`created_at`,
  created_at: sql`created_at`,
  updatedAt: sql`updated_at`,
  updated_at: sql`updated_at`,
  filename: sql`lower(filename)`,
  name: sql`lower(name)`,
};

interface TemplateFilters {
  readonly category?: string;
  /** Each may hold several, with commas. A template must have them all. */
  readonly tags?: readonly string[];
  readonly status?: string;
  readonly filename?: string;
  readonly search?: string;
  readonly created_after?: string;
  readonly created_before?: string;
  readonly include_deleted?: boolean;
}

export interface TemplateQuery extends TemplateFilters {
  readonly page: number;
  readonly limit: number;
  readonly sort: keyof typeof SORTS;
  readonly order: 'asc' | 'desc';
}

interface TemplateList {
  readonly templates: readonly StoredTemplate[];
  /** Of all pages. */
  readonly total: number;
  readonly statuses: Readonly<Record<string, number>>;
  readonly categories: Readonly<Record<string, number>>;
}

const STATUS = sql<string>`case when deleted_at is not null then 'deleted' when version = 0 then 'pending' else 'uploaded' end`;

export const statusOf = ({ deleted_at, version }: StoredTemplate): string =>
  deleted_at ? 'deleted' : version === 0 ? 'pending' : 'uploaded';

const holds = (column: string, text: string): Expression<SqlBool> =>
  sql`lower(${sql.ref(column)}) like lower(${`%${text.replace(/[!%_]/g, '!$&')}%`}) escape '!'`;

function* conditions(organisation: string, filters: TemplateFilters): Generator<Expression<SqlBool>> {
  const { category, tags = [], status, filename, search, created_after, created_before } = filters;
  yield sql`organisation = ${organisation}`;
  if (!filters.include_deleted && status !== 'deleted') yield sql`deleted_at is null`;
  if (category) yield sql`category = ${category}`;
  if (status) yield sql`${STATUS} = ${status}`;
  if (filename) yield holds('filename', filename);
  if (created_after) yield sql`created_at > ${new Date(created_after).toISOString()}`;
  if (created_before) yield sql`created_at < ${new Date(created_before).toISOString()}`;
  for (const tag of tags.flatMap((list) => list.split(','))) if (tag) yield holds('tags', JSON.stringify(tag.trim()));
  const searched = ['name', 'filename', 'description', 'tags'];
  if (search)
    yield sql`(${sql.join(
      searched.map((column) => holds(column, search)),
      sql` or `,
    )})`;
}

export async function listTemplates(
  database: Database,
  organisation: string,
  query: TemplateQuery,
): Promise<TemplateList> {
  const matching = database.selectFrom('templates').where((row) => row.and([...conditions(organisation, query)]));
  const groups = await matching
    .select([STATUS.as('status'), 'category', sql<number>`cast(count(*) as integer)`.as('count')])
    .groupBy(['status', 'category'])
    .execute();
  const countBy = (column: 'status' | 'category'): Record<string, number> => {
    const counts = new Map<string, number>();
    for (const { [column]: value, count } of groups) if (value) counts.set(value, (counts.get(value) ?? 0) + count);
    return Object.fromEntries(counts);
  };
  return {
    templates: await matching
      .selectAll()
      .orderBy(SORTS[query.sort], query.order)
      .orderBy('id')
      .limit(query.limit)
      .offset((query.page - 1) * query.limit)
      .execute(),
    total: groups.reduce((sum, { count }) => sum + count, 0),
    statuses: countBy('status'),
    categories: countBy('category'),
  };
}
