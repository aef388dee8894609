import { modelFaults } from '../../bindings/models/check-model';
import type { ModelName } from '../../bindings/models/models';
import schemas from '../../bindings/models/schemas.json';
import { linkAddress, plainText } from '../../bindings/values';
import { isArray, isObject, type Json, type JsonObject } from '../../diagnostics/json';

/** As much of a value as one line can show. */
export type Glimpse =
  | { readonly kind: 'text' | 'number' | 'date' | 'boolean'; readonly text: string }
  | { readonly kind: 'list' | 'object' | 'chart'; readonly size: number }
  | { readonly kind: 'missing' | 'empty' | 'picture' | 'document' };

/** How well a value suits a parameter. `rows`: plain rows, which a helper can turn into what is needed. */
export type Fit = 'good' | 'rows' | 'allowed' | 'none';

const LONGEST_TEXT = 120;
const ISO_DATE = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d|$)/;
const PICTURE_BYTES = /^(data:image\/|iVBORw0KGgo|\/9j\/4|R0lGOD|PHN2Zy|<svg\b)/;
const DOCUMENT_BYTES = /^(UEsDB|data:application)/;
const PICTURE_NAME = /\.(png|jpe?g|gif|svg)(\?|$)/i;

export function glimpse(value: Json | undefined): Glimpse {
  if (value === undefined) return { kind: 'missing' };
  if (value === null || value === '') return { kind: 'empty' };
  if (isArray(value)) return { kind: 'list', size: value.length };
  if (isObject(value) && isArray(value.series) && isArray(value.categories))
    return { kind: 'chart', size: value.series.length };
  if (isObject(value)) return { kind: 'object', size: Object.keys(value).length };
  const whole = plainText(value)!;
  const text = whole.length > LONGEST_TEXT ? `${whole.slice(0, LONGEST_TEXT)}…` : whole;
  if (typeof value !== 'string') return { kind: typeof value === 'number' ? 'number' : 'boolean', text };
  if (PICTURE_BYTES.test(text)) return { kind: 'picture' };
  if (DOCUMENT_BYTES.test(text)) return { kind: 'document' };
  return { kind: ISO_DATE.test(text) ? 'date' : 'text', text };
}

const isRows = (value: Json | undefined): value is readonly Json[] => isArray(value) && isObject(value[0]);

const TEXT_SIGNS: Partial<Record<ModelName, (start: string) => boolean>> = {
  html: (start) => /<\w/.test(start),
  link: (start) => linkAddress(start) !== undefined,
  color: (start) => /^#?([\da-f]{3}){1,2}$|^accent\d$/i.test(start),
  image: (start) => PICTURE_BYTES.test(start) || PICTURE_NAME.test(start),
  document: (start) => DOCUMENT_BYTES.test(start) || /\.(ppt|doc)x(\?|$)/i.test(start),
};

/** A schema may require no key, so it takes one that the model knows to tell it from just any object. */
function hasKeyOf(model: ModelName, value: JsonObject): boolean {
  const schema = schemas[model];
  return 'properties' in schema && Object.keys(schema.properties).some((key) => key in value);
}

export function fitOf(model: ModelName, value: Json): Fit {
  if (model === 'condition') return typeof value === 'boolean' ? 'good' : 'allowed';
  if (value === null) return 'allowed';
  if (model === 'list') return isArray(value) ? 'good' : 'none';
  if (model === 'object') return isObject(value) ? 'good' : isArray(value) ? 'allowed' : 'none';
  if (model === 'text') return typeof value === 'object' ? 'none' : 'text' in glimpse(value) ? 'good' : 'allowed';
  const sign = TEXT_SIGNS[model];
  if (sign) return typeof value !== 'string' ? 'none' : sign(value.slice(0, 2000)) ? 'good' : 'allowed';
  if (isRows(value) && (model === 'chart' || model === 'extendedChart')) return 'rows';
  if (!isObject(value) || !hasKeyOf(model, value)) return 'none';
  return modelFaults(model, value, '').length === 0 ? 'good' : 'none';
}
