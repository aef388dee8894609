import type { Format } from '../bindings/binding';
import type { Edit } from '../bindings/target';
import { Draft } from '../ooxml/package/draft';
import { Package } from '../ooxml/package/package';
import { compileFile, type Compiled } from './compiled';

/** The file after these edits. Each one's ids are those of the template that the one before it left. */
export async function editedBytes(
  original: Package,
  compiled: Compiled,
  format: Format,
  [first, ...rest]: readonly Edit[],
): Promise<Uint8Array> {
  const { document } = compiled.file === original ? compiled : await compileFile(original, format);
  const draft = new Draft(original);
  document.edit(draft, first!);
  const bytes = draft.save();
  return rest.length === 0 ? bytes : editedBytes(Package.open(bytes, original), compiled, format, rest);
}
