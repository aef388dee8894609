import { DEFAULT_LIMITS } from '../../diagnostics/limits';
import type { Calculation } from '../options';
import { parse } from '../syntax/parser';
import { keyExpression } from '../syntax/spelling';
import type { Node, NodeOf } from '../syntax/tree';

/** The keys that lead from the root to some objects. A list on the way stands for all its items. */
export type Path = readonly string[];

/** Data that is a list stands under this key, beside what calculations add. */
export const LIST_ROOT = 'rows';

export const treeOf = (text: string): Node => parse(text, { standard: false, limits: DEFAULT_LIMITS }).root;

function fieldsAlong(node: Node | undefined): NodeOf<'field'>[] | undefined {
  if (!node) return [];
  if (node.kind === 'field') return [node];
  if (node.kind === 'current' || node.kind === 'flatten') return [];
  if (node.kind !== 'chain' && (node.kind !== 'projection' || node.condition)) return undefined;
  const before = fieldsAlong(node.kind === 'chain' ? node.left : node.source);
  const after = fieldsAlong(node.kind === 'chain' ? node.right : node.body);
  return before && after && [...before, ...after];
}

/** The keys that an `in` spells out. */
export function fieldsOfHome(text: string): NodeOf<'field'>[] | undefined {
  const { root, mistakes } = parse(text, { standard: false, limits: DEFAULT_LIMITS });
  return mistakes.length === 0 ? fieldsAlong(root) : undefined;
}

/** Where a calculation puts its key. Undefined where its `in` is more than a path. */
export function homeOf(calculation: Pick<Calculation, 'in'>): Path | undefined {
  const text = calculation.in?.trim();
  if (!text) return [];
  const names = fieldsOfHome(text)?.map(({ name }) => name);
  return names && /^@?\[/.test(text) ? [LIST_ROOT, ...names] : names;
}

/** Names a calculation among a template's, as the way to its key: `lines.Amount`. */
export function idOf(calculation: Pick<Calculation, 'in' | 'name'>): string {
  return pathText([...(homeOf(calculation) ?? [calculation.in ?? '']), calculation.name]);
}

export const pathText = (path: Path): string => path.map(keyExpression).join('.');

export const startsWith = (path: Path, start: Path): boolean => start.every((name, index) => path[index] === name);
