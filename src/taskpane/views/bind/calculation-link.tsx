import { lazy, type ReactElement, Suspense, useCallback, useEffect, useRef, useState } from 'react';
import { t } from '../../text';
import type { Viewpoint } from '../../workers/data-service';
import { useAnswer, useSession } from '../context';

const SavedCalculation = lazy(() => import(/* webpackChunkName: "calculate" */ '../calculate/saved-calculation'));

/** For a key that a calculation makes: the way back to its form. */
export function CalculationLink({
  viewpoint,
  bound,
}: {
  readonly viewpoint: Viewpoint;
  readonly bound: string;
}): ReactElement | null {
  const { evaluation } = useSession();
  const saved = useAnswer(
    useCallback(() => evaluation.call('calculationOf', viewpoint, bound), [evaluation, viewpoint, bound]),
  );
  const [opened, setOpened] = useState<typeof saved>();
  const link = useRef<HTMLButtonElement>(null);
  const wasOpen = useRef(false);
  useEffect(() => {
    if (wasOpen.current && !opened && document.hasFocus()) link.current?.focus();
    wasOpen.current = opened !== undefined;
  }, [opened]);
  if (opened) {
    return (
      <Suspense fallback={<div className="calculation" aria-busy />}>
        <SavedCalculation saved={opened} onClose={() => setOpened(undefined)} />
      </Suspense>
    );
  }
  if (!saved) return null;
  return (
    <button ref={link} className="link" onClick={() => setOpened(saved)}>
      {t.calculate.edit}
    </button>
  );
}
