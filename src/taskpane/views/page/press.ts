interface PressListeners {
  moved?(event: PointerEvent): void;
  released(): void;
  /** Called last, also when the press was given up. */
  ended?(): void;
}

/** Follows a press that has begun, wherever in the window it goes. Escape gives it up. */
export function followPress({ moved, released, ended }: PressListeners): void {
  const listening = new AbortController();
  const { signal } = listening;
  const end = (): void => {
    listening.abort();
    ended?.();
  };
  const release = (): void => {
    released();
    end();
  };
  if (moved) window.addEventListener('pointermove', moved, { signal });
  window.addEventListener('pointerup', release, { signal });
  window.addEventListener('pointercancel', end, { signal });
  window.addEventListener('keydown', ({ key }) => key === 'Escape' && end(), { signal });
}
