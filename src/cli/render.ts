import { extname } from 'node:path';
import { BinderyError } from '../diagnostics/error';
import { writeOutput } from '../node/files';
import { generate } from '../node/output/generate';
import { openFilling, openTemplate, protectInputs } from './inputs';
import { conversionOf, type OutputFlags } from './output-flags';
import { conclude, printJson } from './report';

export async function render(templatePath: string, dataPath: string | undefined, flags: OutputFlags): Promise<void> {
  const { output } = flags;
  const inputs = [templatePath, dataPath, flags.transform];
  await protectInputs(output, inputs);
  const template = await openTemplate(templatePath, flags);
  const { data, options, diagnostics: read } = await openFilling(template, dataPath, flags);
  const { samples, defaults, transform } = template.project;
  const hasData = data !== undefined || samples?.length || defaults || (options.transform ?? transform);
  if (!hasData && template.bindings.length > 0 && template.diagnostics.length === 0) {
    throw new BinderyError('no-data', `${templatePath}: The template holds no sample. Name a data file after it.`);
  }

  const extension = extname(output);
  const type = extension.slice(1) || undefined;
  const { files, ...result } = await generate(template, data, {
    ...options,
    ...conversionOf(flags),
    limits: flags.limit,
    type,
  });
  const diagnostics = [...read, ...result.diagnostics];
  const outputs = files.map(({ page }) =>
    files.length === 1 ? output : `${output.slice(0, -extension.length)}-${page}${extension}`,
  );
  for (const path of outputs) await protectInputs(path, inputs);
  const writes = conclude(diagnostics, flags.strict) || flags.force;
  if (writes) for (const [index, { bytes }] of files.entries()) await writeOutput(outputs[index]!, bytes);
  else process.stderr.write(`${output} was not written. --force writes it all the same.\n`);
  if (flags.json) printJson({ outputs: writes ? outputs : [], diagnostics });
}
