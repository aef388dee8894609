import type { FoundBinding } from '../../bindings/binding';
import { follow } from '../../bindings/scope';
import type { CalculationGraph, GraphEntry } from '../../transform/calculations/graph';
import { type Path, pathText, startsWith, treeOf } from '../../transform/calculations/home';
import { nodesOf } from '../../transform/syntax/tree';
import type { DataFlow } from './data-flow';
import { guardedNodes, type Need } from './transform-needs';

/** A key of the data that a caller sends. Data that is a list stands under `rows`. */
export interface InputKey extends Need {
  /** Those that depend on it, in document order. */
  readonly bindings: readonly FoundBinding[];
}

/** What a calculation reads, itself or through others. */
function needsOfCalculation(first: GraphEntry): Need[] {
  const entries = new Set([first]);
  for (const entry of entries) for (const other of entry.reads.keys()) entries.add(other);
  return [...entries].flatMap(({ calculation, home = [], paths, consumed }) => {
    const tree = treeOf(calculation.expression);
    const guarded = guardedNodes(tree);
    const plain = new Set(
      nodesOf(tree).flatMap((node) => (node.kind === 'field' && !guarded.has(node) ? [node.name] : [])),
    );
    return [
      { path: home, guarded: true, whole: false },
      ...paths.map((path) => ({ path, guarded: !plain.has(path.at(-1)!), whole: false })),
      ...consumed.map((path) => ({ path, guarded: true, whole: true })),
    ];
  });
}

/** What a binding's key needs of the data as it is before the calculations. */
function beforeCalculations(need: Need, graph: CalculationGraph): Need[] {
  const origins = graph.originsOf(need.path).map((path) => ({ ...need, path }));
  const made = graph.makersAlong(need.path).flat().flatMap(needsOfCalculation);
  const isCalculated = (path: Path): boolean =>
    path.some((_, index) => graph.entry(pathText(path.slice(0, index + 1))));
  return [...origins, ...made].filter(({ path }) => !isCalculated(path));
}

/** Each key of the input that a binding depends on, through the calculations, the transform and its functions. */
export function inputKeys(flow: DataFlow): InputKey[] {
  const { scopes, graph, project } = flow;
  const keys = new Map<string, Need & { bindings: Set<FoundBinding> }>();
  const note = ({ path, guarded, whole }: Need, binding: FoundBinding): void => {
    const key = keys.get(pathText(path)) ?? { path, guarded, whole, bindings: new Set() };
    keys.set(pathText(path), {
      path,
      guarded: key.guarded && guarded,
      whole: key.whole || whole,
      bindings: key.bindings.add(binding),
    });
  };
  for (const { binding, parameter, path } of flow.uses) {
    const isCondition = parameter.model === 'condition';
    const isCounted = parameter.model === 'list' && scopes.typeOf(binding).opens !== undefined;
    const own = { path: flow.namesOf(path), guarded: isCondition, whole: !isCondition && !isCounted };
    for (const need of beforeCalculations(own, graph)) {
      const guarded = need.guarded || follow(project.defaults ?? {}, need.path) !== undefined;
      for (const each of flow.needsBehind({ ...need, guarded })) note(each, binding);
    }
  }
  return [...keys.values()].map((key) => ({ ...key, bindings: [...key.bindings] }));
}

/** The bindings that depend on a key or on what it holds, or else on the whole of an object around it. */
export function dependents(keys: readonly InputKey[], path: Path): FoundBinding[] {
  const readers = keys.filter((key) => startsWith(key.path, path));
  const users = readers.length > 0 ? readers : keys.filter((key) => key.whole && startsWith(path, key.path));
  return [...new Set(users.flatMap(({ bindings }) => bindings))];
}
