import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { Client } from 'pg';
import { programPath } from '../../support/programs';
import { until } from './waiting';

const NOBODY = 65534;

/** A PostgreSQL of its own, which listens on a socket in its folder alone. */
export class Postgres {
  private readonly folder = mkdtempSync(join(tmpdir(), 'bindery-pg-'));
  private child?: ChildProcess;
  private databases = 0;

  async start() {
    const initdb = programPath('postgresql')!;
    // It refuses to run as root.
    const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
    if (user.uid) chownSync(this.folder, NOBODY, NOBODY);
    const [data, options] = [join(this.folder, 'data'), { ...user, cwd: this.folder }];
    await promisify(execFile)(
      initdb,
      ['-D', data, '-U', 'test', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync'],
      options,
    );
    this.child = spawn(join(dirname(initdb), 'postgres'), ['-D', data, '-k', this.folder, '-h', '', '-F'], {
      ...options,
      stdio: 'ignore',
    });
    await until(() => this.query(this.url('postgres'), 'select 1').catch(() => false));
    return this;
  }

  async newDatabase() {
    const name = `test${++this.databases}`;
    await this.query(this.url('postgres'), `create database ${name}`);
    return this.url(name);
  }

  async query(connectionString: string, text: string) {
    const client = new Client({ connectionString });
    await client.connect();
    return (await client.query(text).finally(() => client.end())).rows;
  }

  async stop() {
    if (this.child?.kill('SIGINT')) await once(this.child, 'exit');
    rmSync(this.folder, { recursive: true, force: true });
  }

  private url(database: string) {
    return `postgres://test@/${database}?host=${this.folder}`;
  }
}
