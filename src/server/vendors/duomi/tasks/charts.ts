import { openDeck } from '../../../../compat/composition';
import { readChartUpdates, updateCharts, type UpdatedDeck } from '../../../../compat/duomi/update-charts';
import type { Json } from '../../../../diagnostics/json';
import { zlibCompression } from '../../../../node/compression';
import type { TaskContext } from '../../../workers/task-context';

export function run({ bytes, body }: { bytes: Uint8Array; body: Json }, { limits }: TaskContext): UpdatedDeck {
  return updateCharts(openDeck(bytes, { compression: zlibCompression, limits }), readChartUpdates(body));
}
