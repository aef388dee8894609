import { sql } from 'kysely';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { ApiError, notFound } from '../api-error';
import type { Settings } from '../settings';
import { Files, type NewFile } from '../store/files';
import { newId, now, timeIn, type Database, type JobStatus, type Tables } from '../store/tables';
import type { JobKind } from './kinds/job-kind';
import { webhookJob } from './kinds/webhook';

export type Job = Tables['jobs'];

export interface JobOrder<Input> {
  readonly organisation: string;
  readonly kind: JobKind<Input>;
  /** Stored as JSON, so a later release must still read it. */
  readonly input: NoInfer<Input>;
  /** Large input, which is dropped when the job ends. */
  readonly file?: NewFile;
  readonly templateId?: string;
  readonly baseUrl: string;
  readonly webhookUrl?: string;
}

export interface Outcome {
  /** Default: `failed` with an `error`, otherwise `completed`. */
  readonly status?: JobStatus;
  readonly file?: NewFile;
  /** Its members are shown in the job's status. */
  readonly result?: { readonly diagnostics?: readonly Diagnostic[]; readonly [member: string]: unknown };
  readonly error?: { readonly code: string; readonly message: string };
}

/** What has to match for a job to be written to. */
export type Hold = Pick<Job, 'id'> & { readonly lease?: string };

export const isActive = ({ status }: Job): boolean => status === 'pending' || status === 'processing';

async function insert<Input>(transaction: Database, order: JobOrder<Input>): Promise<Job> {
  const { organisation, kind, input, file } = order;
  const job = await transaction
    .insertInto('jobs')
    .values({
      id: newId(kind.prefix),
      organisation,
      kind: kind.name,
      status: 'pending',
      input: JSON.stringify(input),
      template_id: order.templateId,
      base_url: order.baseUrl,
      webhook_url: order.webhookUrl,
      attempts: 0,
      total: 1,
      done: 0,
      failed: 0,
      created_at: now(),
      due_at: now(),
    })
    .returningAll()
    .executeTakeFirstOrThrow();
  if (!file) return job;
  const { id: input_file_id } = await new Files(transaction).put(organisation, file, { jobId: job.id });
  await transaction.updateTable('jobs').set({ input_file_id }).where('id', '=', job.id).execute();
  return { ...job, input_file_id };
}

/** The jobs table. A job ends once, whichever server or request ends it. */
export class Jobs {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    readonly kinds: readonly JobKind[],
    /** Hears of a new job, once it is safely stored. */
    private readonly announce: (id: string) => void,
  ) {}

  /** Undefined for a job that a newer release has stored. */
  kindOf(job: Job): JobKind | undefined {
    return this.kinds.find(({ name }) => name === job.kind);
  }

  async submit<Input>(order: JobOrder<Input>): Promise<Job> {
    const { activeJobs } = this.settings;
    const { count } = await this.database
      .selectFrom('jobs')
      .select(sql<number>`cast(count(*) as integer)`.as('count'))
      .where('organisation', '=', order.organisation)
      .where('due_at', 'is not', null)
      .where('kind', '<>', 'webhook')
      .executeTakeFirstOrThrow();
    if (count >= activeJobs)
      throw new ApiError(
        429,
        'queue-full',
        `${activeJobs} jobs are not finished yet (BINDERY_ACTIVE_JOBS). Try again later.`,
      );
    const job = await this.database.transaction().execute((transaction) => insert(transaction, order));
    this.announce(job.id);
    return job;
  }

  async find(organisation: string, id: string, kinds?: readonly JobKind[]): Promise<Job> {
    const job = await this.database
      .selectFrom('jobs')
      .selectAll()
      .where((row) => row.and({ organisation, id }))
      .executeTakeFirst();
    if (!job || (kinds && !kinds.some(({ name }) => name === job.kind))) throw notFound(`job "${id}"`);
    return job;
  }

  /** The newest first. */
  list(
    filter: Pick<Job, 'organisation'> & Partial<Pick<Job, 'status' | 'template_id'>>,
    kinds: readonly JobKind[],
    { page, limit }: { page: number; limit: number },
  ): Promise<Job[]> {
    return this.database
      .selectFrom('jobs')
      .selectAll()
      .where((row) => row.and(filter))
      .where(
        'kind',
        'in',
        kinds.map(({ name }) => name),
      )
      .orderBy('created_at', 'desc')
      .orderBy('id')
      .limit(limit)
      .offset((page - 1) * limit)
      .execute();
  }

  /** Takes the lease of a job that is due. Of several servers that try, one gets it. */
  claim(id: string): Promise<Job | undefined> {
    return this.database
      .updateTable('jobs')
      .set({
        status: 'processing',
        lease: newId('lease'),
        due_at: timeIn(this.settings.leaseSeconds),
        attempts: sql`attempts + 1`,
        started_at: sql`coalesce(started_at, ${now()})`,
      })
      .where('id', '=', id)
      .where('due_at', '<=', now())
      .returningAll()
      .executeTakeFirst();
  }

  /** False when the job has ended, or another run has taken it over. */
  async update(hold: Hold, changes: Partial<Job>, database = this.database): Promise<boolean> {
    const query = database
      .updateTable('jobs')
      .set(changes)
      .where((row) => row.and(hold))
      .where('due_at', 'is not', null);
    return (await query.executeTakeFirst()).numUpdatedRows > 0;
  }

  /** The result, the status and the webhook's call are stored together or not at all. */
  async end(
    job: Job,
    hold: Hold,
    { file, result, error, status = error ? 'failed' : 'completed' }: Outcome,
  ): Promise<boolean> {
    const { id, organisation, base_url: baseUrl, webhook_url: url } = job;
    const kept = status === 'completed' && this.kindOf(job)?.keepsResult;
    const ending: Partial<Job> = {
      ...{ status, lease: null, due_at: null, input_file_id: null, completed_at: now() },
      result: result ? JSON.stringify(result) : null,
      error: error ? JSON.stringify(error) : null,
      expires_at: kept ? null : timeIn(this.settings.resultSeconds),
    };
    const ended = await this.database.transaction().execute(async (transaction) => {
      if (!(await this.update(hold, ending, transaction))) return undefined;
      const files = new Files(transaction);
      if (job.input_file_id) await files.remove(job.input_file_id);
      if (file) {
        const { id: file_id, size: file_size } = await files.put(organisation, file, { jobId: id });
        await transaction.updateTable('jobs').set({ file_id, file_size }).where('id', '=', id).execute();
      }
      return {
        call:
          url && (await insert(transaction, { organisation, kind: webhookJob, input: { jobId: id, url }, baseUrl })),
      };
    });
    if (ended?.call) this.announce(ended.call.id);
    return !!ended;
  }

  async cancel(job: Job): Promise<void> {
    if (await this.end(job, { id: job.id }, { status: 'cancelled' })) return;
    throw new ApiError(409, 'conflict', 'The job has ended already.');
  }

  /** With its files. A server that runs it notices, and stops. */
  async remove({ id }: Job): Promise<void> {
    await this.database.deleteFrom('jobs').where('id', '=', id).execute();
  }

  async removeExpired(): Promise<void> {
    await this.database.deleteFrom('jobs').where('expires_at', '<', now()).execute();
  }
}
