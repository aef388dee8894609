import { type RefObject, useEffect, useRef } from 'react';

/** For a part that takes the place of what had the keyboard's focus. It gets the focus, unless something in it has. */
export function useFocusOnOpen<Part extends HTMLElement>(): RefObject<Part | null> {
  const part = useRef<Part>(null);
  useEffect(() => {
    if (document.hasFocus() && !part.current!.contains(document.activeElement)) part.current!.focus();
  }, []);
  return part;
}
