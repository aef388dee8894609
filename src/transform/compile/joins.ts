import { isLongList } from '../runtime/memory';
import { RowIndex } from '../runtime/row-index';
import type { Scope } from '../runtime/run';
import type { List } from '../runtime/values';
import type { Node } from '../syntax/tree';
import type { Compiler } from './compiler';
import { ignoresCurrent, isPath, isSteady } from './independence';

/** Gives the elements that may pass a filter. */
export type Narrow = (list: List, scope: Scope) => List;

function conjunctsOf(node: Node): Node[] {
  if (node.kind === 'group') return conjunctsOf(node.operand);
  return node.kind === 'and' ? [...conjunctsOf(node.left), ...conjunctsOf(node.right)] : [node];
}

/** The two sides of a test such as `id == $.key` that every element must pass. */
function joinIn(condition: Node, { valueParameters }: Compiler): { key: Node; probe: Node } | undefined {
  for (const [position, test] of conjunctsOf(condition).entries()) {
    if (test.kind !== 'compare' || test.comparator !== '==') continue;
    const probe = [test.right, test.left].find((side) => !isSteady(side) && ignoresCurrent(side, valueParameters));
    const key = probe === test.right ? test.left : test.right;
    // An earlier test may be what keeps a later one from failing.
    if (probe && (position === 0 ? isSteady(key) : isPath(key))) return { key, probe };
  }
  return undefined;
}

/** For a filter that runs again and again on one list: an index, made when the list comes a second time. */
export function compileJoin(condition: Node, compiler: Compiler): Narrow | undefined {
  const join = joinIn(condition, compiler);
  if (!join) return undefined;
  const key = compiler.compared.get(join.key)!;
  const probe = compiler.compared.get(join.probe)!;
  return (list, scope) => {
    if (!isLongList(list)) return list;
    const indexes = scope.run.memory(join, () => new WeakMap<List, RowIndex | undefined>());
    if (!indexes.has(list)) {
      indexes.set(list, undefined);
      return list;
    }
    let index = indexes.get(list);
    if (!index) {
      const keys = list.map((element) => key(element ?? null, scope));
      indexes.set(list, (index = new RowIndex(keys, scope.run)));
    }
    return index.candidates(probe(null, scope)).map((position) => list[position]!);
  };
}
