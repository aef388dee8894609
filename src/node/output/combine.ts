import { BinderyError } from '../../diagnostics/error';
import type { Limits } from '../../diagnostics/limits';
import type { NamedFile } from '../../template/documents/zip-files';
import { zlibCompression } from '../compression';
import { converterOf } from './converters';
import type { Output } from './formats';

/** Throws for a type of which several files cannot become one. Without a type, it is the template's own. */
export function checkCombinable(type: string | undefined): void {
  if (converterOf(type) && !converterOf(type)?.join)
    throw new BinderyError(
      'wrong-output-type',
      `Files of the type .${type} cannot be combined. Ask for a PDF, or for a file for each record.`,
    );
}

/** One file of a batch's files, which are of this type and are named without an extension. */
export async function combineFiles(
  files: readonly NamedFile[],
  type: string | undefined,
  limits: Limits,
): Promise<Output> {
  const join = converterOf(type)?.join;
  if (join) return { files: [await join(files)], diagnostics: [] };
  const { combineDocuments } = await import('../../template/documents/combine.js');
  const { diagnostics, ...file } = await combineDocuments(files, { compression: zlibCompression, limits });
  return { files: [file], diagnostics };
}
