// What an expression's value can depend on. Work on a long list is done once only where these allow it.
import { nodesOf, type Node } from '../syntax/tree';

/** `calculate` can draw random numbers. */
const UNSTEADY_FUNCTIONS: readonly string[] = ['calculate'];

/** Whether the same `@` gives the same value all through a run. A custom function may read its caller's `$`. */
export function isSteady(node: Node | undefined): boolean {
  if (!node) return true;
  const objects = nodesOf(node).filter((each) => each.kind === 'object');
  return nodesOf(node).every((each) => {
    if (each.kind === 'call') return !each.custom && !UNSTEADY_FUNCTIONS.includes(each.name.text);
    if (each.kind !== 'built') return each.kind !== 'parameter';
    const { key } = each;
    const isMadeInside = objects.some(
      ({ entries, end }) =>
        each.end <= end && entries.some((entry) => entry.key.text === key?.text && entry.value.end <= each.start),
    );
    return isMadeInside;
  });
}

/** Whether the value is the same for every `@`. `values` names the parameters that are not passed by expression. */
export function ignoresCurrent(node: Node, values: readonly string[]): boolean {
  switch (node.kind) {
    case 'built':
    case 'root':
    case 'literal':
      return true;
    case 'parameter':
      return values.includes(node.name);
    case 'chain':
      return ignoresCurrent(node.left, values) && isSteady(node.right);
    case 'group':
      return ignoresCurrent(node.operand, values);
    case 'call':
      return isSteady({ ...node, args: [] }) && node.args.every((argument) => ignoresCurrent(argument, values));
    default:
      return false;
  }
}

/** Such as `customer.id`, which cannot fail. */
export function isPath(node: Node): boolean {
  return node.kind === 'chain' ? isPath(node.left) && isPath(node.right) : ['field', 'current'].includes(node.kind);
}
