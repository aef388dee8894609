import type { FoundBinding } from '../../bindings/binding';
import { ROWS } from '../../bindings/listed-root';
import type { Edit } from '../../bindings/target';
import type { CalculationGraph, GraphEntry } from '../../transform/calculations/graph';
import { fieldsOfHome, type Path } from '../../transform/calculations/home';
import type { Calculation } from '../../transform/options';
import { keyExpression, respelled } from '../../transform/syntax/spelling';
import { rewriteKeys } from './rename-key';
import type { DataPath, Scopes } from './scopes';

export interface Uses {
  readonly bindings: readonly Pick<FoundBinding, 'id' | 'place' | 'target'>[];
  /** The names of the other calculations that read it. */
  readonly calculations: readonly string[];
}

/** A binding's way through the data as calculations name it: without its lists, and a list at the root as `rows`. */
export function namesAlong(path: DataPath): Path {
  const names = path.filter((step) => typeof step === 'string');
  return path.length > 0 && typeof path[0] !== 'string' ? [ROWS, ...names] : names;
}

/** The positions of the steps of a path that read a calculation's key. */
function stepsReading(graph: CalculationGraph, entry: GraphEntry, path: DataPath): number[] {
  const positions = [...path.keys()].filter((index) => typeof path[index] === 'string');
  const makers = graph.makersAlong(namesAlong(path));
  const own = makers.slice(makers.length - positions.length);
  return positions.filter((_, index) => own[index]!.includes(entry));
}

/** The calculation that makes the last key of a path, if one does. */
export function makerOf(graph: CalculationGraph, path: DataPath): GraphEntry | undefined {
  return typeof path.at(-1) === 'string' ? graph.makersAlong(namesAlong(path)).at(-1)?.[0] : undefined;
}

export function usesOf(graph: CalculationGraph, scopes: Scopes, entry: GraphEntry): Uses {
  const bindings = new Set<FoundBinding>();
  for (const { binding, nesting, key } of scopes.keyUses()) {
    const path = scopes.pathOf(nesting, key);
    if (path && stepsReading(graph, entry, path).length > 0) bindings.add(binding);
  }
  return {
    bindings: [...bindings].map(({ id, place, target }) => ({ id, place, target })),
    calculations: graph.entries
      .filter((other) => other !== entry && other.reads.has(entry))
      .map(({ calculation }) => calculation.name),
  };
}

/** The calculations and the edits that give one calculation another name, with all that reads it. */
export function renameCalculation(
  graph: CalculationGraph,
  scopes: Scopes,
  renamed: GraphEntry,
  name: string,
): { calculations: Calculation[]; edits: Edit[] } {
  const calculations = graph.entries.map((entry): Calculation => {
    const { calculation, home = [], reads } = entry;
    const expression = respelled(calculation.expression, reads.get(renamed) ?? [], () => keyExpression(name));
    const own = { ...calculation, name: entry === renamed ? name : calculation.name, expression };
    if (calculation.in === undefined) return own;
    const fields = fieldsOfHome(calculation.in) ?? [];
    const makers = graph.makersAlong(home).slice(home.length - fields.length);
    const places = fields.filter((_, index) => makers[index]?.includes(renamed));
    return { ...own, in: respelled(calculation.in, places, () => keyExpression(name)) };
  });
  const edits = rewriteKeys(scopes, ({ up, steps }, path) => {
    const first = path.length - steps.length;
    const spelled = stepsReading(graph, renamed, path).filter((position) => position >= first);
    return spelled.length > 0
      ? { up, steps: steps.map((step, index) => (spelled.includes(first + index) ? name : step)) }
      : undefined;
  });
  return { calculations, edits };
}
