import { type KeyPath, parseKey, writeKey } from '../../bindings/key-path';
import { follow } from '../../bindings/scope';
import type { Edit } from '../../bindings/target';
import { isArray, isObject, type Json } from '../../diagnostics/json';
import { highlights, keyExpression, textExpression } from '../../transform/editor';
import { moveUnder } from './rename-key';
import { type DataPath, EACH, type Nesting, type Scopes } from './scopes';

/** What a helper makes of a value. */
export type Recipe =
  | { readonly kind: 'format'; readonly pattern: string; readonly culture: string }
  | { readonly kind: 'chart'; readonly category: string; readonly series?: string; readonly value: string };

export interface Derivation {
  readonly source: string;
  /** The key that reads the new value from the place that was asked about. */
  readonly key: string;
  /** What other bindings need, when the data had to move to make room. */
  readonly edits: readonly Edit[];
}

/** A list at the root cannot take a key, so it moves under this one. */
const ROWS = 'rows';
const SUFFIXES = { format: 'Text', chart: 'Chart' };

function expressionOf(steps: DataPath): string {
  const written = steps.map((step, index) =>
    typeof step === 'string' ? (index > 0 ? '.' : '') + keyExpression(step) : `[${step ?? '*'}]`,
  );
  return written.join('') || '@';
}

export function recipeCall(recipe: Recipe, input: string): string {
  if (recipe.kind === 'format') {
    return `format(${input}, ${textExpression(recipe.pattern)}, ${textExpression(recipe.culture)})`;
  }
  const series = recipe.series === undefined ? textExpression(recipe.value) : keyExpression(recipe.series);
  return `to_chart(${input}, &${keyExpression(recipe.category)}, &${series}, &${keyExpression(recipe.value)})`;
}

/** An expression that gives its input back with `entry` added to each object that the path leads to. */
function adding([step, ...rest]: DataPath, entry: string): string {
  if (step === undefined) return `merge(@, {${entry}})`;
  const inner = adding(rest, entry);
  const joined = inner.startsWith('[') ? inner : `.${inner}`;
  if (typeof step !== 'string') return `[*]${joined}`;
  const name = keyExpression(step);
  // A projection passes over a missing list by itself, but merge() fails on a missing object.
  const guard = inner.startsWith('[') ? '' : `${name} && `;
  return `merge(@, {${name}: ${guard}${name}${joined}})`;
}

function withLine(source: string, line: string): string {
  const pipe = highlights(source).every(({ kind }) => kind === 'comment') ? '' : '| ';
  return `${source.trimEnd()}\n${pipe}${line}`.trimStart();
}

/**
 * Adds one line to the transform, which puts what the recipe makes of a key beside it, in every item of the repeats
 * around it. `data` is the transform's result so far. Undefined where there is no object to put it in.
 */
export function derive(
  scopes: Scopes,
  data: Json,
  source: string,
  request: { readonly nesting: Nesting; readonly key: string; readonly recipe: Recipe },
): Derivation | undefined {
  const { nesting, key, recipe } = request;
  const path = scopes.pathOf(nesting, key);
  if (!path) return undefined;
  const { up, steps } = parseKey(key) as KeyPath;
  const home = path.slice(0, path.length - steps.length);
  if (home.length === 0 && isArray(data)) {
    const moved = { nesting, recipe, key: writeKey({ up, steps: [ROWS, ...steps] }) };
    const derived = derive(scopes, { [ROWS]: data }, withLine(source, `{${ROWS}: @}`), moved)!;
    return { ...derived, edits: moveUnder(scopes, ROWS) };
  }

  const example = firstObject(data, home);
  if (!example) return undefined;
  const stem = (steps.findLast((step) => typeof step === 'string') ?? 'value') + SUFFIXES[recipe.kind];
  const call = recipeCall(recipe, expressionOf(steps));
  for (let count = 1; ; count++) {
    const name = count === 1 ? stem : `${stem}${count}`;
    const line = adding(home, `${keyExpression(name)}: ${call}`);
    const taken = follow(example, [name]) !== undefined;
    if (taken && !source.includes(line)) continue;
    return { source: taken ? source : withLine(source, line), key: writeKey({ up, steps: [name] }), edits: [] };
  }
}

function firstObject(value: Json | undefined, [step, ...rest]: DataPath): Json | undefined {
  if (value === undefined || step === undefined) return isObject(value) ? value : undefined;
  if (step !== EACH) return firstObject(follow(value, [step]), rest);
  for (const item of isArray(value) ? value : []) {
    const found = firstObject(item, rest);
    if (found) return found;
  }
  return undefined;
}

/** The names of the keys that the helpers' lines read. */
export function derivedFrom(source: string): Set<string> {
  const inputs = [...source.matchAll(/\b(?:format|to_chart)\(([^,()]+),/g)].map(([, input]) => parseKey(input!));
  return new Set(inputs.flatMap((path) => (typeof path === 'string' ? [] : path.steps.map(String))));
}
