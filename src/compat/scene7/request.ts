import { BinderyError } from '../../diagnostics/error';

/** A command, or with a `$` before its name a variable's definition. */
export interface Modifier {
  readonly name: string;
  /** Not yet decoded, since a nested request is split first. */
  readonly written: string;
}

export interface ImageRequest {
  /** The path behind `/is/image/`. */
  readonly object: string;
  readonly modifiers: readonly Modifier[];
}

const NESTED = /^is(?:[({]|%28|%7b)(.*)(?:[)}]|%29|%7d)$/is;
const OPENER = /[^&=]*=is(\(|%28|\{|%7b)/iy;

export const refusal = (place: string, cause: string): BinderyError =>
  new BinderyError('invalid-input', `${place}: ${cause}`);

/** A `%` that starts no escape stands for itself, as it does in a record that a person wrote. */
function unescaped(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) =>
    new TextDecoder().decode(Uint8Array.from(run.slice(1).split('%'), (hex) => parseInt(hex, 16))),
  );
}

export const decode = (text: string): string => unescaped(text.replaceAll('+', ' '));

/** Where the `&` that ends this modifier may first stand: one inside a nested request belongs to that. */
function behindNested(query: string, start: number): number {
  OPENER.lastIndex = start;
  const opener = OPENER.exec(query)?.[1];
  if (!opener) return start;
  const brackets = /\(|%28/.test(opener) ? /(\(|%28)|\)|%29/g : /(\{|%7b)|\}|%7d/gi;
  brackets.lastIndex = OPENER.lastIndex;
  for (let depth = 1, found; (found = brackets.exec(query));) {
    depth += found[1] ? 1 : -1;
    if (depth === 0) return brackets.lastIndex;
  }
  throw refusal(query.slice(start, OPENER.lastIndex), 'The nested request is not closed.');
}

/** Of a query, or of a record's `catalog::Modifier`. Comments are dropped. */
export function readModifiers(query: string): Modifier[] {
  const modifiers: Modifier[] = [];
  for (let start = 0; start < query.length;) {
    const end = `${query}&`.indexOf('&', behindNested(query, start));
    const [given = '', ...value] = query.slice(start, end).split('=');
    const name = decode(given).trim();
    start = end + 1;
    if (!name || name.startsWith('.')) continue;
    if (/^\$.+\$$/.test(name)) throw refusal(name, 'Macros are not supported. Write its commands, or use template=.');
    if (value.length === 0) throw refusal(name, 'A command needs "=" and a value.');
    modifiers.push({ name, written: value.join('=') });
  }
  return modifiers;
}

/** `address` is what follows `/is/image/`. */
export function readRequest(address: string): ImageRequest {
  const [path = '', ...query] = address.split('?');
  return { object: unescaped(path).replace(/^\/+|\/+$/g, ''), modifiers: readModifiers(query.join('?')) };
}

/** The request in `is(…)` or `is{…}`. */
export function nestedRequest(written: string): ImageRequest | undefined {
  const inner = NESTED.exec(written.trim())?.[1];
  if (inner === undefined) return undefined;
  return readRequest(inner.includes('?') ? inner : unescaped(inner));
}
