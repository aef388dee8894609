import type { Format, FoundBinding } from '../../bindings/binding';
import { isArray } from '../../diagnostics/json';
import { CalculationGraph, type GraphEntry } from '../../transform/calculations/graph';
import { LIST_ROOT, type Path, pathText, treeOf } from '../../transform/calculations/home';
import { nodesOf } from '../../transform/syntax/tree';
import { namesAlong } from '../authoring/calculation-uses';
import { Scopes } from '../authoring/scopes';
import { follow } from '../../bindings/scope';
import { currentSample, type Project } from '../project/project';
import { guardedNodes, type Need, TransformNeeds } from './transform-needs';

/** A key of the data that a caller sends. Data that is a list stands under `rows`. */
export interface InputKey extends Need {
  /** Where the bindings that depend on it stand. */
  readonly places: readonly string[];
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
export function inputKeys(format: Format, bindings: readonly FoundBinding[], project: Project): InputKey[] {
  const scopes = new Scopes(format, bindings);
  const graph = new CalculationGraph(project.calculations ?? [], project.functions);
  const transform = new TransformNeeds(project.transform ?? '', project.functions);
  const uses = scopes.keyUses().flatMap((use) => {
    const path = scopes.pathOf(use.nesting, use.key);
    return path ? [{ ...use, path }] : [];
  });
  const passesList = !project.transform?.trim() && isArray(currentSample(project)?.data);
  const isListed =
    transform.givesList || passesList || uses.some(({ path }) => path.length > 0 && typeof path[0] !== 'string');

  const keys = new Map<string, { path: Path; guarded: boolean; whole: boolean; places: Set<string> }>();
  const note = ({ path, guarded, whole }: Need, place: string): void => {
    const key = keys.get(pathText(path)) ?? { path, guarded, whole, places: new Set() };
    keys.set(pathText(path), {
      path,
      guarded: key.guarded && guarded,
      whole: key.whole || whole,
      places: key.places.add(place),
    });
  };
  for (const { binding, parameter, path } of uses) {
    const names = path.length === 0 && isListed ? [LIST_ROOT] : namesAlong(path);
    const isCondition = parameter.model === 'condition';
    const isCounted = parameter.model === 'list' && scopes.typeOf(binding).opens !== undefined;
    for (const need of beforeCalculations(
      { path: names, guarded: isCondition, whole: !isCondition && !isCounted },
      graph,
    )) {
      const inList = isListed && need.path[0] === LIST_ROOT;
      const guarded = need.guarded || follow(project.defaults ?? {}, need.path) !== undefined;
      const own = { ...need, guarded, path: inList ? need.path.slice(1) : need.path };
      for (const each of transform.behind(own, inList)) note(each, binding.place);
    }
  }
  return [...keys.values()].map((key) => ({ ...key, places: [...key.places] }));
}
