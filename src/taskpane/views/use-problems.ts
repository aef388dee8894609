import { useMemo } from 'react';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { useField } from '../state/store';
import { useSession } from './context';

/** Those of the transform, then those of the document, errors first. */
export function useProblems(): Diagnostic[] {
  const { evaluation, preview } = useSession();
  const ofTransform = useField(evaluation, 'diagnostics');
  const ofDocument = useField(preview, 'diagnostics');
  return useMemo(
    () =>
      [...ofTransform, ...ofDocument].sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error')),
    [ofTransform, ofDocument],
  );
}
