import type { FastifyBaseLogger } from 'fastify';
import { Keys } from './access/keys';
import { Signer } from './access/signer';
import { Documents } from './documents';
import { Jobs } from './jobs/jobs';
import { bossQueue, tableQueue, type Queue } from './jobs/queue';
import { Runner } from './jobs/runner';
import { Metrics } from './metrics';
import { RequestLog } from './request-log';
import { Services } from './services/services';
import type { Settings } from './settings';
import { Catalogs } from './store/catalogs';
import { openDatabase } from './store/database';
import { Files } from './store/files';
import type { Database } from './store/tables';
import { Templates } from './store/templates';
import { Versions } from './store/versions';
import { Workers } from './workers/pool';

/** All that routes and jobs work with. */
export class Backend {
  readonly keys: Keys;
  readonly files: Files;
  readonly templates: Templates;
  readonly versions: Versions;
  readonly catalogs: Catalogs;
  readonly services: Services;
  readonly workers: Workers;
  readonly documents: Documents;
  readonly jobs: Jobs;
  readonly runner: Runner;
  readonly metrics = new Metrics();
  readonly requestLog: RequestLog;

  static async open(settings: Settings, log: FastifyBaseLogger): Promise<Backend> {
    const database = await openDatabase(settings);
    const queue = settings.databaseUrl ? await bossQueue(database, settings.databaseUrl, log) : tableQueue(database);
    return new Backend(settings, database, await Signer.open(database), queue, log);
  }

  private constructor(
    readonly settings: Settings,
    readonly database: Database,
    readonly signer: Signer,
    queue: Queue,
    log: FastifyBaseLogger,
  ) {
    this.requestLog = new RequestLog(this.metrics, log);
    this.keys = new Keys(database, settings.apiKey);
    this.files = new Files(database);
    this.templates = new Templates(database);
    this.versions = new Versions(database);
    this.catalogs = new Catalogs(database);
    this.services = new Services(database, settings);
    this.workers = new Workers(settings, (organisation) => ({
      readFile: (id) => this.files.read(organisation, id),
      findTemplate: async (id, stage) => (await this.versions.resolve({ organisation, id }, stage)).file_id,
      findRecord: (catalog, id) => this.catalogs.find({ organisation, catalog, id }),
      callService: (name, operation, payload) => this.services.call(organisation, name, operation, payload),
      saveProgress: (hold, done) => this.jobs.update(hold, { done }),
    }));
    this.documents = new Documents(this.workers, settings);
    this.jobs = new Jobs(database, settings, (id) => this.runner.announce(id));
    this.runner = new Runner(this, queue, log);
  }

  async close(): Promise<void> {
    this.requestLog.flush();
    await this.runner.stop();
    await this.workers.close();
    await this.database.destroy();
  }
}
