import { createHash } from 'node:crypto';
import { sql } from 'kysely';
import { didYouMean, nearest } from '../../diagnostics/suggest';
import { mediaTypeOf, type FileType } from '../../template/file-types';
import { ApiError, notFound } from '../api-error';
import { Files } from './files';
import { now, type Database, type Tables } from './tables';
import { Templates, type StoredTemplate, type TemplateKey } from './templates';

export type Version = Tables['versions'];
/** A version, with its template's name. */
export type NamedVersion = Version & { readonly name: string };

export interface NewVersion {
  readonly bytes: Uint8Array;
  readonly type: FileType;
  readonly note?: string;
  readonly stage?: string;
  readonly keyId: string;
  /** Adds nothing unless this is the number of the latest version, or 0 where there is none. */
  readonly after?: number;
}

/** A template's versions never change. A stage is a name for one of them, in lower case. */
export class Versions {
  /** Look-ups that have not yet been sent to the database, which equal ones can share without reading stale rows. */
  private readonly gathering = new Map<string, Promise<NamedVersion>>();

  constructor(private readonly database: Database) {}

  add(template: StoredTemplate, { bytes, type, note, stage, keyId, after }: NewVersion): Promise<Version | undefined> {
    const { organisation, id, filename } = template;
    const hash = createHash('sha256').update(bytes).digest('hex');
    const name = `${filename.replace(/\.\w+$/, '')}.${type}`;
    return this.database.transaction().execute(async (transaction) => {
      const counted = await transaction
        .updateTable('templates')
        .set({ version: sql`version + 1`, filename: name, upload_id: null, updated_at: now() })
        .where((row) => row.and({ organisation, id, ...(after !== undefined && { version: after }) }))
        .returning('version')
        .executeTakeFirst();
      if (!counted) return undefined;
      const files = new Files(transaction);
      if (template.upload_id) await files.remove(template.upload_id);
      const { id: file_id, size } = await files.put(organisation, { name, mediaType: mediaTypeOf(type), bytes });
      const number = counted.version;
      const version = {
        organisation,
        template_id: id,
        number,
        file_id,
        type,
        size,
        hash,
        created_at: now(),
        note: note ?? null,
        key_id: keyId,
      };
      await transaction.insertInto('versions').values(version).execute();
      if (stage) await new Versions(transaction).setStage(template, stage, number);
      return version;
    });
  }

  /** `stage` is a stage's name or a version's number. Without it, the latest version. */
  resolve(template: TemplateKey, stage?: string | null): Promise<NamedVersion> {
    const wanted = stage?.trim().toLowerCase() ?? '';
    const key = JSON.stringify([template.organisation, template.id, wanted]);
    let version = this.gathering.get(key);
    if (!version) {
      version = new Promise(setImmediate).then(() => {
        this.gathering.delete(key);
        return this.lookUp(template, wanted);
      });
      this.gathering.set(key, version);
    }
    return version;
  }

  private async lookUp({ organisation, id }: TemplateKey, wanted: string): Promise<NamedVersion> {
    const numbered = /^\d{1,9}$/.test(wanted);
    const staged = sql`(select version from stages s
      where s.organisation = t.organisation and s.template_id = t.id and s.name = ${wanted})`;
    const { rows } = await sql<NamedVersion>`
      select v.*, t.name from templates t join versions v on v.organisation = t.organisation and v.template_id = t.id
      where t.organisation = ${organisation} and t.id = ${id} and t.deleted_at is null
        and v.number = ${numbered ? Number(wanted) : wanted ? staged : sql`t.version`}`.execute(this.database);
    if (rows[0]) return rows[0];

    const template = await new Templates(this.database).find({ organisation, id });
    if (template.version === 0)
      throw new ApiError(409, 'not-uploaded', `The template "${id}" has no file yet. Upload one and confirm it.`);
    if (numbered) throw notFound(`version ${wanted} of the template "${id}"`);
    const near = nearest(wanted, Object.keys(await this.stages(template)));
    throw new ApiError(404, 'not-found', `The template "${id}" has no stage "${wanted}".${didYouMean(near)}`);
  }

  /** The newest first. */
  list({ organisation, id }: TemplateKey, limit?: number): Promise<Version[]> {
    return this.database
      .selectFrom('versions')
      .selectAll()
      .where((row) => row.and({ organisation, template_id: id }))
      .orderBy('number', 'desc')
      .$if(limit !== undefined, (query) => query.limit(limit!))
      .execute();
  }

  /** The version that each stage is at, or with `previous` the one before the last move of each that has moved. */
  async stages(
    { organisation, id }: TemplateKey,
    which: 'version' | 'previous' = 'version',
  ): Promise<Record<string, number>> {
    const stages = await this.database
      .selectFrom('stages')
      .select(['name', which])
      .where((row) => row.and({ organisation, template_id: id }))
      .orderBy('name')
      .execute();
    return Object.fromEntries(stages.flatMap(({ name, [which]: number }) => (number ? [[name, number]] : [])));
  }

  async setStage({ organisation, id }: TemplateKey, name: string, version: number): Promise<void> {
    await this.database
      .insertInto('stages')
      .values({ organisation, template_id: id, name: name.toLowerCase(), version })
      .onConflict((conflict) =>
        conflict
          .columns(['organisation', 'template_id', 'name'])
          .doUpdateSet({ version, previous: sql`stages.version` })
          .where('stages.version', '<>', version),
      )
      .execute();
  }

  async removeStage({ organisation, id }: TemplateKey, name: string): Promise<void> {
    const { numDeletedRows } = await this.database
      .deleteFrom('stages')
      .where((row) => row.and({ organisation, template_id: id, name: name.toLowerCase() }))
      .executeTakeFirst();
    if (!numDeletedRows) throw notFound(`stage "${name}"`);
  }
}
