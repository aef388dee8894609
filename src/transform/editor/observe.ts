import { withLimits } from '../../diagnostics/limits';
import { Program } from '../compile/program';
import type { TransformOptions } from '../options';
import type { Evaluate, Scope } from '../runtime/run';
import type { Value } from '../runtime/values';
import { World } from '../runtime/world';
import { childrenOf, type Node } from '../syntax/tree';

/** The editor asks at every keystroke, so a run that takes longer is cut short. What it saw until then still counts. */
const EDITOR_STEPS = 3_000_000;

/** `force` evaluates an observed node on the same value, unless that node has run already. */
export type Observer = (current: Value, result: Value, scope: Scope, force: (node: Node) => void) => void;

/** The nodes from the root down to the innermost one that covers a stretch of the text. */
export function pathTo(root: Node, start: number, end: number): Node[] {
  const covers = (node: Node): boolean => node.start <= start && end <= node.end && node.start < node.end;
  const path: Node[] = [];
  for (let node = covers(root) ? root : undefined; node; node = childrenOf(node).findLast(covers)) path.push(node);
  return path;
}

/**
 * Runs a transform, mistakes and all, and shows evaluations to the observers that `choose` picks from its tree.
 * It never calls a service or a template.
 */
export function observe(
  source: string,
  data: unknown,
  options: TransformOptions,
  choose: (root: Node) => Map<Node, Observer>,
): void {
  let observers: Map<Node, Observer> | undefined;
  const notRun = new Map<Node, Evaluate>();
  const program = new Program({ text: source }, options, (node, evaluate, root) => {
    const observer = (observers ??= choose(root)).get(node);
    if (!observer) return evaluate;
    const observed: Evaluate = (current, scope) => {
      notRun.delete(node);
      const result = evaluate(current, scope);
      observer(current, result, scope, (other) => notRun.get(other)?.(current, scope));
      return result;
    };
    notRun.set(node, observed);
    return observed;
  });
  const limits = withLimits(options.limits);
  const bounded = { ...limits, transformSteps: Math.min(limits.transformSteps, EDITOR_STEPS) };
  program.run(
    data ?? {},
    { ...options, service: undefined, template: undefined },
    bounded,
    new World(options.now, limits),
  );
}
