import { ApiError, notFound } from '../api-error';
import { Files, type NewFile } from './files';
import { newId, now, type Database, type Tables } from './tables';

export type StoredTemplate = Tables['templates'];
export type Description = Partial<
  Pick<StoredTemplate, 'name' | 'category' | 'description' | 'tags' | 'label' | 'is_public'>
>;
/** Names a template. Every look-up has the organisation in it. */
export type TemplateKey = Pick<StoredTemplate, 'organisation' | 'id'>;

const UPLOAD_SECONDS = 86_400;

export class Templates {
  constructor(private readonly database: Database) {}

  async create(
    organisation: string,
    { id = newId('tmpl'), filename, ...description }: Description & { id?: string; filename: string },
  ): Promise<StoredTemplate> {
    const { name = filename.replace(/\.\w+$/, ''), tags = '[]', is_public = 0 } = description;
    const time = now();
    const template = await this.database
      .insertInto('templates')
      .values({
        ...description,
        organisation,
        id,
        filename,
        name,
        tags,
        is_public,
        version: 0,
        created_at: time,
        updated_at: time,
      })
      .onConflict((conflict) => conflict.doNothing())
      .returningAll()
      .executeTakeFirst();
    if (template) return template;
    const { deleted_at } = await this.find({ organisation, id }, { evenDeleted: true });
    const advice = deleted_at ? ' It was deleted: restore it, or choose another id.' : '';
    throw new ApiError(409, 'conflict', `There is a template "${id}" already.${advice}`);
  }

  async find({ organisation, id }: TemplateKey, { evenDeleted = false } = {}): Promise<StoredTemplate> {
    const template = await this.database
      .selectFrom('templates')
      .selectAll()
      .where((row) => row.and({ organisation, id }))
      .executeTakeFirst();
    if (!template || (template.deleted_at && !evenDeleted)) throw notFound(`template "${id}"`);
    return template;
  }

  /** False too for one that is deleted or does not exist. */
  async isPublic({ organisation, id }: TemplateKey): Promise<boolean> {
    const found = await this.database
      .selectFrom('templates')
      .select('id')
      .where((row) => row.and({ organisation, id, is_public: 1 }))
      .where('deleted_at', 'is', null)
      .executeTakeFirst();
    return found !== undefined;
  }

  change(
    { organisation, id }: TemplateKey,
    changes: Description | { deleted_at: string | null },
  ): Promise<StoredTemplate> {
    return this.database
      .updateTable('templates')
      .set({ ...changes, updated_at: now() })
      .where((row) => row.and({ organisation, id }))
      .returningAll()
      .executeTakeFirstOrThrow();
  }

  /** Keeps a file until it is confirmed. One that it replaces expires by itself. */
  keepUpload({ organisation, id }: TemplateKey, file: NewFile): Promise<void> {
    return this.database.transaction().execute(async (transaction) => {
      const upload = await new Files(transaction).put(organisation, file, { seconds: UPLOAD_SECONDS });
      const { numUpdatedRows } = await transaction
        .updateTable('templates')
        .set({ upload_id: upload.id })
        .where((row) => row.and({ organisation, id, version: 0 }))
        .executeTakeFirst();
      if (!numUpdatedRows)
        throw new ApiError(409, 'conflict', 'The upload is confirmed already. Add a version instead.');
    });
  }
}
