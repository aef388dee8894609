import { mkdir } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { hasErrors, type Diagnostic } from '../diagnostics/diagnostic';
import { BinderyError } from '../diagnostics/error';
import { writeOutput } from '../node/files';
import { asDiagnostic, batchRecords, inRecord, nameKeeper, zipFiles } from '../node/output/batch';
import { converterOf } from '../node/output/converters';
import { nameFiles, type Output } from '../node/output/formats';
import { generate } from '../node/output/generate';
import { ALL_TYPES } from '../template/file-types';
import { openFilling, openTemplate, protectInputs } from './inputs';
import { conversionOf, noteIdleFlags, type OutputFlags } from './output-flags';
import { Progress } from './progress';
import { conclude, printJson, printNote } from './report';

export interface BatchFlags extends OutputFlags {
  readonly format?: string;
  readonly name?: string;
}

/** What every record would run into. */
const FATAL: readonly string[] = ['wrong-output-type', 'no-libreoffice', 'unreadable-file'];

function asFailedRecord(error: unknown): Output {
  if (!(error instanceof BinderyError) || FATAL.includes(error.code)) throw error;
  return { files: [], diagnostics: [asDiagnostic(error)] };
}

/** `-o cards.png` reads as a wish for pictures, and makes a folder of that name with decks in it. */
function noteDocumentName({ output, format }: BatchFlags): void {
  const type = extname(output).slice(1).toLowerCase();
  if (format || !(converterOf(type) || ALL_TYPES.some((each) => each === type))) return;
  printNote(`${output} will be a folder, with a file for each record. For that type of file, add --format ${type}.`);
}

export async function batch(templatePath: string, dataPath: string, flags: BatchFlags): Promise<void> {
  const { output } = flags;
  const inputs = [templatePath, dataPath, flags.transform];
  await protectInputs(output, inputs);
  noteDocumentName(flags);
  noteIdleFlags(flags, flags.format);
  const template = await openTemplate(templatePath, flags);
  const { data, options, diagnostics: read } = await openFilling(template, dataPath, flags);
  const records = batchRecords(data!, flags.name);
  const settings = { ...options, ...conversionOf(flags), limits: flags.limit, type: flags.format };
  const zipped: { name: string; bytes: Uint8Array }[] | undefined =
    extname(output).toLowerCase() === '.zip' ? [] : undefined;

  const diagnostics: Diagnostic[] = [...read];
  const outputs: string[] = [];
  const said = new Set<string>();
  const unique = nameKeeper();
  const progress = new Progress(records.length);
  let written = 0;
  try {
    for (const [index, record] of records.entries()) {
      progress.show(index);
      const result = await generate(template, record.data, settings).catch(asFailedRecord);
      const news = result.diagnostics.filter(({ severity, message }) => severity === 'error' || !said.has(message));
      for (const { message } of news) said.add(message);
      diagnostics.push(...inRecord(index + 1, news));
      const passed = flags.strict ? result.diagnostics.length === 0 : !hasErrors(result.diagnostics);
      if (result.files.length === 0 || !(passed || flags.force)) continue;
      // Writing the first file reports why there is no folder.
      if (written++ === 0 && !zipped) await mkdir(output, { recursive: true }).catch(() => undefined);
      for (const file of nameFiles(record.stem, result.files)) {
        const name = unique(file.name);
        if (zipped?.push({ name, bytes: file.bytes })) continue;
        await protectInputs(join(output, name), inputs);
        await writeOutput(join(output, name), file.bytes);
        outputs.push(join(output, name));
      }
    }
  } finally {
    progress.clear();
  }

  const passed = conclude(diagnostics, flags.strict);
  if (zipped && !passed && !flags.force) {
    process.stderr.write(`${output} was not written. --force writes it all the same.\n`);
  } else {
    if (zipped) await writeOutput(output, zipFiles(zipped));
    if (zipped) outputs.push(output);
    process.stderr.write(`${written} of ${records.length} records were written to ${output}.\n`);
  }
  if (flags.json) printJson({ outputs, diagnostics });
}
