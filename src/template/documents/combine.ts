import { BinderyError } from '../../diagnostics/error';
import { Package, type PackageSettings } from '../../ooxml/package/package';
import { fileTypeOf, formatOf } from '../file-types';
import { engineOf } from '../formats';
import type { RenderResult } from '../options';
import type { NamedFile } from './zip-files';

/** One file that reads as these generated documents, one after the other. They must come from one template. */
export async function combineDocuments(files: readonly NamedFile[], settings: PackageSettings): Promise<RenderResult> {
  if (files.length === 0) throw new BinderyError('no-records', 'There is no document to combine.');
  const open = ({ bytes }: NamedFile): Package => Package.open(bytes, settings);
  const type = fileTypeOf(open(files[0]!));
  const combine = await (await engineOf(formatOf(type))).combiner();
  const { draft, diagnostics } = combine(files.map((file) => ({ name: file.name, open: () => open(file) })));
  return { bytes: draft.save(), type, diagnostics };
}
