import { dirname } from 'node:path';
import { importDesign } from '../compat/import-design';
import { BinderyError } from '../diagnostics/error';
import { withLimits } from '../diagnostics/limits';
import { folderReader, readInput, writeOutput } from '../node/files';
import { nodePlatform } from '../node/load-template';
import type { CommonFlags } from './flags';
import { inFile, protectInputs } from './inputs';
import { conclude, printJson } from './report';

export interface ImportFlags extends CommonFlags {
  readonly output: string;
  readonly strict?: boolean;
  readonly json?: boolean;
}

export async function runImport(path: string, { output, limit, strict, json }: ImportFlags): Promise<void> {
  if (!/\.pptx$/i.test(output))
    throw new BinderyError(
      'wrong-output-type',
      `${output}: A design becomes a PowerPoint template. End its name in .pptx.`,
    );
  await protectInputs(output, [path]);
  const limits = withLimits(limit);
  const options = { name: path, platform: nodePlatform, limits, readFile: folderReader(dirname(path), limits) };
  const { bytes, diagnostics } = await inFile(path, importDesign(await readInput(path, limits), options));
  const written = conclude(diagnostics, strict) && bytes;
  if (written) await writeOutput(output, written);
  else process.stderr.write(`${output} was not written.\n`);
  if (json) printJson({ outputs: written ? [output] : [], diagnostics });
}
