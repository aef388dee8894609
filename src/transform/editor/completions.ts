import { signatureOf } from '../functions/record';
import type { TransformOptions } from '../options';
import { describe, isFields, isList, unheld, type Value } from '../runtime/values';
import { tokenize, type Token } from '../syntax/lexer';
import { keyExpression, textExpression } from '../syntax/spelling';
import type { Node } from '../syntax/tree';
import { observe, pathTo, type Observer } from './observe';
import { callables, signatureAt } from './signatures';
import type { Completion, Completions, Range } from './types';

/** Stands at the cursor while the transform runs, so that the run shows what a key there would read. */
const PLACEHOLDER = '__cursor__';
/** Rows differ, so the keys of this many are gathered. */
const SAMPLES = 200;
const MOST_ITEMS = 1000;

const VARIABLES: readonly Completion[] = [
  { kind: 'variable', label: '@', insert: '@', detail: 'The current value' },
  { kind: 'variable', label: '@@', insert: '@@', detail: "The data's root" },
  { kind: 'variable', label: '$', insert: '$.', detail: 'The keys made earlier in this object' },
];
// prettier-ignore
const SUGGESTED_TEXTS: Readonly<Record<string, readonly string[]>> = {
  format: ['N0', 'N2', 'C0', 'C2', 'P0', 'P1', '#,##0.00', 'd', 'D', 'd MMMM yyyy', 'yyyy-MM-dd', 'HH:mm'],
  culture: ['en-US', 'en-GB', 'da-DK', 'de-DE', 'es-ES', 'fr-FR', 'it-IT', 'ja-JP', 'nb-NO', 'nl-NL', 'pt-BR', 'sv-SE'],
  unit: ['years', 'quarters', 'months', 'weeks', 'days', 'hours', 'minutes', 'seconds'],
};

const mayBeSkipped = (outer: Node): boolean =>
  outer.kind === 'or' || outer.kind === 'and' || (outer.kind === 'call' && outer.name.text === 'if');

/** Shows the path's last node to an observer, even in a branch that the sample does not take. */
function watching(path: readonly Node[], observer: Observer): Map<Node, Observer> {
  const forcing =
    (node: Node, child: Node): Observer =>
    (_current, _result, _scope, force) =>
      mayBeSkipped(node) && force(child);
  return new Map(path.map((node, depth) => [node, path[depth + 1] ? forcing(node, path[depth + 1]!) : observer]));
}

/** The values that a key in `range` would be read from, or those that it would be compared with. */
function samplesAt(source: string, range: Range, data: unknown, options: TransformOptions, compared = false): Value[] {
  const samples: Value[] = [];
  const keep = (...values: Value[]): void => void (samples.length < SAMPLES && samples.push(...values.map(unheld)));
  const text = source.slice(0, range.start) + PLACEHOLDER + source.slice(range.end);
  observe(text, data, options, (root) => {
    const path = pathTo(root, range.start, range.start + PLACEHOLDER.length);
    const node = path.at(-1);
    const outer = path.at(-2);
    if (compared)
      return outer?.kind === 'compare'
        ? watching([...path.slice(0, -1), outer.left], (_, result) => keep(result))
        : new Map();
    if (node?.kind === 'built') {
      const objects = path.filter((each) => each.kind === 'object').reverse();
      const earlier = objects.flatMap(({ entries }) => entries.filter(({ value }) => value.end <= range.start));
      keep(Object.fromEntries(earlier.map(({ key }) => [key.text, null])));
      return new Map(earlier.map(({ key, value }) => [value, (_, result) => keep({ [key.text]: unheld(result) })]));
    }
    return node?.kind === 'field' ? watching(path, (current) => keep(current)) : new Map();
  });
  return samples;
}

function keysOf(samples: readonly Value[]): Completion[] {
  const values = new Map<string, Value>();
  for (const fields of samples.filter(isFields))
    for (const key of Object.keys(fields).slice(0, MOST_ITEMS)) values.set(key, values.get(key) ?? fields[key] ?? null);
  return [...values].slice(0, MOST_ITEMS).map(([key, value]) => {
    const detail = isList(value) ? `a list of ${value.length}` : describe(value);
    return { kind: 'key', label: key, insert: keyExpression(key), detail };
  });
}

function textsAt(source: string, token: Token, data: unknown, options: TransformOptions): Completion[] {
  const signature = signatureAt(source, token.start, options);
  const parameter = signature?.parameters[signature.active]?.replace(/\W/g, '') ?? '';
  const sources = options.dataSources ?? {};
  let texts = samplesAt(source, token, data, options, true).filter((value) => typeof value === 'string');
  if (texts.length === 0 && signature?.name === 'datasource') {
    const [, name = ''] = /'(.*?)'/.exec(source.slice(signature.end)) ?? [];
    const row = Object.hasOwn(sources, name) ? sources[name]![0] : undefined;
    texts = Object.keys(parameter === 'name' ? sources : parameter === 'column' && isFields(row) ? row : {});
  } else if (texts.length === 0 && Object.hasOwn(SUGGESTED_TEXTS, parameter)) texts = [...SUGGESTED_TEXTS[parameter]!];
  return [...new Set(texts)].map((text) => ({ kind: 'text', label: text, insert: textExpression(text), detail: '' }));
}

/** Undefined where nothing can be offered: in a comment, in a literal, or where a new key is named. */
export function completionsAt(
  source: string,
  offset: number,
  data: unknown,
  options: TransformOptions = {},
): Completions | undefined {
  const tokens = tokenize(source, options.standard ?? false);
  const isWord = ({ kind, start }: Token): boolean =>
    ['name', 'custom', 'quoted'].includes(kind) || source[start] === '#';
  const isOpen = (token: Token): boolean => isWord(token) || token.kind === 'comment' || !!token.mistake;
  const touched = tokens.find(
    (token) => token.start < offset && (offset < token.end || (offset === token.end && isOpen(token))),
  );
  const { start, end: tokenEnd } = touched ?? { start: offset, end: offset };
  // A quote that is never closed runs to the end of the line, which is not the author's to lose.
  const end = touched?.mistake ? offset : tokenEnd;
  if (touched?.kind === 'text') {
    const items = textsAt(source, { ...touched, end }, data, options);
    return items.length > 0 ? { start, end, items } : undefined;
  }
  if (touched && !isWord(touched)) return undefined;

  const before = tokens.filter((token) => token.end <= start && token.kind !== 'comment' && token.kind !== 'end');
  const open: string[] = [];
  for (const { kind } of before) {
    if (['(', '[', '[?', '{'].includes(kind)) open.push(kind);
    else if ([')', ']', '}'].includes(kind)) open.pop();
  }
  const previous = before.at(-1)?.kind;
  if (open.at(-1) === '{' && (previous === '{' || previous === ',')) return undefined;

  const isCalled = /^\s*\(/.test(source.slice(end));
  const functions = callables(options).map(({ name, parameters, help }): Completion => {
    return {
      kind: 'function',
      label: name,
      insert: isCalled ? name : `${name}(`,
      detail: signatureOf(name, parameters),
      help,
    };
  });
  const keys = keysOf(samplesAt(source, { start, end }, data, options));
  if (previous === '.') return { start, end, items: before.at(-2)?.kind === '$' ? keys : [...keys, ...functions] };
  return { start, end, items: [...keys, ...VARIABLES.slice(0, options.standard ? 1 : undefined), ...functions] };
}
