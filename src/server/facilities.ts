import type { FastifyBaseLogger } from 'fastify';
import { Keys } from './access/keys';
import { Signer } from './access/signer';
import { Documents } from './documents';
import { InputSchemas } from './input-schemas';
import { Jobs } from './jobs/jobs';
import { JOB_KINDS } from './jobs/kinds';
import { bossQueue, tableQueue, type Queue } from './jobs/queue';
import { Runner } from './jobs/runner';
import { Metrics } from './metrics';
import { RequestLog } from './request-log';
import { Services } from './services/services';
import type { Settings } from './settings';
import { openDatabase } from './store/database';
import { Files } from './store/files';
import type { Database } from './store/tables';
import { Templates } from './store/templates';
import { Versions } from './store/versions';
import { VENDORS } from './vendors';
import { Workers } from './workers/pool';
import type { HostCalls } from './workers/protocol';

/** All that routes and jobs work with. */
export class Facilities {
  readonly keys: Keys;
  readonly files: Files;
  readonly templates: Templates;
  readonly versions: Versions;
  readonly services: Services;
  readonly workers: Workers;
  readonly documents: Documents;
  readonly inputSchemas: InputSchemas;
  readonly jobs: Jobs;
  readonly runner: Runner;
  readonly metrics = new Metrics();
  readonly requestLog: RequestLog;

  static async open(settings: Settings, log: FastifyBaseLogger): Promise<Facilities> {
    const database = await openDatabase(settings);
    const queue = settings.databaseUrl ? await bossQueue(database, settings.databaseUrl, log) : tableQueue(database);
    return new Facilities(settings, database, await Signer.open(database), queue, log);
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
    this.services = new Services(database, settings);
    this.workers = new Workers(settings, (organisation, vendor) =>
      vendor ? VENDORS.find(({ name }) => name === vendor)!.calls!(this, organisation) : this.hostCalls(organisation),
    );
    this.documents = new Documents(this.workers, settings);
    this.inputSchemas = new InputSchemas(this.workers);
    const kinds = [...JOB_KINDS, ...VENDORS.flatMap(({ jobKinds = [] }) => jobKinds)];
    this.jobs = new Jobs(database, settings, kinds, (id) => this.runner.announce(id));
    this.runner = new Runner(this, queue, log);
  }

  private hostCalls(organisation: string): HostCalls {
    return {
      readFile: (id) => this.files.read(organisation, id),
      findTemplate: async (id, stage) => (await this.versions.resolve({ organisation, id }, stage)).file_id,
      callService: (name, operation, payload) => this.services.call(organisation, name, operation, payload),
      saveProgress: (hold, done) => this.jobs.update(hold, { done }),
    };
  }

  async close(): Promise<void> {
    this.requestLog.flush();
    await this.runner.stop();
    await this.workers.close();
    await this.database.destroy();
  }
}
