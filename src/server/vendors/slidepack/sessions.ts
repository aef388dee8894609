import { randomUUID } from 'node:crypto';
import { notFound } from '../../api-error';
import { Files, type NewFile } from '../../store/files';
import { now, timeIn, type Database, type Tables } from '../../store/tables';

declare module '../../store/tables' {
  interface Tables {
    /** One that was rendered and has no `file_id` failed. */
    sessions: {
      organisation: string;
      id: string;
      upload_id: string | null;
      file_id: string | null;
      slide_count: number | null;
      message: string | null;
      created_at: Time;
      rendered_at: Time | null;
    };
  }
}

export type Session = Tables['sessions'];

/** SlidePack's sessions: an input, and what was last rendered from it. A session lasts `seconds`, as its files do. */
export class Sessions {
  constructor(
    private readonly database: Database,
    private readonly seconds: number,
  ) {}

  async create(organisation: string): Promise<Session> {
    await this.database.deleteFrom('sessions').where('created_at', '<', timeIn(-this.seconds)).execute();
    return this.database
      .insertInto('sessions')
      .values({ organisation, id: randomUUID(), created_at: now() })
      .returningAll()
      .executeTakeFirstOrThrow();
  }

  /** The newest first. */
  list(filter: Pick<Session, 'organisation'> & { id?: string }, limit: number): Promise<Session[]> {
    return this.database
      .selectFrom('sessions')
      .selectAll()
      .where((row) => row.and(filter))
      .where('created_at', '>=', timeIn(-this.seconds))
      .orderBy('created_at', 'desc')
      .limit(limit)
      .execute();
  }

  async find(organisation: string, id: string): Promise<Session> {
    const [session] = await this.list({ organisation, id }, 1);
    if (!session) throw notFound(`session "${id}"`);
    return session;
  }

  /** A file that this replaces expires by itself, so links to it go on working. */
  keep(
    session: Session,
    column: 'upload_id' | 'file_id',
    file: NewFile | undefined,
    changes: Partial<Session> = {},
  ): Promise<Session> {
    const { organisation, id } = session;
    return this.database.transaction().execute(async (transaction) => {
      const stored = file && (await new Files(transaction).put(organisation, file, { seconds: this.seconds }));
      return transaction
        .updateTable('sessions')
        .set({ ...changes, [column]: stored?.id ?? null })
        .where((row) => row.and({ organisation, id }))
        .returningAll()
        .executeTakeFirstOrThrow(() => notFound(`session "${id}"`));
    });
  }
}
