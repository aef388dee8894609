import { readDeckRequest } from '../../../../compat/duomi/request';
import { readChartUpdates } from '../../../../compat/duomi/update-charts';
import type { Fault } from '../../../../compat/input';
import type { Json } from '../../../../diagnostics/json';

export interface Checked {
  readonly faults: readonly Fault[];
  /** For each slide that is asked for, its template's slide. */
  readonly slideIds: readonly string[];
}

/** Reads a request before it becomes a job. */
export function run({ body, form }: { body?: Json; form: 'slide' | 'deck' | 'charts' }): Checked {
  if (form === 'charts') return { faults: readChartUpdates(body).input.faults, slideIds: [] };
  const { input, slides } = readDeckRequest(body, form === 'deck');
  return { faults: input.faults, slideIds: slides.map(({ slideId }) => slideId) };
}
