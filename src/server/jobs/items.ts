import type { Diagnostic } from '../../diagnostics/diagnostic';
import type { Database } from '../store/tables';

export interface ItemFile {
  readonly id: string;
  readonly name: string;
  readonly size: number;
}

/** What became of one record of a batch. */
export interface Item {
  /** From 1. */
  readonly number: number;
  readonly failed: boolean;
  readonly files: readonly ItemFile[];
  readonly diagnostics: readonly Diagnostic[];
}

/** They are stored in order and without gaps, so those after `skip` are found by their numbers. */
export async function readItems(database: Database, jobId: string, skip = 0, limit?: number): Promise<Item[]> {
  const rows = await database
    .selectFrom('job_items')
    .selectAll()
    .where('job_id', '=', jobId)
    .where('number', '>', skip)
    .orderBy('number')
    .$if(limit !== undefined, (query) => query.limit(limit!))
    .execute();
  return rows.map(({ number, failed, files, diagnostics }) => ({
    number,
    failed: failed > 0,
    files: JSON.parse(files),
    diagnostics: JSON.parse(diagnostics),
  }));
}

export async function writeItem(
  database: Database,
  jobId: string,
  { number, failed, files, diagnostics }: Item,
): Promise<void> {
  await database
    .insertInto('job_items')
    .values({
      job_id: jobId,
      number,
      failed: Number(failed),
      files: JSON.stringify(files),
      diagnostics: JSON.stringify(diagnostics),
    })
    .execute();
}
