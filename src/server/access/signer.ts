import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { ApiError } from '../api-error';
import type { Database } from '../store/tables';

export interface Link {
  readonly organisation: string;
  /** Its parts escaped, with or without a query. */
  readonly path: string;
  /** Default: GET. */
  readonly method?: string;
  /** `Infinity` for a link that never expires. */
  readonly seconds: number;
}

const SIGNED = /^(.*[?&]organisation=([^&]*)&expires=(\d+))&signature=([\w-]{43})$/s;

/** Signs with a secret that all servers on the database share. */
export class Signer {
  private constructor(private readonly secret: string) {}

  static async open(database: Database): Promise<Signer> {
    const name = 'signing-secret';
    await database
      .insertInto('settings')
      .values({ name, value: randomBytes(32).toString('hex') })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
    const row = await database
      .selectFrom('settings')
      .select('value')
      .where('name', '=', name)
      .executeTakeFirstOrThrow();
    return new Signer(row.value);
  }

  /** The first word says what the signature is for, so that none serves another purpose. */
  sign(purpose: string, ...words: string[]): Buffer {
    return createHmac('sha256', this.secret)
      .update(JSON.stringify([purpose, ...words]))
      .digest();
  }

  /** An address for a route whose access is `signed`. The signature covers all of its path and query. */
  link(baseUrl: string, { organisation, path, method = 'GET', seconds }: Link): string {
    const expires = Number.isFinite(seconds) ? Math.ceil(Date.now() / 1000 + seconds) : 0;
    const signed = `${path}${path.includes('?') ? '&' : '?'}organisation=${encodeURIComponent(organisation)}&expires=${expires}`;
    return `${baseUrl}${signed}&signature=${this.sign('link', method, signed).toString('base64url')}`;
  }

  fileLink(baseUrl: string, organisation: string, fileId: string, seconds: number): string {
    return this.link(baseUrl, { organisation, path: `/api/v1/files/${fileId}`, seconds });
  }

  /** The organisation that a link was made for. */
  verify(method: string, url: string): string {
    const [, signed, organisation = '', expires, signature = ''] = SIGNED.exec(url) ?? [];
    const right = signed && this.sign('link', method === 'HEAD' ? 'GET' : method, signed).toString('base64url');
    if (!right || !timingSafeEqual(Buffer.from(right), Buffer.from(signature)))
      throw new ApiError(403, 'wrong-signature', 'The link is not signed, or was changed.');
    if (expires !== '0' && Number(expires) * 1000 < Date.now())
      throw new ApiError(403, 'expired', 'The link has expired. Ask for a new one.');
    return decodeURIComponent(organisation);
  }
}
