import { extname } from 'node:path';
import { BinderyError } from '../diagnostics/error';
import { writeOutput } from '../node/files';
import type { Output } from '../node/output/formats';
import { convert, generate, type GenerateOptions } from '../node/output/generate';
import { isSlidePack, openFilling, openTemplate, protectInputs } from './inputs';
import { conversionOf, noteIdleFlags, type OutputFlags } from './output-flags';
import { conclude, printJson } from './report';

async function fromTemplate(
  path: string,
  dataPath: string | undefined,
  flags: OutputFlags,
  conversion: GenerateOptions,
): Promise<Output> {
  const template = await openTemplate(path, flags);
  const { data, options, diagnostics } = await openFilling(template, dataPath, flags);
  const { samples, defaults, transform } = template.project;
  const hasData = data !== undefined || samples?.length || defaults || (options.transform ?? transform);
  if (!hasData && template.bindings.length > 0 && template.diagnostics.length === 0) {
    throw new BinderyError('no-data', `${path}: The template holds no sample. Name a data file after it.`);
  }
  const output = await generate(template, data, { ...options, ...conversion });
  return { ...output, diagnostics: [...diagnostics, ...output.diagnostics] };
}

export async function render(templatePath: string, dataPath: string | undefined, flags: OutputFlags): Promise<void> {
  const { output } = flags;
  const inputs = [templatePath, dataPath, flags.transform];
  await protectInputs(output, inputs);
  const extension = extname(output);
  const conversion = { ...conversionOf(flags), limits: flags.limit, type: extension.slice(1) || undefined };
  noteIdleFlags(flags, conversion.type);
  const { files, diagnostics } = isSlidePack(templatePath)
    ? await convert(
        await (await import('./slidepack.js')).renderZip(templatePath, dataPath, flags, conversion.type),
        conversion,
      )
    : await fromTemplate(templatePath, dataPath, flags, conversion);
  const outputs = files.map(({ page }) =>
    files.length === 1 ? output : `${output.slice(0, -extension.length)}-${page}${extension}`,
  );
  for (const path of outputs) await protectInputs(path, inputs);
  const writes = conclude(diagnostics, flags.strict) || flags.force;
  if (writes) for (const [index, { bytes }] of files.entries()) await writeOutput(outputs[index]!, bytes);
  else process.stderr.write(`${output} was not written. --force writes it all the same.\n`);
  if (flags.json) printJson({ outputs: writes ? outputs : [], diagnostics });
}
