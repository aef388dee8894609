import { setTimeout as pause } from 'node:timers/promises';
import type { Diagnostic } from '../../../diagnostics/diagnostic';
import { BinderyError } from '../../../diagnostics/error';
import { zlibCompression } from '../../../node/compression';
import { asDiagnostic, inRecord } from '../../../template/documents/batch';
import { nameKeeper, safeFileName } from '../../../template/documents/file-names';
import { type NamedFile, zipFiles } from '../../../template/documents/zip-files';
import { outputMediaType } from '../../../node/output/converters';
import { nameFiles } from '../../../node/output/formats';
import { ApiError } from '../../api-error';
import { asOneFile, mainDiagnostics } from '../../documents';
import type { Facilities } from '../../facilities';
import { MB } from '../../settings';
import { Files, type NewFile } from '../../store/files';
import { TASKS } from '../../workers/tasks';
import type { RecordText } from '../../workers/tasks/records';
import { readItems, writeItem, type Item, type ItemFile } from '../items';
import type { Outcome } from '../jobs';
import type { DocumentInput } from './document';
import type { JobKind, RunningJob } from './job-kind';

export interface BatchInput extends Omit<DocumentInput, 'fileId' | 'version'> {
  /** Absent where the template came with the request. The job's file then holds it, and the data after it. */
  readonly fileId?: string;
  readonly version?: number;
  readonly templateSize?: number;
  /** Names each record's files. */
  readonly pattern?: string;
  readonly by?: readonly string[];
  /** The numbers of the records that are wanted. Default: all. */
  readonly only?: readonly number[];
  readonly combine?: boolean;
}

type BatchJob = RunningJob<BatchInput>;

interface Made {
  readonly files: readonly NewFile[];
  readonly diagnostics: readonly Diagnostic[];
}

/** How much work a crash may undo. Saving after each record would cost more than making it. */
const SAVE_MS = 250;
const MOST_PER_RECORD = 20;

/** A record's mistake fails that record alone. */
async function make(
  job: BatchJob,
  { documents }: Facilities,
  fileId: string,
  { json, name }: RecordText,
): Promise<Made> {
  const options = { isRecord: true, ...job.input.options };
  try {
    const order = {
      template: { fileId },
      data: { bytes: new TextEncoder().encode(json), name: 'record.json' },
      options,
    };
    const { files, diagnostics } = await documents.generate(order, job.input, job);
    return {
      files: nameFiles(name, files).map((file) => ({ ...file, mediaType: outputMediaType(file.type) })),
      diagnostics,
    };
  } catch (error) {
    if (error instanceof BinderyError) return { files: [], diagnostics: [asDiagnostic(error)] };
    if (error instanceof ApiError && error.extra.diagnostics)
      return { files: [], diagnostics: error.extra.diagnostics };
    throw error;
  }
}

/** Stores the next records, unless the job is no longer this run's. */
function save(
  job: BatchJob,
  { database, jobs }: Facilities,
  saved: readonly Item[],
  made: readonly Made[],
): Promise<Item[]> {
  return database.transaction().execute(async (transaction) => {
    const failed = [...saved, ...made].filter(({ files }) => files.length === 0).length;
    if (!(await jobs.update(job.hold, { done: saved.length + made.length, failed }, transaction)))
      throw new ApiError(409, 'conflict', 'The job has ended, or another server has it.');
    const items: Item[] = [];
    for (const record of made) {
      const files: ItemFile[] = [];
      for (const file of record.files) {
        const { id, name, size } = await new Files(transaction).put(job.organisation, file, { jobId: job.row.id });
        files.push({ id, name, size });
      }
      const diagnostics = record.diagnostics.slice(0, MOST_PER_RECORD);
      items.push({ number: saved.length + items.length + 1, failed: files.length === 0, files, diagnostics });
      await writeItem(transaction, job.row.id, items.at(-1)!);
    }
    return items;
  });
}

async function conclude(
  job: BatchJob,
  facilities: Facilities,
  records: readonly RecordText[],
  items: readonly Item[],
  read: readonly Diagnostic[],
): Promise<Outcome> {
  const found = items.flatMap(({ number, diagnostics }) => inRecord(records[number - 1]!, diagnostics));
  const { version, combine, options } = job.input;
  const resultWith = (more: readonly Diagnostic[]): Outcome['result'] => ({
    version,
    diagnostics: mainDiagnostics([...read, ...found, ...more]),
  });
  if (items.every(({ failed }) => failed))
    return { result: resultWith([]), error: { code: 'no-document', message: 'No record gave a document.' } };
  const unique = nameKeeper();
  const entries: NamedFile[] = [];
  for (const { number, files } of items) {
    for (const { id, name } of files) {
      const bytes = await facilities.files.read(job.organisation, id);
      entries.push({ name: combine ? records[number - 1]!.name : unique(name), bytes });
      // SQLite answers at once, so requests would get no turn.
      await new Promise(setImmediate);
    }
  }

  const status = items.some(({ failed }) => failed) ? 'partial' : 'completed';
  const name = safeFileName(job.input.name) || 'batch';
  if (!combine) {
    const file = { name: `${name}.zip`, mediaType: 'application/zip', bytes: zipFiles(entries, zlibCompression) };
    return { status, file, result: resultWith([]) };
  }
  const { files, diagnostics } = await facilities.workers.run(
    TASKS.combine,
    { files: entries, type: options.type },
    job,
  );
  return { status, file: asOneFile(name, files), result: resultWith(diagnostics) };
}

/** A template that came with the request is stored with the job, so that the threads keep it compiled between records. */
async function inputsOf(job: BatchJob, { files }: Facilities): Promise<{ fileId: string; bytes: Uint8Array }> {
  const { fileId, templateSize } = job.input;
  const bytes = await job.readFile();
  if (fileId) return { fileId, bytes };
  const template = { name: 'template', mediaType: 'application/octet-stream', bytes: bytes.subarray(0, templateSize) };
  const { id } = await files.put(job.organisation, template, { jobId: job.row.id });
  return { fileId: id, bytes: bytes.subarray(templateSize) };
}

/** After an interruption it goes on behind the last record that was stored. */
export const batchJob: JobKind<BatchInput> = {
  name: 'batch',
  prefix: 'job',
  listed: true,
  async run(job, facilities) {
    const { workers, jobs, database, settings } = facilities;
    const { dataName, pattern, by, only, options } = job.input;
    const { fileId, bytes } = await inputsOf(job, facilities);
    const order = {
      fileId,
      data: { bytes, name: dataName },
      options: { name: pattern, by },
      only,
      now: options.now,
      most: settings.batchRecords,
    };
    const { records, diagnostics } = await workers.run(TASKS.records, order, job);
    await jobs.update(job.hold, { total: records.length });
    const items = await readItems(database, job.row.id);
    let next: Promise<Made> | undefined;
    while (items.length < records.length) {
      const made: Made[] = [];
      const due = pause(SAVE_MS);
      // What is done is stored on time, also while a slow record is being made.
      while (items.length + made.length < records.length) {
        next ??= make(job, facilities, fileId, records[items.length + made.length]!);
        const record = await (made.length > 0 ? Promise.race([next, due]) : next);
        if (!record) break;
        made.push(record);
        next = undefined;
      }
      items.push(...(await save(job, facilities, items, made)));
      if (items.flatMap(({ files }) => files).reduce((sum, { size }) => sum + size, 0) > settings.resultMb * MB)
        throw new BinderyError('limit', `The documents are larger than ${settings.resultMb} MB (BINDERY_RESULT_MB).`);
    }
    return conclude(job, facilities, records, items, diagnostics);
  },
};
