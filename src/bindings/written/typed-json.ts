import { isObject, type JsonObject } from '../../diagnostics/json';

function parse(text: string): JsonObject | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** A JSON object as people type it in Office: with curly or single quotes, odd spaces, or a comma too many. */
export function parseTypedJson(text: string): JsonObject | undefined {
  const straight = text
    .replace(/[“”„‟«»]/g, '"')
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/\s/g, ' ')
    .replace(/,\s*(?=[}\]])/g, '');
  return parse(text) ?? parse(straight) ?? parse(straight.replace(/['‘’‚]/g, '"'));
}

/** A property, in any letter case and with stray spaces. */
export function property(object: JsonObject, name: string): JsonObject[string] | undefined {
  const found = Object.keys(object).find((key) => key.trim().toLowerCase() === name.toLowerCase());
  return found === undefined ? undefined : object[found];
}
