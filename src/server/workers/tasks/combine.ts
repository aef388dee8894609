import { combineFiles } from '../../../node/output/combine';
import type { Output } from '../../../node/output/formats';
import type { NamedFile } from '../../../template/documents/zip-files';
import type { TaskContext } from '../task-context';

export function run(
  { files, type }: { files: readonly NamedFile[]; type?: string },
  context: TaskContext,
): Promise<Output> {
  return combineFiles(files, type, context.limits);
}
