import type { Binding } from '../binding';
import type { BindingType } from '../catalogue/binding-type';
import { parseKey, writeKey } from '../key-path';
import { parseStripe } from '../stripe';
import { invalid, readParameters, type Reading } from './reading';

/** One parameter: up to the next `$` that is not inside a quoted name. */
const PARAMETER = /(?:(?<=^|[$.])\s*["“„](?:[^"“”\\]|\\.)*["“”](?=\s*(?:[$.[]|$))|[^$])*/y;

export function splitParameters(text: string): string[] {
  const pieces: string[] = [];
  for (let at = 0; at <= text.length; at = PARAMETER.lastIndex + 1) {
    PARAMETER.lastIndex = at;
    pieces.push(PARAMETER.exec(text)![0]);
  }
  return pieces;
}

/** The type's tag with the names of its parameters, such as `<<Chart:AltText$key>>`. */
export function tagPattern(type: BindingType): string {
  const options = Object.fromEntries(type.parameters.map(({ name }) => [name, name]));
  return writeTag(type, { type: type.name, key: 'key', options }) + (hasCloser(type) ? `…${CLOSER}` : '');
}

/** The format is all after the first `$`. With nothing before it or after it, that `$` can only be the key's own. */
function keyAndFormat([key = '', ...rest]: readonly string[], name: string): Record<string, string> {
  const format = rest.join('$');
  return key.trim() && format.trim() ? { key, [name]: format } : { key: [key, ...rest].join('$') };
}

/**
 * Reads the parameters of a tag by their order. A choice at the end and the free text may be left out, and the free
 * text may hold `$` itself, as in `<<Chart:Sales in $$sales>>`.
 */
export function readTag(type: BindingType, written: readonly string[]): Reading {
  const pieces = [...written];
  const parameters = [...type.parameters];
  const values: Record<string, string> = {};
  if (parameters.at(-1)!.kind === 'stripe') {
    const isGiven = pieces.length === parameters.length || (pieces.length > 1 && parseStripe(pieces.at(-1)));
    values[parameters.pop()!.name] = isGiven ? pieces.pop()! : '';
  }
  const last = parameters.at(-1)!;
  if (last.kind === 'format') return readParameters(type, keyAndFormat(pieces, last.name));
  if (last.optional && last.kind === 'choice') {
    const given = pieces.at(-1)!.trim().toLowerCase();
    const isChoice = last.choices?.some((choice) => choice.toLowerCase() === given) && pieces.length > 1;
    // With only two pieces, `<<Image:$fill>>` names a key.
    const leavesKey = pieces.at(-2)?.trim();
    const isLast = pieces.length === parameters.length && (last.choices?.length ?? 0) > 1;
    if (leavesKey && (isChoice || isLast)) values[last.name] = pieces.pop()!;
    parameters.pop();
  }
  const free = parameters.findIndex(({ kind }) => kind === 'text');
  if (free !== -1) {
    const text = pieces
      .splice(free, Math.max(0, pieces.length - parameters.length + 1))
      .join('$')
      .trim();
    values[parameters.splice(free, 1)[0]!.name] = /^".*\$.*"$/s.test(text) ? text.slice(1, -1) : text;
  }
  if (pieces.length > parameters.length)
    return invalid(`The ${type.name} tag has too many parts. Write it as ${tagPattern(type)}.`);
  parameters.forEach(({ name }, index) => (values[name] = pieces[index] ?? ''));
  return readParameters(type, values);
}

export const CLOSER = '<>>';

/** Typed tags that surround text end in one `>`, and have a closer. */
export const hasCloser = (type: BindingType): boolean => type.carrier === 'text' && type.wraps === true;

/** A name that holds `$` goes in quotes. */
function keyInTag(key: string): string {
  const path = splitParameters(key).length > 1 ? parseKey(key) : key;
  return typeof path === 'string' ? key : writeKey(path);
}

/** For a wrapper in text, the opener alone. */
export function writeTag(type: BindingType, binding: Binding): string {
  const pieces = type.parameters.map(({ name, kind }) => {
    const value = name === 'key' ? binding.key : (binding.options[name] ?? '');
    if (kind === 'key') return keyInTag(value);
    return kind === 'text' && value.includes('$') ? `"${value}"` : value;
  });
  const lastNeeded = type.parameters.findLastIndex(({ optional }) => !optional);
  const written = pieces.filter((piece, index) => piece !== '' || index <= lastNeeded);
  return `<<${type.name}:${written.join('$')}${hasCloser(type) ? '>' : '>>'}`;
}
