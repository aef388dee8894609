import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { createSecureContext } from 'node:tls';
import { BinderyError } from '../diagnostics/error';
import { DEFAULT_LIMITS, withLimits } from '../diagnostics/limits';
import { readInput } from '../node/files';
import { startServer } from '../server/server';
import { readSettings, type Certificate } from '../server/settings';
import type { CommonFlags } from './flags';
import { printNote } from './report';

export interface ServeFlags extends CommonFlags {
  readonly port: number;
  readonly host: string;
  readonly dataDir?: string;
  readonly cert?: string;
  readonly certKey?: string;
  readonly https?: boolean;
}

/** Where office-addin-dev-certs keeps what it installs. */
async function developmentCertificate(): Promise<Certificate> {
  const read = (name: string): Promise<Buffer> => readFile(join(homedir(), '.office-addin-dev-certs', name));
  try {
    return { key: await read('localhost.key'), cert: await read('localhost.crt') };
  } catch {
    throw new BinderyError(
      'unreadable-file',
      'There is no development certificate. Run: npx office-addin-dev-certs install',
    );
  }
}

async function ownCertificate(certPath: string, keyPath = certPath): Promise<Certificate> {
  const read = async (path: string): Promise<Buffer> => Buffer.from(await readInput(path, DEFAULT_LIMITS));
  const certificate = { cert: await read(certPath), key: await read(keyPath) };
  try {
    createSecureContext(certificate);
    return certificate;
  } catch {
    throw new BinderyError(
      'invalid-setting',
      `${certPath}: The certificate and its key must be PEM, and belong together.`,
    );
  }
}

export async function serve(flags: ServeFlags): Promise<void> {
  const { host, port, cert } = flags;
  if (flags.certKey && !cert) printNote('--cert-key has no effect without --cert.');
  const settings = readSettings(process.env, flags.dataDir, withLimits(flags.limit));
  if (/^\d+$/.test(settings.trustProxy ?? ''))
    printNote('BINDERY_TRUST_PROXY takes addresses. A count of proxies has no effect.');
  const https = cert
    ? await ownCertificate(cert, flags.certKey)
    : flags.https
      ? await developmentCertificate()
      : undefined;
  const server = await startServer(settings, { host, port, https });
  let stopping: Promise<void> | undefined;
  // Exiting also ends a LibreOffice whose request was cut off.
  for (const signal of ['SIGINT', 'SIGTERM'])
    process.once(signal, () => (stopping ??= server.stop().then(() => process.exit())));
  const name = ['0.0.0.0', '::'].includes(host) ? 'localhost' : host.includes(':') ? `[${host}]` : host;
  process.stdout.write(`Bindery is at ${https ? 'https' : 'http'}://${name}:${server.port}\n`);
}
