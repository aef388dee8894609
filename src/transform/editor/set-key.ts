import { DEFAULT_LIMITS } from '../../diagnostics/limits';
import { tokenize } from '../syntax/lexer';
import { parse } from '../syntax/parser';
import { keyExpression } from '../syntax/spelling';
import type { NodeOf } from '../syntax/tree';

function withEntry(source: string, object: NodeOf<'object'>, key: string, expression: string): string {
  const existing = object.entries.findLast((entry) => entry.key.text === key)?.value;
  if (existing) return source.slice(0, existing.start) + expression + source.slice(existing.end);
  const entry = `${keyExpression(key)}: ${expression}`;
  const last = object.entries.at(-1);
  const end = last?.value.end ?? object.start + 1;
  const comma = last ? ',' : '';
  const [head, tail] = [source.slice(0, end), source.slice(end)];
  if (!source.slice(object.start, object.end).includes('\n')) return `${head}${comma}${last ? ' ' : ''}${entry}${tail}`;
  // A comment at the end of the last entry's line stays on that line.
  const comment = /^[ \t]*\/\/[^\r\n]*/.exec(tail)?.[0] ?? '';
  const lineStart = source.lastIndexOf('\n', last?.key.start) + 1;
  const indent = last && lineStart > object.start ? /^[ \t]*/.exec(source.slice(lineStart))![0] : '  ';
  return `${head}${comma}${comment}${source.includes('\r\n') ? '\r\n' : '\n'}${indent}${entry}${tail.slice(comment.length)}`;
}

/**
 * Gives the transform's result a key, or replaces that key's expression. `expression` reads the input's root.
 * The rest of the text, comments included, stays as it is. An empty transform passes the data on, and still does.
 */
export function setKey(source: string, key: string, expression: string): string {
  const added = `{\n  ${keyExpression(key)}: ${expression}\n}`;
  if (tokenize(source, false).every(({ kind }) => kind === 'comment' || kind === 'end'))
    return `${source.trim()}\nmerge(@, ${added})`.trimStart();
  const { root, mistakes } = parse(source, { standard: false, limits: DEFAULT_LIMITS });
  if (mistakes.length > 0) return `merge(\n${source}\n, ${added})`;
  const last = root.kind === 'call' && !root.custom && root.name.text === 'merge' ? root.args.at(-1) : root;
  if (last?.kind === 'object') return withEntry(source, last, key, expression);
  return `${source.slice(0, root.start)}merge(${source.slice(root.start, root.end)}, ${added})${source.slice(root.end)}`;
}
