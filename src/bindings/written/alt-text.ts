import { isArray, isObject } from '../../diagnostics/json';
import type { Binding } from '../binding';
import { findType } from '../catalogue';
import { plainText } from '../values';
import { invalid, readParameters, unknownType, type Reading } from './reading';
import { readTag, splitParameters, tagPattern, writeTag } from './tag';
import { parseTypedJson, property } from './typed-json';

export interface AltText {
  readonly readings: readonly Reading[];
  /** What the shape's alt text is once its bindings are taken out. */
  readonly description: string;
}

const ALT_TEXT = 'AltText';
const TAG = /(?:<<|«)\s*([A-Za-z]\w*)\s*:((?:(?!<<).)*?)(>>(?!>)|»(?![^«]*(?:>>|»))|(?=<<)|$)/gs;

const FIELD = /(?:<<|«)\s*Field\s*:[^<>«»]*(?:>>|»)/gi;
/** Private-use characters stand for the Fields while the other tags are read, since those may hold them. */
const FIRST_MASK = 0xf700;
const MASK = /[\uf700-\uf7ff]/g;

/** A Field in a description is filled, and is no binding of the shape. */
export const holdsField = (description: string): boolean => description.search(FIELD) >= 0;

function readBundle(text: string): AltText {
  const object = parseTypedJson(text);
  const bundle = object && property(object, 'Bindings');
  if (!object || !isObject(bundle)) {
    const cause =
      'The alt text is not valid JSON. It should look like {"Bindings":{"Image":["logo","Fit"],"AltText":"Logo"}}.';
    return { readings: [invalid(cause)], description: '' };
  }
  const description = plainText(property(bundle, ALT_TEXT) ?? property(object, ALT_TEXT)) ?? '';
  const readings = Object.entries(bundle).flatMap(([name, given]): Reading[] => {
    if (name.trim().toLowerCase() === ALT_TEXT.toLowerCase()) return [];
    const type = findType('pptx', 'shape', name);
    if (!type) return [unknownType(name, 'pptx', 'shape', true)];
    const listed = isArray(given) ? given : [given];
    const names = type.parameters.map((parameter) => parameter.name).filter((each) => each !== ALT_TEXT);
    const values = Object.fromEntries(names.map((each, index) => [each, plainText(listed[index])]));
    return [readParameters(type, { ...values, [ALT_TEXT]: description })];
  });
  return { readings, description };
}

/** Reads the single form and the `{"Bindings": ...}` form. Plain alt text has no readings. */
export function readAltText(text: string): AltText {
  if (/^\s*\{\s*\W?\s*Bindings\b/i.test(text)) return readBundle(text);
  const readings: Reading[] = [];
  if (!/<<|«/.test(text)) return { readings, description: text };
  const fields: string[] = [];
  const masked = text.replace(FIELD, (field) => String.fromCharCode(FIRST_MASK + fields.push(field) - 1));
  const unmasked = (piece: string): string =>
    piece.replace(MASK, (mask) => fields[mask.charCodeAt(0) - FIRST_MASK] ?? mask);
  const description = masked.replace(TAG, (written, name: string, parameters: string, ending: string) => {
    const type = findType('pptx', 'shape', name);
    const unended = (): Reading => invalid(`The ${name} tag does not end in >>. Write it as ${tagPattern(type!)}.`);
    const reading = type
      ? ending
        ? readTag(type, splitParameters(parameters).map(unmasked))
        : unended()
      : unknownType(name, 'pptx', 'shape', false);
    if (reading) readings.push(reading);
    return reading && 'binding' in reading ? (reading.binding.options[ALT_TEXT] ?? '') : written;
  });
  return { readings, description: readings.length > 0 ? unmasked(description).trim() : text };
}

/** The single form where it can hold everything, else the JSON form. Without bindings, the description alone. */
export function writeAltText(bindings: readonly Binding[], description: string): string {
  const typed = bindings.map((binding) => ({ binding, type: findType('pptx', 'shape', binding.type)! }));
  const [only] = typed;
  if (!only) return description;
  if (typed.length === 1 && !/[<>«»$"]/.test(description)) {
    return writeTag(only.type, { ...only.binding, options: { ...only.binding.options, [ALT_TEXT]: description } });
  }
  const entries = typed.map(({ binding, type }) => {
    const options = type.parameters.filter(({ name }) => name !== ALT_TEXT && binding.options[name]);
    return [type.name, [binding.key, ...options.map(({ name }) => binding.options[name])]];
  });
  return JSON.stringify({
    Bindings: { ...Object.fromEntries(entries), ...(description && { [ALT_TEXT]: description }) },
  });
}
