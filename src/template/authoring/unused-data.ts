import { writeSteps } from '../../bindings/key-path';
import { isListedRoot, ROWS } from '../../bindings/listed-root';
import { isArray, isObject, type Json } from '../../diagnostics/json';
import type { CalculationGraph } from '../../transform/calculations/graph';
import { type Path, pathText, treeOf } from '../../transform/calculations/home';
import { nodesOf } from '../../transform/syntax/tree';
import { namesAlong } from './calculation-uses';
import type { Scopes } from './scopes';

/** The part of the data that is read. All items of a list count as the list. */
interface Reach {
  whole: boolean;
  readonly below: Map<string, Reach>;
}

const ITEMS_LOOKED_AT = 100;
const MOST_UNUSED = 200;
/** A transform often puts what these make of a key beside that key, which is then in use although nothing binds it. */
const DERIVING: readonly string[] = ['format', 'to_chart'];

function reach(root: Reach, path: Path): Reach {
  let node = root;
  for (const name of path) {
    if (!node.below.has(name)) node.below.set(name, { whole: false, below: new Map() });
    node = node.below.get(name)!;
  }
  return node;
}

function derivedFrom(transform: string): Set<string> {
  const calls = nodesOf(treeOf(transform)).filter((node) => node.kind === 'call');
  const inputs = calls.flatMap(({ name, args: [input] }) =>
    input && DERIVING.includes(name.text) ? nodesOf(input) : [],
  );
  return new Set(inputs.flatMap((node) => (node.kind === 'field' ? [node.name] : [])));
}

function reachOf(scopes: Scopes, graph: CalculationGraph, isListed: boolean): Reach {
  const root: Reach = { whole: false, below: new Map() };
  for (const { binding, parameter, key, nesting } of scopes.keyUses()) {
    const path = scopes.pathOf(nesting, key);
    if (!path) continue;
    const names = path.length === 0 && isListed ? [ROWS] : namesAlong(path);
    const onlyCounted = parameter.model === 'list' && scopes.typeOf(binding).opens;
    for (const origin of graph.originsOf(names)) {
      const node = reach(root, origin);
      if (!onlyCounted && parameter.model !== 'condition') node.whole = true;
    }
  }
  for (const { paths, consumed } of graph.entries) {
    for (const path of paths) reach(root, path);
    for (const path of consumed) reach(root, path).whole = true;
  }
  return root;
}

/** Keys that no binding and no calculation reads, such as `orders[].discount`. What calculations made is not listed. */
export function unusedData(scopes: Scopes, data: Json, graph: CalculationGraph, transform = ''): string[] {
  const inputs = derivedFrom(transform);
  const isListed = isArray(data) || isListedRoot(data);
  const unused = new Set<string>();
  const visit = (value: Json, node: Reach, path: Path, written: string): void => {
    if (node.whole) return;
    if (isArray(value)) for (const item of value.slice(0, ITEMS_LOOKED_AT)) visit(item, node, path, `${written}[]`);
    for (const [name, child] of Object.entries(isObject(value) ? value : {})) {
      if (graph.entry(pathText([...path, name]))) continue;
      const key = isListed && path.length === 0 ? '' : (written && `${written}.`) + writeSteps([name]);
      const below = node.below.get(name) ?? (key === '' ? reach(node, [name]) : undefined);
      if (below) visit(child, below, [...path, name], key);
      else if (!inputs.has(name) && unused.size < MOST_UNUSED) unused.add(key);
    }
  };
  visit(isArray(data) ? { [ROWS]: data } : data, reachOf(scopes, graph, isListed), [], '');
  return [...unused];
}
