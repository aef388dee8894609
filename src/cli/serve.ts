import { readFile } from 'node:fs/promises';
import type { AddressInfo } from 'node:net';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { BinderyError } from '../diagnostics/error';
import { withLimits } from '../diagnostics/limits';
import { createServer, type Certificate } from '../server/server';
import type { CommonFlags } from './flags';

export interface ServeFlags extends CommonFlags {
  readonly port?: number;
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

export async function serve(flags: ServeFlags): Promise<void> {
  const https = flags.https ? await developmentCertificate() : undefined;
  const server = await createServer({ limits: withLimits(flags.limit), https });
  await server.listen({ host: 'localhost', port: flags.port ?? Number(process.env.PORT ?? 3000) });
  process.stdout.write(
    `Bindery is at ${https ? 'https' : 'http'}://localhost:${(server.server.address() as AddressInfo).port}\n`,
  );
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void server.close());
}
