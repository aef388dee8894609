import { renderSlidePack, slidePackTemplate } from '../compat/slidepack';
import { BinderyError } from '../diagnostics/error';
import { withLimits } from '../diagnostics/limits';
import { zlibCompression } from '../node/compression';
import { readInput } from '../node/files';
import { loadTemplate } from '../node/load-template';
import { converterOf } from '../node/output/converters';
import type { PackageSettings } from '../ooxml/package/package';
import type { RenderResult } from '../template/options';
import type { Template } from '../template/template';
import type { CommonFlags, FillFlags } from './flags';
import { inFile } from './inputs';

async function withZip<Result>(
  path: string,
  { limit }: CommonFlags,
  work: (bytes: Uint8Array, settings: PackageSettings) => Promise<Result>,
): Promise<Result> {
  const settings = { compression: zlibCompression, limits: withLimits(limit) };
  return inFile(path, work(await readInput(path, settings.limits), settings));
}

export function openZipTemplate(path: string, flags: CommonFlags): Promise<Template> {
  return withZip(path, flags, async (bytes, settings) => loadTemplate(slidePackTemplate(bytes, settings), settings));
}

/** `type` is what the deck is to be written as. */
export async function renderZip(
  path: string,
  dataPath: string | undefined,
  flags: FillFlags,
  type = 'pptx',
): Promise<RenderResult> {
  if (dataPath ?? flags.transform)
    throw new BinderyError(
      'invalid-input',
      `${path}: A SlidePack zip holds its own data, so it takes no data file or transform.`,
    );
  if (type.toLowerCase() !== 'pptx' && !converterOf(type)?.from.includes('pptx')) {
    throw new BinderyError(
      'wrong-output-type',
      `${path}: A SlidePack zip cannot be written as .${type}. Use .pptx, .pdf or a picture.`,
    );
  }
  return { ...(await withZip(path, flags, renderSlidePack)), type: 'pptx' };
}
