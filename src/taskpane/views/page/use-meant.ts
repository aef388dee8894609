import { useEffect } from 'react';
import type { Anchor } from '../../selection/spot';
import { useField } from '../../state/store';
import { useSession } from '../context';

/** Tells the page what a form is about, for as long as the form is on show. */
export function useMeant({ target, through, range, cells }: Anchor): void {
  const { view } = useSession();
  useEffect(() => {
    view.update({ meant: { target, through, range, cells } });
    return () => view.update({ meant: undefined });
  }, [view, target, through, range, cells]);
}

/** What the page marks as selected. */
export function useSelected(): Anchor | undefined {
  const { view, selection } = useSession();
  const spots = useField(selection, 'spots');
  return useField(view, 'meant') ?? spots[0]?.anchor;
}
