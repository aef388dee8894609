import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ApiError } from '../api-error';
import type { Settings } from '../settings';

const CIPHER = 'aes-256-gcm';
const FORM = 'v1';

/** Servers on PostgreSQL share no disk, and a secret inside the database would protect nothing. */
function secretOf({ secret, databaseUrl, dataDir }: Settings): string {
  if (secret) return secret;
  if (databaseUrl)
    throw new ApiError(501, 'no-secret', "On PostgreSQL, a service's credentials need the setting BINDERY_SECRET.");
  const path = join(dataDir, 'secret');
  if (!existsSync(path)) {
    writeFileSync(`${path}.partial`, randomBytes(32).toString('hex'), { mode: 0o600, flush: true });
    renameSync(`${path}.partial`, path);
  }
  return readFileSync(path, 'utf8').trim();
}

/** Encrypts credentials for one owner, so that they are of no use when copied to another's row. */
export class Vault {
  private derived: Buffer | undefined;

  constructor(private readonly settings: Settings) {}

  private get key(): Buffer {
    return (this.derived ??= Buffer.from(hkdfSync('sha256', secretOf(this.settings), '', 'bindery services', 32)));
  }

  lock(text: string, owner: string): string {
    const nonce = randomBytes(12);
    const cipher = createCipheriv(CIPHER, this.key, nonce).setAAD(Buffer.from(owner));
    const encrypted = Buffer.concat([cipher.update(text), cipher.final()]);
    return [FORM, ...[nonce, cipher.getAuthTag(), encrypted].map((part) => part.toString('base64url'))].join('.');
  }

  unlock(locked: string, owner: string): string {
    const { key } = this;
    const [, nonce, tag, encrypted] = locked.split('.').map((part) => Buffer.from(part, 'base64url'));
    try {
      const decipher = createDecipheriv(CIPHER, key, nonce!).setAAD(Buffer.from(owner)).setAuthTag(tag!);
      return Buffer.concat([decipher.update(encrypted!), decipher.final()]).toString();
    } catch {
      throw new ApiError(
        409,
        'wrong-secret',
        "The service's credentials were saved under another BINDERY_SECRET. Save them again.",
      );
    }
  }
}
