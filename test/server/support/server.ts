import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import Ajv from 'ajv';
import { programPath } from '../../support/programs';
import type { Postgres } from './postgres';
import { until } from './waiting';

const MAIN = join(__dirname, '../../../dist/cli/main.js');
export const KEY = 'the-first-key';

type Environment = Record<string, string>;

/** Nothing of the developer's own settings reaches the server. */
const environment = (settings: Environment) => ({
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(BINDERY_(?!SOFFICE)|DATABASE_URL|PORT)/.test(name)),
  ),
  ...settings,
});

export const runCommand = (words: string[], settings: Environment = {}, cwd?: string) =>
  new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) =>
    execFile(process.execPath, [MAIN, ...words], { env: environment(settings), cwd }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    ),
  );

export interface Sending {
  /** Bytes and forms go as they are, all else as JSON. */
  body?: unknown;
  headers?: Record<string, string>;
  /** null sends none. */
  key?: string | null;
}

const ajv = new Ajv({ strict: false, validateFormats: false });

/** The built server. Each JSON answer is checked against its own OpenAPI document. */
export class Server {
  address = '';
  log = '';
  paths: Record<string, Record<string, any>> = {};
  private child!: ChildProcess;

  async start(settings: Environment, flags: string[]) {
    const child = (this.child = spawn(process.execPath, [MAIN, 'serve', '--port', '0', ...flags], {
      env: environment(settings),
    }));
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (this.log += text));
    await until(() => child.exitCode !== null || (this.address = /is at (\S+)\n/.exec(this.log)?.[1] ?? ''));
    if (!this.address) throw new Error(`The server did not start. Was it built?\n${this.log}`);
    this.paths = (await this.send('GET /openapi.json')).json.paths;
    return this;
  }

  /** `line` is a method and a path or a whole address. */
  async send(line: string, { body, headers, key = KEY }: Sending = {}) {
    const [method = '', target = ''] = line.split(' ');
    const url = new URL(target, this.address);
    const isRaw = body === undefined || ArrayBuffer.isView(body) || body instanceof FormData;
    const response = await fetch(url, {
      method,
      body: isRaw ? (body as any) : JSON.stringify(body),
      headers: { ...(key && { 'x-api-key': key }), ...(!isRaw && { 'content-type': 'application/json' }), ...headers },
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const json = response.headers.get('content-type')?.includes('json') ? JSON.parse(`${bytes}`) : undefined;
    const { status } = response;
    const path = Object.keys(this.paths).find((each) =>
      new RegExp(`^${each.replace(/\{.*?\}/g, '[^/]+')}$`).test(url.pathname),
    );
    const schema = this.paths[path!]?.[method.toLowerCase()]?.responses[status]?.content?.['application/json']?.schema;
    if (json !== undefined && schema && !ajv.validate(schema, json)) throw new Error(`${line}: ${ajv.errorsText()}`);
    return { status, bytes, json, header: (name: string) => response.headers.get(name) };
  }

  /** As `send`, where anything but a success fails the test. */
  async ok(line: string, sending?: Sending) {
    const answer = await this.send(line, sending);
    if (answer.status >= 300) throw new Error(`${line} answered ${answer.status}: ${answer.bytes}`);
    return answer;
  }

  async publish(bytes: Uint8Array, details: object = {}, key = KEY): Promise<string> {
    const { json } = await this.ok('POST /api/v1/templates', { body: { filename: 'Letter.docx', ...details }, key });
    await this.ok(`POST /api/v1/templates/${json.template_id}/versions`, { body: bytes, key });
    return json.template_id;
  }

  setService(name: string, url: string, rest: object = {}) {
    return this.ok(`PUT /api/v1/services/${name}`, { body: { operations: [{ name: 'pass', url }], ...rest } });
  }

  ended(jobId: string) {
    return until(async () => {
      const { json } = await this.ok(`GET /api/v1/jobs/${jobId}`);
      return json.completed_at && json;
    });
  }

  /** Gives the exit code. */
  async stop(signal: NodeJS.Signals = 'SIGTERM') {
    const { child } = this;
    if (child.exitCode === null && child.signalCode === null && child.kill(signal)) await once(child, 'exit');
    return child.exitCode;
  }
}

/** An empty database, and the servers on it. */
export class Store {
  readonly folder = mkdtempSync(join(tmpdir(), 'bindery-server-'));
  private readonly servers: Server[] = [];
  private settings: Environment = { BINDERY_DATA_DIR: this.folder };

  static async create(postgres?: Postgres) {
    const store = new Store(postgres);
    if (postgres)
      store.settings = { DATABASE_URL: await postgres.newDatabase(), BINDERY_SECRET: 'a secret for the tests' };
    return store;
  }

  private constructor(private readonly postgres?: Postgres) {}

  serve(settings: Environment = {}, ...flags: string[]) {
    const usual = {
      BINDERY_API_KEY: KEY,
      BINDERY_ALLOW_HOSTS: '127.0.0.1',
      BINDERY_WORKERS: '2',
      BINDERY_WEBHOOK_RETRY_SECONDS: '1',
    };
    const server = new Server();
    this.servers.push(server);
    return server.start({ ...usual, ...this.settings, ...settings }, flags);
  }

  command(...words: string[]) {
    return runCommand(words, this.settings);
  }

  async newKey(organisation: string, scopes: string): Promise<{ id: string; key: string }> {
    return JSON.parse(
      (await this.command('key', 'create', '--organisation', organisation, '--scopes', scopes, '--json')).stdout,
    );
  }

  /** The keys and the services as they are stored. */
  async atRest() {
    if (!this.postgres)
      return readdirSync(this.folder)
        .map((name) => readFileSync(join(this.folder, name), 'latin1'))
        .join();
    const query = 'select s::text from services s union all select k::text from api_keys k';
    return JSON.stringify(await this.postgres.query(this.settings.DATABASE_URL!, query));
  }

  /** Copies everything into an empty store, by the steps of docs/deployment.md. */
  async restoreInto(empty: Store) {
    const run = (program: string, ...words: string[]) => promisify(execFile)(program, words, { cwd: empty.folder });
    if (!this.postgres) {
      await run(programPath('sqlite3')!, join(this.folder, 'bindery.db'), "VACUUM INTO 'bindery.db'");
      return copyFileSync(join(this.folder, 'secret'), join(empty.folder, 'secret'));
    }
    const programs = dirname(programPath('postgresql')!);
    await run(join(programs, 'pg_dump'), '-Fc', '-f', 'backup.dump', this.settings.DATABASE_URL!);
    await run(join(programs, 'pg_restore'), '--no-owner', '-d', empty.settings.DATABASE_URL!, 'backup.dump');
  }

  async close() {
    await Promise.all(this.servers.map((server) => server.stop()));
    rmSync(this.folder, { recursive: true, force: true });
  }
}

export interface Rig {
  /** Shared by the tests of a run. */
  store: Store;
  server: Server;
  /** One for this test alone. */
  ownStore(): Promise<Store>;
}

export function useServer(postgres?: Postgres) {
  const own: Store[] = [];
  const rig = { ownStore: async () => own[own.push(await Store.create(postgres)) - 1]! } as Rig;
  beforeAll(async () => {
    await postgres?.start();
    rig.store = await Store.create(postgres);
    rig.server = await rig.store.serve();
  });
  afterEach(() => Promise.all(own.splice(0).map((store) => store.close())));
  afterAll(async () => {
    await rig.store?.close();
    await postgres?.stop();
  });
  return rig;
}
