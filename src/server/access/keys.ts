import { hash as digest, randomBytes } from 'node:crypto';
import { newId, now, type Database, type Tables } from '../store/tables';
import { ALL_SCOPES, DEFAULT_ORGANISATION, type Scope } from './scopes';

export interface Caller {
  readonly organisation: string;
  readonly scopes: readonly Scope[];
  /** The id of its key. */
  readonly id: string;
}

export type StoredKey = Omit<Tables['api_keys'], 'hash'>;

/** How long a revoked key may still pass. */
const REMEMBER_MS = 1000;

/** A key is 192 random bits, so a fast hash is as safe as a slow one. */
const hashOf = (key: string): string => digest('sha256', key);

export class Keys {
  private readonly firstHash: string | undefined;
  private known = new Map<string, Caller>();
  private knownUntil = 0;
  private anyKey: boolean;

  /** `firstKey` is not stored, so changing the setting replaces it. */
  constructor(
    private readonly database: Database,
    firstKey?: string,
  ) {
    this.firstHash = firstKey && hashOf(firstKey);
    this.anyKey = !!firstKey;
  }

  /** Revoked keys count: revoking the last one must not open the server. */
  async required(): Promise<boolean> {
    return (this.anyKey ||= !!(await this.database.selectFrom('api_keys').select('id').limit(1).executeTakeFirst()));
  }

  /** The caller of a key that was identified a moment ago, which spares a busy client the hash and the database. */
  recent(key: string): Caller | undefined {
    if (performance.now() > this.knownUntil)
      [this.known, this.knownUntil] = [new Map(), performance.now() + REMEMBER_MS];
    return this.known.get(key);
  }

  async identify(key: string): Promise<Caller | undefined> {
    const { known } = this;
    const caller = await this.lookUp(hashOf(key));
    if (caller) known.set(key, caller);
    return caller;
  }

  private async lookUp(hash: string): Promise<Caller | undefined> {
    if (hash === this.firstHash) return { id: 'first', organisation: DEFAULT_ORGANISATION, scopes: ALL_SCOPES };
    const row = await this.database
      .selectFrom('api_keys')
      .select(['id', 'organisation', 'scopes'])
      .where('hash', '=', hash)
      .where('revoked_at', 'is', null)
      .executeTakeFirst();
    return row && { ...row, scopes: row.scopes.split(',') as Scope[] };
  }

  async create(organisation: string, name: string, scopes: readonly Scope[]): Promise<{ id: string; key: string }> {
    const id = newId('key');
    const key = `bdy_${randomBytes(24).toString('hex')}`;
    await this.database
      .insertInto('api_keys')
      .values({ id, hash: hashOf(key), organisation, name, scopes: scopes.join(), created_at: now() })
      .execute();
    return { id, key };
  }

  list(): Promise<StoredKey[]> {
    return this.database
      .selectFrom('api_keys')
      .select(['id', 'organisation', 'name', 'scopes', 'created_at', 'revoked_at'])
      .orderBy('created_at')
      .execute();
  }

  /** The names of an organisation's keys, by their ids. */
  async names(organisation: string): Promise<Map<string, string>> {
    const query = this.database.selectFrom('api_keys').select(['id', 'name']).where('organisation', '=', organisation);
    return new Map((await query.execute()).map(({ id, name }) => [id, name]));
  }

  /** False when there is no such key. */
  async revoke(id: string): Promise<boolean> {
    const query = this.database.updateTable('api_keys').set({ revoked_at: now() }).where('id', '=', id);
    return (await query.executeTakeFirst()).numUpdatedRows > 0;
  }
}
