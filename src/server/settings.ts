import { isIP } from 'node:net';
import { availableParallelism } from 'node:os';
import { isValid } from 'ipaddr.js';
import { BinderyError } from '../diagnostics/error';
import type { Limits } from '../diagnostics/limits';

export const MB = 1024 * 1024;

/** Each is read from the environment, under the name beside it. */
const NUMBERS = {
  workers: ['BINDERY_WORKERS', Math.max(2, Math.min(8, availableParallelism()))],
  workerMb: ['BINDERY_WORKER_MB', 1024],
  cacheMb: ['BINDERY_CACHE_MB', 32],
  pdfAtOnce: ['BINDERY_PDF_AT_ONCE', 2],
  bodyMb: ['BINDERY_BODY_MB', 50],
  resultMb: ['BINDERY_RESULT_MB', 500],
  requestsPerMinute: ['BINDERY_REQUESTS_PER_MINUTE', 6000],
  waitingRenders: ['BINDERY_WAITING_RENDERS', 200],
  activeJobs: ['BINDERY_ACTIVE_JOBS', 100],
  batchRecords: ['BINDERY_BATCH_RECORDS', 10_000],
  leaseSeconds: ['BINDERY_LEASE_SECONDS', 20],
  linkSeconds: ['BINDERY_LINK_SECONDS', 3600],
  resultSeconds: ['BINDERY_RESULT_SECONDS', 86_400],
  webhookRetrySeconds: ['BINDERY_WEBHOOK_RETRY_SECONDS', 5],
  stopSeconds: ['BINDERY_STOP_SECONDS', 25],
} as const;
const LOG_LEVELS = ['silent', 'error', 'warn', 'info'];
const SHORTEST_SECRET = 16;

export interface Certificate {
  readonly key: Buffer;
  readonly cert: Buffer;
}

export interface Settings extends Readonly<Record<keyof typeof NUMBERS, number>> {
  readonly dataDir: string;
  readonly databaseUrl?: string;
  readonly apiKey?: string;
  readonly secret?: string;
  /** Without a slash at its end. */
  readonly publicUrl?: string;
  /** An address with `{domain}` in it. */
  readonly logoUrl?: string;
  readonly corsOrigins: readonly string[];
  readonly trustProxy?: string;
  readonly logLevel: string;
  readonly limits: Limits;
}

const refusal = (name: string, must: string): BinderyError =>
  new BinderyError('invalid-setting', `The setting ${name} must be ${must}.`);

/** An address, a range, or one of Fastify's names for a range. Fastify takes a short address such as `127.1` too. */
function isProxy(entry: string): boolean {
  if (['loopback', 'linklocal', 'uniquelocal'].includes(entry.trim())) return true;
  const [address = '', mask = '1'] = entry.trim().split('/');
  if (!isValid(address)) return false;
  const bits = address.includes(':') ? 128 : 32;
  return (Number(mask) >= 1 && Number(mask) <= bits) || isIP(mask) === 4;
}

export function readSettings(environment: NodeJS.ProcessEnv, dataDir: string | undefined, limits: Limits): Settings {
  const text = (name: string): string | undefined => environment[name]?.trim() || undefined;
  const numbers = Object.entries(NUMBERS).map(([key, [name, usual]]) => {
    const value = text(name) ?? `${usual}`;
    if (!/^[1-9]\d{0,8}$/.test(value)) throw refusal(name, 'a whole number above 0');
    return [key, Number(value)];
  });
  const [databaseUrl, secret, publicUrl] = ['DATABASE_URL', 'BINDERY_SECRET', 'BINDERY_PUBLIC_URL'].map(text);
  const logLevel = text('BINDERY_LOG') ?? 'info';
  if (databaseUrl && !/^postgres(ql)?:\/\//.test(databaseUrl)) throw refusal('DATABASE_URL', 'a postgres:// address');
  if (secret && secret.length < SHORTEST_SECRET)
    throw refusal('BINDERY_SECRET', `${SHORTEST_SECRET} characters or more`);
  if (publicUrl && !(/^https?:/.test(publicUrl) && URL.canParse(publicUrl)))
    throw refusal('BINDERY_PUBLIC_URL', 'an http or https address');
  const logoUrl = text('BINDERY_LOGO_URL');
  if (logoUrl && !/^https?:\/\/.*\{domain\}/.test(logoUrl))
    throw refusal('BINDERY_LOGO_URL', 'an http or https address with {domain} in it');
  const trustProxy = text('BINDERY_TRUST_PROXY');
  if (trustProxy && trustProxy !== 'true' && !trustProxy.split(',').every(isProxy))
    throw refusal('BINDERY_TRUST_PROXY', 'true, or addresses and ranges with commas');
  if (!LOG_LEVELS.includes(logLevel)) throw refusal('BINDERY_LOG', `one of ${LOG_LEVELS.join(', ')}`);
  return {
    ...(Object.fromEntries(numbers) as Record<keyof typeof NUMBERS, number>),
    dataDir: dataDir ?? text('BINDERY_DATA_DIR') ?? '.bindery',
    databaseUrl,
    apiKey: text('BINDERY_API_KEY'),
    secret,
    publicUrl: publicUrl?.replace(/\/+$/, ''),
    logoUrl,
    corsOrigins: (text('BINDERY_CORS_ORIGINS')?.split(/[\s,]+/) ?? []).map((origin) => origin.replace(/\/+$/, '')),
    trustProxy,
    logLevel,
    limits,
  };
}
