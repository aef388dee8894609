import type { Diagnostic } from '../../../diagnostics/diagnostic';
import { BinderyError } from '../../../diagnostics/error';
import { batchRecords } from '../../../node/output/batch';
import type { DataSource, TaskContext } from '../task-context';

export interface Records {
  /** As text, which crosses between threads faster than objects do. */
  readonly records: readonly { readonly json: string; readonly stem: string }[];
  readonly diagnostics: readonly Diagnostic[];
}

export async function run(
  { fileId, data, pattern, most }: { fileId: string; data: DataSource; pattern?: string; most: number },
  context: TaskContext,
): Promise<Records> {
  const { value, diagnostics } = await context.data(data, await context.template({ fileId }));
  const records = batchRecords(value, pattern);
  if (records.length > most)
    throw new BinderyError('limit', `More than ${most} records in one batch (BINDERY_BATCH_RECORDS).`);
  return { records: records.map(({ data: record, stem }) => ({ json: JSON.stringify(record), stem })), diagnostics };
}
