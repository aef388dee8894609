/** A condition's key may be absent from the data at hand. These are the cases in which that is probably a mistake. */
import { isArray, isObject, type Json } from '../diagnostics/json';
import { nearest } from '../diagnostics/suggest';
import { writeKey, type KeyPath } from './key-path';
import { startOfPath } from './listed-root';
import { follow, type Scope } from './scope';

const QUOTED = /["“”„](?:[^"“”\\]|\\.)*["“”]/g;

/** As `salary > 80000` does. A name in quotes is a name, whatever it holds. */
export const readsLikeComparison = (key: string): boolean => /[<>=≠≤≥]|&&|\|\||^\s*!/.test(key.replace(QUOTED, ''));

export const comparisonCause = (key: string): string =>
  `"${key}" is a comparison, and a key only names a value, so the content is left out. Make it a calculation, and use that one's name.`;

const kindOf = (value: Json): string => (isArray(value) ? 'list' : typeof value);

/** The kinds of value that each name has, anywhere in some data. */
type Vocabulary = ReadonlyMap<string, ReadonlySet<string>>;

const vocabularies = new WeakMap<object, Vocabulary>();

function vocabularyOf(samples: readonly { readonly data: Json }[]): Vocabulary {
  const known = vocabularies.get(samples);
  if (known) return known;
  const names = new Map<string, Set<string>>();
  const waiting = samples.map(({ data }) => data);
  for (let value = waiting.pop(); value !== undefined; value = waiting.pop()) {
    if (isArray(value)) for (const item of value) waiting.push(item ?? null);
    if (!isObject(value)) continue;
    for (const [name, member = null] of Object.entries(value)) {
      if (!names.has(name)) names.set(name, new Set());
      if (member !== null) names.get(name)!.add(kindOf(member));
      waiting.push(member);
    }
  }
  vocabularies.set(samples, names);
  return names;
}

export function isSimilar(name: string, other: string): boolean {
  const [short = '', long = ''] = [name, other]
    .map((each) => each.toLowerCase().replace(/[\s_-]/g, ''))
    .sort((a, b) => a.length - b.length);
  return (short.length > 2 && long.includes(short)) || nearest(name, [other]) !== undefined;
}

/** The samples have the key, and the data has in its place one that they lack, of its kind and with a similar name. */
function renamed(path: KeyPath, items: readonly Json[], scope: Scope): KeyPath | undefined {
  const { samples } = scope.rendering.settings;
  const name = path.steps.at(-1);
  if (!samples || typeof name !== 'string') return undefined;
  const vocabulary = vocabularyOf(samples);
  const kinds = vocabulary.get(name);
  if (!kinds) return undefined;
  const outer = path.steps.slice(0, -1);
  const tried = new Set<string>();
  for (const item of items) {
    const holder = follow(startOfPath(item, path.steps[0]), outer);
    for (const [other, value] of isObject(holder) ? Object.entries(holder) : []) {
      if (vocabulary.has(other) || tried.has(other) || !kinds.has(kindOf(value))) continue;
      if (isSimilar(name, other)) return { up: path.up, steps: [...outer, other] };
      tried.add(other);
    }
  }
  return undefined;
}

export interface Absence {
  readonly cause: string;
  readonly suggestion: string;
}

/** Undefined where the key seems to be left out on purpose. It looks at all items of a list, so ask once for each. */
export function explainAbsence(key: string, path: KeyPath, scope: Scope): Absence | undefined {
  const start = scope.outer(path.up);
  const items = start ? (start.list ?? [start.value]) : [];
  if (!path.position && items.some((item) => item !== null && follow(item, path.steps) !== undefined)) return undefined;
  for (let up = 0; scope.outer(up); up++) {
    if (scope.read({ ...path, up }) === undefined) continue;
    const cause = `"${key}" is not in this scope but in another one, so the condition is false.`;
    return { cause, suggestion: writeKey({ ...path, up }) };
  }
  const other = renamed(path, items, scope);
  const cause = `The data has no "${key}", as the samples have, so the condition is false.`;
  return other && { cause, suggestion: writeKey(other) };
}
