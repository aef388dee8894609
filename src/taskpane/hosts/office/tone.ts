import type { Tone } from '../../theme';

function brightness(colour: string): number {
  const value = Number.parseInt(colour.replace('#', '').slice(-6), 16);
  return 0.299 * (value >> 16) + 0.587 * ((value >> 8) & 255) + 0.114 * (value & 255);
}

/** Older hosts give only colours, and some give no theme at all. */
export function officeTone(): Tone | undefined {
  const theme = Office.context.officeTheme as Partial<Office.OfficeTheme> | undefined;
  if (!theme?.bodyBackgroundColor) return undefined;
  const background = brightness(theme.bodyBackgroundColor);
  // Office's own Black theme is dark grey; pure black is a contrast theme.
  if (background === 0) return 'contrast';
  return (theme.isDarkTheme ?? background < 128) ? 'dark' : 'light';
}
