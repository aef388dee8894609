import type { Json } from '../../diagnostics/json';
import type { CharacterFormat } from '../../drawing/text/character-format';
import { defined, Input, type Field } from '../input';
import { FONT_SIZES } from './formats';
import { readSlideData, type SlideData } from './slide-data';

/** How content is fitted to a slide. Sizes are in points. */
export interface Fitting {
  /** The request's `options` that it was read from. */
  readonly field: Field;
  readonly paginates: boolean;
  readonly movesTextBoxes: boolean;
  readonly smallestTableFont: number;
  readonly smallestTextFont: number;
}

export interface Footers {
  readonly numbered: boolean;
  readonly text: string | undefined;
  readonly font: CharacterFormat | undefined;
}

export interface SlideRequest {
  readonly slideId: string;
  readonly data: SlideData;
  readonly fitting: Fitting;
}

/** The body of `generate` or `generate-deck`. It can be rendered when its input has no faults. */
export interface DeckRequest {
  readonly input: Input;
  readonly slides: readonly SlideRequest[];
  readonly footers: Footers;
  /** The shared one, and those of single slides. */
  readonly fittings: readonly Fitting[];
}

const FLOORS = { least: 6, most: 72, whole: true };
const DEFAULT_FLOOR = 8;

function readFitting(options: Field): Fitting {
  return {
    field: options,
    paginates: options.get('auto_paginate_tables').flag() ?? true,
    movesTextBoxes: options.get('allow_textbox_reposition').flag() ?? false,
    smallestTableFont: options.get('table_min_font_size').number(FLOORS) ?? DEFAULT_FLOOR,
    smallestTextFont: options.get('textbox_min_font_size').number(FLOORS) ?? DEFAULT_FLOOR,
  };
}

function readFooters(options: Field, slides: readonly SlideRequest[]): Footers {
  const font = defined({
    font: options.get('footer_font_name').text(),
    size: options.get('footer_font_size').number(FONT_SIZES),
  });
  const numbered = options.get('show_slide_numbers').flag() ?? false;
  const text = options.get('footer_text').text();
  if (font && !numbered && !text && !slides.some(({ data }) => data.lines.footer))
    options.warn("The footer's font has no effect without a footer or slide numbers.");
  if (text && slides.every(({ data }) => data.lines.footer))
    options.get('footer_text').warn('This has no effect, since each slide has a footer of its own.');
  return { numbered, text, font };
}

/** `isDeck` is for `generate-deck`. There a slide's own options replace the deck's, and are not merged with them. */
export function readDeckRequest(body: Json | undefined, isDeck: boolean): DeckRequest {
  const input = new Input('', body);
  const root = input.root.required();
  root.get('org_name');
  const options = root.get('options');
  const shared = readFitting(options);
  const given = isDeck ? root.get('slides').required().items() : [root];
  if (given.length === 0 && root.get('slides').present) root.get('slides').error('A deck needs at least one slide.');
  const slides = given.map((slide) => ({
    slideId: slide.required().get('template_slide_id').required().text() ?? '',
    data: readSlideData(slide.get('slide_data').required()),
    fitting: isDeck && slide.get('options').present ? readFitting(slide.get('options')) : shared,
  }));
  const fittings = [...new Set([shared, ...slides.map(({ fitting }) => fitting)])];
  return { input, slides, fittings, footers: readFooters(options, slides) };
}
