import schemas from '../../bindings/models/schemas.json';
import type { ModelName } from '../../bindings/models/models';
import { isObject, type Json, type JsonObject } from '../../diagnostics/json';

const ITEMS = 3;
const GREY_PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mM4cuTIfwAHtANMj8AnNQAAAABJRU5ErkJggg==';
const CHART = { categories: ['A', 'B', 'C'], series: [{ name: 'Series 1', values: [4, 7, 5] }] };
const AMOUNT = /(amount|price|total|cost|count|quantity|qty|number|sum|value|revenue|budget|actual|rate|tax)s?$/i;

const EXAMPLES: Partial<Record<ModelName, (name: string, number: number) => Json>> = {
  text: (name, number) => {
    if (/date$/i.test(name)) return `2026-01-0${number || 1}`;
    return AMOUNT.test(name) ? 100 * (number || 1) : label(name, number);
  },
  html: (name, number) => `<p><b>${label(name, number).replace(/[<&]/g, '')}</b></p>`,
  condition: () => true,
  link: () => 'https://example.com/',
  color: () => '#0F6CBD',
  image: () => `data:image/png;base64,${GREY_PIXEL}`,
  document: () => null,
  // The two kinds of chart have one title.
  chart: () => CHART,
  table: () => ({ cellValues: [] }),
  format: () => ({ ForegroundColor: '#0F6CBD' }),
  pageLayout: () => ({ Orientation: 'Portrait' }),
};

/** `unitPrice` as "Unit price". */
function label(name: string, number: number): string {
  const words = name.replace(/(?<=\p{Ll})\p{Lu}/gu, (capital) => ` ${capital.toLowerCase()}`).replaceAll('_', ' ');
  return words.charAt(0).toUpperCase() + words.slice(1) + (number ? ` ${number}` : '');
}

const propertiesOf = (schema: Json | undefined): JsonObject =>
  isObject(schema) && isObject(schema.properties) ? schema.properties : {};

/** `known` is what a model around this place says of it. Only what bindings add to that is made up. */
function sampleOf(schema: JsonObject, known: Json | undefined, name: string, number: number): Json {
  const model = (Object.keys(schemas) as ModelName[]).find((each) => schemas[each].title === schema.title);
  const example = model && EXAMPLES[model];
  if (example && !(model === 'condition' && schema.type)) return example(name, number);
  const own: Json | undefined = known ?? (model && schemas[model]);
  if ([schema.type].flat()[0] === 'array') {
    const items = isObject(schema.items) ? schema.items : {};
    const knownItems = isObject(own) ? own.items : undefined;
    return Array.from({ length: ITEMS }, (_, index) => sampleOf(items, knownItems, name, index + 1));
  }
  const given = (key: string): Json | undefined =>
    Object.hasOwn(propertiesOf(own), key) ? propertiesOf(own)[key] : undefined;
  const added = Object.entries(propertiesOf(schema)).filter(
    ([key, child]) => JSON.stringify(child) !== JSON.stringify(given(key)),
  );
  return Object.fromEntries(added.map(([key, child]) => [key, sampleOf(child as JsonObject, given(key), key, number)]));
}

/** Made-up data that has every key of a template's schema, and shows everything that a condition could hide. */
export const sampleData = (schema: JsonObject): Json => sampleOf(schema, undefined, 'item', 0);
