import type { Fitting } from './request';
import type { SlideBuilder } from './slide-builder';

/** Each rendering option, with what a slide needs for it to count. */
const NEEDS: Readonly<Record<string, readonly [string, (slide: SlideBuilder) => boolean]>> = {
  auto_paginate_tables: ['holds a table alone', (slide) => slide.isTableOnly],
  allow_textbox_reposition: [
    'has text under a table',
    (slide) => slide.assignment.tables.some(([region]) => slide.textUnder(region)),
  ],
  table_min_font_size: ['has a table', (slide) => slide.assignment.tables.length > 0],
  textbox_min_font_size: ['has text', (slide) => slide.assignment.texts.size > 0],
};

/** Warns of each option that is switched on or given a size, and that none of the slides made with it can use. */
export function warnOfIdleOptions(fittings: readonly Fitting[], built: readonly SlideBuilder[]): void {
  for (const fitting of fittings) {
    const slides = built.filter(({ request }) => request.fitting === fitting);
    for (const [name, [need, meets]] of Object.entries(NEEDS)) {
      const option = fitting.field.get(name);
      if (option.json && !slides.some(meets)) option.warn(`This has no effect: no slide that it applies to ${need}.`);
    }
  }
}
