import { type RefObject, useEffect } from 'react';
import type { Session } from '../../state/session';

/** Ctrl+Z and Ctrl+Y anywhere but where text is typed, which has an undo of its own. */
export function useUndoKeys(session: Session): void {
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      const { ctrlKey, metaKey, altKey, shiftKey, target } = event;
      const key = event.key.toLowerCase();
      const isTyping =
        target instanceof Element && target.closest('input:not([type=checkbox]), .editor, [role=dialog]');
      if (!(ctrlKey || metaKey) || altKey || isTyping || (key !== 'z' && key !== 'y')) return;
      event.preventDefault();
      void (key === 'y' || shiftKey ? session.redo() : session.undo());
    };
    window.addEventListener('keydown', onKeyDown);
    return () => window.removeEventListener('keydown', onKeyDown);
  }, [session]);
}

/** When what has the keyboard's focus goes, the nearest thing around it that is still there takes the focus. */
export function useKeptFocus(root: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    /** What had the focus last, and all that was around it then. */
    let trail: HTMLElement[] = [];
    const onFocus = (event: FocusEvent): void => {
      trail = event.composedPath().filter((node) => node instanceof HTMLElement);
    };
    const isUsable = (element: HTMLElement): boolean =>
      element.getClientRects().length > 0 && !element.matches(':disabled');
    const observer = new MutationObserver(() => {
      const [last] = trail;
      const { activeElement, body } = document;
      if (!last || isUsable(last) || !document.hasFocus() || (activeElement !== body && activeElement !== last)) return;
      const holdsIt = (element: HTMLElement): boolean =>
        !!element.closest('[role=dialog]') || !!root.current?.contains(element);
      const heir = trail.find((element) => isUsable(element) && holdsIt(element)) ?? root.current;
      if (heir && !heir.hasAttribute('tabindex')) heir.tabIndex = -1;
      heir?.focus({ preventScroll: true });
    });
    document.addEventListener('focusin', onFocus);
    observer.observe(document.body, { childList: true, subtree: true, attributeFilter: ['disabled', 'hidden'] });
    return () => {
      document.removeEventListener('focusin', onFocus);
      observer.disconnect();
    };
  }, [root]);
}
