import { resolve } from 'node:path';
import { BinderyError } from '../diagnostics/error';
import { DEFAULT_LIMITS } from '../diagnostics/limits';
import { Keys } from '../server/access/keys';
import type { Scope } from '../server/access/scopes';
import { readSettings } from '../server/settings';
import { openDatabase } from '../server/store/database';
import { printable, printJson } from './report';

export interface KeyFlags {
  readonly dataDir?: string;
  readonly json?: boolean;
}

export interface NewKeyFlags extends KeyFlags {
  readonly organisation: string;
  readonly name?: string;
  readonly scopes: readonly Scope[];
}

async function withKeys<Result>({ dataDir }: KeyFlags, work: (keys: Keys) => Promise<Result>): Promise<Result> {
  const database = await openDatabase(readSettings(process.env, dataDir, DEFAULT_LIMITS));
  return work(new Keys(database)).finally(() => database.destroy());
}

/** For messages, since a key made in another folder than the server's opens nothing. */
function storeName(flags: KeyFlags): string {
  const { databaseUrl, dataDir } = readSettings(process.env, flags.dataDir, DEFAULT_LIMITS);
  return databaseUrl ? 'the database at DATABASE_URL' : resolve(dataDir);
}

export async function createKey(flags: NewKeyFlags): Promise<void> {
  const { organisation, name = '', scopes } = flags;
  const { id, key } = await withKeys(flags, (keys) => keys.create(organisation, name, scopes));
  if (flags.json) return printJson({ id, key, organisation, name, scopes });
  process.stderr.write(
    `Made ${id} in ${storeName(flags)} for "${organisation}", with ${scopes.join(', ')}. The key is shown only now:\n`,
  );
  process.stdout.write(`${key}\n`);
}

export async function listKeys(flags: KeyFlags): Promise<void> {
  const keys = await withKeys(flags, (stored) => stored.list());
  if (flags.json) return printJson(keys.map((key) => ({ ...key, scopes: key.scopes.split(',') })));
  const lines = keys.map(({ id, organisation, scopes, name, revoked_at }) =>
    printable([id, organisation, revoked_at ? 'revoked' : scopes, name].join('  ')).trimEnd(),
  );
  process.stdout.write(`${lines.join('\n') || `There are no keys in ${storeName(flags)}.`}\n`);
}

export async function revokeKey(id: string, flags: KeyFlags): Promise<void> {
  if (await withKeys(flags, (keys) => keys.revoke(id))) return;
  throw new BinderyError(
    'no-such-api-key',
    `No key in ${storeName(flags)} has this id. "bindery key list" shows the ids.`,
  );
}
