import type { ModelName } from '../../bindings/models/models';
import type { Json } from '../../diagnostics/json';

const GREY_PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mM4cuTIfwAHtANMj8AnNQAAAABJRU5ErkJggg==';
const CHART = { categories: ['A', 'B', 'C'], series: [{ name: 'Series 1', values: [4, 7, 5] }] };

/** A made-up value for each model that needs one of its own kind. */
export const MODEL_EXAMPLES: Partial<Record<ModelName, Json>> = {
  condition: true,
  link: 'https://example.com/',
  color: '#0F6CBD',
  image: `data:image/png;base64,${GREY_PIXEL}`,
  document: null,
  chart: CHART,
  extendedChart: CHART,
  table: { cellValues: [] },
  format: { ForegroundColor: '#0F6CBD' },
  pageLayout: { Orientation: 'Portrait' },
};

/** A key of such a name holds a colour, also where it only becomes a part of a style. */
export const isColourName = (name: string): boolean => /(colou?r|background|accent|fill)$/i.test(name);
