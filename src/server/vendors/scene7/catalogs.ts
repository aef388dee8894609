import { Files, type NewFile } from '../../store/files';
import { now, type Database, type Tables } from '../../store/tables';

declare module '../../store/tables' {
  interface Tables {
    /** A record's picture is a file, a template's first slide, or absent. */
    catalog_records: {
      organisation: string;
      catalog: string;
      id: string;
      modifier: string;
      anchor: JsonText | null;
      is_public: number;
      file_id: string | null;
      template_id: string | null;
      stage: string | null;
      updated_at: Time;
    };
  }
}

export type StoredRecord = Tables['catalog_records'];
export type RecordKey = Pick<StoredRecord, 'organisation' | 'catalog' | 'id'>;

/** Scene7's image catalogs. A catalog is there for as long as it has records. */
export class Catalogs {
  constructor(private readonly database: Database) {}

  async find(key: RecordKey): Promise<StoredRecord | undefined> {
    // PostgreSQL cannot look for U+0000.
    if (`${key.organisation}${key.catalog}${key.id}`.includes('\0')) return undefined;
    return this.database
      .selectFrom('catalog_records')
      .selectAll()
      .where((row) => row.and(key))
      .executeTakeFirst();
  }

  list(key: Omit<RecordKey, 'id'>, { page, limit }: { page: number; limit: number }): Promise<StoredRecord[]> {
    return this.database
      .selectFrom('catalog_records')
      .selectAll()
      .where((row) => row.and(key))
      .orderBy('id')
      .limit(limit)
      .offset((page - 1) * limit)
      .execute();
  }

  /** Makes the record, or changes what is given. Its picture is a file or a template, so each replaces the other. */
  put(key: RecordKey, changes: Partial<StoredRecord>, picture?: NewFile): Promise<StoredRecord> {
    return this.database.transaction().execute(async (transaction) => {
      const updated_at = now();
      // The write locks the row, so that of two uploads at once neither leaves a file behind.
      const { file_id: old } = await transaction
        .insertInto('catalog_records')
        .values({ ...key, modifier: '', is_public: 0, updated_at })
        .onConflict((conflict) => conflict.columns(['organisation', 'catalog', 'id']).doUpdateSet({ updated_at }))
        .returning('file_id')
        .executeTakeFirstOrThrow();
      const files = new Files(transaction);
      const replaces = picture || changes.template_id;
      if (old && replaces) await files.remove(old);
      const file_id = picture ? (await files.put(key.organisation, picture)).id : replaces ? null : old;
      return transaction
        .updateTable('catalog_records')
        .set({ ...changes, ...(picture && { template_id: null, stage: null }), file_id })
        .where((row) => row.and(key))
        .returningAll()
        .executeTakeFirstOrThrow();
    });
  }

  /** False where there is none. */
  remove(key: RecordKey): Promise<boolean> {
    return this.database.transaction().execute(async (transaction) => {
      const removed = await transaction
        .deleteFrom('catalog_records')
        .where((row) => row.and(key))
        .returning('file_id')
        .executeTakeFirst();
      if (removed?.file_id) await new Files(transaction).remove(removed.file_id);
      return !!removed;
    });
  }
}
