import type { Json } from '../../diagnostics/json';

export interface Extent {
  readonly start: number;
  readonly end: number;
}

export interface Name extends Extent {
  readonly text: string;
}

export type Comparator = '==' | '!=' | '<' | '<=' | '>' | '>=';
export type Operator = '+' | '-' | '*' | '/';

export interface Entry {
  readonly key: Name;
  readonly value: Node;
}

type Shape =
  | { readonly kind: 'field'; readonly name: string; readonly quoted: boolean }
  /** `$.key`, or `$` alone. */
  | { readonly kind: 'built'; readonly key?: Name }
  | { readonly kind: 'parameter'; readonly name: string }
  | { readonly kind: 'literal'; readonly value: Json }
  | { readonly kind: 'index'; readonly index: number }
  | { readonly kind: 'slice'; readonly from?: number; readonly to?: number; readonly step: number }
  /** `missing` stands where the parser found no expression. */
  | { readonly kind: 'current' | 'root' | 'flatten' | 'values' | 'missing' }
  /** `left.right`, `left[0]` and `left | right`: the right side reads the left side's result. */
  | { readonly kind: 'chain'; readonly left: Node; readonly right: Node }
  | { readonly kind: 'or' | 'and'; readonly left: Node; readonly right: Node }
  | { readonly kind: 'compare'; readonly comparator: Comparator; readonly left: Node; readonly right: Node }
  | { readonly kind: 'arithmetic'; readonly operator: Operator; readonly left: Node; readonly right: Node }
  | { readonly kind: 'negative'; readonly operand: Node }
  /** `reference` is `&operand`, and `group` is `(operand)`. */
  | { readonly kind: 'not' | 'reference' | 'group'; readonly operand: Node }
  | { readonly kind: 'projection'; readonly source: Node; readonly condition?: Node; readonly body?: Node }
  | { readonly kind: 'list'; readonly items: readonly Node[] }
  | { readonly kind: 'object'; readonly entries: readonly Entry[] }
  | { readonly kind: 'call'; readonly name: Name; readonly custom: boolean; readonly args: readonly Node[] };

export type Node = Shape & Extent;
export type NodeOf<Kind extends Node['kind']> = Node & { readonly kind: Kind };

export function childrenOf(node: Node): readonly Node[] {
  if ('left' in node) return [node.left, node.right];
  if ('operand' in node) return [node.operand];
  if (node.kind === 'projection') return [node.source, node.condition, node.body].filter((child) => !!child);
  if (node.kind === 'object') return node.entries.map(({ value }) => value);
  return node.kind === 'list' ? node.items : node.kind === 'call' ? node.args : [];
}

/** The node and everything under it, each before its children. */
export function nodesOf(node: Node, found: Node[] = []): Node[] {
  found.push(node);
  for (const child of childrenOf(node)) nodesOf(child, found);
  return found;
}
