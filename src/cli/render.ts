import { extname } from 'node:path';
import { BinderyError } from '../diagnostics/error';
import { isSameFile, writeOutput } from '../node/files';
import type { FillFlags } from './flags';
import { openFilling, openTemplate } from './inputs';
import { conclude, printJson } from './report';

export interface RenderFlags extends FillFlags {
  readonly output: string;
  readonly force?: boolean;
  readonly updateFields?: boolean;
}

async function protectInputs(output: string, inputs: readonly (string | undefined)[]): Promise<void> {
  for (const input of inputs) {
    if (input === undefined || !(await isSameFile(input, output))) continue;
    throw new BinderyError(
      'unwritable-file',
      `${output}: This is one of the input files. Give the output another name.`,
    );
  }
}

export async function render(templatePath: string, dataPath: string | undefined, flags: RenderFlags): Promise<void> {
  const { output } = flags;
  await protectInputs(output, [templatePath, dataPath, flags.transform]);
  const template = await openTemplate(templatePath, flags);
  const { data, options, diagnostics: read } = await openFilling(template, dataPath, flags);
  const { samples, defaults, transform } = template.project;
  const hasData = data !== undefined || samples?.length || defaults || (options.transform ?? transform);
  if (!hasData && template.bindings.length > 0 && template.diagnostics.length === 0) {
    throw new BinderyError('no-data', `${templatePath}: The template holds no sample. Name a data file after it.`);
  }

  const type = extname(output).slice(1) || undefined;
  const result = await template.render(data, { ...options, type, updateFields: flags.updateFields });
  const diagnostics = [...read, ...result.diagnostics];
  const writes = conclude(diagnostics, flags.strict) || flags.force;
  if (writes) await writeOutput(output, result.bytes);
  else process.stderr.write(`${output} was not written. --force writes it all the same.\n`);
  if (flags.json) printJson({ outputs: writes ? [output] : [], diagnostics });
}
