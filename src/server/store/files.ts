import { notFound } from '../api-error';
import { MB } from '../settings';
import { newId, now, timeIn, type Database, type Tables } from './tables';

type StoredFile = Tables['files'];

export interface NewFile {
  readonly name: string;
  readonly mediaType: string;
  readonly bytes: Uint8Array;
}

/** With neither, the file stays. */
interface Lifetime {
  readonly jobId?: string;
  readonly seconds?: number;
}

const CHUNK = 2 * MB;

/** Files lie in the database, so that servers share no disk. They never change. */
export class Files {
  /** Give a transaction to `put` a file that others may look for. */
  constructor(private readonly database: Database) {}

  async put(organisation: string, { name, mediaType, bytes }: NewFile, lifetime: Lifetime = {}): Promise<StoredFile> {
    const file: StoredFile = {
      id: newId('file'),
      organisation,
      name,
      media_type: mediaType,
      size: bytes.length,
      job_id: lifetime.jobId ?? null,
      expires_at: lifetime.seconds === undefined ? null : timeIn(lifetime.seconds),
    };
    await this.database.insertInto('files').values(file).execute();
    for (let number = 0; number * CHUNK < bytes.length; number++) {
      const chunk = bytes.subarray(number * CHUNK, (number + 1) * CHUNK);
      await this.database.insertInto('file_chunks').values({ file_id: file.id, number, bytes: chunk }).execute();
    }
    return file;
  }

  async find(organisation: string, id: string): Promise<StoredFile> {
    const file = await this.database
      .selectFrom('files')
      .selectAll()
      .where('organisation', '=', organisation)
      .where('id', '=', id)
      .executeTakeFirst();
    if (!file) throw notFound('such file, or not any more');
    return file;
  }

  async *chunks({ id, size }: StoredFile): AsyncGenerator<Buffer> {
    for (let number = 0; number * CHUNK < size; number++) {
      const { bytes } = await this.database
        .selectFrom('file_chunks')
        .select('bytes')
        .where('file_id', '=', id)
        .where('number', '=', number)
        .executeTakeFirstOrThrow();
      // SQLite gives an ArrayBuffer.
      yield Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes);
    }
  }

  async read(organisation: string, id: string): Promise<Buffer> {
    const chunks: Buffer[] = [];
    for await (const chunk of this.chunks(await this.find(organisation, id))) chunks.push(chunk);
    return Buffer.concat(chunks);
  }

  async remove(id: string): Promise<void> {
    await this.database.deleteFrom('files').where('id', '=', id).execute();
  }

  async removeExpired(): Promise<void> {
    await this.database.deleteFrom('files').where('expires_at', '<', now()).execute();
  }
}
