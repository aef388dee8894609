import { Command } from 'commander';
import type { BatchFlags } from './batch';
import { withDataFlags, withFillFlags, withLimitFlag, type FillFlags } from './flags';
import type { ImportFlags } from './import';
import type { InspectFlags } from './inspect';
import { outputPath, withOutputFlags, type OutputFlags } from './output-flags';
import { addServerCommands } from './server-commands';
import type { TransformFlags } from './transform';

/** Each command's code is loaded only when it runs. */
export function createProgram(): Command {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- The file lies outside what is compiled.
  const { version } = require('../../package.json') as { version: string };
  const program = new Command('bindery')
    .description('Fills PowerPoint, Word and Excel templates from data.')
    .version(version)
    .exitOverride()
    .showHelpAfterError('Add --help for the usage.');

  withFillFlags(
    withOutputFlags(
      program
        .command('render')
        .description('generate a document')
        .argument('<template>')
        .argument('[data]', "JSON, JSON Lines, CSV, TSV or XLSX; - for standard input (default: the template's sample)")
        .requiredOption(
          '-o, --output <file>',
          'where to write; its extension picks the format: Office, pdf, png, jpg or webp',
          outputPath,
        ),
    ),
  ).action(async (template: string, data: string | undefined, flags: OutputFlags) =>
    (await import('./render.js')).render(template, data, flags),
  );

  withFillFlags(
    withOutputFlags(
      program
        .command('batch')
        .description('generate a document for each record')
        .argument('<template>')
        .argument('<data>', 'a list in JSON or JSON Lines, or a table in CSV, TSV or XLSX; - for standard input')
        .requiredOption('-o, --output <path>', 'a .zip file or a folder; with --combine, the one document', outputPath)
        .option('--combine', "one file of the template's kind, or a PDF, that holds all the documents")
        .option('--format <extension>', "such as pdf or png (default: the template's own)", (text) =>
          text.replace(/^\./, ''),
        )
        .option(
          '--by <column>',
          'a document for each value of this column; may be repeated',
          (column, others: string[] = []) => [...others, column],
        )
        .option(
          '--name <pattern>',
          `names the files, as in "Invoice {customer.name}" (default: the template's, or {@number})`,
        ),
    ),
  ).action(async (template: string, data: string, flags: BatchFlags) =>
    (await import('./batch.js')).batch(template, data, flags),
  );

  withDataFlags(
    program
      .command('transform')
      .description("print a transform's result as JSON")
      .argument('<file>')
      .argument('<data>')
      .option('--template <file>', "use this template's custom functions and data sources"),
  ).action(async (file: string, data: string, flags: TransformFlags) =>
    (await import('./transform.js')).runTransform(file, data, flags),
  );

  withFillFlags(
    program
      .command('check')
      .description('print the problems of a template and its data')
      .argument('<template>')
      .argument('[data]'),
  ).action(async (template: string, data: string | undefined, flags: FillFlags) =>
    (await import('./check.js')).check(template, data, flags),
  );

  withLimitFlag(
    program
      .command('inspect')
      .description("print a template's bindings and their places")
      .argument('<template>')
      .option('--json', 'print them as JSON')
      .option('--schema', 'print the JSON Schema of the data that they read')
      .option('--input-schema', 'print the JSON Schema of the data to send, before the transform and the calculations')
      .option('--types', 'print the same as TypeScript'),
  ).action(async (template: string, flags: InspectFlags) => (await import('./inspect.js')).inspect(template, flags));

  withLimitFlag(
    program
      .command('import')
      .description("make a PowerPoint template from another service's design")
      .argument('<design>')
      .requiredOption('-o, --output <file>', 'the .pptx file to write')
      .option('--strict', 'treat warnings as errors')
      .option('--json', 'print the result as JSON'),
  ).action(async (design: string, flags: ImportFlags) => (await import('./import.js')).runImport(design, flags));

  addServerCommands(program);
  return program;
}
