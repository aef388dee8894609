import { useCallback } from 'react';
import type { LiveValue } from '../../../template/authoring/live-values';
import { useField } from '../../state/store';
import { useAnswer, useMap, useSession } from '../context';

/** What each binding shows, by its id. */
export function useLiveValues(): Readonly<Record<string, LiveValue>> | undefined {
  const { evaluation, view } = useSession();
  const { format, bindings } = useMap();
  const steps = useField(view, 'steps');
  return useAnswer(
    useCallback(
      () => evaluation.call('values', { format, bindings, steps, nesting: {} }),
      [evaluation, format, bindings, steps],
    ),
  );
}
