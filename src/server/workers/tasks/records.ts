import type { Diagnostic } from '../../../diagnostics/diagnostic';
import { BinderyError } from '../../../diagnostics/error';
import type { BatchOptions, BatchRecord } from '../../../template/documents/batch';
import type { DataSource, TaskContext } from '../task-context';

export interface RecordText extends Omit<BatchRecord, 'data'> {
  /** Text crosses between threads faster than objects do. */
  readonly json: string;
}

export interface RecordsOrder {
  readonly fileId: string;
  readonly data: DataSource;
  readonly options: BatchOptions;
  /** The numbers of the records that are wanted. Default: all. */
  readonly only?: readonly number[];
  readonly now?: string;
  readonly most: number;
}

export async function run(
  { fileId, data, options, only, now, most }: RecordsOrder,
  context: TaskContext,
): Promise<{ records: RecordText[]; diagnostics: Diagnostic[] }> {
  const template = await context.template({ fileId });
  const read = await context.data(data, template);
  const batch = await template.batch(read.value, { ...context.renderOptions(now), ...options });
  const wanted = only && new Set(only);
  const absent = only?.find((number) => number > batch.records.length);
  if (absent)
    throw new BinderyError('no-records', `There is no record ${absent}: the data gives ${batch.records.length}.`);
  const records = batch.records.filter(({ number }) => wanted?.has(number) ?? true);
  if (records.length > most)
    throw new BinderyError('limit', `More than ${most} records in one batch (BINDERY_BATCH_RECORDS).`);
  return {
    records: records.map(({ number, name, data: record }) => ({ number, name, json: JSON.stringify(record) })),
    diagnostics: [...read.diagnostics, ...batch.diagnostics],
  };
}
