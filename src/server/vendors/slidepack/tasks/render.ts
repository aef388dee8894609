import { renderSlidePack, type SlidePackResult } from '../../../../compat/slidepack';
import { zlibCompression } from '../../../../node/compression';
import type { TaskContext } from '../../../workers/task-context';

export function run({ bytes }: { bytes: Uint8Array }, { limits }: TaskContext): Promise<SlidePackResult> {
  return renderSlidePack(bytes, { compression: zlibCompression, limits });
}
