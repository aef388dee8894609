import { teamsHighContrastTheme, type Theme, webDarkTheme, webLightTheme } from '@fluentui/react-components';
import { useSyncExternalStore } from 'react';

export type Tone = 'light' | 'dark' | 'contrast';

export const THEMES: Readonly<Record<Tone, Theme>> = {
  light: webLightTheme,
  dark: webDarkTheme,
  contrast: { ...teamsHighContrastTheme, fontFamilyBase: webLightTheme.fontFamilyBase },
};

/** In such a window the page stands beside the tabs. */
export const WIDE = '(min-width: 1000px)';

export function useMedia(query: string): boolean {
  const subscribe = (changed: () => void): (() => void) => {
    const media = matchMedia(query);
    media.addEventListener('change', changed);
    return () => media.removeEventListener('change', changed);
  };
  return useSyncExternalStore(subscribe, () => matchMedia(query).matches);
}

/** Office tells a pane of no change of theme, so it is read again whenever the author comes back to the pane. */
function onReturn(changed: () => void): () => void {
  window.addEventListener('focus', changed);
  document.documentElement.addEventListener('pointerenter', changed);
  return () => {
    window.removeEventListener('focus', changed);
    document.documentElement.removeEventListener('pointerenter', changed);
  };
}

/** Office's theme where there is one, else the system's. Windows' contrast themes replace the colours of either. */
export function useTone(officeTone: () => Tone | undefined): Tone {
  const fromOffice = useSyncExternalStore(onReturn, officeTone);
  const dark = useMedia('(prefers-color-scheme: dark)');
  return fromOffice ?? (dark ? 'dark' : 'light');
}
