import { availableParallelism } from 'node:os';
import { extname } from 'node:path';
import { hasErrors, type Diagnostic } from '../diagnostics/diagnostic';
import { BinderyError } from '../diagnostics/error';
import { writeOutput } from '../node/files';
import { converterOf } from '../node/output/converters';
import type { Output } from '../node/output/formats';
import { generate } from '../node/output/generate';
import { asDiagnostic, type BatchRecord, inRecord, newsKeeper } from '../template/documents/batch';
import { ALL_TYPES } from '../template/file-types';
import { batchOutput } from './batch-output';
import { openFilling, openTemplate, protectInputs } from './inputs';
import { conversionOf, noteIdleFlags, type OutputFlags } from './output-flags';
import { Progress } from './progress';
import { conclude, printJson, printNote } from './report';

export interface BatchFlags extends OutputFlags {
  readonly format?: string;
  readonly name?: string;
  readonly by?: readonly string[];
  readonly combine?: boolean;
}

/** What every record would run into. */
const FATAL: readonly string[] = ['wrong-output-type', 'no-libreoffice', 'unreadable-file'];

function asFailedRecord(error: unknown): Output {
  if (!(error instanceof BinderyError) || FATAL.includes(error.code)) throw error;
  return { files: [], diagnostics: [asDiagnostic(error)] };
}

/** `-o cards.png` reads as a wish for pictures, and makes a folder of that name with decks in it. */
function noteDocumentName({ output, format, combine }: BatchFlags): void {
  const type = extname(output).slice(1).toLowerCase();
  if (format || combine || !(converterOf(type) || ALL_TYPES.some((each) => each === type))) return;
  printNote(
    `${output} will be a folder, with a file for each record. For that type of file, add --format ${type}. For one file, add --combine.`,
  );
}

/** An outside program leaves the other cores idle, but each copy of it takes as long to start as these many records do. */
const RECORDS_FOR_A_PROGRAM = 15;
const MOST_PROGRAMS = 4;

function atOnce(type: string | undefined, records: number): number {
  if (!converterOf(type)?.program) return 1;
  return Math.max(1, Math.min(availableParallelism(), MOST_PROGRAMS, Math.floor(records / RECORDS_FOR_A_PROGRAM)));
}

/** Each record with what is made of it, while the next few are being made already. */
async function* inOrder(
  records: readonly BatchRecord[],
  width: number,
  make: (record: BatchRecord) => Promise<Output>,
): AsyncGenerator<[BatchRecord, Output]> {
  const making: Promise<Output>[] = [];
  let started = 0;
  for (const record of records) {
    while (making.length < width && started < records.length) {
      making.push(make(records[started++]!));
      // A failure is thrown when its turn comes.
      making.at(-1)!.catch(() => undefined);
    }
    yield [record, await making.shift()!];
  }
}

export async function batch(templatePath: string, dataPath: string, flags: BatchFlags): Promise<void> {
  const { output } = flags;
  const inputs = [templatePath, dataPath, flags.transform];
  await protectInputs(output, inputs);
  noteDocumentName(flags);
  const target = batchOutput(flags, inputs);
  noteIdleFlags(flags, target.type);
  const template = await openTemplate(templatePath, flags);
  const { data, options, diagnostics: read } = await openFilling(template, dataPath, flags);
  const { records, diagnostics: grouping } = await template.batch(data, { ...options, by: flags.by, name: flags.name });
  const settings = { ...options, ...conversionOf(flags), limits: flags.limit, type: target.type, isRecord: true };

  const make = ({ data: record }: BatchRecord): Promise<Output> =>
    generate(template, record, settings).catch(asFailedRecord);

  const diagnostics: Diagnostic[] = [...read, ...grouping];
  const isNews = newsKeeper();
  const progress = new Progress(records.length);
  let made = 0;
  try {
    progress.show(0);
    for await (const [record, result] of inOrder(records, atOnce(target.type, records.length), make)) {
      progress.show(record.number);
      diagnostics.push(...inRecord(record, result.diagnostics.filter(isNews)));
      const passed = flags.strict ? result.diagnostics.length === 0 : !hasErrors(result.diagnostics);
      if (result.files.length === 0 || !(passed || flags.force)) continue;
      made++;
      await target.add(record.name, result.files);
    }
  } finally {
    progress.clear();
  }

  const whole = made > 0 || !flags.combine ? await target.finish?.() : undefined;
  diagnostics.push(...(whole?.diagnostics ?? []));
  const passed = conclude(diagnostics, flags.strict);
  const outputs = [...target.written];
  if (whole && (passed || flags.force)) {
    await writeOutput(output, whole.bytes);
    outputs.push(output);
  }
  const isWithheld = target.finish !== undefined && outputs.length === 0;
  process.stderr.write(
    isWithheld
      ? `${output} was not written. --force writes it all the same.\n`
      : `${made} of ${records.length} records were written to ${output}.\n`,
  );
  if (flags.json) printJson({ outputs, diagnostics });
}
